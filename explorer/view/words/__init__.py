"""The words for a run. Each kind of event and standing registers its own, in the modules here."""

from explorer.view.words import (  # noqa: F401
    batch,
    improvement,
    meanings,
    plain,
    ring,
    tuples,
    witnesses,
    zielonka,
)
from explorer.view.words.dispatch import (
    event_hops,
    guess_blocks,
    legend,
    measure_blocks,
    question_blocks,
    scale_caption,
    standing_blocks,
    step_blocks,
)

__all__ = [
    "event_hops",
    "guess_blocks",
    "legend",
    "measure_blocks",
    "question_blocks",
    "scale_caption",
    "standing_blocks",
    "step_blocks",
]

"""The words for a run. The modules here register them, for each kind of event and report."""

from explorer.view.words import (  # noqa: F401
    default,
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
    report_blocks,
    scale_caption,
    step_blocks,
)

__all__ = [
    "event_hops",
    "guess_blocks",
    "legend",
    "measure_blocks",
    "question_blocks",
    "report_blocks",
    "scale_caption",
    "step_blocks",
]

"""The words for a run. Each kind of event and standing registers its own, in the modules here."""

from explorer.view.words import batch, meanings, plain, ring, witnesses  # noqa: F401
from explorer.view.words.dispatch import (
    event_hops,
    guess_blocks,
    measure_blocks,
    question_blocks,
    scale_caption,
    standing_blocks,
    step_blocks,
)

__all__ = [
    "event_hops",
    "guess_blocks",
    "measure_blocks",
    "question_blocks",
    "scale_caption",
    "standing_blocks",
    "step_blocks",
]

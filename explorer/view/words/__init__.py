"""The words for a run. Each kind of event and standing registers its own, in the modules here."""

from explorer.view.words import batch, plain, ring, witnesses  # noqa: F401
from explorer.view.words.dispatch import (
    guess_blocks,
    question_blocks,
    standing_blocks,
    step_blocks,
)

__all__ = ["guess_blocks", "question_blocks", "standing_blocks", "step_blocks"]

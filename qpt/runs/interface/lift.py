"""The public record of one lift. Unlike the rest of this package, it names vertices by id."""

import dataclasses

from qpt.witnesses.witness import Update, Witness


@dataclasses.dataclass(frozen=True)
class Lift:
    """`vertex` rose from `old` by `update`, the antagonistic update of the witness of `via`."""

    step: int
    """Counted from 1. The lifts of a concurrent step share its number."""
    vertex: int
    via: int
    old: Witness
    new: Witness
    update: Update

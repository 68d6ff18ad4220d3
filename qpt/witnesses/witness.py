"""A witness, and an update of one, in the game's own colours."""

from __future__ import annotations

import dataclasses
import enum
import functools
import math
from typing import Literal

Rules = Literal["paper", "calude"]


class Rule(enum.StrEnum):
    """An update applies one of the paper's three rules, or one of its three reductions."""

    STALE = "stale"
    LOCAL = "local"
    OVERFLOW = "overflow"
    TOP_ODD = "top-odd"
    LOWEST_ODD = "lowest-odd"
    ODD_LAST = "odd-last"
    ALREADY_WON = "already-won"


@functools.total_ordering
@dataclasses.dataclass(frozen=True, repr=False)
class Witness:
    """A witness is b_k, …, b_0, or `won`. Those of one length compare by ⊑ with `<` and `<=`."""

    entries: tuple[int | None, ...]
    """From left to right, with None for a blank. Empty for `won`."""
    value: int | None
    """The sum of 2^i over the even entries b_i. None for `won`."""

    @property
    def won(self) -> bool:
        return not self.entries

    def deciding_position(self, other: Witness) -> int | None:
        """Return the i of the leftmost b_i in which two witnesses differ, if neither is `won`."""
        for place, (mine, theirs) in enumerate(zip(self.entries, other.entries, strict=False)):
            if mine != theirs:
                return len(self.entries) - 1 - place
        return None

    def __lt__(self, other: Witness) -> bool:
        return self._rank < other._rank if isinstance(other, Witness) else NotImplemented

    @functools.cached_property
    def _rank(self) -> tuple[float, ...]:
        return sort_key(self)

    def __str__(self) -> str:
        return ",".join("_" if entry is None else str(entry) for entry in self.entries) or "won"

    def __repr__(self) -> str:
        return f"<Witness {self}>"


@dataclasses.dataclass(frozen=True)
class Update:
    """The antagonist raises `given` to `raised`, which `colour` then updates to `result`."""

    given: Witness
    raised: Witness
    colour: int
    rule: Rule
    position: int | None
    """The i of the entry b_i that the rule wrote."""
    result: Witness


def sort_key(witness: Witness) -> tuple[float, ...]:
    """Return a tuple that sorts by ⊑. Unlike the packed form, it compares across spaces."""
    keys = (-math.inf if c is None else -c if c % 2 else c for c in witness.entries)
    return (witness.won, *keys)

"""The public `WitnessSpace`, which takes witnesses as objects or as text."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable, Iterator

import numpy as np

from qpt.errors import InputError
from qpt.games.game import Game, as_indexed
from qpt.games.values import natural
from qpt.witnesses.counting import witness_count
from qpt.witnesses.packed_space import Packed, PackedSpace, even_vertex_count
from qpt.witnesses.witness import Rules, Update, Witness


class WitnessSpace:
    """W holds `won`, and the witnesses over some colours whose value is at most `bound`.

    `reduced` applies the paper's three reductions. Under `rules="calude"` only even colours
    overflow. Iterating gives W in ⊑ order. Use a space from one thread at a time.

    >>> space = WitnessSpace(range(2, 9), bound=6)
    >>> space.antagonistic_update("6,_,2", 2).result
    <Witness 6,5,2>
    """

    def __init__(
        self, colours: Iterable[int], bound: int, *, reduced: bool = False, rules: Rules = "paper"
    ) -> None:
        if not isinstance(colours, np.ndarray):
            colours = np.array([natural(colour, "a colour") for colour in colours], np.int64)
        if not len(colours):
            raise InputError("a witness space needs at least one colour")
        if natural(bound, "the bound") >= 2**60:
            raise InputError("the bound must be below 2^60")
        if rules not in ("paper", "calude"):
            raise InputError(f'the rules are "paper" or "calude", not {rules!r}')
        self.bound = int(bound)
        self.reduced = reduced
        self.rules = rules
        self._space = PackedSpace(colours, self.bound, reduced=reduced, rules=rules)
        self.length = self._space.length
        self.blank = self._space.unpack(self._space.blank)
        self.won = self._space.unpack(self._space.won)

    @classmethod
    def of(cls, game: Game, *, reduced: bool = False, rules: Rules = "paper") -> WitnessSpace:
        """Return the paper's space for a game. Its bound e counts the even-coloured vertices."""
        indexed = as_indexed(game)
        return cls(indexed.max_colours, even_vertex_count(indexed), reduced=reduced, rules=rules)

    @property
    def colours(self) -> tuple[int, ...]:
        return tuple(self._space.colours.tolist())

    def witness(self, text: str | Witness) -> Witness:
        """Return the witness written as `6,_,2` or `won`. Blanks on the left may be left out."""
        return self._space.unpack(self._packed(text))

    def update(self, witness: str | Witness, colour: int) -> Update:
        """Return `up`: the ⊑-largest result of the overflow, local and stale rules."""
        return self._space.up(self._packed(witness), colour)

    def antagonistic_update(self, witness: str | Witness, colour: int) -> Update:
        """Return `au`: the ⊑-least `up(c, colour)` over all c ⊒ witness in W."""
        if self.rules != "paper":
            raise InputError("the antagonistic update is defined for the paper's rules only")
        return self._space.au(self._packed(witness), colour)

    def candidates(self, witness: str | Witness, colour: int) -> list[Update]:
        """Return `up` of each of the at most 2l + 1 witnesses that `au` must try, in ⊑ order."""
        space, packed = self._space, self._packed(witness)
        raises = (
            space.least_raise(packed, position, below)
            for position in range(0 if packed == space.won else self.length)
            for below in (len(space.colours), space.height(colour))
        )
        tried, given = sorted({packed, *filter(None, raises)}), space.unpack(packed)
        return [dataclasses.replace(space.up(raised, colour), given=given) for raised in tried]

    def truncate(self, witness: str | Witness, x: int) -> Witness:
        """Return the paper's ↓x, for an even x.

        The leftmost entry below x becomes x − 1, and all right of it becomes blank.
        As x − 1 need not be a colour, the result may lie outside W.

        >>> WitnessSpace([2, 4, 8], 6).truncate("8,_,2", 6)
        <Witness 8,_,5>
        """
        if natural(x, "x") % 2:
            raise InputError(f"↓x is defined for even x, not for {x}")
        given = self.witness(witness)
        for place, entry in enumerate(given.entries):
            if entry is not None and entry < x:
                wider = PackedSpace(np.append(self._space.colours, x - 1), self.bound)
                blanks = (None,) * (self.length - place - 1)
                return wider.unpack(wider.pack((*given.entries[:place], x - 1, *blanks)))
        return given

    def size(self) -> int:
        """Return |W|, `won` included, counted without listing it.

        >>> WitnessSpace([1, 2, 3], 2).size()
        13
        """
        return witness_count(self.colours, self.bound, *[self.reduced] * 3)

    def __iter__(self) -> Iterator[Witness]:
        space, packed = self._space, self._space.blank
        while packed != space.won:
            yield space.unpack(packed)
            packed = space.following(packed)
        yield self.won

    def _packed(self, witness: str | Witness) -> Packed:
        if isinstance(witness, Witness):
            return self._space.pack(witness.entries)
        parts = re.split(r"\s*,\s*|\s+", str(witness).strip())
        if [part.lower() for part in parts] == ["won"]:
            return self._space.won
        if not all(re.fullmatch(r"_|[0-9]{1,19}", part) for part in parts):
            raise InputError(f'"{witness}" is not a witness: write colours and blanks, as in 6,_,2')
        return self._space.pack(tuple(None if part == "_" else int(part) for part in parts))

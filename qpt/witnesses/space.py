"""A readable face on the kernel: witnesses over the game's own colours."""

from __future__ import annotations

import dataclasses
import enum
import functools
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

import numpy as np

from qpt.errors import InputError
from qpt.games.game import Game, as_indexed
from qpt.games.values import natural
from qpt.runtime.arrays import Array, record
from qpt.runtime.jit import compiled
from qpt.witnesses import kernel
from qpt.witnesses.counting import witness_count

Rules = Literal["paper", "calude"]

_REMEMBERED = 20_000

_kernel_define_space = compiled(kernel.define_space)
_kernel_update = compiled(kernel.update)
_kernel_make_candidate = compiled(kernel.make_candidate)
_kernel_antagonistic_update = compiled(kernel.antagonistic_update)
_kernel_pack = compiled(kernel.pack)
_kernel_unpack = compiled(kernel.unpack)
_kernel_value = compiled(kernel.value)


class Rule(enum.StrEnum):
    """What an update did: one of the paper's three rules, or one of its three reductions."""

    STALE = "stale"
    LOCAL = "local"
    OVERFLOW = "overflow"
    TOP_ODD = "top-odd"
    LOWEST_ODD = "lowest-odd"
    ODD_LAST = "odd-last"
    ALREADY_WON = "already-won"


_RULES = tuple(Rule)


@functools.total_ordering
@dataclasses.dataclass(frozen=True, repr=False)
class Witness:
    """b_k, …, b_0, or `won`. Witnesses of one length compare by ⊑ with `<` and `<=`."""

    _packed: tuple[int, ...] = dataclasses.field(compare=False)
    _alphabet: object = dataclasses.field(compare=False)
    """What `_packed` is written in, which tells a space its own witnesses."""
    entries: tuple[int | None, ...]
    """From left to right, with None for a blank. Empty for `won`."""
    value: int | None
    """The sum of 2^i over the even entries b_i. None for `won`."""

    @property
    def won(self) -> bool:
        return not self.entries

    def deciding_position(self, other: Witness) -> int | None:
        """The i of the leftmost entry b_i in which two witnesses differ, if neither is `won`."""
        for place, (mine, theirs) in enumerate(zip(self.entries, other.entries, strict=False)):
            if mine != theirs:
                return len(self.entries) - 1 - place
        return None

    def __lt__(self, other: Witness) -> bool:
        return self._sort_key < other._sort_key if isinstance(other, Witness) else NotImplemented

    @functools.cached_property
    def _sort_key(self) -> tuple[float, ...]:
        """The kernel's order, but also for witnesses from spaces over different colours."""
        keys = (-math.inf if c is None else -c if c % 2 else c for c in self.entries)
        return (self.won, *keys)

    def __str__(self) -> str:
        return ",".join("_" if entry is None else str(entry) for entry in self.entries) or "won"

    def __repr__(self) -> str:
        return f"<Witness {self}>"


@dataclasses.dataclass(frozen=True)
class Update:
    """`given`, raised by the antagonist to `raised`, and updated with `colour` to `result`."""

    given: Witness
    raised: Witness
    colour: int
    rule: Rule
    position: int | None
    """The i of the entry b_i that the rule wrote."""
    result: Witness


class WitnessSpace:
    """W: the witnesses over some colours whose value is at most `bound`, and `won`.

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
        self._colours: Array = np.unique(colours)
        if not len(self._colours):
            raise InputError("a witness space needs at least one colour")
        if natural(bound, "the bound") >= 2**60:
            raise InputError("the bound must be below 2^60")
        if rules not in ("paper", "calude"):
            raise InputError(f'the rules are "paper" or "calude", not {rules!r}')
        self.bound = int(bound)
        self.reduced = reduced
        self.rules = rules
        self._record = record(kernel.SPACE)
        self._alphabet = np.zeros(len(self._colours) + 1, kernel.LETTER)
        self._alphabet["odd"][:-1] = self._colours & 1
        reductions = kernel.ALL_REDUCTIONS if reduced else 0
        _kernel_define_space(
            self._record, self._alphabet, len(self._colours), self.bound, reductions
        )
        self._record["odd_overflow"] = rules == "paper"
        self.length = int(self._record["length"])
        self._words = int(self._record["words"])
        self._unpacked = functools.lru_cache(_REMEMBERED)(self._unpack)
        self._au = functools.lru_cache(_REMEMBERED)(self._antagonistic_update)
        self.blank = self._unpacked((0,) * self._words)
        self.won = self._unpacked((kernel.WON,) + (0,) * (self._words - 1))

    @classmethod
    def of(cls, game: Game, *, reduced: bool = False, rules: Rules = "paper") -> WitnessSpace:
        """The paper's space for a game: the bound is e, its number of even-coloured vertices."""
        colours = as_indexed(game).max_colours
        return cls(colours, int(np.count_nonzero(colours & 1 == 0)), reduced=reduced, rules=rules)

    @property
    def colours(self) -> tuple[int, ...]:
        return tuple(self._colours.tolist())

    def witness(self, text: str | Witness) -> Witness:
        """The witness written as `6,_,2` or `won`. Blanks on the left may be left out."""
        parts = re.split(r"\s*,\s*|\s+", str(text).strip())
        if [part.lower() for part in parts] == ["won"]:
            return self.won
        if not all(re.fullmatch(r"_|[0-9]{1,19}", part) for part in parts):
            raise InputError(f'"{text}" is not a witness: write colours and blanks, as in 6,_,2')
        return self._from_entries([None if part == "_" else int(part) for part in parts])

    def update(self, witness: str | Witness, colour: int) -> Update:
        """`up`: the ⊑-largest result of the overflow, local and stale rules."""
        given = self._own(witness)
        result = self._load(given, "result")
        rule, position = _kernel_update(self._record, self._alphabet, result, self._height(colour))
        return Update(given, given, colour, _RULES[rule], _position(position), self._read("result"))

    def antagonistic_update(self, witness: str | Witness, colour: int) -> Update:
        """`au`: the ⊑-least `up(c, colour)` over all c ⊒ witness in W."""
        return self._au(self._own(witness), colour)

    def candidates(self, witness: str | Witness, colour: int) -> list[Update]:
        """`up` on each of the at most 2l + 1 witnesses that `au` must try, in ⊑ order."""
        given = self._own(witness)
        tried = {given}
        for position in range(0 if given.won else self.length):
            for below in (len(self._colours), self._height(colour)):
                tried.update(self._raised_at(given, position, below))
        return [dataclasses.replace(self.update(c, colour), given=given) for c in sorted(tried)]

    def truncate(self, witness: str | Witness, x: int) -> Witness:
        """The paper's ↓x, for an even x: the leftmost entry below x becomes x − 1, and all right
        of it becomes blank. As x − 1 need not be a colour, the result may lie outside W.

        >>> WitnessSpace([2, 4, 8], 6).truncate("8,_,2", 6)
        <Witness 8,_,5>
        """
        if natural(x, "x") % 2:
            raise InputError(f"↓x is defined for even x, not for {x}")
        given = self._own(witness)
        for place, entry in enumerate(given.entries):
            if entry is not None and entry < x:
                wider = WitnessSpace(np.append(self._colours, x - 1), self.bound)
                blanks = [None] * (self.length - place - 1)
                return wider._from_entries([*given.entries[:place], x - 1, *blanks])
        return given

    def size(self) -> int:
        """|W|, `won` included, counted without listing it.

        >>> WitnessSpace([1, 2, 3], 2).size()
        13
        """
        return witness_count(self.colours, self.bound, *[self.reduced] * 3)

    def __iter__(self) -> Iterator[Witness]:
        witness = self.blank
        while not witness.won:
            yield witness
            above = (
                raised
                for position in range(self.length)
                for raised in self._raised_at(witness, position, len(self._colours))
            )
            witness = next(above, self.won)
        yield witness

    def _raised_at(self, witness: Witness, position: int, below: int) -> list[Witness]:
        self._load(witness, "given")
        found = _kernel_make_candidate(self._record, self._alphabet, position, below)
        return [self._read("candidate")] if found else []

    def _antagonistic_update(self, given: Witness, colour: int) -> Update:
        if self.rules != "paper":
            raise InputError("the antagonistic update is defined for the paper's rules only")
        self._load(given, "given")
        _kernel_antagonistic_update(self._record, self._alphabet, self._height(colour))
        rule, position = _RULES[self._record["rule"]], _position(self._record["position"])
        return Update(given, self._read("raised"), colour, rule, position, self._read("result"))

    def _own(self, witness: str | Witness) -> Witness:
        """The same witness in this space, wherever it came from."""
        if isinstance(witness, Witness) and witness._alphabet is self._alphabet:
            return witness
        return self.witness(witness)

    def _from_entries(self, entries: Sequence[int | None]) -> Witness:
        while len(entries) > self.length and entries[0] is None:
            entries = entries[1:]
        if len(entries) > self.length:
            raise InputError(f"with bound {self.bound}, a witness has {self.length} entries")
        numbers = [entry for entry in entries if entry is not None]
        if numbers != sorted(numbers, reverse=True):
            raise InputError("the colours of a witness never increase from left to right")
        array = self._record["given"]
        array[:] = 0
        for position, colour in enumerate(reversed(entries)):
            if colour is not None:
                array[position] = self._alphabet["entry"][self._height(colour)]
                if array[position] < 0 or (self.reduced and position == 0 and colour % 2):
                    raise InputError(f"the reduced space has no witness with {colour} there")
        witness = self._read("given")
        if (witness.value or 0) > self.bound:
            raise InputError(f"{witness} has value {witness.value}, above the bound {self.bound}")
        return witness

    def _height(self, colour: int) -> int:
        height = int(self._colours.searchsorted(natural(colour, "a colour")))
        if height == len(self._colours) or self._colours[height] != colour:
            raise InputError(f"{colour} is not one of the colours")
        return height

    def _load(self, witness: Witness, field: str) -> Array:
        array: Array = self._record[field]
        for word, packed in enumerate(witness._packed):
            _kernel_unpack(self._record, array, word, packed)
        return array

    def _read(self, field: str) -> Witness:
        array = self._record[field]
        return self._unpacked(
            tuple(_kernel_pack(self._record, array, word) for word in range(self._words))
        )

    def _unpack(self, packed: tuple[int, ...]) -> Witness:
        if packed[0] == kernel.WON:
            return Witness((kernel.WON,) + (0,) * (self._words - 1), self._alphabet, (), None)
        array = self._load(Witness(packed, None, (), None), "trial")
        codes = array[self.length - 1 :: -1]
        colours = self._colours[self._alphabet["height"].take(codes, mode="clip")].tolist()
        entries = tuple(c if code else None for c, code in zip(colours, codes, strict=True))
        return Witness(packed, self._alphabet, entries, _kernel_value(self._record, array))


def _position(position: int) -> int | None:
    return None if position < 0 else int(position)

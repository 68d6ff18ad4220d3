"""The kernel from Python: witnesses to packed words and back, and calls of `up` and `au`."""

import functools
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.games.values import natural
from qpt.runtime.arrays import Array, record
from qpt.runtime.jit import compiled
from qpt.witnesses import kernel
from qpt.witnesses.witness import Rule, Rules, Update, Witness

Packed: TypeAlias = tuple[int, ...]
"""The words of a witness. Comparing them as tuples is ⊑."""

_REMEMBERED = 20_000
_RULES = tuple(Rule)

_define_space = compiled(kernel.define_space)
_update = compiled(kernel.update)
_make_candidate = compiled(kernel.make_candidate)
_antagonistic_update = compiled(kernel.antagonistic_update)
_pack = compiled(kernel.pack)
_unpack = compiled(kernel.unpack)
_value = compiled(kernel.value)


class PackedSpace:
    """W over the given colours. Use it from one thread at a time."""

    def __init__(
        self, colours: Array, bound: int, *, reduced: bool = False, rules: Rules = "paper"
    ) -> None:
        self.colours: Array = np.unique(colours)
        self.bound, self.reduced = bound, reduced
        self.record = record(kernel.SPACE)
        self.alphabet = np.zeros(len(self.colours) + 1, kernel.LETTER)
        self.alphabet["odd"][:-1] = self.colours & 1
        reductions = kernel.ALL_REDUCTIONS if reduced else 0
        _define_space(self.record, self.alphabet, len(self.colours), bound, reductions)
        self.record["odd_overflow"] = rules == "paper"
        self.length = int(self.record["length"])
        self.words = int(self.record["words"])
        self.blank: Packed = (0,) * self.words
        self.won: Packed = (kernel.WON, *self.blank[1:])
        self.pack = functools.lru_cache(_REMEMBERED)(self._pack)
        self.unpack = functools.lru_cache(_REMEMBERED)(self._unpack)
        self.au = functools.lru_cache(_REMEMBERED)(self._au)

    @classmethod
    def of(cls, game: IndexedGame, *, reduced: bool = False) -> "PackedSpace":
        return cls(game.max_colours, even_vertex_count(game), reduced=reduced)

    def height(self, colour: int) -> int:
        height = int(self.colours.searchsorted(natural(colour, "a colour")))
        if height == len(self.colours) or self.colours[height] != colour:
            raise InputError(f"{colour} is not one of the colours")
        return height

    def up(self, packed: Packed, colour: int) -> Update:
        given, height = self.unpack(packed), self.height(colour)
        rule, position = _update(self.record, self.alphabet, self._load(packed, "result"), height)
        result = self.unpack(self._read("result"))
        return Update(given, given, colour, _RULES[rule], _position(position), result)

    def least_raise(self, packed: Packed, position: int, below: int) -> Packed | None:
        """The least witness that first exceeds this at a position, by a height under `below`."""
        self._load(packed, "given")
        is_found = _make_candidate(self.record, self.alphabet, position, below)
        return self._read("candidate") if is_found else None

    def _au(self, packed: Packed, colour: int) -> Update:
        self._load(packed, "given")
        _antagonistic_update(self.record, self.alphabet, self.height(colour))
        rule, position = _RULES[self.record["rule"]], _position(self.record["position"])
        raised, result = map(self.unpack, [self._read("raised"), self._read("result")])
        return Update(self.unpack(packed), raised, colour, rule, position, result)

    def _pack(self, entries: Sequence[int | None]) -> Packed:
        """From left to right, and none for `won`. Blanks on the left may be left out."""
        if not entries:
            return self.won
        while len(entries) > self.length and entries[0] is None:
            entries = entries[1:]
        if len(entries) > self.length:
            raise InputError(f"with bound {self.bound}, a witness has {self.length} entries")
        numbers = [entry for entry in entries if entry is not None]
        if numbers != sorted(numbers, reverse=True):
            raise InputError("the colours of a witness never increase from left to right")
        array = self.record["given"]
        array[:] = 0
        for position, colour in enumerate(reversed(entries)):
            if colour is not None:
                array[position] = self.alphabet["entry"][self.height(colour)]
                if array[position] < 0 or (self.reduced and position == 0 and colour % 2):
                    raise InputError(f"the reduced space has no witness with {colour} there")
        packed = self._read("given")
        if ((witness := self.unpack(packed)).value or 0) > self.bound:
            raise InputError(f"{witness} has value {witness.value}, above the bound {self.bound}")
        return packed

    def _unpack(self, packed: Packed) -> Witness:
        if packed[0] == kernel.WON:
            return Witness((), None)
        array = self._load(packed, "trial")
        codes = array[self.length - 1 :: -1]
        colours = self.colours[self.alphabet["height"].take(codes, mode="clip")].tolist()
        entries = tuple(c if code else None for c, code in zip(colours, codes, strict=True))
        return Witness(entries, _value(self.record, array))

    def _load(self, packed: Packed, field: str) -> Array:
        array: Array = self.record[field]
        for word, bits in enumerate(packed):
            _unpack(self.record, array, word, bits)
        return array

    def _read(self, field: str) -> Packed:
        return tuple(_pack(self.record, self.record[field], word) for word in range(self.words))


def even_vertex_count(game: IndexedGame) -> int:
    """e: how many vertices have an even colour."""
    return int(np.count_nonzero(game.colours & 1 == 0))


def _position(position: int) -> int | None:
    return None if position < 0 else int(position)

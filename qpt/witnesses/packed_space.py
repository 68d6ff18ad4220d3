"""The kernels from Python: witnesses to packed words and back, and calls of `up` and `au`."""

import functools
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.games.values import natural
from qpt.runtime.arrays import Array, record
from qpt.runtime.jit import compiled
from qpt.witnesses import encoding, update_rules
from qpt.witnesses.witness import Rule, Rules, Update, Witness

Packed: TypeAlias = tuple[int, ...]
"""The words of a witness. Comparing them as tuples is ⊑."""

_REMEMBERED = 20_000
_RULES = tuple(Rule)

_define_space = compiled(encoding.define_space)
_pack = compiled(encoding.pack)
_unpack = compiled(encoding.unpack)
_value = compiled(encoding.value)
_up = compiled(update_rules.up)
_au = compiled(update_rules.au)
_least_raise = compiled(update_rules.least_raise)


class PackedSpace:
    """This is W over the given colours. Use it from one thread at a time."""

    def __init__(
        self, colours: Array, bound: int, *, reduced: bool = False, rules: Rules = "paper"
    ) -> None:
        self.colours: Array = np.unique(colours)
        self.bound, self.reduced = bound, reduced
        self.record = record(encoding.SPACE)
        self.record["is_calude"] = rules == "calude"
        self.colour_table = encoding.new_colour_table(len(self.colours))
        self.colour_table.colours["is_odd"][:-1] = self.colours & 1
        _define_space(self.record, self.colour_table, len(self.colours), bound, bool(reduced))
        self._update = record(update_rules.UPDATE)
        self.length = int(self.record["length"])
        self.words = int(self.record["words"])
        self.blank: Packed = (0,) * self.words
        self.won: Packed = (encoding.WON, *self.blank[1:])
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
        given, witness = self.unpack(packed), self._to_array(packed)
        rule, position = _up(self.record, self.colour_table, witness, self.height(colour))
        result = self.unpack(self._to_words(witness))
        return Update(given, given, colour, _RULES[rule], _position(position), result)

    def least_raise(self, packed: Packed, position: int, below: int) -> Packed | None:
        """Return the least witness that first exceeds one at a position, by a height < `below`."""
        given, raised = self._to_array(packed), self._blank_array()
        is_found = _least_raise(self.record, self.colour_table, given, position, below, raised)
        return self._to_words(raised) if is_found else None

    def following(self, packed: Packed) -> Packed:
        """Return the next witness in ⊑, for any but `won`."""
        above = (self.least_raise(packed, i, len(self.colours)) for i in range(self.length))
        return next(filter(None, above), self.won)

    def _au(self, packed: Packed, colour: int) -> Update:
        update = self._update
        update["given"][: self.length + 1] = self._to_array(packed)
        _au(self.record, self.colour_table, update, self.height(colour))
        rule, position = _RULES[update["rule"]], _position(update["position"])
        raised, result = (self.unpack(self._to_words(update[key])) for key in ("raised", "result"))
        return Update(self.unpack(packed), raised, colour, rule, position, result)

    def _pack(self, entries: Sequence[int | None]) -> Packed:
        """Pack entries, given from left to right. `won` has none, and left blanks are optional."""
        if not entries:
            return self.won
        while len(entries) > self.length and entries[0] is None:
            entries = entries[1:]
        if len(entries) > self.length:
            raise InputError(f"with bound {self.bound}, a witness has {self.length} entries")
        numbers = [entry for entry in entries if entry is not None]
        if numbers != sorted(numbers, reverse=True):
            raise InputError("the colours of a witness never increase from left to right")
        array = self._blank_array()
        for position, colour in enumerate(reversed(entries)):
            if colour is not None:
                row = self.colour_table.colours[self.height(colour)]
                is_odd_last = self.reduced and position == 0 and colour % 2
                if row["status"] != encoding.KEPT or is_odd_last:
                    raise InputError(f"the reduced space has no witness with {colour} there")
                array[position] = row["entry"]
        packed = self._to_words(array)
        if ((witness := self.unpack(packed)).value or 0) > self.bound:
            raise InputError(f"{witness} has value {witness.value}, above the bound {self.bound}")
        return packed

    def _unpack(self, packed: Packed) -> Witness:
        if packed[0] == encoding.WON:
            return Witness((), None)
        array = self._to_array(packed)
        entries = array[self.length - 1 :: -1]
        colours = self.colours.take(self.colour_table.heights[entries], mode="clip").tolist()
        shown = tuple(c if entry else None for c, entry in zip(colours, entries, strict=True))
        return Witness(shown, int(_value(self.record, array)))

    def _blank_array(self) -> Array:
        return np.zeros(self.length + 1, np.int32)

    def _to_array(self, packed: Packed) -> Array:
        array = self._blank_array()
        for word, bits in enumerate(packed):
            _unpack(self.record, array, word, bits)
        return array

    def _to_words(self, array: Array) -> Packed:
        return tuple(int(_pack(self.record, array, word)) for word in range(self.words))


def even_vertex_count(game: IndexedGame) -> int:
    """Return e: how many vertices have an even colour."""
    return int(np.count_nonzero(game.colours & 1 == 0))


def _position(position: int) -> int | None:
    return None if position == update_rules.NOWHERE else int(position)

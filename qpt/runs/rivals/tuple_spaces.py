"""Small and succinct progress measures as spaces of measures."""

import abc
import functools
import math
from collections.abc import Sequence
from types import ModuleType

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs.interface.measures import Measure, MeasureSpace
from qpt.runtime.watch import Watch
from qpt.solvers import small_progress_measures, succinct
from qpt.solvers.tuple_measures import new_tuples

_MOST_LISTED = 26
_CACHE_SIZE = 20_000


class TupleSpace(MeasureSpace):
    """A TupleSpace holds the measures of one pass, and the solver's arrays for them.

    In those arrays a measure is a row: a flag that says whether it is the top, then the components.
    """

    solver: ModuleType
    _key_divisor = 1
    """Keys are rows divided by this, so that one text has one key in both passes."""

    def __init__(self, game: IndexedGame, player: Player) -> None:
        """Set up the pass that finds where `player` wins, by counting the opponent's colours."""
        self._watch = Watch()  # The kernels call it back, by its address.
        self.player, self.tuples = player, new_tuples(game, player, self._watch)
        counted = np.flatnonzero(self.tuples.is_odd)
        firsts = np.unique(game.max_colours[counted], return_index=True)[1][::-1]
        self.colours: list[int] = game.colours[counted[firsts]].tolist()
        """The colours that have a component, as the file has them."""
        self.limits: list[int] = self.tuples.counts[1:].tolist()
        self.entry_names = [f"#{colour}" for colour in self.colours] or [""]
        self.start_again()
        self.measure = functools.lru_cache(_CACHE_SIZE)(self._measure)
        self.top = Measure((1,), "⊤", player.opponent, (), 1)
        self._levels: dict[tuple[int, ...], float] = {}
        self._least = tuple(self.tuples.rows[0].tolist())
        if (self.size or 0) <= _MOST_LISTED:
            rows = [self._least]
            while not rows[-1][0]:
                rows.append(self._progress(rows[-1], len(self.colours), is_odd=True))
            self._levels = {row: place / (len(rows) - 1) for place, row in enumerate(rows)}
        self.bottom = self.measure(self._least)

    @abc.abstractmethod
    def start_again(self) -> None:
        """Set every vertex to the least measure."""

    @abc.abstractmethod
    def entry(self, number: int) -> int | str:
        """Return the entry to show for a component that the solver stores as `number`."""

    @property
    def listed(self) -> Sequence[Measure]:
        return list(map(self.measure, self._levels))

    def of(self, vertex: int) -> Measure:
        """Return the measure that a vertex holds now."""
        return self.measure(tuple(self.tuples.rows[vertex].tolist()))

    def offer(self, vertex: int, successor: int) -> Measure:
        """Return the measure that a vertex would get from this successor."""
        tuples = self.tuples
        row = tuple(tuples.rows[successor].tolist())
        return self.measure(
            self._progress(row, int(tuples.lengths[vertex]), bool(tuples.is_odd[vertex]))
        )

    def following(self, measure: Measure) -> Measure:
        row = [0, *(round(number * self._key_divisor) for number in measure.key[1:])]
        return self.measure(self._progress(row, len(self.colours), is_odd=True))

    def _progress(self, row: Sequence[int], last: int, is_odd: bool) -> tuple[int, ...]:
        """Apply the solver's progress function to a row. The arrays' last row is scratch space."""
        self.tuples.rows[-1] = row
        self.solver.progress(self.tuples, last, is_odd)
        return tuple(self.tuples.rows[-1].tolist())

    def _measure(self, row: tuple[int, ...]) -> Measure:
        if row[0]:
            return self.top
        entries = tuple(map(self.entry, row[1:])) or (self.entry(self.tuples.counts[0]),)
        # In a large space the first component that has risen decides, which is like a logarithm.
        risen = next(
            (place for place, number in enumerate(row) if number != self._least[place]), len(row)
        )
        level = self._levels.get(row, (len(row) - risen) / len(row))
        key = tuple(number / self._key_divisor for number in row)
        return Measure(key, ",".join(map(str, entries)), None, entries, round(level, 2))


class SmallSpace(TupleSpace):
    """In small progress measures, each component is a counter."""

    solver = small_progress_measures

    @functools.cached_property
    def size(self) -> int:
        return math.prod(limit + 1 for limit in self.limits) + 1

    def start_again(self) -> None:
        self.tuples.rows[:] = 0

    def entry(self, number: int) -> int:
        return int(number)


class SuccinctSpace(TupleSpace):
    """In succinct progress measures, each component is a string of bits."""

    solver = succinct

    @functools.cached_property
    def size(self) -> int:
        count = len(self.colours)
        tuple_counts = (math.comb(bits + count - 1, bits) << bits for bits in range(self.bits + 1))
        return (sum(tuple_counts) if count else 1) + 1

    def start_again(self) -> None:
        self.tuples.rows[:, 0] = 0
        self.bits = succinct.begin(self.tuples)
        self._key_divisor = 1 << self.bits

    def entry(self, number: int) -> str:
        return succinct.string_at(int(number), self.bits)

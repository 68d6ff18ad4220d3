"""The paper's witness space W, as a space of measures."""

import functools
from collections.abc import Sequence
from typing import cast

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface.measures import Measure, MeasureSpace
from qpt.witnesses.packed_space import PackedSpace
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Witness, sort_key

_MOST_LISTED = 26
_MOST_COLOURS_COUNTED = 5000
_CACHE_SIZE = 20_000


class LiftContext(MeasureSpace):
    """A LiftContext says where witnesses are lifted, and turns each of them into a `Measure`.

    `phase` is the number of a phase of the default solver, or None in the paper's algorithm.
    """

    def __init__(
        self, space: WitnessSpace, antagonist: Player = Player.ODD, phase: int | None = None
    ) -> None:
        self.space, self.antagonist, self.phase = space, antagonist, phase
        self._packed = PackedSpace(np.array(space.colours), space.bound, reduced=space.reduced)
        self.measure = functools.lru_cache(_CACHE_SIZE)(self._measure)
        self._next = functools.lru_cache(_CACHE_SIZE)(self._packed.following)
        # Passing the small bound of a phase is no win.
        text, proves = ("won", Player.EVEN) if phase is None else ("over", None)
        self.top = Measure(sort_key(space.won), text, proves, (), 1)
        self.bottom = self.measure(space.blank)

    @functools.cached_property
    def size(self) -> int | None:
        return self.space.size() if len(self._packed.colours) <= _MOST_COLOURS_COUNTED else None

    @functools.cached_property
    def listed(self) -> Sequence[Measure]:
        return list(map(self.measure, self._all_if_few))

    def following(self, measure: Measure) -> Measure:
        packed = self._packed.pack(cast("tuple[int | None, ...]", measure.entries))
        return self.measure(self._packed.unpack(self._next(packed)))

    @functools.cached_property
    def _all_if_few(self) -> list[Witness]:
        return list(self.space) if self.size and self.size <= _MOST_LISTED else []

    def _measure(self, witness: Witness) -> Measure:
        if witness.won:
            return self.top
        level = round(self._level(witness), 2)
        return Measure(sort_key(witness), str(witness), None, witness.entries, level)

    def _level(self, witness: Witness) -> float:
        """Return where a witness stands on the scale, from 0 to 1.

        In a large W only the first entry that is not blank counts, which makes the scale
        logarithmic.
        """
        if self._all_if_few:
            return self._all_if_few.index(witness) / (len(self._all_if_few) - 1)
        count, length = len(self._packed.colours), self.space.length
        for place, entry in enumerate(witness.entries):
            if entry is not None:
                height = self._packed.height(entry)
                rank = count - height if entry % 2 else count + height + 1
                return (length - 1 - place + rank / (2 * count + 1)) / length
        return 0

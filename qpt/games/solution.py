"""Who wins each vertex, and how."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType

import numpy as np

from qpt.errors import InputError, check_type
from qpt.games.game import Player
from qpt.games.listing import natural
from qpt.runtime.arrays import Array

NO_MOVE = -1


class Solution:
    """Regions and positional strategies, by id: a solver's result, or anyone's claim.

    >>> Solution({0: Player.EVEN, 1: Player.ODD}, strategy={0: 0}).even
    [0]
    """

    solver: str | None = None
    seconds: float = 0.0
    """All solving work; not reading or compiling."""
    work: int = 0
    """How many of its own `unit` the solver took."""
    unit: str = "lifts"

    def __init__(self, winners: Mapping[int, int], strategy: Mapping[int, int] | None = None):
        strategy = {} if strategy is None else strategy
        check_type(winners, Mapping, "a mapping from ids to winners")
        check_type(strategy, Mapping, "a mapping from ids to moves")
        if strays := strategy.keys() - winners.keys():
            raise InputError(f"vertex {strays.pop()} has a move but no winner")
        ids = sorted(natural(vertex, "an id") for vertex in winners)
        for vertex in ids:
            if winners[vertex] not in (0, 1):
                raise InputError(f"the winner of vertex {vertex} must be 0 (Even) or 1 (Odd)")
        self._ids: Array = np.array(ids, np.int64)
        self._winners: Array = np.array([winners[vertex] for vertex in ids], np.int8)
        moves = [natural(strategy[v], "a move") if v in strategy else NO_MOVE for v in ids]
        self._moves: Array = np.array(moves, np.int64)

    @classmethod
    def _from_ids(cls, ids: Array, winners: Array, moves: Array) -> Solution:
        solution = cls.__new__(cls)
        solution._ids, solution._winners, solution._moves = ids, winners, moves
        return solution

    @property
    def even(self) -> list[int]:
        """The vertices that Even wins, ascending."""
        return self._region(Player.EVEN)

    @property
    def odd(self) -> list[int]:
        """The vertices that Odd wins, ascending."""
        return self._region(Player.ODD)

    @cached_property
    def strategy(self) -> Mapping[int, int]:
        """The successor to move to, for each vertex that its owner wins."""
        moving = self._moves != NO_MOVE
        pairs = zip(self._ids[moving].tolist(), self._moves[moving].tolist(), strict=True)
        return MappingProxyType(dict(pairs))

    @property
    def lifts(self) -> int:
        """0 for a solver that does not lift."""
        return self.work if self.unit == "lifts" else 0

    def winner(self, vertex: int) -> Player:
        place = int(self._ids.searchsorted(natural(vertex, "an id")))
        if place == len(self._ids) or self._ids[place] != vertex:
            raise InputError(f"the solution has no vertex {vertex}")
        return Player(self._winners[place])

    def __getstate__(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).items() if key != "strategy"}

    def __repr__(self) -> str:
        odd = int(self._winners.sum())
        return f"<Solution: Even wins {len(self._ids) - odd} vertices, Odd {odd}>"

    def _region(self, player: Player) -> list[int]:
        region: list[int] = self._ids[self._winners == player].tolist()
        return region

"""Who wins each vertex, and how."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from qpt.errors import InputError, check_type
from qpt.games.values import natural
from qpt.games.vertex import Player
from qpt.runtime.arrays import Array

NO_MOVE = -1
_MOST_SHOWN = 5


class SolutionArrays(NamedTuple):
    """Each array goes by vertex, in the order of ids. A move is an id, or `NO_MOVE`."""

    ids: Array
    winners: Array
    moves: Array


class Solution:
    """A solution has regions and positional strategies, by id. It may be anyone's claim.

    >>> Solution({0: Player.EVEN, 1: Player.ODD}, strategy={0: 0}).even
    [0]
    """

    solver: str | None = None
    seconds: float = 0.0
    """The time that solving took, without reading or compiling."""
    work: int = 0
    """How many of its own `unit` the solver took."""
    unit: str = "lifts"
    other_writes: int = 0
    """How many witnesses the default solver wrote without a lift: by jumps, leaps and giving up."""
    decided_by: tuple[str, ...] = ()
    """For `auto`: `preprocessing` and the solvers that decided vertices, in that order."""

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
        moves = [natural(strategy[v], "a move") if v in strategy else NO_MOVE for v in ids]
        self._arrays = SolutionArrays(
            np.array(ids, np.int64),
            np.array([winners[vertex] for vertex in ids], np.int8),
            np.array(moves, np.int64),
        )

    @property
    def even(self) -> list[int]:
        """Return the vertices that Even wins, ascending."""
        return self._region(Player.EVEN)

    @property
    def odd(self) -> list[int]:
        """Return the vertices that Odd wins, ascending."""
        return self._region(Player.ODD)

    @cached_property
    def strategy(self) -> Mapping[int, int]:
        """Return the successor to move to, for each vertex that its owner wins."""
        moving = self._arrays.moves != NO_MOVE
        pairs = zip(
            self._arrays.ids[moving].tolist(), self._arrays.moves[moving].tolist(), strict=True
        )
        return MappingProxyType(dict(pairs))

    @property
    def lifts(self) -> int:
        """Return how many lifts the solver made, which is 0 for one that does not lift."""
        return self.work if self.unit == "lifts" else 0

    def winner(self, vertex: int) -> Player:
        place = int(self._arrays.ids.searchsorted(natural(vertex, "an id")))
        if place == len(self._arrays.ids) or self._arrays.ids[place] != vertex:
            raise InputError(f"the solution has no vertex {vertex}")
        return Player(self._arrays.winners[place])

    def __getstate__(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).items() if key != "strategy"}

    def __repr__(self) -> str:
        def region(player: Player) -> str:
            ids = self._arrays.ids[self._arrays.winners == player]
            first = ", ".join(map(str, ids[:_MOST_SHOWN])) + ", …" * (len(ids) > _MOST_SHOWN)
            return f"{player} wins {len(ids)}" + f" ({first})" * bool(first)

        return f"<Solution: {region(Player.EVEN)}, {region(Player.ODD)}>"

    def _region(self, player: Player) -> list[int]:
        region: list[int] = self._arrays.ids[self._arrays.winners == player].tolist()
        return region


def as_arrays(solution: Solution) -> SolutionArrays:
    """Return the arrays of a solution that a public function was given."""
    check_type(solution, Solution, "a Solution")
    return solution._arrays  # noqa: SLF001


def as_solution(ids: Array, winners: Array, moves: Array) -> Solution:
    """Return a solver's arrays as a public `Solution`, without checking them."""
    solution = Solution.__new__(Solution)
    solution._arrays = SolutionArrays(ids, winners, moves)  # noqa: SLF001
    return solution

"""Strategies under which one vertex has a small certificate.

The smallest is NP-hard to find. This takes vertices out of the winner's region one at a time, as
long as the vertex is still won without them, and in a few orders.
"""

from collections.abc import Callable, Iterator

import numpy as np

from qpt.analysis.plays import Strategies
from qpt.analysis.promptly import solve_promptly
from qpt.analysis.structure import OUTSIDE, attractor_layers
from qpt.games.game import as_game
from qpt.games.graph import breadth_first
from qpt.games.indexed import IndexedGame
from qpt.games.solution import as_arrays, as_solution
from qpt.runtime.arrays import Array

_MOST_WORK = 1_500_000
"""The budget of a search. It counts edges, not seconds, so that all machines agree."""
_WORK_A_TRY = 2000
_SMALL_ENOUGH = 3


def with_small_certificate(strategies: Strategies, vertex: int) -> Strategies:
    """Return strategies under which the vertex has a small certificate.

    Only moves on the certificate change. No play leaves it, so the winners stay the same.
    """
    game, size = strategies.game, len(strategies.reach(vertex))
    best, search = None, _Search(strategies, vertex)
    for found in search.candidates() if size > _SMALL_ENOUGH else ():
        if len(reach := found.reach(found.game.index(game.id(vertex)))) < size:
            best, size = (found, reach), len(reach)
    if best is None:
        return strategies
    (found, reach), old = best, as_arrays(strategies.solution)
    moves = old.moves.copy()
    moves[game.ids.searchsorted(found.game.ids[reach])] = as_arrays(found.solution).moves[reach]
    solution = as_solution(old.ids, old.winners, moves)
    solution.solver = strategies.solution.solver
    return Strategies(game, solution)


class _Search:
    """A _Search looks for small subgames in which the winner still wins the vertex."""

    def __init__(self, strategies: Strategies, vertex: int) -> None:
        game = strategies.game.replace(names=(), positions=None, specification=None)
        self._game, self._id, self._winner = game, game.id(vertex), strategies.winner(vertex)
        self._region, self._work = strategies.winners == self._winner, 0
        self._certificate = np.isin(np.arange(len(game)), strategies.reach(vertex))

    def candidates(self) -> Iterator[Strategies]:
        """Yield winning strategies on subgames, until the budget is spent."""
        near = self._nearest_win()
        for start in (near, self._within(self._game, self._certificate)):
            for order in (self._by_choices, self._farthest_first, self._nearest_first):
                yield from self._shrunk(start, order) if start else ()

    def _nearest_win(self) -> Strategies | None:
        """Return a win within the nearest 8 vertices, or else 16, 32 and so on."""
        game, size = self._game, 8
        order = self._by_distance(game, self._region)
        while size < 2 * len(order) + 8:
            if won := self._within(game, np.isin(np.arange(len(game)), order[:size])):
                return won
            size *= 2
        return None

    def _shrunk(
        self, won: Strategies, order: Callable[[Strategies], Array]
    ) -> Iterator[Strategies]:
        """Yield ever smaller wins, dropping vertices in this order until all are needed."""
        needed = {self._id}
        yield won
        while self._work < _MOST_WORK:
            ids = won.game.ids
            spare = next(
                (vertex for vertex in ids[order(won)].tolist() if vertex not in needed), None
            )
            if spare is None:
                return
            if smaller := self._within(won.game, ids != spare):
                yield (won := smaller)
            else:
                needed.add(spare)

    def _within(self, game: IndexedGame, kept: Array) -> Strategies | None:
        """Return strategies that win the vertex and keep the play in a mask, if there are any."""
        self._work += _WORK_A_TRY // 10 + game.edge_count // 10
        kept = attractor_layers(game, self._winner.opponent, ~kept) == OUTSIDE
        if not kept[game.index(self._id)] or self._work > _MOST_WORK:
            return None
        part = game.restricted(np.isin(np.arange(len(game)), self._by_distance(game, kept)))
        solution = solve_promptly(as_game(part))
        self._work += _WORK_A_TRY + part.edge_count + solution.work
        return Strategies(part, solution) if solution.winner(self._id) == self._winner else None

    def _by_distance(self, game: IndexedGame, usable: Array) -> Array:
        nowhere = np.zeros(len(game), np.bool_)
        return breadth_first(game.successors, game.index(self._id), nowhere, usable).order

    def _nearest_first(self, won: Strategies) -> Array:
        return won.reach(won.game.index(self._id))

    def _farthest_first(self, won: Strategies) -> Array:
        return self._nearest_first(won)[::-1]

    def _by_choices(self, won: Strategies) -> Array:
        """Return the certificate's vertices, first those where the loser has the most moves."""
        reach = self._farthest_first(won)
        return reach[np.argsort(-np.diff(won.allowed.start)[reach], kind="stable")]

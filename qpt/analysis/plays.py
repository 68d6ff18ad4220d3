"""The plays that the winners' strategies allow. Vertices are indices."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qpt.analysis.verification.cycles import cycle_tops
from qpt.games.graph import breadth_first
from qpt.games.indexed import IndexedGame
from qpt.games.solution import NO_MOVE, Solution, SolutionArrays, as_arrays
from qpt.games.vertex import Player
from qpt.runtime.arrays import Adjacency, Array, offsets


class Lasso(NamedTuple):
    """A Lasso is a play: the stem once, then the cycle for ever. `top` decides the cycle."""

    stem: list[int]
    cycle: list[int]
    top: int

    @property
    def closed_cycle(self) -> list[int]:
        return [*self.cycle, self.cycle[0]]

    @property
    def walk(self) -> list[int]:
        """Return the play up to where its cycle closes."""
        return [*self.stem, *self.closed_cycle]


class Strategies:
    """Strategies hold a solved game by index, and the edges that the winners' moves allow."""

    def __init__(self, game: IndexedGame, solution: Solution) -> None:
        self.game, self.solution = game, solution
        _, self.winners, self._move_ids = as_arrays(solution)
        has_move = self._move_ids != NO_MOVE
        self.moves: Array = np.where(has_move, game.ids.searchsorted(self._move_ids), NO_MOVE)
        sources, targets = game.successors.sources(), game.successors.targets
        self._is_allowed = ~has_move[sources] | (targets == self.moves[sources])
        degrees = np.bincount(sources[self._is_allowed], minlength=len(game))
        self.allowed = Adjacency(offsets(degrees), targets[self._is_allowed])

    def winner(self, vertex: int) -> Player:
        return Player(self.winners[vertex])

    def move(self, vertex: int) -> int | None:
        """Return the winner's move, or None unless the winner owns the vertex."""
        return None if self.moves[vertex] == NO_MOVE else int(self.moves[vertex])

    def best_move(self, play: Sequence[int]) -> int:
        """Return the next move of a play: the winner's, or else the loser's, each in turn."""
        here, successors = play[-1], self.game.successors.of(play[-1])
        move = self.move(here)
        return successors[(play.count(here) - 1) % len(successors)] if move is None else move

    @cached_property
    def is_top(self) -> Array:
        """Return a mask of the vertices whose colour decides a cycle that the strategies allow."""
        ranks = np.unique(self.game.max_colours, return_inverse=True)[1]
        return cycle_tops(self.allowed.sources(), self.allowed.targets, ranks)

    def reach(self, vertex: int) -> Array:
        """Return all vertices that the loser can reach, nearest first."""
        return breadth_first(self.allowed, vertex, np.zeros(len(self.game), np.bool_)).order

    def deciding_vertices(self, reach: Array) -> list[int]:
        """Return for each colour that decides a cycle the nearest vertex at which it does."""
        tops = reach[self.is_top[reach]]
        firsts = np.unique(self.game.colours[tops], return_index=True)[1]
        nearest: list[int] = tops[np.sort(firsts)].tolist()
        return nearest

    def lasso(self, vertex: int, top: int | None = None) -> Lasso:
        """Return a shortest path to a shortest cycle that `top` decides.

        By default `top` is the nearest vertex that decides a cycle.
        """
        if top is None:
            top = int(breadth_first(self.allowed, vertex, self.is_top).order[-1])
        colours = self.game.max_colours
        closes = self._mask(self.allowed.sources()[self.allowed.targets == top])
        cycle = breadth_first(self.allowed, top, closes, colours <= colours[top]).path_to_last()
        *stem, entry = breadth_first(self.allowed, vertex, self._mask(cycle)).path_to_last()
        joint = cycle.index(entry)
        return Lasso(stem, cycle[joint:] + cycle[:joint], top)

    def certificate(self, vertex: int, reach: Array) -> tuple[IndexedGame, SolutionArrays]:
        """Return the game that is left when the winner keeps to the strategy, and its solution."""
        kept = self._mask(reach)
        game = self.game.restricted(kept, self._is_allowed)
        label = self.game.label(vertex)
        note = (
            f"Only the winner’s chosen moves are left, and {self.winner(vertex)} wins everywhere."
        )
        game = game.replace(start=self.game.id(vertex), title=f"Certificate for {label}", note=note)
        return game, SolutionArrays(game.ids, self.winners[kept], self._move_ids[kept])

    def _mask(self, vertices: Array | list[int]) -> Array:
        mask = np.zeros(len(self.game), np.bool_)
        mask[vertices] = True
        return mask

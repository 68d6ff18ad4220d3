"""The rounds that a game allows. Vertices are indices.

A round begins at a *state*, where one player asks by setting their signals. The other answers by
setting theirs. The environment asks under Mealy semantics, and the controller under Moore's.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.analysis.verification.cycles import cycle_tops
from qpt.games.indexed import IndexedGame
from qpt.games.logic import Condition, Values, node_limit
from qpt.games.specification import Specification
from qpt.games.vertex import Player


class Move(NamedTuple):
    """A Move is one player's half of a round, with the number of its condition."""

    condition: int
    path: tuple[int, ...]
    """The path to the other player's vertex, perhaps through one that only holds a colour."""


class Round(NamedTuple):
    ask: Move
    answer: Move

    @property
    def state(self) -> int:
        return self.ask.path[0]

    @property
    def next_state(self) -> int:
        return self.answer.path[-1]

    @property
    def path(self) -> list[int]:
        """Return the round's vertices, without the next state."""
        return [*self.ask.path[:-1], *self.answer.path[:-1]]


class Rounds:
    """Rounds reads a specification's game as states, and moves from them."""

    def __init__(self, game: IndexedGame, specification: Specification) -> None:
        self.game, self.specification = game, specification
        self.conditions = specification.conditions
        self.logic = self.conditions.logic
        self.asker = specification.first_mover
        self.answerer = self.asker.opponent
        self._incomplete: list[int] = []
        """Vertices at which some signals have no edge, as in a certificate."""

    @classmethod
    def of(cls, game: IndexedGame) -> Rounds | None:
        """Return a game's rounds, or None unless the players take turns with separate signals.

        Extended HOA always gives such a game. One of Spot's, or an edited file, may not.
        """
        if game.specification is None:
            return None
        rounds: Rounds = cls(game, game.specification)
        with node_limit():
            return rounds if rounds._check_turns() else None

    def is_state(self, vertex: int) -> bool:
        if self.game.owner(vertex) != self.asker or self._past_colour(vertex):
            return False
        return not self.specification.picks_a_part(self.game.id(vertex))

    def moves(self, vertex: int) -> list[Move]:
        """Return the moves along those edges of a vertex that have a condition."""
        moves = []
        for successor in self.game.successors.of(vertex):
            if (number := self._number(vertex, successor)) is not None:
                moves.append(Move(number, (vertex, successor, *self._past_colour(successor))))
        return moves

    def condition(self, move: Move) -> Condition:
        return self.conditions.by_number[move.condition]

    def texts(self, round_: Round) -> tuple[str, str]:
        """Return what the asker sets, and what the other player then does."""
        text = self.conditions.text
        return text(round_.ask.condition), text(round_.answer.condition, round_.ask.condition)

    def values(self, round_: Round) -> Values:
        """Return signals that make this round happen. Those that are left out do not matter."""
        letters = self.condition(round_.ask) & self.condition(round_.answer)
        return self.logic.implicant(letters, letters, self.specification.signals_of(self.asker))

    def along(self, walk: Sequence[int]) -> list[Round]:
        """Return the rounds of a walk from a state to a state."""
        places = [place for place, vertex in enumerate(walk) if self.is_state(vertex)]
        rounds = []
        for first, last in itertools.pairwise(places):
            ask = self._move(walk[first], walk[first + 1])
            choice = first + len(ask.path) - 1
            rounds.append(Round(ask, self._move(walk[choice], walk[choice + 1])))
            assert rounds[-1].next_state == walk[last]
        return rounds

    def settled(self, winner: Player) -> set[int]:
        """Return the vertices from which `winner` wins, whatever signals either side sets."""
        game = self.game
        ranks = np.unique(game.max_colours, return_inverse=True)[1]
        tops = cycle_tops(game.successors.sources(), game.successors.targets, ranks)
        waiting = [*np.flatnonzero(tops & (game.colours % 2 != winner)).tolist(), *self._incomplete]
        settled = set(range(len(game))).difference(waiting)
        for vertex in waiting:
            found = settled.intersection(game.predecessors.of(vertex))
            settled -= found
            waiting += found
        return settled

    def _number(self, source: int, target: int) -> int | None:
        return self.specification.edges.get((self.game.id(source), self.game.id(target)))

    def _move(self, source: int, target: int) -> Move:
        return Move(self._number(source, target) or 0, (source, target, *self._past_colour(target)))

    def _past_colour(self, vertex: int) -> list[int]:
        """Return a vertex's one successor if the vertex only holds a colour, and else nothing."""
        start, targets = self.game.successors
        if start[vertex + 1] - start[vertex] > 1 or self.game.owner(vertex) == Player.ODD:
            return []
        only = int(targets[start[vertex]])
        return [only] if self._number(vertex, only) is None else []

    def _check_turns(self) -> bool:
        """Return whether the game consists of rounds, and fill in `_incomplete`."""
        game, logic, start = self.game, self.logic, self.game.successors.start
        answering = logic.all_of(dict.fromkeys(self.specification.signals_of(self.answerer), True))
        starts = [part.start for part in self.specification.parts] or [self.specification.start]
        if not all(self.is_state(game.index(vertex)) for vertex in filter(game.has_id, starts)):
            return False

        def moves_to(vertex: int, player: Player) -> list[Move]:
            """Return all moves from a vertex, or none unless each passes the turn to `player`."""
            moves = self.moves(vertex)
            ends = [move.path[-1] for move in moves]
            if len(moves) < start[vertex + 1] - start[vertex] or any(game.owners[ends] != player):
                return []
            return moves if player == self.answerer or all(map(self.is_state, ends)) else []

        for state in filter(self.is_state, np.flatnonzero(game.owners == self.asker).tolist()):
            if not (asks := moves_to(state, self.answerer)):
                return False
            if not logic.any_of(map(self.condition, asks)).valid():
                self._incomplete.append(state)
            for ask in asks:
                asking = self.condition(ask)
                answers = list(map(self.condition, moves_to(ask.path[-1], self.asker)))
                if not (answers and asking.satisfiable() and asking.exists(answering) == asking):
                    return False
                if not all(asking.imp(answer.exists(answering)).valid() for answer in answers):
                    return False
                if not asking.imp(logic.any_of(answers)).valid():
                    self._incomplete.append(ask.path[-1])
        return True

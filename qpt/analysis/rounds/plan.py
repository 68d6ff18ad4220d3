"""The winner's plan from one state: the rounds that it allows, and a play through each."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qpt.analysis.plays import Lasso, Strategies
from qpt.analysis.rounds.structure import Move, Round, Rounds
from qpt.games.graph import breadth_first
from qpt.games.vertex import Player

_MOST_CANDIDATES = 24


class Word(NamedTuple):
    """A Word is a play in rounds: the stem once, then the cycle for ever."""

    stem: list[Round]
    cycle: list[Round]

    @property
    def rounds(self) -> list[Round]:
        return [*self.stem, *self.cycle]


class Plan:
    """A Plan is the winner's strategy from one state, as the rounds that it allows."""

    def __init__(self, rounds: Rounds, strategies: Strategies, state: int) -> None:
        self.rounds, self.strategies, self.game, self.state = rounds, strategies, rounds.game, state
        self.winner = strategies.winner(state)
        self.part_number = rounds.specification.part_number(self.game.id(state))
        """Counted from 1, or 0 if the specification has no parts."""
        self.settled = rounds.settled(self.winner)
        self._arrivals: dict[int, Round] = {}
        self.steps = list(self._search())
        """Every round that can happen before the outcome is settled, nearest first."""

    @classmethod
    def at(cls, rounds: Rounds | None, strategies: Strategies, vertex: int) -> "Plan | None":
        """Return the plan from a vertex, if a round begins there.

        Where Odd picks a part, that is the plan for a part that he wins, or else for the first.
        """
        if rounds is None:
            return None
        if rounds.specification.picks_a_part(rounds.game.id(vertex)):
            vertex = strategies.allowed.of(vertex)[0]
        return cls(rounds, strategies, vertex) if rounds.is_state(vertex) else None

    @property
    def subject(self) -> str:
        """Return the name of what the plan meets or breaks: the specification, or a part."""
        return f"part {self.part_number}" if self.part_number else "the specification"

    @property
    def unused(self) -> tuple[int, ...]:
        """Return the signals that the plan's automaton declares, and never uses."""
        specification = self.rounds.specification
        if self.part_number:
            return specification.parts[self.part_number - 1].unused
        return specification.unused

    @property
    def players(self) -> tuple[Player, Player]:
        """Return the two players, in the order in which they move in a round."""
        return self.rounds.asker, self.rounds.answerer

    def signals_of(self, player: Player) -> tuple[int, ...]:
        """Return those of a player's signals that the plan's automaton declares."""
        specification = self.rounds.specification
        signals = specification.signals_of(player)
        if not self.part_number:
            return signals
        declared = set(specification.parts[self.part_number - 1].signals)
        return tuple(signal for signal in signals if signal in declared)

    @cached_property
    def typical(self) -> int:
        """Return the place in `steps` of the round whose play passes the most states.

        The shortest play would show little, as in it the loser gives up at once.
        """

        def states_shown(step: int) -> tuple[int, int]:
            word = self.word(step)
            whole, cycle = (
                {round_.state for round_ in part} - self.settled
                for part in (word.rounds, word.cycle)
            )
            return len(whole), len(cycle)

        return max(range(min(len(self.steps), _MOST_CANDIDATES)), key=states_shown)

    def word(self, step: int) -> Word:
        """Return a shortest play to one of `steps`, which repeats that round if it can."""
        round_, stem = self.steps[step], list[Round]()
        while (state := stem[-1].state if stem else round_.state) != self.state:
            stem.append(self._arrivals[state])
        stem.reverse()
        goal = np.arange(len(self.game)) == round_.state
        back = breadth_first(self.strategies.allowed, round_.next_state, goal).path_to_last()
        if back[-1] == round_.state:
            cycle = [round_, *self.rounds.along(back)]
        else:
            lasso = self.strategies.lasso(round_.next_state)
            first = next(p for p, vertex in enumerate(lasso.cycle) if self.rounds.is_state(vertex))
            stem += [round_, *self.rounds.along([*lasso.stem, *lasso.cycle[: first + 1]])]
            cycle = self.rounds.along([*lasso.cycle[first:], *lasso.cycle[: first + 1]])
        while stem and stem[-1] == cycle[-1]:
            cycle = [stem.pop(), *cycle[:-1]]
        return Word(stem, cycle)

    def lasso(self, word: Word) -> Lasso:
        """Return a word as a play on the game's vertices."""
        stem, cycle = ([vertex for round_ in part for vertex in round_.path] for part in word)
        return Lasso(stem, cycle, self.game.top_of(cycle))

    def allowed(self, vertex: int) -> list[Move]:
        """Return the moves at a vertex that the winner's strategy allows."""
        chosen = self.strategies.move(vertex)
        return [move for move in self.rounds.moves(vertex) if chosen in (None, move.path[1])]

    def _search(self) -> Iterator[Round]:
        """Yield the allowed rounds breadth first, and note the first round into each state."""
        states = [self.state]
        for state in states:
            for ask in self.allowed(state):
                for answer in self.allowed(ask.path[-1]):
                    round_ = Round(ask, answer)
                    yield round_
                    target = round_.next_state
                    if not (
                        target in self._arrivals or target in self.settled or target == self.state
                    ):
                        self._arrivals[target] = round_
                        states.append(target)

"""A play against the computer, in which the user sets the loser's signals."""

from qpt.analysis.rounds.plan import Plan
from qpt.analysis.rounds.structure import Move, Round
from qpt.errors import InputError, LimitError
from qpt.games.logic import Condition, Values, holds

_MOST_ROUNDS = 200


class SignalDuel:
    """A SignalDuel is played a round at a time. `letters` holds each round's signals."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self._rounds = plan, plan.rounds
        self.user = plan.winner.opponent
        self.played: list[Round] = []
        self.letters: list[dict[int, bool]] = []

    @property
    def state(self) -> int:
        return self.played[-1].next_state if self.played else self.plan.state

    @property
    def signals(self) -> tuple[int, ...]:
        """Return the signals that the user sets."""
        return self.plan.signals_of(self.user)

    @property
    def computer_signals(self) -> dict[int, bool]:
        """Return the computer's signals in this round, or none unless it moves first."""
        if self.user == self._rounds.asker:
            return {}
        return self._computers_choice(self._rounds.condition(self.plan.allowed(self.state)[0]))

    @property
    def loop(self) -> int | None:
        """Return the place of the latest round that began in the present state, if any did."""
        visits = (place for place, round_ in enumerate(self.played) if round_.state == self.state)
        return max(visits, default=None)

    def play(self, switched_on: set[int]) -> None:
        """Play a round in which the user switches these signals on, and the others off."""
        if len(self.played) >= _MOST_ROUNDS:
            raise LimitError(f"a play takes at most {_MOST_ROUNDS} rounds; start again")
        letter = {
            **self.computer_signals,
            **{signal: signal in switched_on for signal in self.signals},
        }
        ask = self._taken(self.state, letter)
        if self.user == self._rounds.asker:
            fitting = self._rounds.condition(self.plan.allowed(ask.path[-1])[0])
            fitting &= self._rounds.logic.all_of(letter)
            letter |= self._computers_choice(fitting)
        self.played.append(Round(ask, self._taken(ask.path[-1], letter)))
        self.letters.append(letter)

    def undo(self) -> None:
        del self.played[-1:], self.letters[-1:]

    def _taken(self, vertex: int, letter: Values) -> Move:
        for move in self.plan.allowed(vertex):
            if holds(self._rounds.condition(move), letter):
                return move
        raise InputError("the game has no edge for these signals; try others")

    def _computers_choice(self, condition: Condition) -> dict[int, bool]:
        values = self._rounds.logic.implicant(condition, condition)
        return {
            signal: values.get(signal, False) for signal in self.plan.signals_of(self.plan.winner)
        }

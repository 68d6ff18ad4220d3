"""A play as the value of every signal in every round. Vertices are indices."""

from collections.abc import Sequence
from typing import TypeAlias

from qpt.analysis.rounds.plan import Plan, Word
from qpt.analysis.rounds.structure import Round
from qpt.games.logic import Condition, Values, node_limit

Letters: TypeAlias = dict[str, list[dict[str, bool]]]
"""The rounds of the `stem` and of the `cycle`, each with every signal by name."""

_MOST_ROUNDS = 2000


def letters_of(plan: Plan, word: Word) -> Letters:
    """Return a play's signals. Those that do not matter are off."""
    stem, cycle = (list(map(plan.rounds.values, rounds)) for rounds in word)
    return _named(plan, stem, cycle)


def letters_of_all_parts(plan: Plan, word: Word, starts: Sequence[int]) -> Letters | None:
    """Extend one part's play by the controller's strategies in the others, until all repeat.

    Return None if that takes too long, or if some part has no edge for the signals.
    """
    rounds, played = plan.rounds, word.rounds
    place, states = 0, [start for start in starts if start != plan.state]
    letters: list[Values] = []
    first_visits: dict[tuple[int, ...], int] = {}
    with node_limit():
        while (position := (place, *states)) not in first_visits:
            if len(letters) == _MOST_ROUNDS:
                return None
            first_visits[position] = len(letters)
            fitting = _condition(plan, played[place])
            for number, state in enumerate(states):
                if (round_ := _fitting_round(plan, state, fitting)) is None:
                    return None
                fitting &= _condition(plan, round_)
                states[number] = round_.next_state
            letters.append(rounds.logic.implicant(fitting, fitting))
            place = place + 1 if place + 1 < len(played) else len(word.stem)
    joint = first_visits[position]
    return _named(plan, letters[:joint], letters[joint:])


def _fitting_round(plan: Plan, state: int, fitting: Condition) -> Round | None:
    """Return a round from a state that the plan allows, and whose signals can meet `fitting`."""
    for ask in plan.allowed(state):
        for answer in plan.allowed(ask.path[-1]):
            if (fitting & _condition(plan, Round(ask, answer))).satisfiable():
                return Round(ask, answer)
    return None


def _condition(plan: Plan, round_: Round) -> Condition:
    return plan.rounds.condition(round_.ask) & plan.rounds.condition(round_.answer)


def _named(plan: Plan, stem: Sequence[Values], cycle: Sequence[Values]) -> Letters:
    names = plan.rounds.specification.signals

    def letter(values: Values) -> dict[str, bool]:
        return {name: values.get(signal, False) for signal, name in enumerate(names)}

    return {"stem": list(map(letter, stem)), "cycle": list(map(letter, cycle))}

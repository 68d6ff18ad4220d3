"""Where someone's solution goes wrong."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from qpt.game import Game, Player
from qpt.prose import listed
from qpt.solution import Solution
from qpt.verification import Verdict, verify


class Diagnosis(NamedTuple):
    verdict: Verdict
    wrong_winners: list[int]
    """Ids."""
    sentences: list[str]


def diagnose(game: Game, claim: Solution, solve: Callable[[Game], Solution]) -> Diagnosis:
    """Only a wrong solution needs the game solved: the verifier alone accepts a right one."""
    verdict = verify(game, claim)
    if verdict:
        return Diagnosis(verdict, [], [verdict.message])
    sentences = [f"The solution is wrong. {verdict.message}"]
    truth = solve(game)
    shared, ours, theirs = np.intersect1d(game._ids, claim._ids, return_indices=True)
    differs = truth._winners[ours] != claim._winners[theirs]
    for player in Player:
        own = shared[differs & (truth._winners[ours] == player)].tolist()
        if own:
            names = listed(list(map(str, own[:8])), len(own))
            sentences.append(f"It says that {player.opponent} wins {names}, but {player} does.")
    is_complete = len(shared) == len(game) == len(claim._ids)
    if is_complete and not differs.any():
        sentences.append("All its winners are right, though; only a strategy is at fault.")

    other = game.with_min_parity(not game.min_parity)
    convention = "min-parity" if other.min_parity else "max-parity"
    if verify(other, claim):
        sentences.append(f"It would be right under {convention}: check which one its author uses.")
    elif is_complete and differs.any() and np.array_equal(solve(other)._winners, claim._winners):
        sentences.append(f"Its winners would be right under {convention}.")
    return Diagnosis(verdict, shared[differs].tolist(), sentences)

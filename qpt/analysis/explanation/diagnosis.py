"""Where someone's solution goes wrong."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from qpt.analysis.promptly import change_of_solver
from qpt.analysis.verification import Sentence, Verdict, finding_on, verdict_on
from qpt.errors import OutOfTimeError
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import listed
from qpt.games.solution import NO_MOVE, Solution, SolutionArrays, as_arrays
from qpt.games.vertex import Player


class Diagnosis(NamedTuple):
    """A Diagnosis is the verifier's verdict, with sentences that help to mend the solution."""

    verdict: Verdict
    wrong_winners: list[int]
    """The ids of the vertices that the solution gives to the wrong player."""
    unworded: list[Sentence]
    only_lacks_moves: bool = False
    """Whether it fails for want of moves, while no winner is known to be wrong."""

    @property
    def sentences(self) -> list[str]:
        """Return the sentences, with vertices called by their ids."""
        return [sentence.worded() for sentence in self.unworded]


def diagnose(
    game: IndexedGame, claimed: Solution, solve: Callable[[IndexedGame], Solution]
) -> Diagnosis:
    """Verify a solution, and if it is wrong, compare it with the one from `solve`.

    The comparison is left out if `solve` runs out of time.
    """
    claim = as_arrays(claimed)
    finding = finding_on(game, claim)
    verdict, first = finding.verdict, finding.sentence
    if verdict:
        return Diagnosis(verdict, [], [first])
    sentences: list[Sentence] = []
    is_compared = False
    wrong_winners: list[int] = []
    other = game.replace(min_parity=not game.min_parity)
    convention = "min-parity" if other.min_parity else "max-parity"
    can_switch = game.specification is None
    try:
        truth = solve(game)
        wrong_winners, remarks = _compare_winners(game, claim, as_arrays(truth))
        is_compared = True
        if np.array_equal(game.ids, claim.ids) and not (wrong_winners or finding.lacks_a_move):
            remarks = [Sentence("All its winners are right, though; only a strategy is at fault.")]
        sentences += [*remarks, *map(Sentence, change_of_solver(truth))]
        is_comparable = can_switch and wrong_winners and np.array_equal(game.ids, claim.ids)
        has_their_winners = is_comparable and np.array_equal(
            as_arrays(solve(other)).winners, claim.winners
        )
    except OutOfTimeError:
        sentences.append(Sentence("The game takes too long to solve for a fuller comparison."))
        has_their_winners = False
    if can_switch and verdict_on(other, claim):
        advice = f"The solution would be right under {convention}: check which one its author uses."
        sentences.append(Sentence(advice))
    elif has_their_winners:
        sentences.append(Sentence(f"Its winners would be right under {convention}."))
    if finding.lacks_a_move and not wrong_winners:
        opening = _on_missing_moves(claim, first, are_winners_right=is_compared)
        return Diagnosis(verdict, [], [*opening, *sentences], only_lacks_moves=True)
    if finding.lacks_a_move:
        first = sentences.pop(0)
    opening = [Sentence(f"The solution is wrong. {first.template}", first.ids)]
    return Diagnosis(verdict, wrong_winners, [*opening, *sentences])


def _on_missing_moves(
    claim: SolutionArrays, example: Sentence, *, are_winners_right: bool
) -> list[Sentence]:
    has_some = (claim.moves != NO_MOVE).any()
    lack = "some moves are missing" if has_some else "it gives no moves"
    if are_winners_right:
        heading = f"All the solution’s winners are right, but {lack}."
    else:
        heading = f"The solution cannot be checked, as {lack}."
    rule = "A whole solution has a move at each vertex that its owner wins."
    return [Sentence(heading), Sentence(f"{rule} {example.template}", example.ids)]


def _compare_winners(
    game: IndexedGame, claim: SolutionArrays, truth: SolutionArrays
) -> tuple[list[int], list[Sentence]]:
    """Return the ids of the vertices with a wrong winner, and sentences that list a few."""
    sentences = []
    shared, ours, theirs = np.intersect1d(game.ids, claim.ids, return_indices=True)
    differs = truth.winners[ours] != claim.winners[theirs]
    for player in Player:
        wrong = shared[differs & (truth.winners[ours] == player)].tolist()
        if wrong:
            examples = tuple(wrong[:8])
            places = listed(["{}"] * len(examples), len(wrong))
            text = f"The solution says that {player.opponent} wins {places}, but {player} does."
            sentences.append(Sentence(text, examples))
    return shared[differs].tolist(), sentences

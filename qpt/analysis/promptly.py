"""Solving for an explanation or a page, where someone is waiting for the answer."""

from qpt.games.game import Game, as_indexed
from qpt.games.solution import Solution
from qpt.runtime.watch import Watch
from qpt.solvers import Outcome, auto, check_timeout, default, prepared, solution_of
from qpt.solvers.preprocessing import preprocessed

_PATIENCE, _PATIENT_PASSES = 5_000_000, 50
"""How much effort, plus how many passes over the game, `solve_promptly` allows the default solver.

That is about a tenth of a second, and more for a large game.
"""


def solve_promptly(game: Game, timeout: float | None = None) -> Solution:
    """Solve by the default solver and, if that is slow, let `auto` decide what it has left.

    Slow is counted in effort and not in time, so a game always gets the same solution.
    """
    check_timeout(timeout)
    prepared("qpt")
    indexed, watch = as_indexed(game), Watch(timeout)
    arena = preprocessed(indexed, preprocess=True)
    with watch.until_spent(_PATIENCE + _PATIENT_PASSES * (len(indexed) + indexed.edge_count)):
        default.decide_the_rest(arena, watch.control, preprocess=True)
    solver = "auto" if arena.tally["undecided"] else "qpt"
    if solver == "auto":
        with watch.paused():
            prepared("auto")
        auto.decide_the_rest(arena, watch)
    return solution_of(indexed, solver, Outcome(arena.winners, arena.moves), watch)


def change_of_solver(solution: Solution) -> list[str]:
    """Return the sentence that says that `solve_promptly` turned to `auto`, if it did."""
    sentence = (
        "The default solver, qpt, is slow on this game, so the solver auto has taken over: "
        "it lets Zielonka’s algorithm and tangle learning take turns with qpt."
    )
    return [sentence] if solution.solver == "auto" else []

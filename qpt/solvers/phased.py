"""`qpt`, the default: the paper's value iteration in phases."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.phases.driver import solve_in_phases

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    arena = solve_in_phases(game, watch.control, preprocess=options.preprocess)
    return Outcome(arena.winners, arena.moves)

"""`qpt`, the default: the paper's value iteration in phases."""

from qpt.game import Game
from qpt.phases.driver import solve_in_phases
from qpt.running import Watch
from qpt.solvers import Options, Outcome

UNIT = "lifts"


def solve(game: Game, watch: Watch, options: Options) -> Outcome:
    arena = solve_in_phases(game, watch.control, preprocess=options.preprocess)
    return Outcome(arena.winners, arena.moves)

"""`qpt-plain`: the paper's algorithm, one phase on the whole game with the bound e."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.lifting.iteration import Iteration
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.phases.driver import solve_in_phases
from qpt.witnesses.encoding import WON
from qpt.witnesses.packed_space import PackedSpace

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    measure = ProgressMeasure.plain(game, PackedSpace.of(game, reduced=options.reduced))
    Iteration(measure, options.order, options.seed).run(watch=watch)
    return read_off(measure, watch)


def read_off(measure: ProgressMeasure, watch: Watch) -> Outcome:
    """Regions and strategies from ι_min.

    Odd moves to a least witness. All of Even's good successors are `won` alike, so her moves come
    from phases on her region, whose lifts are not counted.
    """
    game, is_won = measure.game, measure.heads == WON
    moves = np.where(game.owners == 1, measure.best_successors(np.arange(len(game))), -1)
    moves[is_won] = -1
    region = np.flatnonzero(is_won)
    if (game.owners[region] == 0).any():
        lifts = int(watch.control["work"])
        own_moves = solve_in_phases(game.restricted(is_won), watch.control, preprocess=True).moves
        moves[region] = np.where(own_moves < 0, -1, region[own_moves])
        watch.control["work"] = lifts
    return Outcome((~is_won).astype(np.int8), moves)

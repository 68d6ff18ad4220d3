"""`qpt-plain`: the paper's algorithm, one phase on the whole game with the bound e."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome, default
from qpt.solvers.lifting.iteration import Iteration
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.witnesses.encoding import WON
from qpt.witnesses.packed_space import PackedSpace

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    measure = ProgressMeasure.plain(game, PackedSpace.of(game, reduced=options.reduced))
    Iteration(measure, options.order, options.seed).run(watch=watch)
    return read_off(measure, watch)


def read_off(measure: ProgressMeasure, watch: Watch) -> Outcome:
    """Return the regions and strategies that follow from ι_min.

    Odd moves to a least witness. All of Even's good successors are `won` alike, so her moves come
    from the default solver on her region, whose work is not counted.
    """
    game, is_won = measure.game, measure.heads == WON
    moves = np.where(game.owners == 1, measure.best_successors(np.arange(len(game))), -1)
    moves[is_won] = -1
    region = np.flatnonzero(is_won)
    if (game.owners[region] == 0).any():
        counts = int(watch.control["work"]), int(watch.control["other_writes"])
        region_moves = default.solve(game.restricted(is_won), watch, Options()).moves
        moves[region] = np.where(region_moves < 0, -1, region[region_moves])
        watch.control["work"], watch.control["other_writes"] = counts
    return Outcome((~is_won).astype(np.int8), moves)

"""A game as the kernels hold it while they solve it, with the regions found so far."""

from typing import NamedTuple

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array, Record, fields, record
from qpt.solvers.log import Log, new_log

UNDECIDED = NO_MOVE = -1

TALLY = fields(undecided=np.int64)


class Arena(NamedTuple):
    """An arena holds the game, and what is known of its solution."""

    successors: Adjacency
    predecessors: Adjacency
    owners: Array
    colours: Array
    winners: Array
    moves: Array
    """For a decided vertex, the winner's move."""
    exits: Array
    """For an undecided vertex, how many of its successors are undecided."""
    queue: Array
    """The vertices that were decided last, in that order."""
    tally: Record
    log: Log


def new_arena(game: IndexedGame, log: Log | None = None) -> Arena:
    """Return an arena whose `winners` and `exits` are left for a kernel to fill."""
    size, tally = len(game), record(TALLY)
    tally["undecided"] = size
    return Arena(
        successors=game.successors,
        predecessors=game.predecessors,
        owners=game.owners,
        colours=game.max_colours,
        winners=np.empty(size, np.int8),
        moves=np.empty(size, np.int32),
        exits=np.empty(size, np.int32),
        queue=np.empty(size, np.int32),
        tally=tally,
        log=log or new_log(0),
    )


def small_ranks(colours: Array) -> tuple[Array, int]:
    """Return small numbers with the order and the parity of the colours, and a bound on them."""
    if (top := int(colours.max())) <= 2 * len(colours):
        return colours.astype(np.int32), top
    distinct, places = np.unique(colours, return_inverse=True)
    return (2 * places + (colours & 1)).astype(np.int32), 2 * len(distinct)

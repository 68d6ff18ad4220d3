"""A game as the kernels hold it while they solve it, with the regions found so far."""

from typing import NamedTuple

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields, record
from qpt.runtime.jit import inlined
from qpt.solvers.log import EVENT

UNDECIDED = NO_MOVE = -1

RUN = fields(
    events=np.int64,  # counts on when the log is full
    undecided=np.int64,
    seeds=np.int64,
    effort=np.int64,  # edges visited by phases
)


class Arena(NamedTuple):
    """The game and what is known of its solution."""

    successors: Adjacency
    predecessors: Adjacency
    owners: Array
    colours: Array
    winners: Array
    moves: Array
    """The winner's move. For an undecided vertex, its exits: how many successors are undecided.

    One array serves both because fresh memory is the largest cost of an easy game.
    """
    queue: Array
    run: Record
    log: Records


def new_arena(game: IndexedGame, log_rows: int = 0) -> Arena:
    """`winners` and `moves` are left for a kernel to fill."""
    size, run = len(game), record(RUN)
    run["undecided"] = size
    return Arena(
        game.successors,
        game.predecessors,
        game.owners,
        game.max_colours,
        np.empty(size, np.int8),
        np.empty(size, np.int32),
        np.empty(2 * size + 1, np.int32),
        run,
        np.empty(log_rows, EVENT),
    )


@inlined
def note(arena: Arena, kind: int, player: int, vertex: int, number: int) -> None:
    if len(arena.log):
        if arena.run.events < len(arena.log):
            event = arena.log[arena.run.events]
            event.kind, event.player, event.vertex, event.number = kind, player, vertex, number
        arena.run.events += 1

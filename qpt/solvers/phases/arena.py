"""The regions found so far, their attractors, and the log through which a run can be stepped."""

from typing import NamedTuple

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields, record
from qpt.runtime.jit import helper, inlined

UNDECIDED = NO_MOVE = -1

# Events of the log, with what their `number` holds. These begin a step:
PHASE = 0  # the bound
LOCAL_PHASE = 1  # the bound
LIFT = 2  # the best successor
JUMP = 3
FIXED_POINT = 4
SINKS = 5
CYCLE = 6
ONE_PARITY = 7
ATTRACTOR = 8
SPLIT = 9  # how many components
PROPAGATION = 10
# And these give its details:
MEMBER = 11  # the vertex's colour in the phase
JUMPED = 12  # the vertex's new witness
GIVEN = 13  # the winner's move
COMPONENT = 14  # the place of the vertex's component, from the bottom
RECOLOURED = 15  # the successor whose colour the vertex takes

EVENT = fields(kind=np.int8, player=np.int8, vertex=np.int32, number=np.int64)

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


@inlined
def open_exits(arena: Arena, vertex: int) -> int:
    return int(arena.moves[vertex])


@inlined
def give(arena: Arena, vertex: int, player: int, move: int, count: int) -> int:
    """Decide a vertex and queue it for `attract`, after `count` others. Returns count + 1."""
    arena.winners[vertex] = player
    arena.moves[vertex] = move if arena.owners[vertex] == player else NO_MOVE
    arena.queue[count] = vertex
    note(arena, GIVEN, player, vertex, arena.moves[vertex])
    return count + 1


@helper
def attract(arena: Arena, player: int, count: int) -> int:
    """Extend the queue of vertices just given to a player by their attractor, and count all."""
    start, sources = arena.predecessors
    winners, exits, owners = arena.winners, arena.moves, arena.owners
    undecided = arena.run.undecided
    note(arena, ATTRACTOR, player, 0, 0)
    done = 0
    while done < count < undecided:
        vertex = np.uint32(arena.queue[done])
        done += 1
        for edge in range(np.uint32(start[vertex]), np.uint32(start[vertex + 1])):
            source = np.uint32(sources[edge])
            if winners[source] == UNDECIDED:
                exits[source] -= 1
                if (owners[source] == player) | (exits[source] == 0):
                    count = give(arena, int(source), player, int(vertex), count)
    arena.run.undecided -= count
    return count

"""Giving vertices to a player, and all that the player can then force the play into."""

from qpt.runtime.arrays import unsigned
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import NO_MOVE, UNDECIDED, Arena
from qpt.solvers.log import ATTRACTOR, GIVEN, note


@inlined
def give(arena: Arena, vertex: int, player: int, move: int, count: int) -> int:
    """Decide a vertex and queue it for `attract`, after `count` others. Return count + 1."""
    arena.winners[vertex] = player
    arena.moves[vertex] = move if arena.owners[vertex] == player else NO_MOVE
    arena.queue[count] = vertex
    note(arena.log, GIVEN, player, vertex, arena.moves[vertex])
    return count + 1


@helper
def attract(arena: Arena, player: int, count: int) -> int:
    """Add their attractor to the `count` vertices just given to a player. Return the new count."""
    start, sources = arena.predecessors
    winners, exits, owners = arena.winners, arena.exits, arena.owners
    undecided = arena.tally.undecided
    note(arena.log, ATTRACTOR, player, 0, 0)
    done = 0
    while done < count < undecided:
        vertex = unsigned(arena.queue[done])
        done += 1
        for edge in range(unsigned(start[vertex]), unsigned(start[vertex + 1])):
            source = unsigned(sources[edge])
            if winners[source] == UNDECIDED:
                exits[source] -= 1
                if (owners[source] == player) | (exits[source] == 0):
                    count = give(arena, int(source), player, int(vertex), count)
    arena.tally.undecided -= count
    return count

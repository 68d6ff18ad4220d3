"""How a phase begins and ends: its blank witnesses, and the vertices that it decides.

The vertices of a phase are its *members*. The head of any other vertex is `DECIDED`, and lifts
ignore the vertex, or else `won`, the worst case for the player. A phase restores that as it ends:
each member has either reached `won` or been decided.
"""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.attractors import give
from qpt.solvers.components import PLACED
from qpt.solvers.default.thresholds import UNKNOWN, low_successor
from qpt.solvers.default.workspace import NO_LIMIT, Workspace
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import FIXED_POINT, MEMBER, note
from qpt.witnesses.encoding import BLANK, WON


@inlined
def mark_all_outside(arena: Arena, work: Workspace, lifting: Lifting) -> None:
    """Put every vertex outside any phase, jump or search, before the first phase."""
    for vertex in range(len(arena.winners)):
        node = lifting.nodes[vertex]
        node.head = WON if arena.winners[vertex] == UNDECIDED else DECIDED
        node.is_free = False
        work.search[vertex].number = PLACED


@inlined
def blank_witnesses(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> None:
    """Start a phase from the paper's ι_0, with the player minimising and no effort spent."""
    phase, pass_effort = work.phase, len(members)
    # A compressed colour is its height, shifted so as to have the right parity.
    lowest_colour = 1 if lifting.colour_table.colours[0].is_odd else 0
    for vertex in members:
        node = lifting.nodes[vertex]
        node.head, node.cursor = BLANK, arena.successors.start[vertex]
        node.maximises = arena.owners[vertex] != phase.player
        for word in range(lifting.space.words - 1):
            lifting.tails[vertex, word] = BLANK
        pass_effort += int(arena.exits[vertex])
        note(arena.log, MEMBER, phase.player, vertex, lowest_colour + node.height)
    spend(work.control, pass_effort)

    would_overflow = phase.most_passes >= NO_LIMIT // pass_effort
    phase.effort_limit = NO_LIMIT if would_overflow else phase.most_passes * pass_effort
    phase.pass_effort, phase.effort = pass_effort, 0
    phase.is_blank, phase.has_given_up = not phase.is_local, False


@inlined
def give_those_below_won(arena: Arena, lifting: Lifting, members: Array, player: int) -> int:
    """Give the player each member that has stayed below `won`, and return their number.

    The measure is consistent, so the player wins by moving to a successor that cannot lift.
    """
    note(arena.log, FIXED_POINT, player, 0, 0)
    count = 0
    for vertex in members:
        node = lifting.nodes[vertex]
        if node.head != WON:
            if node.via == UNKNOWN and not node.maximises:
                node.via = low_successor(lifting.nodes, arena.successors, vertex)
            count = give(arena, vertex, player, node.via, count)
    return count


@inlined
def mark_decided(lifting: Lifting, vertices: Array) -> None:
    """Make all later lifts ignore these vertices."""
    for vertex in vertices:
        lifting.nodes[vertex].head = DECIDED

"""One phase: value iteration on some vertices, under a small bound, for one player.

Whatever the bound, the vertices that stay below `won` are the player's. For Even, the phase runs
on the dual game. Undecided vertices outside the phase count as `won`, which keeps that true.
"""

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.attractors import attract, give
from qpt.solvers.lifting.lift import best_successor, lift_via
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import FIXED_POINT, GIVE_UP, JUMPED, LIFT, MEMBER, note
from qpt.solvers.phases.compression import compress_colours
from qpt.solvers.phases.jump import jump
from qpt.solvers.phases.leap import leap
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.encoding import WON, define_space

_UNKNOWN = -1
"""The `via` of a vertex whose successors have not been looked at."""
_NO_THRESHOLD = -1
"""Below every head, so that any successor is worth trying."""
_PASSES_BEFORE_A_JUMP, _PASSES_BEFORE_A_LEAP = 8, 1
NO_LIMIT = 2**62

PHASE_PLAN = fields(
    player=np.int64,
    bound=np.int64,
    most_passes=np.int64,  # over the members and their edges, before it gives up; or NO_LIMIT
    is_closed=np.bool_,  # whether no member has an undecided successor outside
    is_bold=np.bool_,  # whether it leaps, where others jump
    is_queue=np.bool_,  # whether it lifts in a queue's order, or a stack's
    # What came of it.
    has_given_up=np.bool_,
    effort=np.int64,  # the vertices and edges that it visited
)


@helper
def run_phase(arena: Arena, work: Workspace, lifting: Lifting, members: Array, plan: Record) -> int:
    """Returns how many vertices it decided, which are in the arena's queue."""
    player, letters = plan.player, lifting.alphabet.letters
    colour_count = compress_colours(work, lifting.nodes, letters, members, player)
    define_space(lifting.space, lifting.alphabet, colour_count, plan.bound, True)
    size = _blank_witnesses(arena, lifting, members, player)
    spend(work.control, size)

    limit = NO_LIMIT if plan.most_passes >= NO_LIMIT // size else plan.most_passes * size
    allowance = size * (_PASSES_BEFORE_A_LEAP if plan.is_bold else _PASSES_BEFORE_A_JUMP)
    allowance = allowance if lifting.space.words == 1 and plan.bound else limit
    try_all, plan.effort, plan.has_given_up = not plan.is_closed, 0, False
    while not _iterate(arena, work, lifting, members, plan, try_all, allowance):
        if plan.effort >= limit:
            note(arena.log, GIVE_UP, 0, 0, 0)
            plan.has_given_up, allowance = True, NO_LIMIT
        elif plan.is_bold:
            plan.effort += leap(arena, work, lifting, members)
        else:
            # Lifting gets as much time as jumping, so the bound on lifts holds for the whole phase.
            allowance = size + jump(arena, work, lifting, members)
        try_all = True
    return _give_what_stayed_low(arena, lifting, members, player)


@inlined
def _blank_witnesses(arena: Arena, lifting: Lifting, members: Array, player: int) -> int:
    """Start from the paper's ι_0. Counts the members and their edges."""
    size = len(members)
    for vertex in members:
        node = lifting.nodes[vertex]
        node.head, node.cursor = 0, arena.successors.start[vertex]
        node.maximises = arena.owners[vertex] != player
        for word in range(lifting.space.words - 1):
            lifting.tails[vertex, word] = 0
        size += int(arena.exits[vertex])
        note(arena.log, MEMBER, player, vertex, node.height + lifting.alphabet.letters[0].is_odd)
    return size


@inlined
def _give_what_stayed_low(arena: Arena, lifting: Lifting, members: Array, player: int) -> int:
    """Give the player the members below `won` and their attractor, and count these."""
    note(arena.log, FIXED_POINT, player, 0, 0)
    count = 0
    for vertex in members:
        node = lifting.nodes[vertex]
        if node.head != WON:
            if node.via == _UNKNOWN and not node.maximises:
                node.via = _low_successor(lifting.nodes, arena.successors, vertex)
            count = give(arena, vertex, player, node.via, count)
    if count:
        count = attract(arena, player, count)
    for vertex in arena.queue[:count]:
        lifting.nodes[vertex].head = DECIDED
    return count


@inlined
def _iterate(
    arena: Arena,
    work: Workspace,
    lifting: Lifting,
    members: Array,
    plan: Record,
    try_all: bool,
    allowance: int,
) -> bool:
    """Lift until nothing is liftable, or `allowance` edges have been visited.

    This is value iteration with the paper's thresholds. If the antagonist raises b to c, then `au`
    is constant from b to c. So after an attempt to lift a vertex, a successor matters to it only
    once it has passed c, the vertex's threshold.

    The order is a stack's, or with many colours a queue's: a stack would send each colour of a
    rising chain down the whole of it. Once the phase has given up, all that can be lifted goes
    straight to `won`, and what is left is still consistent.

    Returns whether the measure is now consistent.
    """
    ring, start = work.scratch, arena.predecessors.start
    is_queue, has_given_up = plan.is_queue, plan.has_given_up
    front, back, effort = 0, _wake_members(lifting, arena.successors, members, try_all, ring), 0
    while front < back and effort < allowance:
        front, back = front + is_queue, back - (not is_queue)
        vertex = ring[np.uint32((front - 1 if is_queue else back) & len(ring) - 1)]
        node = lifting.nodes[np.uint32(vertex)]
        node.is_waiting = False
        if not _find_via(lifting, arena.successors, vertex):
            continue
        is_lifted = lift_via(lifting, vertex, node.via)
        node.threshold = lifting.offer.raised_head
        if is_lifted:
            if has_given_up:
                node.head = WON
                note(arena.log, JUMPED, 0, vertex, WON)
            else:
                work.control.work += 1
                note(arena.log, LIFT, 0, vertex, node.via)
            edges = int(start[vertex + 1] - start[vertex])
            effort += 1 + edges
            spend(work.control, 12 + edges)
            back = _wake_predecessors(lifting, arena.predecessors, vertex, ring, back)
    plan.effort += len(members) + effort
    return front == back


@inlined
def _wake_members(
    lifting: Lifting, successors: Adjacency, members: Array, try_all: bool, stack: Array
) -> int:
    """Forget all thresholds, put the members that may be liftable on the stack, and count them.

    Unless `try_all`, every witness in sight is blank, and then only an even colour lifts.
    """
    waiting = 0
    for vertex in members:
        node = lifting.nodes[vertex]
        may_lift = try_all or not lifting.alphabet.letters[node.height].is_odd
        node.is_waiting = node.head != WON and may_lift
        node.via, node.threshold = _UNKNOWN, _NO_THRESHOLD if node.is_waiting else 0
        if try_all and node.maximises:
            node.via = best_successor(lifting, successors, vertex)
            node.threshold = lifting.nodes[node.via].head
        stack[waiting] = vertex
        waiting += node.is_waiting
    return waiting


@inlined
def _find_via(lifting: Lifting, successors: Adjacency, vertex: int) -> bool:
    """The first half of `lift`: set `via` to a best successor. False if a lift is sure to fail."""
    node = lifting.nodes[np.uint32(vertex)]
    if lifting.space.words > 1:  # A threshold is only a head, and cannot tell these apart.
        node.via = best_successor(lifting, successors, vertex)
        return True
    if node.maximises and node.via != _UNKNOWN:  # The successor that woke it is the best.
        return True
    # A maximiser gets here only while its successors are all blank, and so equally good.
    node.via = _low_successor(lifting.nodes, successors, vertex)
    return bool(lifting.nodes[node.via].head > node.threshold)


@inlined
def _wake_predecessors(
    lifting: Lifting, predecessors: Adjacency, vertex: int, ring: Array, back: int
) -> int:
    """Push those whose threshold the vertex has passed. Returns the new end of the ring."""
    (start, sources), head = predecessors, lifting.nodes[np.uint32(vertex)].head
    # With a tail, a witness may have passed a threshold that its head only equals.
    margin = lifting.space.words == 1
    for edge in range(np.uint32(start[vertex]), np.uint32(start[vertex + 1])):
        source = sources[edge]
        node = lifting.nodes[np.uint32(source)]
        # A minimiser stays put for as long as its least successor does.
        is_affected = node.maximises | (node.via == vertex) | (node.via == _UNKNOWN)
        if (DECIDED < node.head < WON) & (head >= node.threshold + margin) & is_affected:
            if node.maximises:
                node.via, node.threshold = vertex, head
            if not node.is_waiting:
                node.is_waiting = True
                ring[np.uint32(back & len(ring) - 1)] = source
                back += 1
    return back


@inlined
def _low_successor(nodes: Records, successors: Adjacency, vertex: int) -> int:
    """A successor with the least witness, or the next one that is too low to lift the vertex.

    The search goes on from where it last ended, so it passes each edge once a threshold.
    """
    node = nodes[vertex]
    first, end = successors.start[vertex], successors.start[vertex + 1]
    edge, best, least, enough = node.cursor, _UNKNOWN, WON + 1, max(node.threshold, 0)
    for _ in range(end - first):
        successor = successors.targets[np.uint32(edge)]
        head = nodes[np.uint32(successor)].head
        if DECIDED < head < least:
            best, least = successor, head
            if head <= enough:
                break
        edge = edge + 1 if edge + 1 < end else first
    node.cursor = edge
    return best

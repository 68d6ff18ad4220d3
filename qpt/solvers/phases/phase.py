"""One phase: value iteration on some vertices, under a small bound, for one player.

Whatever the bound, the vertices that stay below `won` are the player's. For Even, the phase runs
on the dual game. Undecided vertices outside the phase count as `won`, which keeps that true.
"""

import numpy as np

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena, note
from qpt.solvers.attractors import attract, give, open_exits
from qpt.solvers.lifting.kernel import DECIDED, Lifting, best_successor, store_trial, try_lift
from qpt.solvers.log import FIXED_POINT, LIFT, MEMBER
from qpt.solvers.phases.jump import jump
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.kernel import WON, define_space

_UNTRIED = -1
"""The threshold, and the best successor, of a vertex that has not been looked at."""
_PASSES_BEFORE_A_JUMP = 8


@helper
def run_phase(
    arena: Arena,
    work: Workspace,
    lifting: Lifting,
    members: Array,
    player: int,
    bound: int,
    is_closed: bool,
) -> int:
    """Returns how many vertices it decided; they are at the start of the arena's queue."""
    size = _begin(arena, work, lifting, members, player, bound)
    allowance = _PASSES_BEFORE_A_JUMP * size if lifting.space.words == 1 else WON
    try_all = not is_closed
    spend(work.control, size)
    while not _iterate(arena, work, lifting, members, try_all, allowance):
        # Lifting gets as much time as jumping, so the bound on lifts holds for the whole phase.
        allowance = size + jump(arena, work, lifting, members)
        try_all = True

    note(arena, FIXED_POINT, player, 0, 0)
    count = 0
    for vertex in members:
        node = lifting.nodes[vertex]
        if node.head != WON:
            if node.via == _UNTRIED and not node.maximises:
                node.via = _low_successor(arena, lifting, vertex)
            count = give(arena, vertex, player, node.via, count)
    if count:
        count = attract(arena, player, count)
    for vertex in arena.queue[:count]:
        lifting.nodes[vertex].head = DECIDED
    return count


@helper
def _begin(
    arena: Arena, work: Workspace, lifting: Lifting, members: Array, player: int, bound: int
) -> int:
    """Compress the colours, define W and blank the witnesses. Counts vertices and edges."""
    heights, present = work.heights, arena.queue
    count = 0
    for vertex in members:
        if heights[work.ranks[vertex]] < 0:
            heights[work.ranks[vertex]] = 0
            present[count] = work.ranks[vertex]
            count += 1
    if 16 * count > len(heights):
        count = 0
        for rank in range(len(heights)):
            present[count] = rank
            count += heights[rank] == 0
    else:
        _sort(present, count)
    height = -1
    for place in range(count):
        if place == 0 or (present[place] ^ present[place - 1]) & 1:
            height += 1
            lifting.alphabet.letters[height].is_odd = (present[place] ^ player ^ 1) & 1
        heights[present[place]] = height
    define_space(lifting.space, lifting.alphabet, height + 1, bound, True)

    size = len(members)
    for vertex in members:
        node = lifting.nodes[vertex]
        node.head, node.cursor = 0, arena.successors.start[vertex]
        node.colour = heights[work.ranks[vertex]]
        node.maximises = arena.owners[vertex] != player
        for word in range(lifting.space.words - 1):
            lifting.tails[vertex, word] = 0
        size += open_exits(arena, vertex)
        note(arena, MEMBER, player, vertex, node.colour + lifting.alphabet.letters[0].is_odd)
    for place in range(count):
        heights[present[place]] = -1
    return size


@helper
def _iterate(
    arena: Arena, work: Workspace, lifting: Lifting, members: Array, try_all: bool, allowance: int
) -> bool:
    """Lift until nothing is liftable (True) or `allowance` edges have been visited (False).

    As in the paper, a lift wakes a predecessor only if it crosses that vertex's threshold.
    """
    nodes, stack, (start, sources) = lifting.nodes, arena.queue, arena.predecessors
    # A threshold is only a first word, which cannot tell longer witnesses apart.
    is_short = lifting.space.words == 1
    waiting = effort = 0
    for vertex in members:
        node = nodes[vertex]
        # While all witnesses are blank, only an even colour lifts.
        node.waiting = node.head != WON and (
            try_all or not lifting.alphabet.letters[node.colour].is_odd
        )
        node.via, node.threshold = _UNTRIED, _UNTRIED if node.waiting else 0
        if try_all and node.maximises:
            node.via = best_successor(lifting, arena.successors, vertex)
            node.threshold = nodes[node.via].head
        stack[waiting] = vertex
        waiting += node.waiting

    while waiting and effort < allowance:
        waiting -= 1
        vertex = stack[waiting]
        node = nodes[np.uint32(vertex)]
        node.waiting = 0
        if not is_short:
            node.via = best_successor(lifting, arena.successors, vertex)
        elif not node.maximises or node.via == _UNTRIED:
            node.via = _low_successor(arena, lifting, vertex)
            if nodes[node.via].head <= node.threshold:
                continue
        is_lifted = try_lift(lifting, vertex, node.via)
        node.threshold = nodes[len(nodes) - 1].threshold
        if not is_lifted:
            continue
        store_trial(lifting, vertex)
        work.control.work += 1
        note(arena, LIFT, 0, vertex, node.via)

        head = node.head
        effort += 1 + start[vertex + 1] - start[vertex]
        spend(work.control, 4 + start[vertex + 1] - start[vertex])
        for edge in range(np.uint32(start[vertex]), np.uint32(start[vertex + 1])):
            source = sources[edge]
            other = nodes[np.uint32(source)]
            if not (
                (DECIDED < other.head < WON)
                & (head >= other.threshold + is_short)
                & (other.maximises | (other.via == vertex) | (other.via == _UNTRIED))
            ):
                continue
            if other.maximises:
                other.via, other.threshold = vertex, head
            if not other.waiting:
                other.waiting = 1
                stack[waiting] = source
                waiting += 1
    arena.run.effort += effort + len(members)
    return waiting == 0


@inlined
def _low_successor(arena: Arena, lifting: Lifting, vertex: int) -> int:
    """A successor with the least witness, or the next one that is too low to lift the vertex.

    The search goes on from where it last ended, so it passes each edge once a threshold.
    """
    node = lifting.nodes[vertex]
    first, end = arena.successors.start[vertex], arena.successors.start[vertex + 1]
    edge, best, least, enough = node.cursor, _UNTRIED, WON + 1, max(node.threshold, 0)
    for _ in range(end - first):
        successor = arena.successors.targets[np.uint32(edge)]
        head = lifting.nodes[np.uint32(successor)].head
        if DECIDED < head < least:
            best, least = successor, head
            if head <= enough:
                break
        edge = edge + 1 if edge + 1 < end else first
    node.cursor = edge
    return best


@helper
def _sort(numbers: Array, count: int) -> None:
    """Shell sort: NumPy's sort allocates, and takes seconds to compile."""
    gap = count
    while gap > 1:
        gap = max(gap * 5 // 11, 1)
        for place in range(gap, count):
            number, hole = numbers[place], place
            while hole >= gap and numbers[hole - gap] > number:
                numbers[hole] = numbers[hole - gap]
                hole -= gap
            numbers[hole] = number

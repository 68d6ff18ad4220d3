"""Jumping the cycles that only pump their own witnesses straight to where they will end.

Fix each maximising vertex to its best successor, and hold still every odd-coloured vertex that
is the top of a cycle. The others are *free*. A cycle of free vertices has an even top colour, so
by the paper's lemma on ↓x it raises every witness but `won`. The equations of the free vertices
then have one solution. It is at most ι_min, and it can be found from above, in at most as many
rounds as there are vertices, however large W is. docs/algorithm.md has the proof.
"""

from qpt.runtime.arrays import Adjacency, Array, Record, Records
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.components import split
from qpt.solvers.lifting.lift import best_successor
from qpt.solvers.lifting.memo import remembered_au
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import JUMP, JUMPED, note
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.encoding import WON


@helper
def jump(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Raise the members' witnesses, which must be one word long. Returns the edges visited."""
    count = 0
    for vertex in members:
        if lifting.nodes[vertex].head != WON:
            _enlist(lifting, arena.successors, vertex, work.jumpers[vertex])
            work.jump_order[count], work.ends_component[count] = vertex, False
            count += 1
    vertices = work.jump_order[:count]
    targets, letters = arena.successors.targets, lifting.alphabet.letters
    effort = _hold_odd_tops(targets, work, lifting.nodes, letters, vertices)
    effort += _descend(arena.successors, arena.predecessors, work, lifting, vertices)
    note_moves(arena, work, lifting.nodes, vertices, JUMP)
    return effort


@helper
def note_moves(arena: Arena, work: Workspace, nodes: Records, vertices: Array, kind: int) -> None:
    """End a jump or a leap."""
    is_first = True
    for vertex in vertices:
        nodes[vertex].is_free = False
        if nodes[vertex].head != work.jumpers[vertex].old_head:
            if is_first:
                note(arena.log, kind, 0, 0, 0)
            note(arena.log, JUMPED, 0, vertex, nodes[vertex].head)
            is_first = False


@inlined
def _enlist(lifting: Lifting, successors: Adjacency, vertex: int, jumper: Record) -> None:
    """Keep the old witness of a vertex, and fix its move if it maximises."""
    node, best = lifting.nodes[vertex], best_successor(lifting, successors, vertex)
    best_edge = first = successors.start[vertex]
    while successors.targets[best_edge] != best:
        best_edge += 1
    if node.maximises:
        best_edge = _earliest_cause(lifting, successors, vertex, best_edge)
    jumper.old_head = node.head
    jumper.first_edge = best_edge if node.maximises else first
    jumper.end_edge = best_edge + 1 if node.maximises else successors.start[vertex + 1]
    node.cursor = best_edge  # After the jump, this is the likeliest to be low still.


@helper
def _earliest_cause(lifting: Lifting, successors: Adjacency, vertex: int, best_edge: int) -> int:
    """Of the edges with the best offer, one to the least witness, and then to another colour.

    The others may only echo the vertex's own witness, and close an odd cycle that must be held.
    """
    nodes, targets, height = lifting.nodes, successors.targets, lifting.nodes[vertex].height
    remembered_au(lifting, targets[best_edge], height)
    best_offer = lifting.offer.head
    for edge in range(successors.start[vertex], successors.start[vertex + 1]):
        best = nodes[targets[best_edge]]
        if DECIDED < nodes[targets[edge]].head < best.head + (best.height == height):
            remembered_au(lifting, targets[edge], height)
            best_edge = edge if lifting.offer.head == best_offer else best_edge
    return best_edge


@helper
def _hold_odd_tops(
    targets: Array, work: Workspace, nodes: Records, letters: Records, vertices: Array
) -> int:
    """Set `is_free`, so that each cycle with an odd top colour has a vertex that is not.

    Split the vertices into strongly connected components, peel the top colours off the first,
    split what is left of it, and so on. `vertices[:begin]` have been peeled.
    """
    is_last = work.ends_component
    begin, end, effort = 0, len(vertices), 0
    while begin < len(vertices):
        if begin < end:
            for vertex in vertices[begin:end]:
                visit, jumper = work.search[vertex], work.jumpers[vertex]
                visit.edge, visit.end = jumper.first_edge, jumper.end_edge
                effort += 1 + int(visit.end - visit.edge)
            spend(work.control, end - begin)
            split(targets, vertices[begin:end], is_last[begin:end], work.search, work.scratch)
        end = begin + 1
        while not is_last[end - 1]:
            end += 1
        begin += _peel(nodes, letters, work.jumpers, targets, vertices[begin:end])
    return effort


@inlined
def _peel(
    nodes: Records, letters: Records, jumpers: Records, targets: Array, component: Array
) -> int:
    """Hold the top colour of a component if it is odd, or else free all above its odd colours.

    With many colours it takes an eighth of them at once and holds all the odd ones, or peeling
    would be quadratic. Moves those vertices to the front, and counts them.
    """
    top = top_odd = -1
    for vertex in component:
        height = nodes[vertex].height
        top = max(top, height)
        top_odd = max(top_odd, height if letters[height].is_odd else -1)
    has_cycle, first = len(component) > 1, jumpers[component[0]]
    if not has_cycle:
        for edge in range(first.first_edge, first.end_edge):
            has_cycle |= targets[edge] == component[0]
    count = 0
    for place in range(len(component)):
        vertex = component[place]
        if nodes[vertex].height >= min(top - top // 8, top_odd + 1):
            nodes[vertex].is_free = not (has_cycle and letters[nodes[vertex].height].is_odd)
            component[place], component[count] = component[count], vertex
            count += 1
    return count


@helper
def _descend(
    successors: Adjacency,
    predecessors: Adjacency,
    work: Workspace,
    lifting: Lifting,
    vertices: Array,
) -> int:
    """Bellman–Ford on the free vertices: down from `won`, but never below the old witness."""
    nodes, jumpers, queue = lifting.nodes, work.jumpers, work.scratch
    targets, (start, sources) = successors.targets, predecessors
    size, front, queued, effort = len(vertices), 0, 0, 0
    for vertex in vertices:
        if nodes[vertex].is_free:
            nodes[vertex].head, jumpers[vertex].is_queued = WON, True
            queue[queued] = vertex
            queued += 1
    while queued:
        vertex = queue[front]
        front, queued = front + 1 if front + 1 < size else 0, queued - 1
        node, jumper = nodes[vertex], jumpers[vertex]
        jumper.is_queued = False
        via = targets[jumper.first_edge]
        if not node.maximises:
            via = best_successor(lifting, successors, vertex)
        remembered_au(lifting, via, node.height)
        head = max(lifting.offer.head, jumper.old_head)
        effort += 1
        spend(work.control, 4)
        if head < node.head:
            node.head = head
            effort += int(start[vertex + 1] - start[vertex])
            for edge in range(start[vertex], start[vertex + 1]):
                source = sources[edge]
                other = jumpers[source]
                if (
                    nodes[source].is_free
                    and not other.is_queued
                    and (not nodes[source].maximises or targets[other.first_edge] == vertex)
                ):
                    other.is_queued = True
                    queue[(front + queued) % size] = source
                    queued += 1
    return effort

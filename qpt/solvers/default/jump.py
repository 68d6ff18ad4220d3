"""A speed-up: a *jump* takes cycles that only pump their own witnesses straight to their end.

Fix each maximising vertex to its best successor, and hold still at least every odd-coloured vertex
that is the top of a cycle. The others are *free*. A cycle of free vertices has an even top colour,
so by the paper's lemma on ↓x it raises every witness but `won`. The equations of the free vertices
then have one solution. It is at most ι_min, and a descent finds it in at most as many passes as
there are vertices, however large W is. docs/algorithm.md has the proof.
"""

from qpt.runtime.arrays import Adjacency, Array, Record, Records
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.components import split_into_components
from qpt.solvers.default.descent import end_descent
from qpt.solvers.default.worklist import clear_worklist, is_any_waiting, push, take_next
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.lift import best_successor
from qpt.solvers.lifting.memo import remembered_au
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import JUMP
from qpt.witnesses.encoding import WON


@helper
def jump(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Raise the members' witnesses, which must be one word long. Return the effort."""
    count = 0
    for vertex in members:
        if lifting.nodes[vertex].head != WON:
            work.descent[vertex].old_head = lifting.nodes[vertex].head
            _choose_edges(lifting, arena.successors, vertex, work.descent[vertex])
            work.jump_order[count], work.ends_component[count] = vertex, False
            count += 1
    vertices = work.jump_order[:count]
    effort = _find_free_vertices(arena.successors.targets, work, lifting, vertices)
    effort += _descend(arena.successors, arena.predecessors, work, lifting, vertices)
    end_descent(arena, work, lifting.nodes, vertices, JUMP)
    return effort


@inlined
def _choose_edges(lifting: Lifting, successors: Adjacency, vertex: int, kept: Record) -> None:
    """Keep a maximiser's best edge for the jump, or all the edges of a minimiser."""
    node, best = lifting.nodes[vertex], best_successor(lifting, successors, vertex)
    best_edge = successors.start[vertex]
    while successors.targets[best_edge] != best:
        best_edge += 1
    if node.maximises:
        best_edge = _earliest_cause(lifting, successors, vertex, best_edge)
        kept.first_edge, kept.end_edge = best_edge, best_edge + 1
    else:
        kept.first_edge, kept.end_edge = successors.start[vertex], successors.start[vertex + 1]
    node.cursor = best_edge  # After the jump, this is the likeliest to be low still.


@helper
def _earliest_cause(lifting: Lifting, successors: Adjacency, vertex: int, best_edge: int) -> int:
    """Among the edges with the best offer, return one to the least witness.

    The others may only echo the vertex's own witness, and close an odd cycle that must be held.
    For the same reason, a tie goes against a successor of the vertex's own colour.
    """
    nodes, targets, height = lifting.nodes, successors.targets, lifting.nodes[vertex].height
    remembered_au(lifting, targets[best_edge], height)
    best_offer = lifting.offer.head
    for edge in range(successors.start[vertex], successors.start[vertex + 1]):
        head, best = nodes[targets[edge]].head, nodes[targets[best_edge]]
        is_preferred = head < best.head or (head == best.head and best.height == height)
        if head != DECIDED and is_preferred:
            remembered_au(lifting, targets[edge], height)
            if lifting.offer.head == best_offer:
                best_edge = edge
    return best_edge


@helper
def _find_free_vertices(targets: Array, work: Workspace, lifting: Lifting, vertices: Array) -> int:
    """Set `is_free`, so that each cycle with an odd top colour has a vertex that is held.

    Split the vertices into strongly connected components, remove the top colours of the first,
    split what is left of it, and so on. `vertices[:begin]` have been removed, and
    `vertices[begin:end]` are what is left of their component. Return the effort.
    """
    is_last = work.ends_component
    begin, end, effort = 0, len(vertices), 0
    while begin < len(vertices):
        if begin < end:
            rest = vertices[begin:end]
            for vertex in rest:
                search, kept = work.search[vertex], work.descent[vertex]
                search.edge, search.end = kept.first_edge, kept.end_edge
                effort += 1 + int(kept.end_edge - kept.first_edge)
            spend(work.control, len(rest))
            split_into_components(targets, rest, is_last[begin:end], work.search, work.scratch)
        end = begin + 1
        while not is_last[end - 1]:
            end += 1
        begin += _remove_top_colours(lifting, work.descent, targets, vertices[begin:end])
    return effort


@inlined
def _remove_top_colours(
    lifting: Lifting, descent: Records, targets: Array, component: Array
) -> int:
    """Move the vertices of a component's top colours to its front, and return their number.

    Those are the top eighth of its colours, or all above its odd ones if that is more. Each such
    vertex is free, unless it has an odd colour and lies on a cycle. Holding too many is safe.
    """
    nodes, colours = lifting.nodes, lifting.colour_table.colours
    top = top_odd = -1
    for vertex in component:
        height = nodes[vertex].height
        top = max(top, height)
        if colours[height].is_odd:
            top_odd = max(top_odd, height)
    # With many colours, removing one at a time would be quadratic.
    least_removed = min(top - top // 8, top_odd + 1)
    has_cycle = len(component) > 1 or _keeps_self_loop(descent, targets, component[0])
    count = 0
    for place in range(len(component)):
        vertex = component[place]
        node = nodes[vertex]
        if node.height >= least_removed:
            node.is_free = not (has_cycle and colours[node.height].is_odd)
            component[place], component[count] = component[count], vertex
            count += 1
    return count


@inlined
def _keeps_self_loop(descent: Records, targets: Array, vertex: int) -> bool:
    edge = descent[vertex].first_edge
    while edge < descent[vertex].end_edge and targets[edge] != vertex:
        edge += 1
    return bool(edge < descent[vertex].end_edge)


@helper
def _descend(
    successors: Adjacency,
    predecessors: Adjacency,
    work: Workspace,
    lifting: Lifting,
    vertices: Array,
) -> int:
    """Lower the free vertices from `won`, in the manner of Bellman–Ford. Return the effort."""
    nodes, descent = lifting.nodes, work.descent
    targets, (start, sources) = successors.targets, predecessors
    clear_worklist(work, True)
    for vertex in vertices:
        if nodes[vertex].is_free:
            nodes[vertex].head, descent[vertex].is_waiting = WON, True
            push(work, vertex)
    effort = 0
    while is_any_waiting(work):
        vertex = take_next(work)
        node = nodes[vertex]
        descent[vertex].is_waiting = False
        if node.maximises:
            via = targets[descent[vertex].first_edge]
        else:
            via = best_successor(lifting, successors, vertex)
        remembered_au(lifting, via, node.height)
        head = max(lifting.offer.head, descent[vertex].old_head)
        effort += 1
        spend(work.control, 4)
        if head >= node.head:
            continue
        node.head = head
        effort += int(start[vertex + 1] - start[vertex])
        for edge in range(start[vertex], start[vertex + 1]):
            source = sources[edge]
            if not nodes[source].is_free or descent[source].is_waiting:
                continue
            if not nodes[source].maximises or targets[descent[source].first_edge] == vertex:
                descent[source].is_waiting = True
                push(work, source)
    return effort

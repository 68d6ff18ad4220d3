"""Heuristic phases, which *leap* over the long climb through odd entries.

With many colours, nearly every cycle raises its witnesses, one odd entry a lap, until that entry
is the cycle's own top colour. A leap assumes so. Each odd-coloured vertex gets a *ceiling*, the
witness in which its colour has arrived, and all others get `won`. A descent starts from there.
"""

from qpt.runtime.arrays import Adjacency, Array, Record, Records, unsigned
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.default.descent import end_descent
from qpt.solvers.default.iteration import first_allowance, lift_for_a_while
from qpt.solvers.default.many_colours.heap import insert_or_lower, remove_least
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.memo import remembered_au
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import LEAP
from qpt.witnesses.encoding import BLANK, DROPPED_AS_LOWEST, WON, ColourTable

_PASSES_BETWEEN_LEAPS = 1
_HEAP_EFFORT = 8
"""The effort of taking a vertex from the heap."""


@inlined
def iterate_with_leaps(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> bool:
    """Raise ι until it is consistent and return True, or return False at the phase's limit."""
    phase = work.phase
    allowance = first_allowance(work, lifting, _PASSES_BETWEEN_LEAPS)
    while not lift_for_a_while(arena, work, lifting, members, allowance):
        if phase.effort >= phase.effort_limit:
            return False
        phase.effort += _leap(arena, work, lifting, members)
    return True


@helper
def _leap(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Raise the members' witnesses, which must be one word long. Return the effort."""
    nodes, descent = lifting.nodes, work.descent
    heap_size = 0
    for vertex in members:
        node = nodes[vertex]
        descent[vertex].old_head, descent[vertex].is_waiting = node.head, False
        node.head = _ceiling(lifting.space, lifting.colour_table, node.head, node.height)
        node.is_free = node.head != descent[vertex].old_head
        if node.head != WON:
            heap_size = insert_or_lower(work.heap, descent, heap_size, vertex, node.head)
    for vertex in members:
        if nodes[vertex].is_free and nodes[vertex].maximises:
            nodes[vertex].via = _high_successor(nodes, arena.successors, vertex)
    effort = _descend(arena, work, lifting, heap_size)
    end_descent(arena, work, nodes, members, LEAP)
    return len(members) + effort


@inlined
def _ceiling(space: Record, table: ColourTable, head: int, height: int) -> int:
    """Return the packed witness from which a vertex with this witness and colour descends.

    An odd colour takes the place of the leftmost higher odd one, or else of a blank b_1, and blanks
    all right of it: 5 takes `8,7,6` to `8,5,_`. If there is no such place, the witness stays.
    """
    colour = table.colours[height]
    if head == WON or not colour.is_odd:
        return WON
    entry = space.greatest_odd if colour.status == DROPPED_AS_LOWEST else colour.entry
    entry_mask = (1 << space.entry_bits) - 1
    for position in range(space.length - 1, 0, -1):
        shift = position * space.entry_bits
        prefix = head >> shift  # The entries from the leftmost to this position.
        old_entry = prefix & entry_mask
        if table.heights[old_entry] <= table.heights[entry]:
            break  # Colours never rise to the right.
        is_higher_odd = BLANK < old_entry < entry
        if is_higher_odd or (position == 1 and old_entry == BLANK < entry):
            return int((prefix - old_entry + entry) << shift)
    return head


@helper
def _descend(arena: Arena, work: Workspace, lifting: Lifting, heap_size: int) -> int:
    """Pass on the lowest witness first, as Dijkstra's algorithm would. Return the effort.

    An odd colour can offer less than it read, so a vertex may return to the heap many times. The
    descent is therefore cut off after `leap_passes`. That is safe: lifting can go on from any ι.
    """
    nodes, descent, heap = lifting.nodes, work.descent, work.heap
    start, sources = arena.predecessors
    effort, most_effort = 0, work.phase.leap_passes * work.phase.pass_effort
    while heap_size > 0 and effort < most_effort:
        vertex = heap[0].vertex
        heap_size = remove_least(heap, descent, heap_size)
        edges = int(start[vertex + 1] - start[vertex])
        effort += _HEAP_EFFORT + edges
        spend(work.control, 3 * _HEAP_EFFORT + edges)
        for edge in range(unsigned(start[vertex]), unsigned(start[vertex + 1])):
            source = unsigned(sources[edge])
            node, old_head, via = nodes[source], descent[source].old_head, vertex
            if not node.is_free or node.head == old_head:
                continue
            if node.maximises:
                if node.via != vertex:
                    continue  # Its best successor is as high as before.
                via = node.via = _high_successor(nodes, arena.successors, int(source))
            remembered_au(lifting, via, node.height)
            if lifting.offer.head < node.head:
                node.head = max(lifting.offer.head, old_head)
                heap_size = insert_or_lower(heap, descent, heap_size, int(source), node.head)
    return effort


@inlined
def _high_successor(nodes: Records, successors: Adjacency, vertex: int) -> int:
    """Return a successor with the greatest witness. The search goes on from its last `won`."""
    node, first, end = nodes[vertex], successors.start[vertex], successors.start[vertex + 1]
    best = successors.targets[node.cursor]
    for _ in range(end - first - 1):
        if nodes[best].head == WON:
            break
        node.cursor = node.cursor + 1 if node.cursor + 1 < end else first
        if nodes[successors.targets[node.cursor]].head > nodes[best].head:
            best = successors.targets[node.cursor]
    return int(best)

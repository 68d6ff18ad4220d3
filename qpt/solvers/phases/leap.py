"""Leaping over the long climb through odd entries that many colours cause.

With many colours, nearly every cycle raises its witnesses, one odd entry a lap, until that entry
is the cycle's own top colour. A leap assumes so: each odd-coloured vertex gets a *ceiling*, the
witness in which its colour has arrived, and the equations are solved from above. Unlike a jump it
may pass ι_min. That can make a phase fail, but never lie: any consistent measure is a proof.
"""

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, Records
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.lifting.memo import remembered_au
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import LEAP
from qpt.solvers.phases.jump import note_moves
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.encoding import BLANK, DROPPED_AS_LOWEST, WON, Alphabet

_EFFORT_A_VERTEX = 8


@helper
def leap(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Raise the members' witnesses, which must be one word long. Returns the effort."""
    nodes, jumpers, heap = lifting.nodes, work.jumpers, work.heap
    size = 0
    for vertex in members:
        node, jumper = nodes[vertex], jumpers[vertex]
        jumper.old_head, jumper.is_queued = node.head, False
        node.head = _ceiling(lifting.space, lifting.alphabet, node.head, node.height)
        node.is_free = node.head != jumper.old_head
        if node.head != WON:
            size = _lower_in_heap(heap, jumpers, size, vertex, node.head)
    for vertex in members:
        if nodes[vertex].is_free and nodes[vertex].maximises:
            nodes[vertex].via = _high_successor(nodes, arena.successors, vertex)
    effort = _descend(arena, work, lifting, size)
    note_moves(arena, work, nodes, members, LEAP)
    return len(members) + effort


@inlined
def _ceiling(space: Record, alphabet: Alphabet, head: int, height: int) -> int:
    """The witness with this odd colour in place of the leftmost higher odd one, or else of a
    blank b_1, and blanks right of it. If there is no such place, the witness itself."""
    letter = alphabet.letters[height]
    if head == WON or not letter.is_odd:
        return WON
    entry = space.greatest_odd if letter.status == DROPPED_AS_LOWEST else letter.entry
    for position in range(space.length - 1, 0, -1):
        shift = position * space.entry_bits
        held = head >> shift & (1 << space.entry_bits) - 1
        if alphabet.heights[held] <= alphabet.heights[entry]:
            break  # Colours never rise to the right.
        if held < entry and (held != BLANK or position == 1):
            return int((head >> shift) - held + entry << shift)
    return head


@helper
def _descend(arena: Arena, work: Workspace, lifting: Lifting, size: int) -> int:
    """Pass on the lowest witness first, as Dijkstra would. No vertex goes below its old one."""
    nodes, jumpers, (start, sources) = lifting.nodes, work.jumpers, arena.predecessors
    effort = 0
    while size:
        vertex = work.heap[0].vertex
        size = _drop_least(work.heap, jumpers, size)
        edges = int(start[vertex + 1] - start[vertex])
        effort += _EFFORT_A_VERTEX + edges
        spend(work.control, 3 * _EFFORT_A_VERTEX + edges)
        for edge in range(np.uint32(start[vertex]), np.uint32(start[vertex + 1])):
            source = np.uint32(sources[edge])
            node, jumper, via = nodes[source], jumpers[source], vertex
            if not node.is_free or node.head == jumper.old_head:
                continue
            if node.maximises:
                if node.via != vertex:
                    continue
                via = node.via = _high_successor(nodes, arena.successors, int(source))
            remembered_au(lifting, via, node.height)
            if lifting.offer.head < node.head:
                node.head = max(lifting.offer.head, jumper.old_head)
                size = _lower_in_heap(work.heap, jumpers, size, int(source), node.head)
    return effort


@inlined
def _high_successor(nodes: Records, successors: Adjacency, vertex: int) -> int:
    """One with the greatest witness. The search goes on from where it last met `won`."""
    node, first, end = nodes[vertex], successors.start[vertex], successors.start[vertex + 1]
    best = successors.targets[node.cursor]
    for _ in range(end - first - 1):
        if nodes[best].head == WON:
            break
        node.cursor = node.cursor + 1 if node.cursor + 1 < end else first
        if nodes[successors.targets[node.cursor]].head > nodes[best].head:
            best = successors.targets[node.cursor]
    return int(best)


@inlined
def _lower_in_heap(heap: Records, jumpers: Records, size: int, vertex: int, head: int) -> int:
    """Add a vertex, or move it up. Returns the new size."""
    jumper = jumpers[vertex]
    place = jumper.place if jumper.is_queued else size
    size += not jumper.is_queued
    jumper.is_queued = True
    while place and heap[place - 1 >> 1].head > head:
        _put(heap, jumpers, place, heap[place - 1 >> 1].vertex, heap[place - 1 >> 1].head)
        place = place - 1 >> 1
    _put(heap, jumpers, place, vertex, head)
    return size


@inlined
def _drop_least(heap: Records, jumpers: Records, size: int) -> int:
    size, place = size - 1, 0
    least, vertex, head = heap[0].vertex, heap[size].vertex, heap[size].head
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += heap[np.uint32(child + 1)].head < heap[np.uint32(child)].head
        lower = heap[np.uint32(child)]
        if lower.head >= head:
            break
        _put(heap, jumpers, place, lower.vertex, lower.head)
        place = child
    _put(heap, jumpers, place, vertex, head)
    jumpers[least].is_queued = False
    return size


@inlined
def _put(heap: Records, jumpers: Records, place: int, vertex: int, head: int) -> None:
    row = heap[np.uint32(place)]
    row.vertex, row.head, jumpers[np.uint32(vertex)].place = vertex, head, place

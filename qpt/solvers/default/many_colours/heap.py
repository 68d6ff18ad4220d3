"""A binary heap of vertices, with the least witness on top. Its caller keeps its size.

`descent[v].is_waiting` says whether v is in the heap, and `descent[v].heap_place` where.
"""

from qpt.runtime.arrays import Records, unsigned
from qpt.runtime.jit import inlined


@inlined
def insert_or_lower(heap: Records, descent: Records, size: int, vertex: int, head: int) -> int:
    """Add a vertex with its witness, or lower the witness that it has. Return the new size."""
    if descent[vertex].is_waiting:
        place = descent[vertex].heap_place
    else:
        descent[vertex].is_waiting = True
        place, size = size, size + 1
    while place > 0:
        parent = (place - 1) >> 1
        if heap[parent].head <= head:
            break
        _put(heap, descent, place, heap[parent].vertex, heap[parent].head)
        place = parent
    _put(heap, descent, place, vertex, head)
    return size


@inlined
def remove_least(heap: Records, descent: Records, size: int) -> int:
    """Remove the vertex in `heap[0]`, and return the new size."""
    least, size = heap[0].vertex, size - 1
    last_vertex, last_head = heap[size].vertex, heap[size].head
    place = 0
    while 2 * place + 1 < size:
        left = 2 * place + 1
        # The right child may be `heap[size]`, which is the last vertex and so ends the loop.
        is_right_lower = heap[unsigned(left + 1)].head < heap[unsigned(left)].head
        child = left + 1 if is_right_lower else left
        lower = heap[unsigned(child)]
        if lower.head >= last_head:
            break
        _put(heap, descent, place, lower.vertex, lower.head)
        place = child
    _put(heap, descent, place, last_vertex, last_head)
    descent[least].is_waiting = False
    return size


@inlined
def _put(heap: Records, descent: Records, place: int, vertex: int, head: int) -> None:
    row = heap[unsigned(place)]
    row.vertex, row.head = vertex, head
    descent[unsigned(vertex)].heap_place = place

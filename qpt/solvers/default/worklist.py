"""The vertices that a phase or a jump has yet to try, as a stack or a queue.

They lie in `work.scratch`, which is used as a ring. No vertex is in it twice, so it never fills.
"""

from qpt.runtime.arrays import unsigned
from qpt.runtime.jit import inlined
from qpt.solvers.default.workspace import Workspace


@inlined
def clear_worklist(work: Workspace, is_queue: bool) -> None:
    work.worklist.front = work.worklist.back = 0
    work.worklist.is_queue = is_queue


@inlined
def is_any_waiting(work: Workspace) -> bool:
    return bool(work.worklist.front < work.worklist.back)


@inlined
def push(work: Workspace, vertex: int) -> None:
    work.scratch[unsigned(_place_in_ring(work, work.worklist.back))] = vertex
    work.worklist.back += 1


@inlined
def take_next(work: Workspace) -> int:
    """Remove and return a queue's oldest vertex, or a stack's newest."""
    worklist = work.worklist
    if worklist.is_queue:
        position = worklist.front
        worklist.front += 1
    else:
        worklist.back -= 1
        position = worklist.back
    return int(work.scratch[unsigned(_place_in_ring(work, position))])


@inlined
def _place_in_ring(work: Workspace, position: int) -> int:
    """Return the position modulo the ring's length, which is a power of two."""
    return position & (len(work.scratch) - 1)

"""What jumps and leaps share.

Lifting solves the equations ι(v) = the best offer to v from below, which can take a lift for each
witness of W. A *descent* puts the *free* vertices high, and lowers them until the equations hold.
No vertex goes below its old witness.
"""

from qpt.runtime.arrays import Array, Records
from qpt.runtime.jit import helper
from qpt.solvers.arena import Arena
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.log import JUMPED, note


@helper
def end_descent(arena: Arena, work: Workspace, nodes: Records, vertices: Array, kind: int) -> None:
    """Count the witnesses that have changed, and log them as a step of the kind JUMP or LEAP."""
    writes = 0
    for vertex in vertices:
        nodes[vertex].is_free = False
        if nodes[vertex].head != work.descent[vertex].old_head:
            if writes == 0:
                note(arena.log, kind, 0, 0, 0)
            note(arena.log, JUMPED, 0, vertex, nodes[vertex].head)
            writes += 1
    work.control.other_writes += writes

"""The paper's value iteration on the members of a phase. It never passes ι_min, and ends there."""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.default.jump import jump
from qpt.solvers.default.thresholds import try_lift, wake_members, wake_predecessors
from qpt.solvers.default.worklist import is_any_waiting, take_next
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import LIFT, note

_PASSES_BEFORE_A_JUMP = 8
LIFT_COST = 12
"""What a `Watch` is charged for a lift, in edges, besides the edges that the lift looks at."""


@inlined
def iterate(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> bool:
    """Raise ι to ι_min and return True, or return False at the phase's limit on effort."""
    phase = work.phase
    allowance = first_allowance(work, lifting, _PASSES_BEFORE_A_JUMP)
    while not lift_for_a_while(arena, work, lifting, members, allowance):
        if phase.effort >= phase.effort_limit:
            return False
        # Lifting gets as much effort as the jump took, so all jumps but the last cost no more
        # than the lifts. That is why they need not count towards the phase's limit.
        allowance = phase.pass_effort + jump(arena, work, lifting, members)
    return True


@inlined
def first_allowance(work: Workspace, lifting: Lifting, passes: int) -> int:
    """Return the effort of so many passes, or all that a phase has if it can only lift."""
    # Jumps and leaps need witnesses of one word, and under the bound 0 have nothing to skip.
    can_only_lift = lifting.space.words > 1 or work.phase.bound == 0
    return int(work.phase.effort_limit if can_only_lift else passes * work.phase.pass_effort)


@helper
def lift_for_a_while(
    arena: Arena, work: Workspace, lifting: Lifting, members: Array, allowance: int
) -> bool:
    """Lift until the allowance of effort is spent. Return whether nothing is liftable by then."""
    wake_members(work, lifting, arena.successors, members)
    effort = 0
    while is_any_waiting(work) and effort < allowance:
        vertex = take_next(work)
        if try_lift(lifting, arena.successors, vertex):
            work.control.work += 1
            note(arena.log, LIFT, 0, vertex, lifting.nodes[vertex].via)
            edges = wake_predecessors(work, lifting, arena.predecessors, vertex)
            effort += 1 + edges
            spend(work.control, LIFT_COST + edges)
    work.phase.effort += len(members) + effort
    return not is_any_waiting(work)

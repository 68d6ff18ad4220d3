"""Ending a phase that has reached its limit on effort.

With many colours, the phase of a player who wins nothing may take very long to say so. Giving up
ends it quickly, and still keeps any set of vertices whose witnesses have settled.
"""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena
from qpt.solvers.default.iteration import LIFT_COST
from qpt.solvers.default.thresholds import try_lift, wake_members, wake_predecessors
from qpt.solvers.default.worklist import is_any_waiting, take_next
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import GIVE_UP, JUMPED, note
from qpt.witnesses.encoding import WON


@helper
def give_up(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> None:
    """Send every liftable vertex straight to `won`, until the measure is consistent."""
    note(arena.log, GIVE_UP, 0, 0, 0)
    work.phase.has_given_up = True
    work.phase.effort += len(members)
    wake_members(work, lifting, arena.successors, members)
    while is_any_waiting(work):
        vertex = take_next(work)
        if try_lift(lifting, arena.successors, vertex):
            lifting.nodes[vertex].head = WON
            work.control.other_writes += 1
            note(arena.log, JUMPED, 0, vertex, WON)
            edges = wake_predecessors(work, lifting, arena.predecessors, vertex)
            work.phase.effort += 1 + edges
            spend(work.control, LIFT_COST + edges)

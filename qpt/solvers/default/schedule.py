"""Whose phase comes next, under which bound, and for how long.

An *exact* phase is the paper's iteration, and with few colours there is no other kind. A part
with many colours also gets *heuristic* phases. There a phase of either kind gives up at a limit
on its effort, so an exact phase ends in ι_min only if it keeps within that. Each player has a bound
for each of the two kinds.
"""

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record, unsigned
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import Arena
from qpt.solvers.default.workspace import NO_LIMIT, Workspace
from qpt.solvers.log import PHASE, note

EXACT, HEURISTIC = range(2)
FIRST_BOUNDS = (2, 0)
"""The first bound of exact phases, and of heuristic ones."""
_FEW_COLOURS = 16
_FIRST_PASSES = 64
_EVEN = 0

_SCHEDULE = fields(
    first_bounds=(np.int64, (2,)),  # by kind
    next_player=np.int64,
    bounds=(np.int64, (2, 2)),  # by kind and player
    has_failed=(np.int8, (2, 2)),  # whether that phase ran to its end and gained nothing
    has_many_colours=np.bool_,
    runs_exact_phases=np.bool_,
    most_passes=np.int64,  # of a heuristic phase; an exact phase beside it gets half
    has_any_given_up=np.bool_,
)


def new_schedule() -> Record:
    schedule = record(_SCHEDULE)
    schedule["first_bounds"] = FIRST_BOUNDS
    return schedule


@helper
def begin_part(schedule: Record, ranks: Array, part: Array, is_new: bool) -> None:
    """Prepare for phases on a part. What is left of the last part keeps its bounds."""
    top = least = ranks[part[0]]
    for vertex in part:
        top, least = max(top, ranks[vertex]), min(least, ranks[vertex])
    # The span of the colours stands in for their number, which would need a sort.
    schedule.has_many_colours = min(top - least, len(part)) > _FEW_COLOURS
    schedule.runs_exact_phases = not schedule.has_many_colours
    _forget_failures(schedule)
    if is_new:
        schedule.next_player = top % 2  # The top colour's player is the likelier to gain.
        schedule.most_passes = _FIRST_PASSES
        for kind in range(2):
            for player in range(2):
                schedule.bounds[kind, player] = schedule.first_bounds[kind]


@inlined
def plan_phase(
    arena: Arena, work: Workspace, part: Array, schedule: Record, kind: int, player: int
) -> None:
    """Describe in `work.phase` the player's next phase of a kind on the whole part."""
    phase = work.phase
    phase.player = player
    phase.bound = min(schedule.bounds[kind, player], _papers_bound(work.ranks, part, player))
    phase.is_local = False
    phase.is_heuristic = kind == HEURISTIC
    phase.has_many_colours = schedule.has_many_colours
    if not schedule.has_many_colours:
        phase.most_passes = NO_LIMIT
    elif kind == HEURISTIC:
        phase.most_passes = schedule.most_passes
    else:
        phase.most_passes = schedule.most_passes // 2
    note(arena.log, PHASE, player, 0, phase.bound)


@inlined
def _papers_bound(ranks: Array, part: Array, player: int) -> int:
    """Return the paper's e: how many vertices have a colour of the opponent's parity.

    Under this bound an exact phase finds all that the player wins, so a higher one is no use.
    """
    count = 0
    for vertex in part:
        if ranks[unsigned(vertex)] & 1 != player:
            count += 1
    return count


@inlined
def record_failure(schedule: Record, kind: int, phase: Record) -> None:
    """Remember whether a phase that gained nothing lacked a higher bound, or more time."""
    if phase.has_given_up:
        schedule.has_any_given_up = True
    else:
        schedule.has_failed[kind, phase.player] = True


@helper
def raise_bounds(schedule: Record, vertex_count: int) -> None:
    """Raise each bound b that failed to 2b + 2, and double the limit if a phase gave up.

    2b + 2 is the greatest bound whose witnesses have only one more entry.
    """
    # With many colours, heuristic phases go alone, at the start and again after each gain, until
    # they have failed under a bound above 0. Then exact phases join, as those are sure to gain.
    if is_past_bound_zero(schedule):
        schedule.runs_exact_phases = True
    for kind in range(2):
        for player in range(2):
            if schedule.has_failed[kind, player]:
                raised = 2 * schedule.bounds[kind, player] + 2
                schedule.bounds[kind, player] = min(raised, vertex_count)
    if schedule.has_any_given_up:
        schedule.most_passes *= 2
    _forget_failures(schedule)


@inlined
def is_past_bound_zero(schedule: Record) -> bool:
    """Return whether the cheapest phase, Even's heuristic one under the bound 0, has failed."""
    return bool(schedule.bounds[HEURISTIC, _EVEN] > 0)


@helper
def _forget_failures(schedule: Record) -> None:
    schedule.has_any_given_up = False
    for kind in range(2):
        for player in range(2):
            schedule.has_failed[kind, player] = False

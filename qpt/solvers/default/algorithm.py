"""The default solver, from the top down. docs/algorithm.md has it as pseudocode, with proofs.

A *phase* is the paper's value iteration for one player, under a small bound on the value of a
witness. Whatever the bound, the player wins the vertices that stay below `won`. Under a bound
below the paper's e, reaching `won` proves nothing, and the screens call it "over". So the players
take turns, and the bound rises only when neither gains a vertex.

The speed-ups may be skipped on a first reading: `parts.py`, `windows.py`, `thresholds.py`,
`jump.py` and `many_colours/`. `arena` is the game with its winners so far, `lifting` the progress
measure ι, and `work` scratch space.
"""

from qpt.runtime.arrays import Array, Record
from qpt.runtime.jit import compiled, helper, inlined
from qpt.solvers.arena import Arena
from qpt.solvers.attractors import attract
from qpt.solvers.default.compression import compress_colours
from qpt.solvers.default.iteration import iterate
from qpt.solvers.default.many_colours.giving_up import give_up
from qpt.solvers.default.many_colours.leap import iterate_with_leaps
from qpt.solvers.default.many_colours.propagation import propagate_colours
from qpt.solvers.default.parts import Parts, bottom_part
from qpt.solvers.default.phase import (
    blank_witnesses,
    give_those_below_won,
    mark_all_outside,
    mark_decided,
)
from qpt.solvers.default.schedule import (
    EXACT,
    HEURISTIC,
    begin_part,
    is_past_bound_zero,
    plan_phase,
    raise_bounds,
    record_failure,
)
from qpt.solvers.default.windows import (
    Windows,
    fill_window,
    is_worth_a_window,
    plan_local_phase,
    record_gain,
    record_local_phases,
    seed_first_windows,
)
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.storage import Lifting


@compiled
def run_phases(
    arena: Arena,
    work: Workspace,
    lifting: Lifting,
    parts: Parts,
    windows: Windows,
    schedule: Record,
    preprocess: bool,
) -> None:
    """Decide all the undecided vertices of the arena."""
    mark_all_outside(arena, work, lifting)
    seed_first_windows(arena, windows)
    while arena.tally.undecided:
        work.control.decided = len(arena.winners) - arena.tally.undecided
        if is_worth_a_window(arena, windows):
            _run_local_phases(arena, work, lifting, windows)
        else:
            part, is_new = bottom_part(arena, work, parts, preprocess)
            begin_part(schedule, work.ranks, part, is_new)
            gained = _run_until_a_gain(arena, work, lifting, part, schedule, preprocess)
            record_gain(arena, windows, gained, work.phase.effort)


@helper
def _run_until_a_gain(
    arena: Arena, work: Workspace, lifting: Lifting, part: Array, schedule: Record, preprocess: bool
) -> int:
    """Run phases under rising bounds until one decides vertices, and return how many."""
    while True:
        gained = 0
        if schedule.has_many_colours:
            if preprocess and is_past_bound_zero(schedule):
                propagate_colours(arena, work.ranks, part)
            gained = _run_both_players(arena, work, lifting, part, schedule, HEURISTIC)
        if schedule.runs_exact_phases and not gained:
            gained = _run_both_players(arena, work, lifting, part, schedule, EXACT)
        if gained:
            return gained
        raise_bounds(schedule, len(arena.winners))


@helper
def _run_both_players(
    arena: Arena, work: Workspace, lifting: Lifting, part: Array, schedule: Record, kind: int
) -> int:
    """Run a phase for one player and, if it gains nothing, one for the other. Return the gain."""
    for _ in range(2):
        player = schedule.next_player
        schedule.next_player = 1 - player
        plan_phase(arena, work, part, schedule, kind, player)
        gained = _run_phase(arena, work, lifting, part)
        if gained:
            return gained
        record_failure(schedule, kind, work.phase)
    return 0


@helper
def _run_phase(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Run the phase that `work.phase` describes, and return how many vertices it decides."""
    compress_colours(work, lifting, members)
    blank_witnesses(arena, work, lifting, members)
    if work.phase.is_heuristic:
        is_consistent = iterate_with_leaps(arena, work, lifting, members)
    else:
        is_consistent = iterate(arena, work, lifting, members)
    if not is_consistent:  # Only a phase on many colours has a limit to run into.
        give_up(arena, work, lifting, members)
    gained = give_those_below_won(arena, lifting, members, work.phase.player)
    if gained:
        gained = attract(arena, work.phase.player, gained)
        mark_decided(lifting, arena.queue[:gained])
    return gained


@inlined
def _run_local_phases(arena: Arena, work: Workspace, lifting: Lifting, windows: Windows) -> None:
    """Try each player on the few vertices nearest to one that has just lost a successor."""
    window = windows.window[: fill_window(arena, lifting, windows)]
    if len(window):
        gained = effort = 0
        owner = arena.owners[window[0]]
        for attempt in range(2):
            plan_local_phase(arena, work, window, owner if attempt else 1 - owner)
            gained = _run_phase(arena, work, lifting, window)
            effort += work.phase.effort
            if gained:
                break
        record_local_phases(arena, windows, gained, effort)

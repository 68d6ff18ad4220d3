"""A speed-up: *local* phases, on a small window of the game.

Where regions grow a few vertices at a time, as in the ladder, each gain would cost a phase on the
whole game. But the next gain is mostly near a *seed*: a vertex that has just lost a successor. So
a phase is first tried on the vertices nearest to a seed. All others count as `won`, which only
helps the opponent, so what stays below `won` is still the player's.

Local phases live on *credit*. A failure costs its effort and a gain earns four times its effort.
When the credit is used up, the next phase is on a whole part, which renews it.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.default.workspace import NO_LIMIT, Workspace
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import LOCAL_PHASE, note
from qpt.witnesses.encoding import BLANK, WON

_WINDOW_SIZE = 20
_LOCAL_BOUND = 2
_REWARD = 4
_CREDIT_DIVISOR = 8
"""A phase on a whole part grants its effort, divided by this, as credit."""
_MOST_SEEDING = 256
"""Of the vertices that a phase decides, only the last so many make their predecessors seeds."""
_STATE = fields(seed_count=np.int64, credit=np.int64)


class Windows(NamedTuple):
    """These arrays hold the seeds, and the window around the latest one."""

    seeds: Array
    """A stack."""
    is_seed: Array
    window: Array
    state: Record


def new_windows(size: int) -> Windows:
    return Windows(
        seeds=np.empty(size, np.int32),
        is_seed=np.zeros(size, np.bool_),
        window=np.empty(_WINDOW_SIZE, np.int32),
        state=record(_STATE),
    )


@inlined
def seed_first_windows(arena: Arena, windows: Windows) -> None:
    """Make a seed of each vertex that has lost a successor before the first phase."""
    start = arena.successors.start
    for vertex in range(len(arena.winners)):
        degree = start[vertex + 1] - start[vertex]
        if arena.winners[vertex] == UNDECIDED and arena.exits[vertex] < degree:
            _push_seed(windows, vertex)
    windows.state.credit = len(arena.winners) // _CREDIT_DIVISOR


@inlined
def is_worth_a_window(arena: Arena, windows: Windows) -> bool:
    """Return whether there is a seed, credit, and a game much larger than a window."""
    is_large = arena.tally.undecided > 4 * _WINDOW_SIZE
    return bool(windows.state.seed_count > 0 and windows.state.credit > 0 and is_large)


@helper
def fill_window(arena: Arena, lifting: Lifting, windows: Windows) -> int:
    """Put the latest seed and its nearest vertices in the window, and return their number."""
    (start, targets), nodes, window = arena.successors, lifting.nodes, windows.window
    windows.state.seed_count -= 1
    seed = windows.seeds[windows.state.seed_count]
    windows.is_seed[seed] = False
    if arena.winners[seed] != UNDECIDED:
        return 0
    # Breadth first. Undecided vertices are `won` between phases, so a blank marks those taken.
    window[0], nodes[seed].head = seed, BLANK
    size, visited = 1, 0
    while visited < size:
        vertex = window[visited]
        visited += 1
        for edge in range(start[vertex], start[vertex + 1]):
            if size == len(window):
                return size
            target = targets[edge]
            if nodes[target].head == WON:
                window[size], nodes[target].head = target, BLANK
                size += 1
    return size


@inlined
def plan_local_phase(arena: Arena, work: Workspace, window: Array, player: int) -> None:
    """Describe in `work.phase` the player's exact phase on a window."""
    phase = work.phase
    phase.player, phase.bound = player, _LOCAL_BOUND
    phase.is_local = True
    phase.is_heuristic = phase.has_many_colours = False
    phase.most_passes = NO_LIMIT
    note(arena.log, LOCAL_PHASE, player, window[0], _LOCAL_BOUND)


@inlined
def record_local_phases(arena: Arena, windows: Windows, gained: int, effort: int) -> None:
    """Settle the credit after the phases on a window, and seed around what they gained."""
    if gained:
        windows.state.credit += _REWARD * effort
        _seed_around(arena, windows, gained)
    else:
        windows.state.credit -= effort


@inlined
def record_gain(arena: Arena, windows: Windows, gained: int, effort: int) -> None:
    """Renew the credit after a phase on a whole part, and seed around what it gained."""
    windows.state.credit = effort // _CREDIT_DIVISOR
    _seed_around(arena, windows, gained)


@helper
def _seed_around(arena: Arena, windows: Windows, gained: int) -> None:
    if gained >= arena.tally.undecided:
        return  # A phase on all the rest is then no dearer than the last one was.
    start, sources = arena.predecessors
    for vertex in arena.queue[max(gained - _MOST_SEEDING, 0) : gained]:
        for edge in range(start[vertex], start[vertex + 1]):
            if arena.winners[sources[edge]] == UNDECIDED:
                _push_seed(windows, sources[edge])


@inlined
def _push_seed(windows: Windows, vertex: int) -> None:
    if not windows.is_seed[vertex]:
        windows.is_seed[vertex] = True
        windows.seeds[windows.state.seed_count] = vertex
        windows.state.seed_count += 1

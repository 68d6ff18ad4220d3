"""On which vertices the next phases run: a part of the game, or a small window."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields, record
from qpt.runtime.jit import compiled, helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.components import PLACED, split
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import COMPONENT, LOCAL_PHASE, SPLIT, note
from qpt.solvers.phases.phase import NO_LIMIT, PHASE_PLAN, run_phase
from qpt.solvers.phases.rounds import ROUNDS, begin_rounds, run_rounds
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.encoding import WON

_WINDOW = 20
"""The vertices of a local phase."""
_LOCAL_BOUND = 2
_MOST_SEEDING = 256
"""Of the vertices just decided, only the last few are looked around."""
_SEED_STACK = fields(depth=np.int64)


class Agenda(NamedTuple):
    order: Array
    """The vertices, part after part. A part has no undecided successor in a later one."""
    is_last: Array
    seeds: Array
    """A stack of undecided vertices that have lost a successor."""
    seed_stack: Record
    is_seed: Array
    window: Array
    rounds: Record
    plan: Record

    @classmethod
    def allocate(cls, size: int) -> "Agenda":
        return cls(
            np.arange(size, dtype=np.int32),
            np.zeros(size, np.bool_),
            np.empty(size, np.int32),
            record(_SEED_STACK),
            np.zeros(size, np.bool_),
            np.empty(_WINDOW, np.int32),
            record(ROUNDS),
            record(PHASE_PLAN),
        )


@compiled
def run_phases(
    arena: Arena,
    work: Workspace,
    lifting: Lifting,
    agenda: Agenda,
    least_bound: int,
    preprocess: bool,
) -> None:
    order, start = agenda.order, arena.successors.start
    for vertex in range(len(order)):
        is_open = arena.winners[vertex] == UNDECIDED
        node, work.search[vertex].number = lifting.nodes[vertex], PLACED
        node.head, node.is_free = WON if is_open else DECIDED, False
        if is_open and arena.exits[vertex] < start[vertex + 1] - start[vertex]:
            _push_seed(agenda, vertex)
    agenda.is_last[len(order) - 1] = True
    begin, end, agenda.rounds.least_bound = 0, len(order), least_bound
    begin_rounds(agenda.rounds)
    credit = len(order) // 8
    may_split = preprocess
    while arena.tally.undecided:
        work.control.decided = len(order) - arena.tally.undecided
        if agenda.seed_stack.depth and credit > 0 and arena.tally.undecided > 4 * _WINDOW:
            gained, effort = _local_phases(arena, work, lifting, agenda)
            credit += (4 if gained else -1) * effort
            continue

        begin = _compact(arena.winners, order, begin, end)
        if begin == end:
            may_split = False
            while end == begin or not agenda.is_last[end - 1]:
                end += 1
            begin_rounds(agenda.rounds)
            continue
        part = order[begin:end]
        if may_split:
            may_split = False
            if _split(arena, work, part, agenda.is_last[begin:end]) > 1:
                end = begin
                continue
        gained = run_rounds(arena, work, lifting, part, agenda.rounds, agenda.plan, preprocess)
        _seed_around(arena, agenda, gained)
        credit, may_split = agenda.plan.effort // 8, preprocess


@helper
def _local_phases(
    arena: Arena, work: Workspace, lifting: Lifting, agenda: Agenda
) -> tuple[int, int]:
    """Try both players on the few vertices nearest to one that has just lost a successor.

    Where regions grow a few vertices at a time, as in the ladder, this spares a phase on the
    whole game for each. Returns how many vertices they decided, and their effort.
    """
    agenda.seed_stack.depth -= 1
    seed = agenda.seeds[agenda.seed_stack.depth]
    agenda.is_seed[seed] = False
    if arena.winners[seed] != UNDECIDED:
        return 0, 0
    window = agenda.window[: _fill_window(arena.successors, lifting.nodes, seed, agenda.window)]
    plan, gained, effort = agenda.plan, 0, 0
    plan.bound, plan.most_passes = _LOCAL_BOUND, NO_LIMIT
    plan.is_closed = plan.is_bold = plan.is_queue = False
    for attempt in range(2):
        if not gained:
            plan.player = arena.owners[seed] ^ attempt ^ 1
            note(arena.log, LOCAL_PHASE, plan.player, seed, _LOCAL_BOUND)
            gained = run_phase(arena, work, lifting, window, plan)
            effort += plan.effort
    _seed_around(arena, agenda, gained)
    return gained, effort


@helper
def _fill_window(successors: Adjacency, nodes: Records, seed: int, window: Array) -> int:
    """Breadth first. A blank witness marks the vertices taken, which the phase blanks anyway."""
    window[0], nodes[seed].head = seed, 0
    size, done = 1, 0
    while done < size:
        vertex = window[done]
        done += 1
        for edge in range(successors.start[vertex], successors.start[vertex + 1]):
            target = successors.targets[edge]
            if size == len(window):
                return size
            if nodes[target].head == WON:
                window[size], nodes[target].head = target, 0
                size += 1
    return size


@helper
def _seed_around(arena: Arena, agenda: Agenda, gained: int) -> None:
    start, sources = arena.predecessors
    if gained < arena.tally.undecided:
        for vertex in arena.queue[max(gained - _MOST_SEEDING, 0) : gained]:
            for edge in range(start[vertex], start[vertex + 1]):
                if arena.winners[sources[edge]] == UNDECIDED:
                    _push_seed(agenda, sources[edge])


@inlined
def _push_seed(agenda: Agenda, vertex: int) -> None:
    if not agenda.is_seed[vertex]:
        agenda.is_seed[vertex], agenda.seeds[agenda.seed_stack.depth] = True, vertex
        agenda.seed_stack.depth += 1


@helper
def _split(arena: Arena, work: Workspace, part: Array, is_last: Array) -> int:
    start, targets = arena.successors
    for vertex in part:
        work.search[vertex].edge, work.search[vertex].end = start[vertex], start[vertex + 1]
    count = split(targets, part, is_last, work.search, work.scratch)
    if count > 1 and len(arena.log.rows):
        note(arena.log, SPLIT, 0, 0, count)
        component = 0
        for place in range(len(part)):
            note(arena.log, COMPONENT, 0, part[place], component)
            component += is_last[place]
    return count


@inlined
def _compact(winners: Array, order: Array, begin: int, end: int) -> int:
    """Move the undecided vertices of a range to its end, and return where they now begin."""
    kept = end
    for place in range(end - 1, begin - 1, -1):
        if winners[order[place]] == UNDECIDED:
            kept -= 1
            order[kept] = order[place]
    return kept

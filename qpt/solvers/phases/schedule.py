"""Which phase comes next: on which vertices, for which player, under which bound."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array
from qpt.runtime.jit import compiled, helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena, note
from qpt.solvers.attractors import open_exits
from qpt.solvers.components import split
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.solvers.log import COMPONENT, LOCAL_PHASE, PHASE, PROPAGATION, RECOLOURED, SPLIT
from qpt.solvers.phases.phase import run_phase
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.kernel import WON

_WINDOW = 32
"""The vertices of a local phase."""
_LOCAL_BOUND = 2
_MANY_COLOURS = 16
_PROPAGATION_PASSES = 8


class Agenda(NamedTuple):
    order: Array
    """The vertices, part after part. A part has no undecided successor in a later one."""
    is_last: Array
    seeds: Array
    """A stack of undecided vertices that have lost a successor."""
    is_seed: Array
    window: Array

    @classmethod
    def allocate(cls, size: int) -> "Agenda":
        return cls(
            np.arange(size, dtype=np.int32),
            np.zeros(size, np.bool_),
            np.empty(size, np.int32),
            np.zeros(size, np.bool_),
            np.empty(_WINDOW, np.int32),
        )


def first_bound(lifting: Lifting) -> int:
    """With many colours even bound 1 is dear, so bound 0 is worth a try."""
    return 0 if len(lifting.alphabet.letters) > _MANY_COLOURS else 1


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
        lifting.nodes[vertex].head = WON if is_open else DECIDED
        if is_open and open_exits(arena, vertex) < start[vertex + 1] - start[vertex]:
            _push_seed(arena, agenda, vertex)
    agenda.is_last[len(order) - 1] = True
    begin, end, bound, failures, player = 0, len(order), least_bound, 0, -1
    credit = len(order) // 8
    may_split = preprocess
    while arena.run.undecided:
        work.control.decided = len(order) - arena.run.undecided
        effort = arena.run.effort
        if arena.run.seeds and credit > 0 and arena.run.undecided > 4 * _WINDOW:
            gained = _local_phases(arena, work, lifting, agenda)
            credit += (4 if gained else -1) * (arena.run.effort - effort)
            continue

        begin = _compact(arena.winners, order, begin, end)
        if begin == end:
            may_split = False
            while end == begin or not agenda.is_last[end - 1]:
                end += 1
            bound, failures, player = least_bound, 0, -1
            continue
        part = order[begin:end]
        if may_split:
            may_split = False
            if _split(arena, work, part, agenda.is_last[begin:end]) > 1:
                end = begin
                continue
        top = odd_count = 0
        for vertex in part:
            top = max(top, work.ranks[vertex])
            odd_count += work.ranks[vertex] & 1
        player = top & 1 if player < 0 else 1 - player
        # At the paper's own bound, e, a phase finds all that the player wins.
        capped = min(bound, len(part) - odd_count if player else odd_count)
        note(arena, PHASE, player, 0, capped)
        gained = run_phase(arena, work, lifting, part, player, capped, True)
        if gained:
            _seed_around(arena, agenda, gained)
            failures, credit, may_split = 0, (arena.run.effort - effort) // 8, preprocess
        elif failures:
            bound, failures = 2 * bound + 1, 0
            # With few colours, propagation has been measured to cost more lifts than it saves.
            if preprocess and len(lifting.alphabet.letters) > _MANY_COLOURS:
                _propagate_colours(arena, work, part)
        else:
            failures = 1


@helper
def _propagate_colours(arena: Arena, work: Workspace, part: Array) -> None:
    """A vertex may take the least colour of its successors: no cycle's top colour changes."""
    (start, targets), ranks, changes = arena.successors, work.ranks, 0
    for _ in range(_PROPAGATION_PASSES):
        changes_before = changes
        for vertex in part:
            least = -1
            for target in targets[start[vertex] : start[vertex + 1]]:
                if arena.winners[target] == UNDECIDED and (
                    least < 0 or ranks[target] < ranks[least]
                ):
                    least = target
            if ranks[least] > ranks[vertex]:
                if not changes:
                    note(arena, PROPAGATION, 0, 0, 0)
                note(arena, RECOLOURED, 0, vertex, least)
                ranks[vertex] = ranks[least]
                changes += 1
        if changes == changes_before:
            return


@helper
def _local_phases(arena: Arena, work: Workspace, lifting: Lifting, agenda: Agenda) -> int:
    """Try both players on the few vertices nearest to one that has just lost a successor.

    Where regions grow a few vertices at a time, as in the ladder, this spares a phase on the
    whole game for each.
    """
    arena.run.seeds -= 1
    seed = agenda.seeds[arena.run.seeds]
    agenda.is_seed[seed] = False
    if arena.winners[seed] != UNDECIDED:
        return 0
    window = agenda.window[: _fill_window(arena, lifting, seed, agenda.window)]
    gained = 0
    for turn in range(2):
        if not gained:
            player = arena.owners[seed] ^ turn ^ 1
            note(arena, LOCAL_PHASE, player, seed, _LOCAL_BOUND)
            gained = run_phase(arena, work, lifting, window, player, _LOCAL_BOUND, False)
    _seed_around(arena, agenda, gained)
    return gained


@helper
def _fill_window(arena: Arena, lifting: Lifting, seed: int, window: Array) -> int:
    """Breadth first. A blank witness marks the vertices taken, which the phase blanks anyway."""
    window[0], lifting.nodes[seed].head = seed, 0
    size, done = 1, 0
    while done < size:
        vertex = window[done]
        done += 1
        for edge in range(arena.successors.start[vertex], arena.successors.start[vertex + 1]):
            target = arena.successors.targets[edge]
            if size == len(window):
                return size
            if lifting.nodes[target].head == WON:
                window[size], lifting.nodes[target].head = target, 0
                size += 1
    return size


@helper
def _seed_around(arena: Arena, agenda: Agenda, gained: int) -> None:
    if gained < arena.run.undecided:
        for vertex in arena.queue[:gained]:
            for edge in range(
                arena.predecessors.start[vertex], arena.predecessors.start[vertex + 1]
            ):
                if arena.winners[arena.predecessors.targets[edge]] == UNDECIDED:
                    _push_seed(arena, agenda, arena.predecessors.targets[edge])


@inlined
def _push_seed(arena: Arena, agenda: Agenda, vertex: int) -> None:
    if not agenda.is_seed[vertex]:
        agenda.is_seed[vertex], agenda.seeds[arena.run.seeds] = True, vertex
        arena.run.seeds += 1


@helper
def _split(arena: Arena, work: Workspace, part: Array, is_last: Array) -> int:
    start, targets = arena.successors
    for vertex in part:
        work.search[vertex].edge, work.search[vertex].end = start[vertex], start[vertex + 1]
    count = split(targets, part, is_last, work.search, arena.queue)
    if count > 1 and len(arena.log):
        note(arena, SPLIT, 0, 0, count)
        component = 0
        for place in range(len(part)):
            note(arena, COMPONENT, 0, part[place], component)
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

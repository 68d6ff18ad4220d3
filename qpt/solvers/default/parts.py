"""A speed-up: solving the strongly connected components one by one, from the bottom up.

A *part* is a set of undecided vertices with no undecided successor outside it, so a phase on the
part is a phase on a whole game. Without preprocessing, there is one part: all that is undecided.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.components import split_into_components
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.log import COMPONENT, SPLIT, is_logging, note

_CURRENT = fields(begin=np.int64, end=np.int64, is_new=np.bool_)


class Parts(NamedTuple):
    """The parts lie one after another in `order`, and have no undecided successor further on."""

    order: Array
    is_last: Array
    """For each place in `order`, whether a part ends there."""
    current: Record
    """Where the part that is being solved begins and ends in `order`."""


def new_parts(size: int) -> Parts:
    """Return the whole game as one part."""
    parts = Parts(np.arange(size, dtype=np.int32), np.zeros(size, np.bool_), record(_CURRENT))
    parts.is_last[-1] = True
    parts.current["end"], parts.current["is_new"] = size, True
    return parts


@helper
def bottom_part(arena: Arena, work: Workspace, parts: Parts, may_split: bool) -> tuple[Array, bool]:
    """Return the part to solve next, and whether it is new or what is left of the last one."""
    begin, end, is_new = parts.current.begin, parts.current.end, parts.current.is_new
    begin = _drop_decided(arena.winners, parts.order, begin, end)
    if may_split and begin < end:
        count = _split(arena, work, parts.order[begin:end], parts.is_last[begin:end])
        if count > 1:
            end = begin  # The loop below then finds the lowest component.
    while begin == end:
        is_new = True
        end += 1
        while not parts.is_last[end - 1]:
            end += 1
        begin = _drop_decided(arena.winners, parts.order, begin, end)
    parts.current.begin, parts.current.end, parts.current.is_new = begin, end, False
    return parts.order[begin:end], is_new


@helper
def _split(arena: Arena, work: Workspace, part: Array, is_last: Array) -> int:
    """Reorder a part into its strongly connected components, and return their number."""
    start, targets = arena.successors
    for vertex in part:
        work.search[vertex].edge, work.search[vertex].end = start[vertex], start[vertex + 1]
    count = split_into_components(targets, part, is_last, work.search, work.scratch)
    if count > 1 and is_logging(arena.log):
        note(arena.log, SPLIT, 0, 0, count)
        component = 0
        for place in range(len(part)):
            note(arena.log, COMPONENT, 0, part[place], component)
            if is_last[place]:
                component += 1
    return count


@inlined
def _drop_decided(winners: Array, order: Array, begin: int, end: int) -> int:
    """Move the undecided vertices of a range to its end, and return where they now begin."""
    kept = end
    for place in range(end - 1, begin - 1, -1):
        if winners[order[place]] == UNDECIDED:
            kept -= 1
            order[kept] = order[place]
    return kept

"""Compressing the colours of a phase: neighbours of one parity become one colour."""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined
from qpt.solvers.default.workspace import ABSENT, Workspace
from qpt.solvers.lifting.storage import Lifting
from qpt.witnesses.encoding import define_space

_PRESENT = 0


@inlined
def compress_colours(work: Workspace, lifting: Lifting, members: Array) -> None:
    """Give each member a compressed colour, and define the reduced W over those colours.

    What stays below `won` is Odd's in the paper, so the player's own colours come out odd. For
    Even, that makes the phase one on the dual game.
    """
    heights, colours = work.heights, lifting.colour_table.colours
    ranks = work.scratch[: _list_ranks(work, members)]
    height, parity = -1, -1
    for rank in ranks:
        if rank & 1 != parity:
            height, parity = height + 1, rank & 1
            colours[height].is_odd = parity == work.phase.player
        heights[rank] = height
    for vertex in members:
        lifting.nodes[vertex].height = heights[work.ranks[vertex]]
    for rank in ranks:
        heights[rank] = ABSENT
    define_space(lifting.space, lifting.colour_table, height + 1, work.phase.bound, True)


@inlined
def _list_ranks(work: Workspace, members: Array) -> int:
    """Put the ranks that the members have in `work.scratch`, ascending, and return their number."""
    marks, ranks, count = work.heights, work.scratch, 0
    for vertex in members:
        if marks[work.ranks[vertex]] == ABSENT:
            marks[work.ranks[vertex]] = _PRESENT
            ranks[count] = work.ranks[vertex]
            count += 1
    if 16 * count > len(marks):  # With this many, a scan is faster than a sort.
        count = 0
        for rank in range(len(marks)):
            if marks[rank] != ABSENT:
                ranks[count] = rank
                count += 1
    else:
        _sort(ranks, count)
    return count


@helper
def _sort(numbers: Array, count: int) -> None:
    """Sort the first `count` numbers by Shell sort. NumPy's sort allocates, and compiles slowly."""
    gap = count
    while gap > 1:
        gap = max(gap * 5 // 11, 1)
        for place in range(gap, count):
            number, hole = numbers[place], place
            while hole >= gap and numbers[hole - gap] > number:
                numbers[hole] = numbers[hole - gap]
                hole -= gap
            numbers[hole] = number

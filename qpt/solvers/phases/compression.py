"""Compressing the colours of a phase: neighbours of one parity become one colour."""

from qpt.runtime.arrays import Array, Records
from qpt.runtime.jit import helper
from qpt.solvers.phases.workspace import ABSENT, Workspace


@helper
def compress_colours(
    work: Workspace, nodes: Records, letters: Records, members: Array, player: int
) -> int:
    """Set the height of each member and the parity of each height, and count the heights.

    The player's own colours come out odd, which for Even makes this the dual game.
    """
    heights, present = work.heights, work.scratch
    count = 0
    for vertex in members:
        if heights[work.ranks[vertex]] == ABSENT:
            heights[work.ranks[vertex]] = 0  # Until the ranks have been sorted.
            present[count] = work.ranks[vertex]
            count += 1
    if 16 * count > len(heights):  # With this many, a scan is faster than a sort.
        count = 0
        for rank in range(len(heights)):
            present[count] = rank
            count += heights[rank] != ABSENT
    else:
        _sort(present, count)
    height = -1
    for place in range(count):
        if place == 0 or (present[place] ^ present[place - 1]) & 1:
            height += 1
            letters[height].is_odd = present[place] & 1 == player
        heights[present[place]] = height
    for vertex in members:
        nodes[vertex].height = heights[work.ranks[vertex]]
    for place in range(count):
        heights[present[place]] = ABSENT
    return height + 1


@helper
def _sort(numbers: Array, count: int) -> None:
    """Shell sort: NumPy's sort allocates, and takes seconds to compile."""
    gap = count
    while gap > 1:
        gap = max(gap * 5 // 11, 1)
        for place in range(gap, count):
            number, hole = numbers[place], place
            while hole >= gap and numbers[hole - gap] > number:
                numbers[hole] = numbers[hole - gap]
                hole -= gap
            numbers[hole] = number

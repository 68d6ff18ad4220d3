"""The size of W, and the sizes that it is compared with."""

import itertools
import math
from collections.abc import Iterable, Sequence


def witness_count(
    colours: Sequence[int], bound: int, drop_top: bool, drop_lowest: bool, drop_odd_last: bool
) -> int:
    """Return |W| for ascending colours, with any of the paper's three reductions."""
    kept_colours = relevant_colours(colours, drop_top, drop_lowest)
    # Prefixes by their last colour (at first, any may follow), kept apart by whether their value
    # still equals the same bits of the bound, or is below them.
    equal, below = [0] * len(kept_colours) + [1], [0] * (len(kept_colours) + 1)
    for position in reversed(range((bound + 1).bit_length())):
        allows_odd = position > 0 or not drop_odd_last
        equal_zero, equal_one = _extended(equal, kept_colours, allows_odd)
        parts = [*_extended(below, kept_colours, allows_odd)]
        if bound >> position & 1:
            equal = equal_one
            parts.append(equal_zero)
        else:
            equal = equal_zero
        below = [sum(counts) for counts in zip(*parts, strict=True)]
    return 1 + sum(equal) + sum(below)


def relevant_colours(
    colours: Sequence[int], drop_top: bool = True, drop_lowest: bool = True
) -> list[int]:
    """Return the ascending colours without the top one and the lowest one, where those are odd."""
    dropped = [colours[-1]] if drop_top else []
    if drop_lowest and len(colours) > 1:
        dropped.append(colours[0])
    return [colour for colour in colours if colour % 2 == 0 or colour not in dropped]


def papers_bound(length: int, relevant: int) -> int:
    """Return 1 + Σ C(l, i) · C(i + r − 1, r − 1), which ignores the bound on the value."""
    terms = (math.comb(length, i) * math.comb(i + relevant - 1, i) for i in range(1, length + 1))
    return 2 + sum(terms)


def small_progress_measure_count(vertices_by_odd_colour: Iterable[int]) -> int:
    return 1 + math.prod(count + 1 for count in vertices_by_odd_colour)


def _extended(
    counts: list[int], kept_colours: list[int], allows_odd: bool
) -> tuple[list[int], list[int]]:
    """Return the counts after one more entry that is blank or odd, and after one that is even."""
    at_least = list(itertools.accumulate(reversed(counts)))[::-1]
    zero, one = list(counts), [0] * len(counts)
    for height, colour in enumerate(kept_colours):
        if colour % 2 == 0:
            one[height] = at_least[height]
        elif allows_odd:
            zero[height] += at_least[height]
    return zero, one

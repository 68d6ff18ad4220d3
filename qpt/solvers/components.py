"""Strongly connected components, bottom first."""

import numpy as np

from qpt.runtime.arrays import Array, Records, fields, unsigned
from qpt.runtime.jit import helper

SEARCH = fields(number=np.int32, low=np.int32, edge=np.int32, end=np.int32, parent=np.int32)
PLACED = 0
"""The number of a vertex that takes no part in the search, or no longer."""
_UNSEEN = -1


@helper
def split_into_components(
    targets: Array, part: Array, is_last: Array, search: Records, stack: Array
) -> int:
    """Reorder `part` by component, set `is_last` at the end of each, and return their number.

    This is Tarjan's algorithm, with `search[v].parent` in place of recursion.
    The edges of v are `targets[search[v].edge:search[v].end]`. `stack` has room for twice `part`.
    """
    size = len(part)
    for place in range(size):
        search[part[place]].number = _UNSEEN
        stack[size + place] = part[place]
    stack_size = placed = components = number = 0
    for place in range(size):
        vertex, parent = stack[size + place], -1
        if search[vertex].number != _UNSEEN:
            continue
        while vertex >= 0:
            visit = search[vertex]
            if visit.number == _UNSEEN:
                number += 1
                visit.number, visit.low, visit.parent = number, number, parent
                stack[stack_size] = vertex
                stack_size += 1
            edge, low = visit.edge, visit.low
            while edge < visit.end:
                other = search[unsigned(targets[edge])]
                if other.number == _UNSEEN:
                    break
                low = min(low, other.low if other.number != PLACED else low)
                edge += 1
            visit.edge, visit.low = edge, low
            if edge < visit.end:
                vertex, parent = targets[edge], vertex
                continue
            if low == visit.number:
                while visit.number != PLACED:
                    stack_size -= 1
                    search[stack[stack_size]].number = PLACED
                    part[placed] = stack[stack_size]
                    placed += 1
                is_last[placed - 1] = True
                components += 1
            vertex = visit.parent
    return components

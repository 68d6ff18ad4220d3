"""Strongly connected components, bottom first."""

import numpy as np

from qpt.runtime.arrays import Array, Records, fields
from qpt.runtime.jit import helper

SEARCH = fields(number=np.int32, low=np.int32, edge=np.int32, end=np.int32, parent=np.int32)
PLACED = 0
"""The number of a vertex that takes no part in the search, or no longer."""
_UNSEEN = -1


@helper
def split(targets: Array, part: Array, is_last: Array, search: Records, stack: Array) -> int:
    """Tarjan's algorithm: reorder `part` by component, flag the last place of each, and count.

    The edges of v are `targets[search[v].edge:search[v].end]`. `stack` has room for twice `part`.
    """
    size = len(part)
    for place in range(size):
        search[part[place]].number = _UNSEEN
        stack[size + place] = part[place]
    height = placed = components = number = 0
    for place in range(size):
        vertex, parent = stack[size + place], -1
        if search[vertex].number != _UNSEEN:
            continue
        while vertex >= 0:
            visit = search[vertex]
            if visit.number == _UNSEEN:
                number += 1
                visit.number, visit.low, visit.parent = number, number, parent
                stack[height] = vertex
                height += 1
            edge, low = visit.edge, visit.low
            while edge < visit.end:
                other = search[np.uint32(targets[edge])]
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
                    height -= 1
                    search[stack[height]].number = PLACED
                    part[placed] = stack[height]
                    placed += 1
                is_last[placed - 1] = True
                components += 1
            vertex = visit.parent
    return components

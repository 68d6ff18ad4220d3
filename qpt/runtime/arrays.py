"""Names for the NumPy types that pass between modules."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Record: TypeAlias = Any
"""One element of a structured array. Compiled code reads its fields as attributes."""
Records: TypeAlias = Any
"""A structured array."""

unsigned: Any = np.uint32
"""In a hot loop, `array[unsigned(index)]` spares Numba its check for a negative index."""


class Adjacency(NamedTuple):
    """The neighbours of the vertex with index v are `targets[start[v]:start[v + 1]]`."""

    start: Array
    targets: Array

    def of(self, vertex: int) -> list[int]:
        neighbours: list[int] = self.targets[self.start[vertex] : self.start[vertex + 1]].tolist()
        return neighbours

    def sources(self) -> Array:
        """Return, for each entry of `targets`, the vertex whose neighbour it is."""
        return np.repeat(np.arange(len(self.start) - 1, dtype=np.int32), np.diff(self.start))


def frozen(values: Any, dtype: Any) -> Array:
    array: Array = np.ascontiguousarray(values, dtype=dtype)
    array.flags.writeable = False
    return array


def offsets(counts: Array) -> Array:
    """Return the running totals from 0, one more than there are counts."""
    start = np.zeros(len(counts) + 1, np.int32)
    np.cumsum(counts, out=start[1:])
    return start


def record(dtype: np.dtype[Any]) -> Record:
    """Return a zeroed record that compiled code can change in place."""
    return np.zeros(1, dtype)[0]


def fields(**types: Any) -> np.dtype[Any]:
    return np.dtype(list(types.items()), align=True)

"""Compiled operations on adjacency arrays."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Adjacency, Array
from qpt.runtime.jit import compiled


def reverse(edges: Adjacency) -> Adjacency:
    """Return the predecessors of each vertex, in ascending order."""
    start = np.zeros(len(edges.start) + 1, np.int32)
    sources = np.empty(len(edges.targets), np.int32)
    _reverse(edges.start, edges.targets, start, sources)
    start.flags.writeable = sources.flags.writeable = False
    return Adjacency(start[:-1], sources)


def without_repeats(edges: Adjacency, rows: Array) -> Adjacency:
    """Return the given rows in the given order, with each target only where it first occurs."""
    start = np.zeros(len(edges.start), np.int32)
    targets = np.empty(len(edges.targets), np.int32)
    last_source = np.full(len(rows), -1, np.int32)
    _copy_distinct(edges.start, edges.targets, rows, start, targets, last_source)
    return Adjacency(start, targets[: start[-1]])


@compiled
def _reverse(start: Array, targets: Array, new_start: Array, sources: Array) -> None:
    """Fill `new_start` and `sources` by a counting sort of the edges by their target."""
    for edge in range(len(targets)):
        new_start[targets[edge] + 2] += 1
    for vertex in range(2, len(new_start)):
        new_start[vertex] += new_start[vertex - 1]
    for vertex in range(len(start) - 1):
        for edge in range(start[vertex], start[vertex + 1]):
            cursor = targets[edge] + 1
            sources[new_start[cursor]] = vertex
            new_start[cursor] += 1


@compiled
def _copy_distinct(
    start: Array, targets: Array, rows: Array, new_start: Array, kept: Array, last_source: Array
) -> None:
    count = 0
    for vertex in range(len(rows)):
        for edge in range(start[rows[vertex]], start[rows[vertex] + 1]):
            if last_source[targets[edge]] != vertex:
                last_source[targets[edge]] = vertex
                kept[count] = targets[edge]
                count += 1
        new_start[vertex + 1] = count


class Search(NamedTuple):
    """A Search is the result of `breadth_first`."""

    order: Array
    """The vertices reached, nearest first. If a goal was found, it is the last."""
    parents: Array

    def path_to_last(self) -> list[int]:
        """Return a shortest path from the source to the last vertex reached."""
        path = [int(self.order[-1])]
        while path[-1] != self.order[0]:
            path.append(int(self.parents[path[-1]]))
        return path[::-1]


def breadth_first(
    edges: Adjacency, source: int, goals: Array, usable: Array | None = None
) -> Search:
    """Search until a vertex of the mask `goals` is reached, through `usable` vertices only."""
    parents = np.full(len(goals), -1, np.int32)
    if usable is not None:
        parents[~usable] = source
    order = np.empty(len(goals), np.int32)
    count = _breadth_first(edges.start, edges.targets, source, goals, order, parents)
    return Search(order[:count], parents)


@compiled
def _breadth_first(
    start: Array, targets: Array, source: int, goals: Array, order: Array, parents: Array
) -> int:
    order[0] = parents[source] = source
    count, done = 1, 0
    while done < count and not goals[source]:
        for target in targets[start[order[done]] : start[order[done] + 1]]:
            if parents[target] < 0:
                parents[target], order[count] = order[done], target
                count += 1
                if goals[target]:
                    return count
        done += 1
    return count

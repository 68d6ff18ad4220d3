"""Finding a cycle whose top colour is a forbidden one, in O(m log d) time."""

import collections

import numpy as np

from qpt.runtime.arrays import Array, offsets
from qpt.runtime.jit import compiled


def losing_cycle(sources: Array, targets: Array, ranks: Array, is_forbidden: Array) -> list[int]:
    """Return a shortest cycle through some forbidden vertex that has its top rank, or []."""
    tops = cycle_tops(sources, targets, ranks) & is_forbidden
    if not tops.any():
        return []
    top = int(tops.argmax())
    usable = ranks[targets] <= ranks[top]
    start, successors = _adjacency(sources[usable], targets[usable], len(ranks))
    parents, frontier = {top: top}, collections.deque([top])
    while True:
        vertex = frontier.popleft()
        for successor in successors[start[vertex] : start[vertex + 1]].tolist():
            if successor == top:
                cycle = [vertex]
                while cycle[-1] != top:
                    cycle.append(parents[cycle[-1]])
                return cycle[::-1]
            if successor not in parents:
                parents[successor] = vertex
                frontier.append(successor)


def cycle_tops(sources: Array, targets: Array, ranks: Array) -> Array:
    """Return a mask of the vertices that lie on a cycle with no higher rank.

    Add the edges in the order of their higher end's rank. For all edges at once, a binary search
    finds the rank at which each first lies on a cycle: the strongly connected components of the
    lower half of each range settle one more bit, and are contracted for the upper half.
    """
    size = len(ranks)
    components = _components(sources, targets, size)
    edges = np.flatnonzero(components[sources] == components[targets])
    tails, heads = sources[edges], targets[edges]
    origins, added = tails, np.maximum(ranks[tails], ranks[heads])
    closed = np.zeros(len(edges), np.int64)
    for bit in reversed(range(int(ranks.max()).bit_length())):
        is_early = added < closed + (1 << bit)
        components = _components(tails[is_early], heads[is_early], size)
        is_late = ~is_early | (components[tails] != components[heads])
        closed[is_late] += 1 << bit
        tails, heads = (np.where(is_late, size + components[ends], ends) for ends in (tails, heads))
        is_used = np.zeros(2 * size, np.bool_)
        is_used[tails] = is_used[heads] = True
        numbers = np.cumsum(is_used) - 1
        tails, heads, size = numbers[tails], numbers[heads], int(is_used.sum())
    tops = np.zeros(len(ranks), np.bool_)
    tops[origins[closed == ranks[origins]]] = True
    return tops


def _adjacency(sources: Array, targets: Array, size: int) -> tuple[Array, Array]:
    start = offsets(np.bincount(sources, minlength=size))
    return start, targets[np.argsort(sources, kind="stable")].astype(np.int32)


def _components(sources: Array, targets: Array, size: int) -> Array:
    """Return for each vertex a representative of its strongly connected component."""
    components = np.full(size, -1, np.int64)
    scratch = np.zeros((3, size), np.int32)
    _kosaraju(
        *_adjacency(sources, targets, size),
        *_adjacency(targets, sources, size),
        scratch,
        components,
    )
    return components


@compiled
def _kosaraju(
    start: Array, targets: Array, back_start: Array, sources: Array, scratch: Array, roots: Array
) -> None:
    """Fill in `roots` by Kosaraju's two searches: along the edges, and then against them."""
    stack, finished, tried = scratch[0], scratch[1], scratch[2]
    count = 0
    for root in range(len(roots)):
        depth = 0
        if not tried[root]:
            stack[0], tried[root], depth = root, 1, 1
        while depth:
            vertex = stack[depth - 1]
            edge = start[vertex] + tried[vertex] - 1
            tried[vertex] += 1
            if edge == start[vertex + 1]:
                finished[count] = vertex
                count, depth = count + 1, depth - 1
            elif not tried[targets[edge]]:
                stack[depth], tried[targets[edge]] = targets[edge], 1
                depth += 1
    for place in range(len(roots) - 1, -1, -1):
        root, depth = finished[place], 0
        if roots[root] < 0:
            stack[0], roots[root], depth = root, root, 1
        while depth:
            depth -= 1
            vertex = stack[depth]
            for edge in range(back_start[vertex], back_start[vertex + 1]):
                if roots[sources[edge]] < 0:
                    stack[depth], roots[sources[edge]] = sources[edge], root
                    depth += 1

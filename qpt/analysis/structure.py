"""The components and attractor layers of a whole game, as a number for each vertex."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array
from qpt.runtime.jit import compiled
from qpt.solvers.components import SEARCH, split_into_components

OUTSIDE = -1

_split = compiled(split_into_components)


def components(game: IndexedGame) -> Array:
    """Return the number of each vertex's strongly connected component.

    No edge leads to a higher number.
    """
    size, (start, targets) = len(game), game.successors
    order, is_last = np.arange(size, dtype=np.int32), np.zeros(size, np.bool_)
    search = np.zeros(size, SEARCH)
    search["edge"], search["end"] = start[:-1], start[1:]
    _split(targets, order, is_last, search, np.empty(2 * size, np.int32))
    numbers = np.empty(size, np.int64)
    numbers[order] = np.cumsum(is_last) - is_last
    return numbers


def attractor_layers(game: IndexedGame, player: int, goals: Array) -> Array:
    """Return for each vertex in how many moves a player can force the play into `goals`.

    `goals` is a mask. A vertex outside the attractor gets OUTSIDE.
    """
    needed = np.where(game.owners == player, 1, np.diff(game.successors.start))
    layers, queue = np.where(goals, 0, OUTSIDE), np.empty(len(game), np.int64)
    _attract(game.predecessors, needed.astype(np.int64), layers, queue)
    return layers


@compiled
def _attract(predecessors: Adjacency, needed: Array, layers: Array, queue: Array) -> None:
    """Fill in `layers`, breadth first from the vertices of layer 0.

    `needed` counts the successors that must still join the attractor before a vertex does.
    """
    count = done = 0
    for vertex in range(len(layers)):
        if layers[vertex] == 0:
            queue[count] = vertex
            count += 1
    while done < count:
        vertex = queue[done]
        done += 1
        for edge in range(predecessors.start[vertex], predecessors.start[vertex + 1]):
            source = predecessors.targets[edge]
            needed[source] -= 1
            if needed[source] == 0 and layers[source] == OUTSIDE:
                layers[source], queue[count] = layers[vertex] + 1, source
                count += 1

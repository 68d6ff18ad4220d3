"""The two families that depend on a seed."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.rows import VertexRows
from qpt.runtime.arrays import Array
from qpt.runtime.jit import compiled
from qpt.runtime.random_numbers import random_below, seed_state

_STEADY_DEGREE = 6
_RANDOM_DEGREE = 9
_OUT, _IN = 0, 1


def random_game(n: int, seed: int) -> IndexedGame:
    """Return a uniformly random game with colours below n, and 1 to 9 successors a vertex."""
    state = seed_state(seed)
    colours, owners = _draw(state, n, n), _draw(state, n, 2)
    degrees = 1 + _draw(state, n, min(_RANDOM_DEGREE, n))
    targets = _draw(state, int(degrees.sum()), n)
    return IndexedGame.from_rows(VertexRows(np.arange(n), colours, owners, degrees, targets))


def steady(n: int, seed: int) -> IndexedGame:
    """Return a game in which vertex v has colour v, a random owner, and 1 to 6 edges in and out."""
    state = seed_state(seed)
    owners = _draw(state, n, 2)
    successors = np.empty((n, _STEADY_DEGREE), np.int32)
    while True:
        degrees, has_room = np.zeros((2, n), np.int32), np.tile(np.arange(n), (2, 1))
        if _add_steady_edges(state, successors, degrees, has_room):
            break
    targets = successors[np.arange(_STEADY_DEGREE) < degrees[_OUT, :, None]]
    return IndexedGame.from_rows(
        VertexRows(np.arange(n), np.arange(n), owners, degrees[_OUT], targets)
    )


def _draw(state: Array, count: int, below: int) -> Array:
    """Return `count` random numbers from 0 to `below` − 1."""
    numbers = np.empty(count, np.int64)
    _fill(state, numbers, below)
    return numbers


@compiled
def _fill(state: Array, numbers: Array, below: int) -> None:
    for place in range(len(numbers)):
        numbers[place] = random_below(state, below)


@compiled
def _add_steady_edges(state: Array, successors: Array, degrees: Array, has_room: Array) -> bool:
    """Add random edges until each vertex has one in and one out, and return whether that worked.

    It fails if the few vertices that still have room cannot be joined. `degrees` and `has_room`
    have a row for edges out and a row for edges in. `has_room` lists first the vertices that can
    take another edge.
    """
    senders = receivers = len(successors)
    lacking, misses = 2 * len(successors), 0
    while lacking and misses < 1000:
        sender, receiver = random_below(state, senders), random_below(state, receivers)
        source, target = has_room[_OUT, sender], has_room[_IN, receiver]
        is_new = source != target
        for edge in range(degrees[_OUT, source]):
            is_new &= successors[source, edge] != target
        misses = 0 if is_new else misses + 1
        if is_new:
            successors[source, degrees[_OUT, source]] = target
            if degrees[_OUT, source] == 0:
                lacking -= 1
            if degrees[_IN, target] == 0:
                lacking -= 1
            degrees[_OUT, source] += 1
            degrees[_IN, target] += 1
            if degrees[_OUT, source] == _STEADY_DEGREE:
                senders -= 1
                has_room[_OUT, sender] = has_room[_OUT, senders]
            if degrees[_IN, target] == _STEADY_DEGREE:
                receivers -= 1
                has_room[_IN, receiver] = has_room[_IN, receivers]
    return not lacking

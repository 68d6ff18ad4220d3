"""The vertices that wait to be tried, and which of them each lift order takes next."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields
from qpt.runtime.jit import helper, inlined
from qpt.runtime.random_numbers import random_below
from qpt.runtime.watch import spend

# In the order of `qpt.names.ORDERS`.
QUEUE, STACK, RANDOM, SWEEP, HIGHEST_COLOUR, CONCURRENT = range(6)

STATE = fields(
    random=(np.uint64, (1,)),
    order=np.int64,
    waiting=np.int64,  # how many vertices wait
    front=np.int64,  # the place in `vertices` where the queue begins
    swept=np.int64,  # how many vertices the current pass of the sweep has left behind
    chosen=np.int64,  # how many vertices the caller has put in `batch` for the next step
    steps=np.int64,
    lifts=np.int64,
    logged=np.int64,  # rows of the log
)


class Worklist(NamedTuple):
    """Every liftable vertex is waiting; a waiting vertex need not be liftable."""

    state: Record
    vertices: Array
    """Those that wait, arranged as the order needs. A sweep reads `is_waiting` instead."""
    colours: Array
    batch: Array
    """The vertices that the next step tries."""


@inlined
def take(worklist: Worklist, nodes: Records, control: Record) -> int:
    """Remove and return the vertex that the order tries next."""
    state, vertices = worklist.state, worklist.vertices
    state.waiting -= 1
    if state.order == QUEUE:
        vertex = vertices[state.front]
        state.front = _next_around(state.front, len(vertices))
    elif state.order == SWEEP:
        while not nodes[state.swept].is_waiting:
            spend(control, 1)
            state.swept = _next_around(state.swept, len(vertices))
        vertex = state.swept
        state.swept = _next_around(state.swept, len(vertices))
    elif state.order == HIGHEST_COLOUR:
        vertex = _pop_heap(worklist)
    else:
        place = last = state.waiting
        if state.order == RANDOM:
            place = random_below(state.random, last + 1)
        vertex, vertices[place] = vertices[place], vertices[last]
    nodes[vertex].is_waiting = False
    return int(vertex)


@inlined
def wake_predecessors(
    worklist: Worklist, nodes: Records, predecessors: Adjacency, vertex: int
) -> None:
    """Add the predecessors of a lifted vertex, as only they can have become liftable."""
    for edge in range(predecessors.start[vertex], predecessors.start[vertex + 1]):
        source = predecessors.targets[edge]
        if not nodes[source].is_waiting:
            nodes[source].is_waiting = True
            _add(worklist, source)


@inlined
def _add(worklist: Worklist, vertex: int) -> None:
    state, vertices = worklist.state, worklist.vertices
    place = state.waiting
    state.waiting += 1
    if state.order == QUEUE:
        place += state.front
        if place >= len(vertices):
            place -= len(vertices)
    elif state.order == HIGHEST_COLOUR:
        while place and _goes_first(worklist.colours, vertex, vertices[(place - 1) >> 1]):
            vertices[place] = vertices[(place - 1) >> 1]
            place = (place - 1) >> 1
    vertices[place] = vertex


@helper
def _pop_heap(worklist: Worklist) -> int:
    heap, colours, size = worklist.vertices, worklist.colours, worklist.state.waiting
    first, last, place = heap[0], heap[size], 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and _goes_first(colours, heap[child + 1], heap[child]):
            child += 1
        if _goes_first(colours, last, heap[child]):
            break
        heap[place], place = heap[child], child
    heap[place] = last
    return int(first)


@inlined
def _goes_first(colours: Array, first: int, second: int) -> bool:
    return bool(
        colours[first] > colours[second] or (colours[first] == colours[second] and first < second)
    )


@inlined
def _next_around(place: int, size: int) -> int:
    return place + 1 if place + 1 < size else 0

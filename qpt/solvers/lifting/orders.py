"""The paper's value iteration, in six lift orders."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, fields
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.random_numbers import random_below
from qpt.runtime.watch import spend
from qpt.solvers.lifting.kernel import Lifting, best_successor, try_lift
from qpt.witnesses.kernel import WON

# In the order of `qpt.names.ORDERS`.
QUEUE, STACK, RANDOM, SWEEP, HIGHEST_COLOUR, CONCURRENT = range(6)

STATE = fields(
    random=(np.uint64, (1,)),
    order=np.int64,
    front=np.int64,
    waiting=np.int64,
    steps=np.int64,
    lifts=np.int64,
    chosen=np.int64,  # how many vertices the caller has put in `batch` for the next step
    logged=np.int64,
)

# A row of the log: these three, then the words of the old witness, of via's, and of the new one.
STEP, VERTEX, VIA, WITNESSES = range(4)


class Worklist(NamedTuple):
    """Every liftable vertex is waiting; a waiting vertex need not be liftable."""

    state: Record
    slots: Array
    """A ring buffer, or for the highest colour a heap."""
    colours: Array
    batch: Array
    pending: Array
    """The rows of one step, which are stored only when all have been computed."""


@compiled
def advance(
    lifting: Lifting,
    successors: Adjacency,
    predecessors: Adjacency,
    worklist: Worklist,
    control: Record,
    last_step: int,
    last_lift: int,
    log: Array,
) -> None:
    """Take steps until one of the two counts is reached, or no vertex is left waiting."""
    state, nodes, words = worklist.state, lifting.nodes, lifting.space.words
    while (state.waiting or state.chosen) and state.steps < last_step and state.lifts < last_lift:
        tried = state.chosen or _take(lifting, worklist, control)
        state.chosen = count = 0
        for vertex in worklist.batch[:tried]:
            if nodes[vertex].head == WON:
                continue
            via = best_successor(lifting, successors, vertex)
            spend(control, 4 + successors.start[vertex + 1] - successors.start[vertex])
            if try_lift(lifting, vertex, via):
                row = worklist.pending[count]
                row[STEP], row[VERTEX], row[VIA] = state.steps + 1, vertex, via
                for place, source in enumerate((vertex + 0, via, len(nodes) - 1)):
                    row[WITNESSES + place * words] = nodes[source].head
                    for word in range(1, words):
                        row[WITNESSES + place * words + word] = lifting.tails[source, word - 1]
                count += 1
        for place in range(count):
            row = worklist.pending[place]
            vertex = row[VERTEX]
            nodes[vertex].head = row[WITNESSES + 2 * words]
            for word in range(1, words):
                lifting.tails[vertex, word - 1] = row[WITNESSES + 2 * words + word]
            if state.logged < len(log):
                for column in range(len(row)):
                    log[state.logged, column] = row[column]
                state.logged += 1
            for edge in range(predecessors.start[vertex], predecessors.start[vertex + 1]):
                if not nodes[predecessors.targets[edge]].waiting:
                    nodes[predecessors.targets[edge]].waiting = 1
                    _add(worklist, predecessors.targets[edge])
        state.steps += count > 0
        state.lifts += count
        control.work = state.lifts


@inlined
def _take(lifting: Lifting, worklist: Worklist, control: Record) -> int:
    """Move the vertices to try next into the batch, and count them."""
    state, slots, batch = worklist.state, worklist.slots, worklist.batch
    count = state.waiting if state.order == CONCURRENT else 1
    for place in range(count):
        state.waiting -= 1
        if state.order == QUEUE:
            vertex = slots[state.front]
            state.front = state.front + 1 if state.front + 1 < len(slots) else 0
        elif state.order == SWEEP:
            while not lifting.nodes[state.front].waiting:
                spend(control, 1)
                state.front = state.front + 1 if state.front + 1 < len(slots) else 0
            vertex = state.front
            state.front = state.front + 1 if state.front + 1 < len(slots) else 0
        elif state.order == HIGHEST_COLOUR:
            vertex = _pop_heap(worklist)
        else:
            slot = (
                random_below(state.random, state.waiting + 1)
                if state.order == RANDOM
                else state.waiting
            )
            vertex, slots[slot] = slots[slot], slots[state.waiting]
        lifting.nodes[vertex].waiting = 0
        batch[place] = vertex
    return int(count)


@inlined
def _add(worklist: Worklist, vertex: int) -> None:
    state, slots = worklist.state, worklist.slots
    slot = state.waiting
    state.waiting += 1
    if state.order == QUEUE:
        slot += state.front if state.front + slot < len(slots) else state.front - len(slots)
    elif state.order == HIGHEST_COLOUR:
        while slot and _goes_first(worklist.colours, vertex, slots[(slot - 1) >> 1]):
            slots[slot] = slots[(slot - 1) >> 1]
            slot = (slot - 1) >> 1
    slots[slot] = vertex


@helper
def _pop_heap(worklist: Worklist) -> int:
    slots, size = worklist.slots, worklist.state.waiting
    first, last, slot = slots[0], slots[size], 0
    while 2 * slot + 1 < size:
        child = 2 * slot + 1
        child += child + 1 < size and _goes_first(worklist.colours, slots[child + 1], slots[child])
        if _goes_first(worklist.colours, last, slots[child]):
            break
        slots[slot], slot = slots[child], child
    slots[slot] = last
    return int(first)


@inlined
def _goes_first(colours: Array, first: int, second: int) -> bool:
    return bool(
        colours[first] > colours[second] or (colours[first] == colours[second] and first < second)
    )

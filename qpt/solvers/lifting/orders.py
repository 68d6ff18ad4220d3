"""The paper's value iteration, in any of the lift orders: lift until nothing is liftable."""

from qpt.runtime.arrays import Adjacency, Array, Record, Records
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.lifting.lift import best_successor, is_liftable_via, lift
from qpt.solvers.lifting.lift_search import LiftSearch, has_stopped, observe
from qpt.solvers.lifting.storage import Lifting, store
from qpt.solvers.lifting.worklist import CONCURRENT, Worklist, take, wake_predecessors
from qpt.witnesses.encoding import WON

# A row describes a lift: these three, then the words of the old witness, of via's, and of the new.
STEP, VERTEX, VIA, WITNESSES = range(4)
_OLD, _GIVEN, _NEW = range(3)


@compiled
def advance(
    lifting: Lifting,
    successors: Adjacency,
    predecessors: Adjacency,
    worklist: Worklist,
    control: Record,
    lift_search: LiftSearch,
    last_step: int,
    last_lift: int,
    pending: Array,
    log: Array,
) -> None:
    """Take steps until one of the two counts is reached, no vertex waits, or the search stops.

    A step lifts one vertex, or several concurrently: then all their lifts are planned, as rows of
    `pending`, before any is made. The log consists of such rows, so with a log every step is
    planned.
    """
    state, nodes = worklist.state, lifting.nodes
    while (state.waiting or state.chosen) and state.steps < last_step and state.lifts < last_lift:
        batch = worklist.batch[: _fill_batch(worklist, nodes, control)]
        step = state.steps + 1
        if len(batch) > 1 or len(log):
            lifts = _plan_lifts(lifting, successors, batch, step, pending, control, lift_search)
            _make_lifts(lifting, predecessors, worklist, pending[:lifts], log)
        else:
            vertex, lifts = batch[0], 0
            spend(control, 4 + successors.start[vertex + 1] - successors.start[vertex])
            if nodes[vertex].head != WON and lift(lifting, successors, vertex):
                wake_predecessors(worklist, nodes, predecessors, vertex)
                observe(lift_search, step, vertex, lifting.offer.flags)
                lifts = 1
        if lifts:
            state.steps += 1
        state.lifts += lifts
        control.work = state.lifts
        if has_stopped(lift_search):
            break


@inlined
def _fill_batch(worklist: Worklist, nodes: Records, control: Record) -> int:
    """Unless the caller chose the batch, take what the order tries next. Return its size."""
    state = worklist.state
    count, state.chosen = state.chosen, 0
    if not count:
        count = state.waiting if state.order == CONCURRENT else 1
        for place in range(count):
            worklist.batch[place] = take(worklist, nodes, control)
    return int(count)


@helper
def _plan_lifts(
    lifting: Lifting,
    successors: Adjacency,
    batch: Array,
    step: int,
    rows: Array,
    control: Record,
    lift_search: LiftSearch,
) -> int:
    """Do `lift` without its store: write a row for each liftable vertex, and count the rows."""
    nodes, tails, offer, words = lifting.nodes, lifting.tails, lifting.offer, lifting.space.words
    count = 0
    for vertex in batch:
        if nodes[vertex].head == WON:
            continue
        spend(control, 4 + successors.start[vertex + 1] - successors.start[vertex])
        via = best_successor(lifting, successors, vertex)
        if is_liftable_via(lifting, vertex, via):
            row = rows[count]
            row[STEP], row[VERTEX], row[VIA] = step, vertex, via
            _write_witness(row, _OLD, words, nodes[vertex].head, tails[vertex])
            _write_witness(row, _GIVEN, words, nodes[via].head, tails[via])
            _write_witness(row, _NEW, words, offer.head, offer.tail[:])
            observe(lift_search, step, vertex, offer.flags)
            count += 1
    return count


@helper
def _make_lifts(
    lifting: Lifting, predecessors: Adjacency, worklist: Worklist, rows: Array, log: Array
) -> None:
    state, new = worklist.state, WITNESSES + _NEW * lifting.space.words
    for place in range(len(rows)):
        row = rows[place]
        store(lifting, row[VERTEX], row[new], row[new + 1 :])
        wake_predecessors(worklist, lifting.nodes, predecessors, row[VERTEX])
        if state.logged < len(log):
            for column in range(len(row)):
                log[state.logged, column] = row[column]
            state.logged += 1


@inlined
def _write_witness(row: Array, which: int, words: int, head: int, tail: Array) -> None:
    first = WITNESSES + which * words
    row[first] = head
    for word in range(1, words):
        row[first + word] = tail[word - 1]

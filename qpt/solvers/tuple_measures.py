"""What small and succinct progress measures share: all but the step to the next tuple.

A measure has a component for each odd colour, from the highest down, after a flag for ⊤. Even
wins where it stays below ⊤. Odd's strategy is Even's in the dual of the rest.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from qpt.errors import LimitError
from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runtime.arrays import Adjacency, Array, Record
from qpt.runtime.jit import compiled, inlined
from qpt.runtime.watch import Watch, spend
from qpt.solvers import Outcome
from qpt.solvers.log import FIXED_POINT, LIFT, Log, new_log, note

MOST_BYTES = 10**9

_note = compiled(note)


class Tuples(NamedTuple):
    successors: Adjacency
    predecessors: Adjacency
    minimises: Array
    is_odd: Array
    lengths: Array
    """How many components a vertex's colour looks at."""
    counts: Array
    """For each component: in `spm` the vertices of its colour, and in `succinct` the place of ε."""
    rows: Array
    """A measure for each vertex, and then one for trials."""
    moves: Array
    queue: Array
    is_waiting: Array
    control: Record
    log: Log


def solve_both_sides(
    game: IndexedGame, watch: Watch, log: Log | None, iterate: Callable[[Tuples], None]
) -> Outcome:
    winners, moves = np.ones(len(game), np.int8), np.full(len(game), -1, np.int32)
    for player in Player:
        region = np.flatnonzero(winners)
        if len(region):
            part = game.restricted(winners == 1) if player else game
            tuples = new_tuples(part, player, watch, log)
            iterate(tuples)
            if log:
                _note(log, FIXED_POINT, int(player), 0, 0)
            is_won = tuples.rows[:-1, 0] == 0
            winners[region[is_won]] = player
            chooses = is_won & tuples.minimises
            moves[region[chooses]] = region[tuples.moves[chooses]]
    return Outcome(winners, moves)


def new_tuples(game: IndexedGame, player: Player, watch: Watch, log: Log | None = None) -> Tuples:
    """Return the least measures for the pass that finds where this player wins."""
    size, colours = len(game), game.max_colours + player
    is_odd = colours & 1 == 1
    odd_colours, counts = np.unique(colours[is_odd], return_counts=True)
    if 4 * size * len(odd_colours) > MOST_BYTES:
        raise LimitError("this game’s progress measures are past the limit of 1 GB")
    return Tuples(
        game.successors,
        game.predecessors,
        game.owners == player,
        is_odd,
        len(odd_colours) - odd_colours.searchsorted(colours),
        np.append(0, counts[::-1]),
        np.zeros((size + 1, len(odd_colours) + 1), np.int32),
        np.empty(size, np.int32),
        np.arange(size, dtype=np.int32),
        np.ones(size, np.bool_),
        watch.control,
        log or new_log(0),
    )


@inlined
def next_to_lift(tuples: Tuples, front: int) -> int:
    """Take a vertex from the queue, and copy its best successor's measure into the trial row."""
    vertex = tuples.queue[front % len(tuples.queue)]
    tuples.is_waiting[vertex] = False
    copy_row(tuples, choose_move(tuples, vertex), -1)
    return int(vertex)


@inlined
def choose_move(tuples: Tuples, vertex: int) -> int:
    """Set and return a best successor, by the components that the vertex's colour looks at."""
    rows, (start, targets) = tuples.rows, tuples.successors
    spend(tuples.control, rows.shape[1] + start[vertex + 1] - start[vertex])
    best = targets[start[vertex]]
    for target in targets[start[vertex] + 1 : start[vertex + 1]]:
        lower, higher = (target, best) if tuples.minimises[vertex] else (best, target)
        if _is_below(rows, lower, higher, tuples.lengths[vertex]):
            best = target
    tuples.moves[vertex] = best
    return int(best)


@inlined
def copy_row(tuples: Tuples, source: int, target: int) -> None:
    for component in range(tuples.rows.shape[1]):
        tuples.rows[target, component] = tuples.rows[source, component]


@inlined
def lift(tuples: Tuples, vertex: int, back: int) -> int:
    """Store the trial row if it is higher, wake the predecessors, and return the queue's back."""
    rows, (start, sources) = tuples.rows, tuples.predecessors
    if _is_below(rows, vertex, len(rows) - 1, rows.shape[1] - 1):
        tuples.control.work += 1
        copy_row(tuples, -1, vertex)
        note(tuples.log, LIFT, 0, vertex, tuples.moves[vertex])
        for source in sources[start[vertex] : start[vertex + 1]]:
            if not tuples.is_waiting[source] and not rows[source, 0]:
                tuples.is_waiting[source], tuples.queue[back % len(tuples.queue)] = True, source
                back += 1
    return back


@inlined
def _is_below(rows: Array, first: int, second: int, length: int) -> bool:
    component = 0
    while component < length and rows[first, component] == rows[second, component]:
        component += 1
    return bool(rows[first, component] < rows[second, component] and not rows[first, 0])


@compiled
def choose_moves(tuples: Tuples, vertices: Array) -> None:
    for vertex in vertices:
        choose_move(tuples, vertex)

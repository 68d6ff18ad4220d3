"""`spm`: small progress measures (Jurdziński 2000). A component counts up to its colour's size."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array
from qpt.runtime.jit import compiled, inlined
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.log import Log
from qpt.solvers.tuple_measures import Tuples, copy_row, lift, next_to_lift, solve_both_sides

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options, log: Log | None = None) -> Outcome:
    return solve_both_sides(game, watch, log, _iterate)


@compiled
def _iterate(tuples: Tuples) -> None:
    front, back = 0, len(tuples.queue)
    while front < back:
        vertex = next_to_lift(tuples, front)
        _progress(tuples, tuples.lengths[vertex], tuples.is_odd[vertex])
        front, back = front + 1, lift(tuples, vertex, back)


@compiled
def replay(tuples: Tuples, lifts: Array) -> None:
    """Make lifts again. Each is a vertex and the successor that it reads."""
    for place in range(len(lifts)):
        vertex = lifts[place, 0]
        copy_row(tuples, lifts[place, 1], -1)
        _progress(tuples, tuples.lengths[vertex], tuples.is_odd[vertex])
        copy_row(tuples, -1, vertex)


@inlined
def _progress(tuples: Tuples, last: int, is_odd: bool) -> None:
    """Make the trial row the least that is as high in its components up to `last`, or higher."""
    trial = tuples.rows[-1]
    if is_odd and not trial[0]:
        while last and trial[last] == tuples.counts[last]:
            last -= 1
        trial[last] += 1
    for component in range(last + 1, len(trial)):
        trial[component] = 0


progress = compiled(_progress)

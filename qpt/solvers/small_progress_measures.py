"""`spm`: small progress measures (Jurdziński 2000). A component counts up to its colour's size."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.jit import compiled
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.tuple_measures import Tuples, lift, next_to_lift, solve_both_sides

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    return solve_both_sides(game, watch, _iterate)


@compiled
def _iterate(tuples: Tuples) -> None:
    trial, front, back = tuples.rows[-1], 0, len(tuples.queue)
    while front < back:
        vertex = next_to_lift(tuples, front)
        last = tuples.lengths[vertex]
        if tuples.is_odd[vertex] and not trial[0]:
            while last and trial[last] == tuples.counts[last]:
                last -= 1
            trial[last] += 1
        for component in range(last + 1, len(trial)):
            trial[component] = 0
        front, back = front + 1, lift(tuples, vertex, back)

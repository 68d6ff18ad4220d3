"""`succinct`: succinct progress measures (Jurdziński and Lazić 2017).

The components are binary strings with at most ⌊log2(η + 1)⌋ bits in all, for η odd-coloured
vertices, ordered by 0s < ε < 1s. A string is stored as its place in that order among all strings
of at most that many bits. Those that are k bits shorter or more are then the multiples of 2^k,
so after components that have spent k bits, the next one moves in steps of 2^k.
"""

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array
from qpt.runtime.jit import compiled, inlined
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.tuple_measures import Tuples, lift, next_to_lift, solve_both_sides

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    def iterate(tuples: Tuples) -> None:
        bits = (int(tuples.is_odd.sum()) + 1).bit_length() - 1
        tuples.rows[:, 1:2], tuples.rows[:, 2:] = 1, 1 << bits
        _iterate(tuples, 1 << bits)

    return solve_both_sides(game, watch, iterate)


@compiled
def _iterate(tuples: Tuples, empty: int) -> None:
    trial, front, back = tuples.rows[-1], 0, len(tuples.queue)
    while front < back:
        vertex = next_to_lift(tuples, front)
        last = tuples.lengths[vertex]
        step = 1
        for component in range(1, last + 1):
            step *= _spent(trial, component, empty)
        if tuples.is_odd[vertex] and not trial[0]:
            while last:
                step //= _spent(trial, last, empty)
                if trial[last] + step < 2 * empty:
                    break
                last -= 1
            trial[last] += step
            step *= _spent(trial, last, empty) if last else 1
        # The least way to go on spends all the bits that are left on zeros.
        for component in range(last + 1, len(trial)):
            trial[component], step = step, empty
        front, back = front + 1, lift(tuples, vertex, back)


@inlined
def _spent(row: Array, component: int, empty: int) -> int:
    """2 to the length of a component's string."""
    return 1 if row[component] == empty else int(empty // (row[component] & -row[component]))

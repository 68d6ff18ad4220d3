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
from qpt.solvers.log import Log
from qpt.solvers.tuple_measures import Tuples, copy_row, lift, next_to_lift, solve_both_sides

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options, log: Log | None = None) -> Outcome:
    def iterate(tuples: Tuples) -> None:
        begin(tuples)
        _iterate(tuples)

    return solve_both_sides(game, watch, log, iterate)


def begin(tuples: Tuples) -> int:
    """Give every vertex the least measure, and return how many bits there are."""
    bits = (int(tuples.is_odd.sum()) + 1).bit_length() - 1
    tuples.rows[:, 1:2], tuples.rows[:, 2:] = 1, 1 << bits
    tuples.counts[:] = 1 << bits
    return bits


def string_at(place: int, bits: int) -> str:
    """Return the binary string that is stored as this place."""
    spare = (place & -place).bit_length()
    return format(place >> spare, f"0{bits + 1 - spare}b") if spare <= bits else "ε"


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
    trial, empty, step = tuples.rows[-1], tuples.counts[0], 1
    for component in range(1, last + 1):
        step *= _spent(trial, component, empty)
    if is_odd and not trial[0]:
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


progress = compiled(_progress)


@inlined
def _spent(row: Array, component: int, empty: int) -> int:
    """Return 2 to the power of the length of a component's string."""
    return 1 if row[component] == empty else int(empty // (row[component] & -row[component]))

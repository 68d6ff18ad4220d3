"""The solvers, a module each, and the functions that run them.

A solver's module has `UNIT`, the name of its unit of work, and `solve(game, watch, options)`,
which returns an `Outcome`. `qpt.names.SOLVERS` lists the modules.
"""

import functools
import importlib
import numbers
from collections.abc import Callable
from typing import NamedTuple, Protocol, cast

import numpy as np

from qpt.errors import InputError
from qpt.games.game import Game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.solution import NO_MOVE, Solution, as_solution
from qpt.names import SOLVERS, check_choice
from qpt.runtime.arrays import Array
from qpt.runtime.watch import Progress, Watch

_PATIENCE, _PATIENT_PASSES = 5_000_000, 50
"""How much effort, plus how many passes over the game, `solve_promptly` allows the default solver.

That is about a tenth of a second, and more for a large game.
"""
TINY_GAME = Game([(0, 2, 1, [1, 2]), (1, 1, 0, [0, 2]), (2, 0, 1, [0, 1]), (3, 2, 0, [3])])


class Options(NamedTuple):
    order: str = "queue"
    seed: int = 0
    reduced: bool = False
    preprocess: bool = True


class Outcome(NamedTuple):
    """An outcome has a winner and a move for each index. A move is -1 where the owner loses."""

    winners: Array
    moves: Array
    decided_by: tuple[str, ...] = ()


class Solver(Protocol):
    UNIT: str

    def solve(self, game: IndexedGame, watch: Watch, options: Options) -> Outcome: ...


def solve(
    game: Game,
    solver: str = "qpt",
    *,
    timeout: float | None = None,
    order: str = "queue",
    seed: int = 0,
    reduced: bool = False,
    preprocess: bool = True,
    progress: Callable[[Progress], object] | None = None,
) -> Solution:
    """Return both players' regions and positional winning strategies.

    `order`, `seed` and `reduced` are for `qpt-plain`, and `preprocess` is for `qpt` and `auto`.
    `progress` is called several times a second. After `timeout` seconds, `OutOfTimeError` is
    raised.

    >>> from qpt import parse
    >>> solution = solve(parse("0 1 0 0,1; 1 2 0 1; 2 3 1 2,0;"))
    >>> solution.even, solution.odd, solution.strategy[0]
    ([0, 1], [2], 1)
    """
    indexed = as_indexed(game)
    check_choice(solver, SOLVERS, "a solver")
    options = Options(order, seed, bool(reduced), bool(preprocess))
    if solver != "qpt-plain" and options._replace(preprocess=True) != Options():
        raise InputError(f"order, seed and reduced are for qpt-plain, not for {solver}")
    if progress is not None and not callable(progress):
        raise InputError("progress must be a function")
    _check_timeout(timeout)
    module = prepared(solver)
    watch = Watch(timeout, progress)
    return _solution(indexed, solver, module.solve(indexed, watch, options), watch)


def solve_promptly(game: Game, timeout: float | None = None) -> Solution:
    """Solve by the default solver and, if that is slow, let `auto` decide what it has left.

    Slow is counted in effort and not in time, so a game always gets the same solution.
    """
    # These import this module, and `solve` loads only the solver that it is asked for.
    from qpt.solvers import auto, default
    from qpt.solvers.preprocessing import preprocessed

    _check_timeout(timeout)
    prepared("qpt")
    indexed, watch = as_indexed(game), Watch(timeout)
    arena = preprocessed(indexed, preprocess=True)
    with watch.until_spent(_PATIENCE + _PATIENT_PASSES * (len(indexed) + indexed.edge_count)):
        default.decide_the_rest(arena, watch.control, preprocess=True)
    solver = "auto" if arena.tally["undecided"] else "qpt"
    if solver == "auto":
        with watch.paused():
            prepared("auto")
        auto.decide_the_rest(arena, watch)
    return _solution(indexed, solver, Outcome(arena.winners, arena.moves), watch)


def change_of_solver(solution: Solution) -> list[str]:
    """Return the sentence that says that `solve_promptly` turned to `auto`, if it did."""
    sentence = (
        "The default solver, qpt, is slow on this game, so the solver auto has taken over: "
        "it lets Zielonka’s algorithm and tangle learning take turns with qpt."
    )
    return [sentence] if solution.solver == "auto" else []


def _check_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise InputError("the time limit must be a positive number of seconds")


def _solution(game: IndexedGame, solver: str, outcome: Outcome, watch: Watch) -> Solution:
    winners, moves, decided_by = outcome
    seconds, work, _ = watch.so_far()
    solution = as_solution(game.ids, winners, np.where(moves < 0, NO_MOVE, game.ids[moves]))
    solution.solver, solution.seconds, solution.decided_by = solver, seconds, decided_by
    solution.work, solution.unit = work, prepared(solver).UNIT
    solution.other_writes = int(watch.control["other_writes"])
    return solution


@functools.cache
def prepared(solver: str) -> Solver:
    """Return a solver's module, compiled or loaded by a tiny game so that no clock counts that."""
    module = cast(Solver, importlib.import_module(f"{__name__}.{SOLVERS[solver]}"))
    for preprocess in (True, False):
        module.solve(as_indexed(TINY_GAME), Watch(), Options(preprocess=preprocess))
    return module

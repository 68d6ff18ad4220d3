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
"""Together about a tenth of a second, and more for a large game."""
TINY_GAME = Game([(0, 2, 1, [1, 2]), (1, 1, 0, [0, 2]), (2, 0, 1, [0, 1]), (3, 2, 0, [3])])


class Options(NamedTuple):
    order: str = "queue"
    seed: int = 0
    reduced: bool = False
    preprocess: bool = True


class Outcome(NamedTuple):
    """By index. A move is -1 where the owner loses."""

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
    """Both players' regions and positional winning strategies.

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
    prepared(solver)
    return _solution(indexed, solver, Watch(timeout, progress), options)


def solve_promptly(game: Game, timeout: float | None = None) -> Solution:
    """By `qpt`, or by `auto` if that is slow. Slow is counted in work, so the choice is stable."""
    _check_timeout(timeout)
    prepared("qpt")
    indexed, watch = as_indexed(game), Watch(timeout)
    with watch.rationed(_PATIENCE + _PATIENT_PASSES * (len(indexed) + indexed.edge_count)):
        return _solution(indexed, "qpt", watch, Options())
    with watch.paused():
        prepared("auto")
    return _solution(indexed, "auto", watch, Options())


def change_of_solver(solution: Solution) -> list[str]:
    """The sentence that tells of `solve_promptly`'s turning to `auto`, if it did."""
    sentence = (
        "The default solver, qpt, is slow on this game, so the solver auto has taken over: "
        "it lets Zielonka’s algorithm and tangle learning take turns with qpt."
    )
    return [sentence] if solution.solver == "auto" else []


def _check_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise InputError("the time limit must be a positive number of seconds")


def _solution(game: IndexedGame, solver: str, watch: Watch, options: Options) -> Solution:
    module = prepared(solver)
    winners, moves, decided_by = module.solve(game, watch, options)
    seconds, work, _ = watch.so_far()
    solution = as_solution(game.ids, winners, np.where(moves < 0, NO_MOVE, game.ids[moves]))
    solution.solver, solution.seconds, solution.decided_by = solver, seconds, decided_by
    solution.work, solution.unit = work, module.UNIT
    return solution


@functools.cache
def prepared(solver: str) -> Solver:
    """The solver, compiled or loaded by runs on a tiny game, so that no clock counts that."""
    module = cast(Solver, importlib.import_module(f"{__name__}.{SOLVERS[solver]}"))
    for preprocess in (True, False):
        module.solve(as_indexed(TINY_GAME), Watch(), Options(preprocess=preprocess))
    return module

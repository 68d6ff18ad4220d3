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
    check_timeout(timeout)
    module = prepared(solver)
    watch = Watch(timeout, progress)
    return solution_of(indexed, solver, module.solve(indexed, watch, options), watch)


def check_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise InputError("the time limit must be a positive number of seconds")


def solution_of(game: IndexedGame, solver: str, outcome: Outcome, watch: Watch) -> Solution:
    """Return an outcome as a `Solution`, by id, with the time and the work that it took."""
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

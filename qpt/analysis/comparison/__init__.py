"""Running several solvers on the same games, for `qpt bench` and the Compare page."""

import contextlib
import dataclasses
import functools
import statistics
import tracemalloc
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from qpt.analysis.comparison import oink
from qpt.analysis.verification import verify
from qpt.errors import InputError, LimitError, OutOfTimeError
from qpt.games.game import Game
from qpt.games.solution import Solution, as_arrays
from qpt.runtime.watch import Progress
from qpt.solvers import solve

_MEMORY_RUN_SECONDS = 0.2


class Entrant(NamedTuple):
    """An Entrant is a solver with its options, under the label that results show."""

    label: str
    solver: str
    options: tuple[tuple[str, Any], ...] = ()

    @classmethod
    def named(cls, label: str, *, preprocess: bool = True) -> "Entrant":
        """Return the entrant for a solver's name, `qpt-plain-reduced`, or `oink-NAME`."""
        if label == "qpt-plain-reduced":
            return cls(label, "qpt-plain", (("reduced", True),))
        return cls(label, label, (("preprocess", preprocess),))


class Case(NamedTuple):
    """A Case is a game to compare on, which is loaded only when its turn comes."""

    name: str
    load: Callable[[], Game]
    family: str = ""
    """In a family, sizes ascend, and a solver that runs out of time skips the larger ones."""


@dataclasses.dataclass
class Result:
    """A Result is one row of a comparison: one entrant on one game."""

    game: str
    vertices: int
    edges: int
    solver: str
    status: str
    """solved, timeout, too large, skipped, or wrong: the verifier refused the solution."""
    seconds: float | None = None
    work: int | None = None
    unit: str = ""
    other_writes: int | None = None
    peak_megabytes: float | None = None
    even_wins: int | None = None

    def as_csv_row(self) -> list[object]:
        return [getattr(self, column) for column in COLUMNS]


COLUMNS = tuple(field.name for field in dataclasses.fields(Result) if field.name != "other_writes")
"""The columns of the CSV, which programs may rely on."""


def compare(
    cases: Iterable[Case],
    entrants: Sequence[Entrant],
    timeout: float,
    *,
    repeats: int = 1,
    measures_memory: bool = False,
    progress: Callable[[Case, Entrant, Progress], object] = lambda *_: None,
    unreadable: Callable[[Case, InputError], object] | None = None,
    turn: Callable[[], contextlib.AbstractContextManager[object]] = contextlib.nullcontext,
) -> Iterator[Result]:
    """Run each entrant on each case, and verify every solution.

    Winners are unique, so all runs that are `solved` agree. Each run, and each loading of a game,
    happens inside a separate `turn()`. One game is in memory at a time.
    """
    failed_at: dict[tuple[str, Entrant], int] = {}

    def run(case: Case, game: Game, entrant: Entrant) -> Result:
        result = Result(case.name, len(game), game.edge_count, entrant.label, "skipped")
        if len(game) > failed_at.get((case.family, entrant), len(game)):
            return result
        report = functools.partial(progress, case, entrant)
        with turn():
            report(Progress(0, 0, 0))
            try:
                _measure(result, game, entrant, timeout, repeats, report)
                if measures_memory and result.peak_megabytes is None:
                    result.peak_megabytes = _peak_megabytes(game, entrant)
            except (OutOfTimeError, LimitError) as error:
                result.status = "timeout" if isinstance(error, OutOfTimeError) else "too large"
                if case.family:
                    failed_at[case.family, entrant] = len(game)
        return result

    for case in cases:
        try:
            with turn():
                game = case.load()
        except InputError as error:
            if unreadable is None:
                raise
            unreadable(case, error)
            continue
        for entrant in entrants:
            yield run(case, game, entrant)
        del game


def _measure(
    result: Result,
    game: Game,
    entrant: Entrant,
    timeout: float,
    repeats: int,
    progress: Callable[[Progress], object],
) -> None:
    """Solve the game `repeats` times, verify the solution, and fill in `result`."""

    def run() -> Solution:
        options = dict(entrant.options)
        if not entrant.solver.startswith(oink.PREFIX):
            return solve(game, entrant.solver, timeout=timeout, progress=progress, **options)
        solution, result.peak_megabytes = oink.solve(game, entrant.solver, timeout, **options)
        return solution

    solutions = [run() for _ in range(repeats)]
    solution = solutions[0]
    result.status = "solved" if verify(game, solution) else "wrong"
    result.seconds = statistics.median(repeat.seconds for repeat in solutions)
    result.other_writes = solution.other_writes
    result.even_wins = len(game) - int(as_arrays(solution).winners.sum())
    result.work, result.unit = solution.work if solution.unit else None, solution.unit


def _peak_megabytes(game: Game, entrant: Entrant) -> float:
    """Return how much a solver allocates.

    This takes a separate run, as tracing slows the solver. Kernels allocate nothing, so a short run
    has reached the peak.
    """
    tracemalloc.start()
    try:
        solve(game, entrant.solver, timeout=_MEMORY_RUN_SECONDS, **dict(entrant.options))
    except OutOfTimeError:
        pass
    finally:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return peak / 1e6

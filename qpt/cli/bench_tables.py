"""What `qpt bench` prints."""

import contextlib
import itertools
from collections.abc import Callable, Iterator, Mapping

from qpt.analysis.comparison import COLUMNS, Result
from qpt.cli.tables import table_text
from qpt.formats.csv_lines import csv_line


@contextlib.contextmanager
def printer(
    as_csv: bool, timeout: float, groups: Mapping[str, str]
) -> Iterator[Callable[[Result], None]]:
    """Yield a function that takes each result.

    CSV is printed as it comes, and tables at the end, even if that is Ctrl-C or a bad file.
    `groups` gives the argument that each file came from.
    """
    results: list[Result] = []

    def show(result: Result) -> None:
        if as_csv:
            heading = "" if results else csv_line(COLUMNS)
            print(heading + csv_line(result.as_csv_row()), end="", flush=True)
        results.append(result)

    try:
        yield show
    finally:
        if results and not as_csv:
            print(_tables(results, timeout), end="")
            if len(set(groups.values())) > 1:
                print(_table_by_argument(results, timeout, groups), end="")


def _tables(results: list[Result], timeout: float) -> str:
    """Return a table of times with a row for each game, and one of totals for each solver."""
    by_solver = _by_solver(results)
    solvers = list(by_solver)
    baseline = by_solver[solvers[0]]
    rows = [
        [first.game, first.vertices, *map(_seconds, (first, *others))]
        for first, *others in itertools.zip_longest(*by_solver.values())
    ]
    totals = [_totals(solver, by_solver[solver], baseline) for solver in solvers]
    head = ["solver", "solved", "seconds", f"time ÷ {solvers[0]}", "work", "peak MB"]
    return (
        f"Seconds, with {timeout:g} allowed a game:\n\n"
        f"{table_text(['game', 'vertices', *solvers], rows)}\n"
        "Totals over the games solved; ratios over those that both solved:\n\n"
        f"{table_text(head, totals)}"
    )


def _by_solver(results: list[Result]) -> dict[str, list[Result]]:
    by_solver: dict[str, list[Result]] = {}
    for result in results:
        by_solver.setdefault(result.solver, []).append(result)
    return by_solver


def _seconds(result: Result | None) -> float | str | None:
    """Return a cell of the table of times. After Ctrl-C the last game lacks some results."""
    if result is None:
        return None
    return result.seconds if result.status == "solved" else result.status


def _totals(solver: str, results: list[Result], baseline: list[Result]) -> list[object]:
    solved = [result for result in results if result.status == "solved"]
    times = [
        (result.seconds, base.seconds)
        for result, base in zip(results, baseline, strict=False)
        if result.seconds and base.seconds
    ]
    ratio = sum(time for time, _ in times) / sum(base for _, base in times) if times else None
    work = None
    if solved and solved[0].unit:
        work = f"{sum(result.work or 0 for result in solved):,} {solved[0].unit}"
        if other_writes := sum(result.other_writes or 0 for result in solved):
            work += f", {other_writes:,} other writes"
    return [
        solver,
        f"{len(solved)} of {len(results)}",
        float(sum(result.seconds or 0 for result in solved)),
        ratio,
        work,
        max((result.peak_megabytes or 0.0 for result in solved), default=None),
    ]


def _table_by_argument(results: list[Result], timeout: float, groups: Mapping[str, str]) -> str:
    """Return a table with a row of sums for each argument of the command."""
    by_argument: dict[str, list[Result]] = {}
    for result in results:
        if result.game in groups:
            by_argument.setdefault(groups[result.game], []).append(result)
    solvers = list(_by_solver(results))
    lifting = {result.solver for result in results if result.unit == "lifts"}
    writing = {result.solver for result in results if result.other_writes}
    head = ["games", "how many"]
    for solver in solvers:
        head.append(solver)
        if solver in lifting:
            head.append("its lifts")
        if solver in writing:
            head.append("other writes")
    rows = []
    for argument, its_results in by_argument.items():
        by_solver = _by_solver(its_results)
        row: list[object] = [argument, len(by_solver[solvers[0]])]
        for solver in solvers:
            runs = by_solver.get(solver, [])
            row.append(_milliseconds(runs, timeout))
            if solver in lifting:
                row.append(sum(result.work or 0 for result in runs))
            if solver in writing:
                row.append(sum(result.other_writes or 0 for result in runs))
        rows.append(row)
    return (
        "\nMilliseconds by argument. After >, a game that was not solved counts as the limit:\n\n"
        f"{table_text(head, rows)}"
    )


def _milliseconds(results: list[Result], timeout: float) -> float | str:
    unsolved = sum(result.status != "solved" for result in results)
    total = 1000.0 * (unsolved * timeout + sum(result.seconds or 0 for result in results))
    return f"> {total:,.0f}" if unsolved else total

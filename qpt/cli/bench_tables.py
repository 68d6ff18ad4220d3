"""What `qpt bench` prints."""

import contextlib
import dataclasses
from collections.abc import Callable, Iterator, Mapping

from qpt.analysis.comparison import COLUMNS, Result
from qpt.cli.tables import table_text
from qpt.formats.csv_lines import csv_line


@contextlib.contextmanager
def printer(
    lifts_as_csv: bool, timeout: float, groups: Mapping[str, str]
) -> Iterator[Callable[[Result], None]]:
    """CSV is printed as it comes, and tables at the end, even if that is Ctrl-C or a bad file.

    `groups` gives the argument that each file came from.
    """
    results: list[Result] = []

    def show(result: Result) -> None:
        if lifts_as_csv:
            heading = "" if results else csv_line(COLUMNS)
            print(heading + csv_line(dataclasses.astuple(result)), end="", flush=True)
        results.append(result)

    try:
        yield show
    finally:
        if results and not lifts_as_csv:
            print(_tables(results, timeout), end="")
            if len(set(groups.values())) > 1:
                print(_by_argument(results, timeout, groups), end="")


def _tables(results: list[Result], timeout: float) -> str:
    solvers = list(dict.fromkeys(result.solver for result in results))
    games = [
        results[first : first + len(solvers)] for first in range(0, len(results), len(solvers))
    ]
    rows = [
        [
            own[0].game,
            own[0].vertices,
            *(r.seconds if r.status == "solved" else r.status for r in own),
        ]
        + [None] * (len(solvers) - len(own))
        for own in games
    ]
    totals = []
    for place, solver in enumerate(solvers):
        pairs = [(own[place], own[0]) for own in games if len(own) > place]
        solved = [result for result, _ in pairs if result.status == "solved"]
        both = [(a.seconds, b.seconds) for a, b in pairs if a.seconds and b.seconds]
        unit = solved[0].unit if solved else ""
        totals.append(
            [
                solver,
                f"{len(solved)} of {len(pairs)}",
                float(sum(result.seconds or 0 for result in solved)),
                sum(a for a, _ in both) / sum(b for _, b in both) if both else None,
                f"{sum(result.work or 0 for result in solved):,} {unit}" if unit else None,
                max((result.peak_megabytes or 0.0 for result in solved), default=None),
            ]
        )
    head = ["solver", "solved", "seconds", f"time ÷ {solvers[0]}", "work", "peak MB"]
    return (
        f"Seconds, with {timeout:g} allowed a game:\n\n"
        f"{table_text(['game', 'vertices', *solvers], rows)}\n"
        "Totals over the games solved; ratios over those that both solved:\n\n"
        f"{table_text(head, totals)}"
    )


def _by_argument(results: list[Result], timeout: float, groups: Mapping[str, str]) -> str:
    table: dict[str, dict[str, list[Result]]] = {}
    for result in results:
        if result.game in groups:
            table.setdefault(groups[result.game], {}).setdefault(result.solver, []).append(result)
    solvers = list(dict.fromkeys(result.solver for result in results))
    lifting = {result.solver for result in results if result.unit == "lifts"}
    head = ["games", "how many"]
    rows: list[list[object]] = [[group, len(own[solvers[0]])] for group, own in table.items()]
    for solver in solvers:
        head += [solver, "its lifts"] if solver in lifting else [solver]
        for row, own in zip(rows, table.values(), strict=True):
            row.append(_milliseconds(own.get(solver, []), timeout))
            if solver in lifting:
                row.append(sum(result.work or 0 for result in own.get(solver, [])))
    return (
        "\nMilliseconds by argument. After >, a game that was not solved counts as the limit:\n\n"
        f"{table_text(head, rows)}"
    )


def _milliseconds(results: list[Result], timeout: float) -> float | str:
    unsolved = sum(result.status != "solved" for result in results)
    total = 1000.0 * (unsolved * timeout + sum(result.seconds or 0 for result in results))
    return f"> {total:,.0f}" if unsolved else total

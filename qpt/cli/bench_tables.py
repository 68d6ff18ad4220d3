"""What `qpt bench` prints."""

import contextlib
import dataclasses
from collections.abc import Callable, Iterator

from qpt.analysis.comparison import COLUMNS, Result
from qpt.cli.tables import table_text
from qpt.formats.csv_lines import csv_line


@contextlib.contextmanager
def printer(lifts_as_csv: bool, timeout: float) -> Iterator[Callable[[Result], None]]:
    """CSV is printed as it comes, and tables at the end, even if that is Ctrl-C or a bad file."""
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

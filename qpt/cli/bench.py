"""`qpt bench`: its options. `qpt.cli.bench_tables` prints the results."""

from __future__ import annotations

import functools
import re
from typing import TYPE_CHECKING

import click

from qpt.cli.common import (
    BAD_INPUT,
    NO,
    Reading,
    announce_compiling,
    read_game,
    reading_options,
    seconds,
    tell,
)
from qpt.errors import InputError
from qpt.names import FAMILIES, SOLVERS

if TYPE_CHECKING:
    from qpt.analysis.comparison import Entrant

_OURS = (*SOLVERS, "qpt-plain-reduced")


@click.command()
@click.argument("files", nargs=-1, metavar="[FILE]...")
@click.option("--paper-table", is_flag=True, help="The rows and solvers of the paper's table.")
@click.option("--family", type=click.Choice(FAMILIES), help="Generated games, with --sizes.")
@click.option("--sizes", metavar="N,N,...", help="As for qpt generate.")
@click.option(
    "--seeds",
    type=click.IntRange(1, 1000),
    default=3,
    show_default=True,
    help="Steady or random games a size.",
)
@click.option(
    "--solver",
    "solvers",
    multiple=True,
    metavar="S",
    help=f"Any of {', '.join(_OURS)}, or oink-NAME; repeat it, or use commas. "
    "Ratios are to the first.",
)
@click.option("--timeout", type=seconds, default=10.0, show_default=True, metavar="SECONDS")
@click.option(
    "--repeats", type=click.IntRange(1, 1000), default=1, help="Take the median of so many runs."
)
@click.option("--no-preprocess", is_flag=True, help="For qpt, auto and Oink.")
@click.option(
    "--min-parity-games", multiple=True, metavar="PATH", help="A further FILE, read as min-parity."
)
@click.option("--csv", "as_csv", is_flag=True, help="A row for each game and solver.")
@reading_options
def bench(
    files: tuple[str, ...],
    paper_table: bool,
    family: str | None,
    sizes: str | None,
    seeds: int,
    solvers: tuple[str, ...],
    timeout: float,
    repeats: int,
    no_preprocess: bool,
    min_parity_games: tuple[str, ...],
    as_csv: bool,
    reading: Reading,
) -> int:
    """Compare solvers on files, folders or generated games. Every solution is verified.

    By default it runs qpt and zielonka, and Oink's bqpt and zlk if oink is on PATH.
    """
    if (family is None) != (sizes is None):
        raise click.UsageError("--family and --sizes go together")
    if not (files or min_parity_games or family or paper_table):
        raise click.UsageError("give files, --family with --sizes, or --paper-table")
    if sizes and not re.fullmatch(r"[0-9]{1,20}(, *[0-9]{1,20})*", sizes):
        raise click.UsageError("--sizes takes whole numbers with commas between them")
    numbers = list(map(int, sizes.split(","))) if sizes else []

    from qpt.analysis.comparison import Case, compare
    from qpt.analysis.comparison.cases import PAPERS_SOLVERS, family_cases, papers_cases
    from qpt.cli.batch import game_files
    from qpt.cli.bench_tables import printer
    from qpt.cli.progress import progress_bar

    cases, groups = [], {}
    for path in (*files, *min_parity_games):
        is_min_parity = reading.min_parity or path in min_parity_games
        path_reading = reading._replace(min_parity=is_min_parity)
        for file in game_files([path]):
            cases.append(Case(file, functools.partial(read_game, file, path_reading)))
            groups[file] = path
    cases += family_cases(family, numbers, seeds) if family else []
    cases += papers_cases(seeds) if paper_table else []
    names = solvers or (PAPERS_SOLVERS if paper_table else ())
    entrants = _entrants(names, preprocess=not (no_preprocess or paper_table))
    announce_compiling()
    status = 0

    def unreadable(case: Case, error: InputError) -> None:
        nonlocal status
        with bar.advancing():
            tell(f"error: {error}")
        status = BAD_INPUT

    with (
        printer(as_csv, timeout, groups) as show,
        progress_bar(len(cases) * len(entrants), "runs") as bar,
    ):
        for result in compare(
            cases,
            entrants,
            timeout,
            repeats=repeats,
            measures_memory=True,
            unreadable=unreadable,
            progress=lambda case, entrant, _: bar.show(f"{entrant.label} on {case.name[-40:]}"),
        ):
            with bar.advancing():
                show(result)
            status = max(status, 0 if result.status == "solved" else NO)
    return status


def _entrants(given: tuple[str, ...], *, preprocess: bool) -> list[Entrant]:
    from qpt.analysis.comparison import Entrant, oink

    names = [name.strip() for argument in given for name in argument.split(",")]
    names = names or [
        "qpt",
        "zielonka",
        *(["oink-bqpt", "oink-zlk"] if oink.is_installed() else []),
    ]
    for name in names:
        if name.startswith(oink.PREFIX) and not oink.is_installed():
            raise click.UsageError(f"{name} needs oink on PATH")
        if not name.startswith(oink.PREFIX) and name not in _OURS:
            raise click.UsageError(f"{name!r} is not one of {', '.join(_OURS)}, or oink-NAME")
    return [Entrant.named(name, preprocess=preprocess) for name in dict.fromkeys(names)]

"""`qpt solve`: its options. `qpt.cli.batch` does the work."""

from typing import Any

import click

from qpt.cli.common import reading_options, run_options, seconds
from qpt.names import SOLVERS


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--solver", type=click.Choice(list(SOLVERS)), default="qpt", show_default=True)
@click.option("--timeout", type=seconds, metavar="SECONDS", help="For solving each game.")
@click.option("--json", "as_json", is_flag=True, help="A line of JSON for each game.")
@click.option("--summary", is_flag=True, help="A table with a row for each game.")
@click.option("--csv", "as_csv", is_flag=True, help="That table as CSV.")
@click.option(
    "-o", "--output", metavar="PATH", help="A file, or a folder to hold NAME.sol for each game."
)
@click.option("--verify", is_flag=True, help="Check each solution with the verifier.")
@click.option(
    "-j", "--jobs", type=click.IntRange(1, 1024), default=1, metavar="N", help="Games at a time."
)
@click.option("--no-preprocess", is_flag=True, help="Phases only, for fair comparisons.")
@run_options
@reading_options
def solve(
    files: tuple[str, ...],
    as_json: bool,
    summary: bool,
    as_csv: bool,
    output: str | None,
    jobs: int,
    **settings: Any,
) -> int:
    """Print who wins each vertex, and how, in PGSolver's solution format.

    FILE may be a folder, or - for standard input. --order, --seed and --reduced are for
    --solver qpt-plain. --solver auto is the fastest way to the answer.
    """
    forms = [n for n, on in (("json", as_json), ("summary", summary), ("csv", as_csv)) if on]
    if len(forms) > 1:
        raise click.UsageError("choose one of --json, --summary and --csv")
    steered = (settings["order"], settings["seed"], settings["reduced"]) != ("queue", 0, False)
    if steered and settings["solver"] != "qpt-plain":
        raise click.UsageError("--order, --seed and --reduced are for --solver qpt-plain")

    from qpt.cli.batch import Settings, solve_files

    return solve_files(files, Settings(**settings), forms[0] if forms else "solution", output, jobs)

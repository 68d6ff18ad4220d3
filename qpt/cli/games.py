"""The small commands on one game."""

import sys
from typing import Any

import click

from qpt.cli.common import NO, announce_compiling, min_parity_option, read_game, run_options, source
from qpt.names import FAMILIES


@click.command()
@click.argument("file")
@run_options
@min_parity_option
@click.option("--json", "as_json", is_flag=True, help="A line of JSON for each lift.")
def trace(file: str, min_parity: bool, as_json: bool, **options: Any) -> None:
    """Print the lifts of the paper's algorithm."""
    import qpt
    from qpt.formats import lifts

    game = read_game(file, min_parity)
    lines = lifts.as_json_lines if as_json else lifts.as_text
    sys.stdout.writelines(lines(game, qpt.trace(game, **options)))


@click.command()
@click.argument("game_file", metavar="GAME")
@click.argument("solution_file", metavar="SOLUTION")
@min_parity_option
def verify(game_file: str, solution_file: str, min_parity: bool) -> int:
    """Check a solution's regions and strategies, whoever wrote them."""
    import qpt

    if game_file == solution_file == "-":
        raise click.UsageError("only one of GAME and SOLUTION can be standard input")
    verdict = qpt.verify(read_game(game_file, min_parity), qpt.read_solution(source(solution_file)))
    print(verdict.message)
    return 0 if verdict else NO


@click.command()
@click.argument("family", type=click.Choice(FAMILIES))
@click.argument("n", type=int)
@click.option("--seed", default=0, metavar="N", help="For steady and random games.")
def generate(family: str, n: int, seed: int) -> None:
    """Print member N of a family, in PGSolver's format.

    A ring has 2N vertices, a ladder 5N, a trap 4.5N² + 10.5N + 5, and the others N.
    """
    import qpt
    from qpt.formats import pgsolver

    announce_compiling()
    sys.stdout.writelines(pgsolver.write(qpt.generate(family, n, seed=seed)))

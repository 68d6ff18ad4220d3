"""The small commands on one game."""

import json
import sys
from typing import Any, Literal

import click

from qpt.cli.common import (
    NO,
    Reading,
    announce_compiling,
    check_is_no_input,
    read_game,
    reading_options,
    run_options,
    seconds,
    source,
)
from qpt.names import FAMILIES, STEPPED_SOLVERS

_DIAGNOSIS_SECONDS = 5
_EXPLANATION_FIELDS = ("vertex", "winner", "stem", "cycle", "colour", "move", "text")


@click.command()
@click.argument("file")
@run_options
@reading_options
@click.option("--solver", type=click.Choice(STEPPED_SOLVERS), help="Print this solver's events.")
@click.option("--json", "as_json", is_flag=True, help="A line of JSON for each lift or event.")
def trace(file: str, reading: Reading, solver: str | None, as_json: bool, **options: Any) -> None:
    """Print the lifts of the paper's algorithm, or what any solver does."""
    import qpt
    from qpt.games.game import as_indexed
    from qpt.runs import kinds
    from qpt.runs.text import event_lines, lift_lines

    game = read_game(file, reading)
    if solver is None:
        lines = lift_lines.lifts_as_json_lines if as_json else lift_lines.lifts_as_text
        sys.stdout.writelines(lines(as_indexed(game), qpt.trace(game, **options)))
    else:
        run = kinds.make_run(as_indexed(game), kinds.options_for(solver, **options), most_rows=None)
        events = event_lines.events_as_json_lines if as_json else event_lines.events_as_text
        sys.stdout.writelines(events(run))


@click.command()
@click.argument("game_file", metavar="GAME")
@click.argument("solution_file", metavar="SOLUTION")
@reading_options
def verify(game_file: str, solution_file: str, reading: Reading) -> int:
    """Check a solution's regions and strategies, whoever wrote them."""
    import qpt
    from qpt.analysis.explanation.diagnosis import diagnose
    from qpt.analysis.promptly import solve_promptly
    from qpt.games.game import as_game, as_indexed

    if game_file == solution_file == "-":
        raise click.UsageError("only one of GAME and SOLUTION can be standard input")
    game = read_game(game_file, reading)
    diagnosis = diagnose(
        as_indexed(game),
        qpt.read_solution(source(solution_file)),
        lambda indexed: solve_promptly(as_game(indexed), _DIAGNOSIS_SECONDS),
    )
    print(*diagnosis.sentences, sep="\n")
    return 0 if diagnosis.verdict else NO


@click.command()
@click.argument("file")
@click.argument("vertex", required=False)
@reading_options
@click.option("--json", "as_json", is_flag=True, help="One line of JSON.")
@click.option("--certificate", metavar="PATH", help="Also write the certificate as a game.")
@click.option("--timeout", type=seconds, metavar="SECONDS", help="For solving the game.")
def explain(
    file: str,
    vertex: str | None,
    reading: Reading,
    as_json: bool,
    certificate: str | None,
    timeout: float | None,
) -> None:
    """Say why a vertex is won, or a specification realizable.

    VERTEX is an id, or else a name; name:32 forces a name. By default it is the start.
    """
    import qpt
    from qpt.games.game import as_indexed

    check_is_no_input(certificate, [file])
    game = read_game(file, reading)
    indexed = as_indexed(game)
    try:
        found = indexed.start_index if vertex is None else indexed.find(vertex)
    except qpt.InputError as error:
        raise qpt.InputError(error.cause, file) from None
    explanation = qpt.explain(game, indexed.id(found), timeout=timeout)
    if certificate is not None:
        qpt.write(explanation.certificate, certificate)
    fields = {name: getattr(explanation, name) for name in _EXPLANATION_FIELDS}
    fields["winner"] = explanation.winner.name.lower()
    if (is_realizable := indexed.is_realizable(found, explanation.winner)) is not None:
        fields["realizable"] = is_realizable
    if found == indexed.start_index and indexed.first_listed is not None:
        fields["first_vertex"] = indexed.first_listed
    if explanation.word is not None:
        fields["word"] = explanation.word
    print(json.dumps(fields) if as_json else explanation.text)


@click.command()
@click.argument("n", type=int)
@click.option(
    "--rules", type=click.Choice(["calude", "paper"]), default="calude", show_default=True
)
@click.option("--json", "as_json", is_flag=True, help="A line of JSON for each move.")
def ring(n: int, rules: Literal["calude", "paper"], as_json: bool) -> None:
    """Print Odd's longest forward play on ring N, the paper's lower bound."""
    import qpt

    announce_compiling()
    for move, update in enumerate(qpt.longest_ring_play(n, rules=rules), 1):
        vertex, witness, rule = update.colour, str(update.result), str(update.rule)
        if as_json:
            print(json.dumps({"move": move, "vertex": vertex, "witness": witness, "rule": rule}))
        else:
            print(f"{move:>5}  vertex {vertex:<3} {witness:<16} {rule}")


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
    from qpt.games.game import as_indexed

    announce_compiling()
    sys.stdout.writelines(pgsolver.write(as_indexed(qpt.generate(family, n, seed=seed))))

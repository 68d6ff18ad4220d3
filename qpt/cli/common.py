"""What the commands share: exit statuses, options and reading a game."""

from __future__ import annotations

import functools
import os
import sys
from collections.abc import Callable, Iterable
from typing import IO, TYPE_CHECKING, Any, NamedTuple, TypeVar

import click

from qpt.errors import InputError
from qpt.names import DEAD_ENDS, ORDERS

if TYPE_CHECKING:
    from qpt.games.game import Game

NO, BAD_INPUT, INTERRUPTED = 1, 2, 130

Command = TypeVar("Command", bound=Callable[..., Any])

seconds = click.FloatRange(0, min_open=True)


class Reading(NamedTuple):
    """These options supply what a file may leave unsaid."""

    min_parity: bool
    dead_ends: str


def reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options for reading a game to a command, which gets them as `reading`."""

    @click.option(
        "--min-parity", is_flag=True, help="The lowest colour seen infinitely often decides a play."
    )
    @click.option(
        "--dead-ends",
        type=click.Choice(DEAD_ENDS),
        default=DEAD_ENDS[0],
        help="With lose, a player who cannot move loses.",
    )
    @functools.wraps(command)
    def with_reading(min_parity: bool, dead_ends: str, **arguments: Any) -> Any:
        return command(reading=Reading(min_parity, dead_ends), **arguments)

    return with_reading


def run_options(command: Command) -> Command:
    """Add the options that shape a run of the plain algorithm to a command."""
    for option in (
        click.option("--reduced", is_flag=True, help="Use the paper's three reductions."),
        click.option("--seed", default=0, metavar="N", help="The seed of the random order."),
        click.option(
            "--order",
            type=click.Choice(ORDERS),
            default="queue",
            help="Which vertex is tried next.",
        ),
    ):
        command = option(command)
    return command


def tell(message: str) -> None:
    print(f"qpt: {message}", file=sys.stderr, flush=True)


def source(file: str) -> str | IO[bytes]:
    return sys.stdin.buffer if file == "-" else file


def check_is_no_input(output: str | None, files: Iterable[str]) -> None:
    if output not in (None, "-") and os.path.realpath(output or "") in map(os.path.realpath, files):
        raise InputError("this is one of the games; the output would replace it", output)


def read_game(file: str, reading: Reading) -> Game:
    from qpt.formats.game_files import read
    from qpt.games.game import as_indexed

    announce_compiling()
    game = read(source(file), min_parity=reading.min_parity, dead_ends=reading.dead_ends)
    if (specification := as_indexed(game).specification) and specification.parts:
        tell(f"{file}: read as {len(specification.parts)} parts, which must all be met")
    return game


@functools.cache
def announce_compiling() -> None:
    from qpt.runtime.jit import on_first_compile

    on_first_compile(lambda: tell("compiling for this machine; this happens only once"))

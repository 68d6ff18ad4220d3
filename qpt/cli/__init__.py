"""The batch commands. Each imports the library only when it runs, so that `--help` is quick."""

import io
import os
import sys
import warnings
from collections.abc import Sequence

import click

from qpt.cli.bench import bench
from qpt.cli.common import (
    BAD_INPUT,
    INTERRUPTED,
    NO,
    Reading,
    announce_compiling,
    read_game,
    reading_options,
    run_options,
    tell,
)
from qpt.cli.games import explain, generate, ring, trace, verify
from qpt.cli.solve import solve
from qpt.cli.wildcards import expand_wildcards
from qpt.errors import OutOfTimeError, QptError, QptWarning
from qpt.runtime.interrupts import interruptible

__all__ = [
    "INTERRUPTED",
    "Reading",
    "announce_compiling",
    "commands",
    "read_game",
    "reading_options",
    "run",
    "run_options",
    "tell",
]


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="qpt-explorer")
def commands() -> None:
    """Solve parity games in quasi-polynomial time, and watch it happen."""


for command in (solve, trace, verify, explain, generate, ring, bench):
    commands.add_command(command)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. No error leaves as a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with interruptible(), warnings.catch_warnings():
            warnings.simplefilter("always", QptWarning)
            warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
            try:
                given = expand_wildcards(sys.argv[1:]) if arguments is None else arguments
                return int(_invoke(given))
            finally:
                sys.stdout.flush()
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except QptError as error:
        tell(f"error: {error}")
        return NO if isinstance(error, OutOfTimeError) else BAD_INPUT
    except MemoryError:
        tell("error: there is not enough memory for this game")
        return BAD_INPUT
    except OSError as error:
        # Otherwise Python would try to flush what is left, and fail again, as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        tell(f"error: {error.filename or 'standard output'}: {error.strerror or error}")
        return BAD_INPUT


def _invoke(arguments: Sequence[str]) -> int:
    """Run a command without Click's `main`, which gives status 1 ("no") for Ctrl-C."""
    try:
        with commands.make_context("qpt", list(arguments)) as context:
            return commands.invoke(context) or 0
    except click.exceptions.Exit as leaving:
        return leaving.exit_code

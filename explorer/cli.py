"""The `qpt` console script: the batch commands, and the two that need the explorer."""

import gc
import itertools
import os
import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from explorer.render.exports import EXPORTS
from qpt.cli import (
    INTERRUPTED,
    Reading,
    announce_compiling,
    commands,
    read_game,
    reading_options,
    run,
    run_options,
)
from qpt.names import STEPPED_SOLVERS
from qpt.runtime import interruptible

if TYPE_CHECKING:
    from qpt.games import IndexedGame

_OBJECTS_BEFORE_COLLECTING = 30_000


@commands.command()
@click.argument("file", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="P",
    help="By default 8501, or the next free one.",
)
@click.option("--host", default="127.0.0.1", metavar="H", help="0.0.0.0 lets a class in.")
@click.option(
    "--public-url", envvar="QPT_PUBLIC_URL", metavar="URL", help="Where others reach it, for Share."
)
@click.option(
    "--memory",
    envvar="QPT_MEMORY",
    type=click.FloatRange(0, 10**6),
    metavar="GB",
    help="For all visitors’ games together.",
)
@click.option(
    "--keep",
    envvar="QPT_KEEP",
    type=click.FloatRange(0, 10**6),
    metavar="MINUTES",
    help="How long a closed tab’s game is kept; by default 10.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@reading_options
def explore(
    file: str | None,
    port: int | None,
    host: str,
    no_browser: bool,
    reading: Reading,
    **hosting: Any,
) -> None:
    """Open the explorer in the browser."""
    from explorer.web import server, warm_up
    from explorer.web.hosting import HOSTING
    from explorer.web.launch import LAUNCH

    HOSTING.configure(**hosting)
    announce_compiling()
    warm_up.begin()
    if file is not None:
        LAUNCH.set_game(_read(file, reading))
    elif reading.min_parity:
        LAUNCH.set_game(LAUNCH.game.replace(min_parity=True, note=""))
    with server.listen(host, port) as listener:
        server.serve("explorer.app:app", listener, host, opens_browser=not no_browser)


def _export_help() -> str:
    rows = []
    for group, exports in itertools.groupby(EXPORTS, lambda export: export.group):
        extensions = (extension for export in exports for extension in export.extensions)
        rows.append(f"{group:<14}{' '.join(extensions)}")
    return (
        "Convert a game, or draw it.\n\n\b\n"
        + "\n".join(rows)
        + "\n\nAdd .gz, .bz2 or .xz to pack a file. The HTML steps offline."
    )


@commands.command(help=_export_help())
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="OUT", help="Its extension is the format.")
@click.option("--step", default="0", metavar="K", help="The step to picture: a number, or last.")
@click.option("--scale", is_flag=True, help="Picture the scale, not the graph: .svg or .png.")
@click.option(
    "--solver", type=click.Choice(STEPPED_SOLVERS), default="qpt-plain", help="Whose run to show."
)
@run_options
@reading_options
def export(file: str, output: str, step: str, reading: Reading, **options: Any) -> None:
    from explorer.export_command import export_file

    export_file(lambda: _read(file, reading), output, step, **options)


def _read(file: str, reading: Reading) -> "IndexedGame":
    """Read a game, and give it its file's name if it has no title."""
    from qpt.games import as_indexed

    game = as_indexed(read_game(file, reading))
    return game.replace(title=game.title or Path(file).name.encode(errors="replace").decode())


def main() -> None:
    """Run the command that the arguments name, and exit with its status."""
    # Schedulers and `timeout` send SIGTERM, which should keep finished results as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    # Loading NumPy and Numba makes many objects and no garbage, and the collector would go over
    # them again and again, and once more at the exit.
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)

    def leave_at_once(*_: object) -> None:
        os._exit(INTERRUPTED)  # Python would wait for threads that are still reading.

    try:
        # What Ctrl-C left half made is finalised only after `run` has caught it.
        with interruptible():
            status = run()
            if status == INTERRUPTED:
                leave_at_once()
        # As Python shuts down, nothing is left to catch an exception.
        for number in (signal.SIGINT, signal.SIGTERM):
            if callable(signal.getsignal(number)):
                signal.signal(number, leave_at_once)
    except KeyboardInterrupt:
        leave_at_once()
    gc.freeze()
    sys.exit(status)

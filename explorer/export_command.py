"""What `qpt export` does."""

from collections.abc import Callable
from typing import Any

from explorer.render.exports import EXPORT_BY_EXTENSION, content
from explorer.render.subject import Subject
from explorer.web.request import whole_number
from qpt import InputError
from qpt.formats import format_extension, writing
from qpt.games import IndexedGame
from qpt.runs import make_run, options_for


def export_file(
    read: Callable[[], IndexedGame], output: str, step: str, scale: bool, **options: Any
) -> None:
    extension = format_extension(output)
    if extension not in EXPORT_BY_EXTENSION:
        raise InputError(f"the extension must be one of {' '.join(EXPORT_BY_EXTENSION)}", output)
    wanted = None if step == "last" else whole_number(step, "--step, unless it is “last”,")
    game = read()
    run = make_run(game, options_for(**options))
    if wanted is None:
        run.extend(2**62)
        wanted = run.known_steps
    elif wanted:
        run.step(wanted)
    with writing(output) as stream:
        stream.writelines(content(Subject(game, run, wanted, is_scale=scale), extension))

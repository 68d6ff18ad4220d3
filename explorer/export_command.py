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
    """Write a game, or its run at a step, in the format that the output's extension names.

    `read` is called only once the arguments have been checked, as a large game takes long.
    """
    extension = format_extension(output)
    if extension not in EXPORT_BY_EXTENSION:
        raise InputError(f"the extension must be one of {' '.join(EXPORT_BY_EXTENSION)}", output)
    step_number = None if step == "last" else whole_number(step, "--step, unless it is “last”,")
    game = read()
    run = make_run(game, options_for(**options))
    if step_number is None:
        run.extend(2**62)
        step_number = run.known_steps
    elif step_number:
        run.step(step_number)
    with writing(output) as stream:
        stream.writelines(content(Subject(game, run, step_number, is_scale=scale), extension))

"""`qpt export`."""

from collections.abc import Callable
from typing import Any

from explorer.bookmark import Bookmark, Options
from explorer.desk import Desk
from explorer.render.exports import EXTENSIONS, content
from explorer.request import whole_number
from qpt import InputError
from qpt.formats.files import format_extension, writing
from qpt.games.indexed import IndexedGame


def export_file(read: Callable[[], IndexedGame], output: str, step: str, **options: Any) -> None:
    extension = format_extension(output)
    if extension not in EXTENSIONS:
        raise InputError(f"the extension must be one of {' '.join(EXTENSIONS)}", output)
    wanted = None if step == "last" else whole_number(step, "--step, unless it is “last”,")
    desk = Desk(Bookmark(read(), Options(**options)))
    if wanted != 0:
        trace = desk.plain_run.trace
        desk.step = trace.step_count() if wanted is None else wanted
        trace._seek(desk.step)
    with writing(output) as stream:
        stream.writelines(content(desk, extension, is_budgeted=False))

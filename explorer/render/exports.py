"""All exports, in one table for `qpt export`, its help and the Export menu.

This module is light, so that `--help` is quick.
"""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from qpt.errors import InputError
from qpt.formats import FORMATS

if TYPE_CHECKING:
    from explorer.render.subject import Subject

MOST_HTML_STEPS = 3000

# The groups of exports, as the help names them.
GAME = "the game"
SOLUTION = "its solution"
TRACE = "its trace"
PICTURE = "a picture"
RUN = "the run"


class Export(NamedTuple):
    """An Export is one kind of file that can be written."""

    group: str
    title: str
    """Empty if the menu leaves it out."""
    extensions: tuple[str, ...]
    writer: str
    """`module.function` in this package: from a `Subject` to text, bytes or pieces of text."""


EXPORTS = [
    *(
        Export(GAME, game_format.title, game_format.extensions, "data.game")
        for game_format in FORMATS
        if game_format.extensions
    ),
    Export(SOLUTION, "Solution", (".sol",), "data.solution"),
    Export(TRACE, "JSON Lines", (".jsonl",), "data.trace_as_json"),
    Export(TRACE, "CSV", (".csv",), "data.trace_as_csv"),
    Export(PICTURE, "SVG", (".svg",), "svg.svg"),
    Export(PICTURE, "PNG", (".png",), "png.png"),
    Export(PICTURE, "DOT", (".dot", ".gv"), "dot.dot"),
    Export(PICTURE, "TikZ", (".tex",), "tikz.document"),
    Export(PICTURE, "", (".tikz",), "tikz.tikz"),
    Export(RUN, "HTML", (".html",), "html.standalone_page"),
]
# The help and the menu show each group once, so its rows must stand together.
EXPORTS.sort(key=lambda export: (GAME, SOLUTION, TRACE, PICTURE, RUN).index(export.group))
SCALE_EXTENSIONS = (".svg", ".png")
EXPORT_BY_EXTENSION = {extension: export for export in EXPORTS for extension in export.extensions}


def content(subject: Subject, extension: str) -> Iterable[bytes]:
    """Return, in pieces, the content of the file with this extension."""
    if subject.is_scale and extension not in SCALE_EXTENSIONS:
        raise InputError(f"the scale is drawn as {' or '.join(SCALE_EXTENSIONS)}, not {extension}")
    if subject.is_scale and not subject.run.measure_name:
        raise InputError("this solver keeps no measures, so it has no scale")
    export = EXPORT_BY_EXTENSION[extension]
    module, _, name = export.writer.partition(".")
    write = getattr(importlib.import_module(f"explorer.render.{module}"), name)
    written = write(subject, extension) if export.group == GAME else write(subject)
    if isinstance(written, bytes):
        return [written]
    if isinstance(written, str):
        return [written.encode()]
    return (piece.encode() for piece in written)

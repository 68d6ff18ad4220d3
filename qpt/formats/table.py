"""The formats of games, for readers, writers, menus and help. It is light, for `qpt --help`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from qpt.formats.spreadsheet.layout import is_table

Recogniser = Callable[[bytes], bool]
"""Takes the beginning of a file, after any comments and white space."""


class Format(NamedTuple):
    title: str
    extensions: tuple[str, ...]
    """For writing, and empty if we do not write it. Content decides what is read."""
    module: str
    """In `qpt.formats`, with `read(text)`, and `write(game)` if it has extensions."""
    recognises: Recogniser


def begins(pattern: bytes) -> Recogniser:
    return lambda beginning: re.match(pattern, beginning) is not None


def _is_json(beginning: bytes) -> bool:
    return beginning.startswith((b"{", b"["))


def _is_xml(beginning: bytes) -> bool:
    return beginning.startswith(b"<")


def _is_dot(beginning: bytes) -> bool:
    """GML begins with "graph [", and a table's title or a vertex's name may be "graph" too."""
    return re.match(rb"(?i)(strict\s+)?digraph\b|(strict|graph)\b[^\[]*\{", beginning) is not None


def _is_pgsolver(beginning: bytes) -> bool:
    return re.match(rb"(?i)parity\b|start\b|\d", beginning) is not None


_PGSOLVER = Format("PGSolver", (".pg", ".gm"), "pgsolver", _is_pgsolver)
FORMATS = (
    _PGSOLVER,
    Format("JSON", (".json",), "json_game", _is_json),
    Format("GraphML", (".graphml",), "graphml", _is_xml),
    Format("HOA", (), "hoa", begins(rb"(?i)HOA:")),
    Format("DOT", (), "dot", _is_dot),
    Format("CSV", (), "spreadsheet.reader", is_table),
)

FORMAT_BY_EXTENSION = {extension: known for known in FORMATS for extension in known.extensions}


def format_of(beginning: bytes) -> Format:
    """PGSolver's format gets all other text, as its reader can say where that goes wrong."""
    others = (known for known in FORMATS if known is not _PGSOLVER)
    return next((known for known in others if known.recognises(beginning)), _PGSOLVER)

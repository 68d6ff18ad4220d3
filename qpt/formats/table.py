"""The formats of games, for readers, writers, menus and help. It is light, for `qpt --help`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from qpt.formats.spreadsheet.layout import is_table

Recogniser = Callable[[bytes], bool]
"""A function of the beginning of a file, after any comments and white space."""


class Format(NamedTuple):
    """A Format is one kind of game file. The first in `FORMATS` to recognise a file reads it."""

    title: str
    extensions: tuple[str, ...]
    """The extensions that it is written under, if we write it. Content decides what is read."""
    module: str
    """Its module in `qpt.formats`, with `read(text)`, and `write(game)` if it has extensions."""
    recognises: Recogniser


def begins(pattern: bytes) -> Recogniser:
    """Return a recogniser for the files that begin with a regular expression."""
    return lambda beginning: re.match(pattern, beginning) is not None


def _is_json(beginning: bytes) -> bool:
    return beginning.startswith((b"{", b"["))


def _is_xml(beginning: bytes) -> bool:
    return beginning.startswith(b"<")


def _is_dot(beginning: bytes) -> bool:
    """Return whether a text begins a DOT graph.

    The word "graph" is not enough: it also begins GML, and may be a table's title or a vertex's
    name.
    """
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
    """Return a file's format.

    PGSolver's format gets all unknown text, as its reader can say where that goes wrong.
    """
    others = (known for known in FORMATS if known is not _PGSOLVER)
    return next((known for known in others if known.recognises(beginning)), _PGSOLVER)

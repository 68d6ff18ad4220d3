"""PGSolver's game format: `id colour owner successors "name";` for each vertex."""

import itertools
import re

from qpt.formats.pgsolver.handwritten import is_handwritten, read_handwritten
from qpt.formats.pgsolver.reader import pgsolver_rows, read_numbered
from qpt.formats.pgsolver.writer import pgsolver_line, writable_name, write
from qpt.formats.text import GameText
from qpt.games.indexed import IndexedGame

__all__ = ["pgsolver_line", "pgsolver_rows", "read", "writable_name", "write"]

# Strix prints its verdict before the game.
_VERDICT = re.compile(rb"\s*+((?:UN)?REALIZABLE)(?=[ \t]*+[\r\n]\s*+\S)")


def read(text: GameText) -> IndexedGame:
    chunks = iter(text.chunks)
    first = next(chunks, b"")
    if verdict := _VERDICT.match(first):
        first = first.replace(verdict[1], b"", 1)
    text = text._replace(chunks=itertools.chain([first], chunks))
    return read_handwritten(text) if is_handwritten(first) else read_numbered(text)

"""Successors in quotes, which PGSolver's format takes for the name of a dead end."""

import re
import reprlib
from collections.abc import Callable

from qpt.errors import InputError, warn
from qpt.formats.text import GameText


def lists_vertices(name: str, is_vertex: Callable[[str], bool]) -> bool:
    words = re.findall(r"[^\s,;]+", name)
    return bool(words) and all(map(is_vertex, words))


def report_quoted_successors(vertex: object, name: str, line: int | None, text: GameText) -> None:
    """Refuse the file, or warn if dead ends were asked for."""
    cause = (
        f"vertex {vertex} has no successor, only the name {reprlib.repr(name)}; "
        "if that lists its successors, remove the quotes and put commas between them"
    )
    if not text.dead_ends_lose:
        raise InputError(cause, text.source, line)
    warn(f"{text.source}:{line}: {cause}")

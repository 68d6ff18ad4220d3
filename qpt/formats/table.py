"""The formats of games, for readers, writers, menus and help. It is light, for `qpt --help`."""

import re
from collections.abc import Callable
from typing import NamedTuple

Recogniser = Callable[[bytes], bool]
"""Takes the beginning of a file, after any comments and white space."""


class Format(NamedTuple):
    title: str
    extensions: tuple[str, ...]
    """For writing, and empty if we do not write it. Content decides what is read."""
    module: str
    """In `qpt.formats`, with `read(text)`, and `write(game)` if it has extensions."""
    recognises: Recogniser


class Refusal(NamedTuple):
    cause: str
    recognises: Recogniser


def _begins(pattern: bytes) -> Recogniser:
    return lambda beginning: re.match(pattern, beginning) is not None


def _is_json(beginning: bytes) -> bool:
    return beginning.startswith((b"{", b"["))


def _is_xml(beginning: bytes) -> bool:
    return beginning.startswith(b"<")


def _is_pgsolver(beginning: bytes) -> bool:
    return re.match(rb"(?i)parity\b|start\b|\d", beginning) is not None


def _is_solution(beginning: bytes) -> bool:
    """PGSolver prints one after a banner. A game may quote one, in a comment or a name."""
    if any(own.recognises(beginning) for own in FORMATS):
        return False
    return re.search(rb"\Aparitysol\b|(?m:^)\s{0,20}Player [01] wins from", beginning) is not None


FORMATS = (
    Format("PGSolver", (".pg", ".gm"), "pgsolver", _is_pgsolver),
    Format("JSON", (".json",), "json_game", _is_json),
    Format("GraphML", (".graphml",), "graphml", _is_xml),
    Format("HOA", (), "hoa", _begins(rb"HOA:")),
    # GML begins with "graph [".
    Format("DOT", (), "dot", _begins(rb"(?i)(strict|digraph|graph(?!\s*\[))\b")),
)
"""The first also gets what none recognises, as its reader can say where such text goes wrong."""

REFUSALS = (
    Refusal("this is a solution, not a game", _is_solution),
    Refusal(
        "this is an mCRL2 equation system, not a parity game; instantiate it first",
        _begins(rb"pbes\b"),
    ),
)

FORMAT_BY_EXTENSION = {extension: own for own in FORMATS for extension in own.extensions}

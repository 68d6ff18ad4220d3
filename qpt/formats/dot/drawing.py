"""What a DOT file draws, once its defaults and subgraphs are resolved."""

import dataclasses
from typing import NamedTuple

from qpt.errors import InputError
from qpt.formats.dot.strings import shown
from qpt.games.keys import PARITY_KEYS, START_KEYS
from qpt.games.statements import Statement

KEPT_ATTRIBUTES = frozenset(
    (
        *("format", "version", "title", "note", "specification", *PARITY_KEYS, *START_KEYS),
        *("owner", "player", "colour", "priority", "name", "state", "x", "y"),
        *("shape", "label", "xlabel", "pos", "color", "dir", "style"),
    )
)
"""Dropping the others bounds the cost of copying defaults."""


class Setting(NamedTuple):
    value: str
    line: int


Settings = dict[str, Setting]


class Node(NamedTuple):
    name: str
    line: int
    """Where it is first named."""
    settings: Settings

    def get(self, key: str) -> str:
        """To Graphviz, an empty value is the same as none."""
        return self.settings[key].value if key in self.settings else ""

    def error(self, cause: str, key: str = "", kind: type[InputError] = InputError) -> InputError:
        line = self.settings[key].line if key in self.settings else self.line
        return kind(f"node {shown(self.name)} {cause}", line=line)


@dataclasses.dataclass
class Drawing:
    name: str
    line: int
    settings: Settings = dataclasses.field(default_factory=dict)
    nodes: list[Node] = dataclasses.field(default_factory=list)
    edges: list[tuple[int, int]] = dataclasses.field(default_factory=list)
    """Between places in `nodes`, with any repeats."""
    unclear_edge: tuple[str, Setting] | None = None
    """The first setting that draws an edge as something other than an arrow to its head."""
    statements: list[Statement] = dataclasses.field(default_factory=list)
    """The graph's settings in order, with those that a later one replaces."""
    inner_statements: list[Statement] = dataclasses.field(default_factory=list)
    """Those of subgraphs."""

    def get(self, key: str) -> str:
        return self.settings[key].value if key in self.settings else ""

    def line_of(self, key: str) -> int:
        return self.settings[key].line if key in self.settings else self.line

    def error(self, cause: str, key: str = "") -> InputError:
        return InputError(cause, line=self.line_of(key))

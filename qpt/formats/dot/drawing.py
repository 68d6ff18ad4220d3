"""What a DOT file draws, once its defaults and subgraphs are resolved."""

import dataclasses
from typing import NamedTuple

from qpt.errors import InputError
from qpt.formats.dot.strings import quoted
from qpt.games.keys import PARITY_KEYS, START_KEYS
from qpt.games.statements import Statement

KEPT_ATTRIBUTES = frozenset(
    (
        *("format", "version", "title", "note", "specification", *PARITY_KEYS, *START_KEYS),
        *("owner", "player", "colour", "priority", "name", "state", "x", "y"),
        *("shape", "label", "xlabel", "pos", "color", "dir", "style"),
    )
)
"""The attributes that are read. Dropping the others bounds the cost of copying defaults."""


class Attribute(NamedTuple):
    value: str
    line: int


Attributes = dict[str, Attribute]


class Node(NamedTuple):
    name: str
    line: int
    """The line on which it is first named."""
    attributes: Attributes

    def get(self, key: str) -> str:
        """Return an attribute's value, or "". To Graphviz, an empty value is the same as none."""
        return self.attributes[key].value if key in self.attributes else ""

    def error(self, cause: str, key: str = "", kind: type[InputError] = InputError) -> InputError:
        line = self.attributes[key].line if key in self.attributes else self.line
        return kind(f"node {quoted(self.name)} {cause}", line=line)


@dataclasses.dataclass
class Drawing:
    """A Drawing is a whole DOT graph, with each node's attributes spelt out."""

    name: str
    line: int
    attributes: Attributes = dataclasses.field(default_factory=dict)
    nodes: list[Node] = dataclasses.field(default_factory=list)
    edges: list[tuple[int, int]] = dataclasses.field(default_factory=list)
    """Pairs of places in `nodes`, with any repeats."""
    unclear_edge: tuple[str, Attribute] | None = None
    """The first attribute that draws an edge as something other than an arrow to its head."""
    statements: list[Statement] = dataclasses.field(default_factory=list)
    """The graph's attributes in order, with those that a later one replaces."""
    inner_statements: list[Statement] = dataclasses.field(default_factory=list)
    """The attributes of subgraphs."""

    def get(self, key: str) -> str:
        return self.attributes[key].value if key in self.attributes else ""

    def line_of(self, key: str) -> int:
        return self.attributes[key].line if key in self.attributes else self.line

    def error(self, cause: str, key: str = "") -> InputError:
        return InputError(cause, line=self.line_of(key))

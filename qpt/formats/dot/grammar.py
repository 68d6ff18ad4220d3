"""DOT's grammar, with Graphviz's rules for defaults and subgraphs."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Callable, Collection

from qpt.errors import InputError, LimitError
from qpt.formats.dot.drawing import KEPT_ATTRIBUTES, Attribute, Attributes, Drawing, Node
from qpt.formats.dot.limits import MAX_DOT_DEPTH, MAX_DOT_EDGES, MAX_DOT_VERTICES
from qpt.formats.dot.tokens import Tokens
from qpt.games.keys import DECISIVE_KEYS, agreed, plain_key
from qpt.games.statements import Statement

_UNDIRECTED = "the graph is undirected; a parity game is a digraph, with -> for its edges"
_UNCHECKED_GROWTH = 10_000
"""How many nodes and edges may be added between two size checks."""


@dataclasses.dataclass(slots=True)
class _Subgraph:
    """A _Subgraph is what a subgraph keeps from one opening to the next."""

    defaults: dict[str, Attributes] = dataclasses.field(default_factory=dict)
    children: dict[str, _Subgraph] = dataclasses.field(default_factory=dict)
    members: set[int] = dataclasses.field(default_factory=set)
    uncounted: list[slice] = dataclasses.field(default_factory=list)
    """Stretches of the parser's mentions. They join `members` only when an edge needs them."""


@dataclasses.dataclass(slots=True)
class _Scope:
    subgraph: _Subgraph
    depth: int
    defaults: dict[str, Attributes]
    """The defaults for "node" and "edge", with those inherited."""


_End = list[int] | _Subgraph


def read_drawing(script: str, size_check: Callable[[int, int], None]) -> Drawing:
    """Parse a DOT file. `size_check` is called now and then with the counts of nodes and edges."""
    tokens = Tokens(script)
    line = tokens.line
    # `strict` only merges repeated edges, as a game does anyway.
    tokens.skip("strict")
    is_undirected = tokens.skip("graph")
    if not is_undirected:
        tokens.expect("digraph")
    drawing = Drawing(tokens.id("a name") if tokens.is_id else "", line)
    if is_undirected and tokens.kind == "{":
        raise InputError(_UNDIRECTED, line=line)
    _Parser(tokens, drawing, size_check).block(_Scope(_Subgraph(), 0, {"node": {}, "edge": {}}))
    tokens.skip(";")
    if tokens.kind in ("strict", "digraph", "graph"):
        raise InputError("a second graph begins here, and a file holds one game", line=tokens.line)
    if tokens.kind != "end":
        raise tokens.unexpected("the end of the file")
    size_check(len(drawing.nodes), len(drawing.edges))
    return drawing


class _Parser:
    def __init__(
        self, tokens: Tokens, drawing: Drawing, size_check: Callable[[int, int], None]
    ) -> None:
        self._tokens = tokens
        self._drawing = drawing
        self._size_check = size_check
        self._checked_size = 0
        self._places: dict[str, int] = {}
        self._mentions: list[int] = []

    def block(self, scope: _Scope) -> None:
        self._tokens.expect("{")
        while not self._tokens.skip("}"):
            if not self._tokens.skip(";"):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        tokens = self._tokens
        if tokens.kind in ("graph", "node", "edge"):
            self._defaults(scope)
            return
        first: _End
        if tokens.kind in ("subgraph", "{"):
            first = self._subgraph(scope)
        else:
            line, name = tokens.line, tokens.id('a statement or "}"')
            if tokens.kind == "=":
                self._set_on_graph(scope, self._attribute(name))
                return
            first = self._nodes(scope, name, line)
        ends = [first]
        while tokens.skip("->"):
            if tokens.kind in ("subgraph", "{"):
                ends.append(self._subgraph(scope))
            else:
                line = tokens.line
                ends.append(self._nodes(scope, tokens.id("a node"), line))
        if tokens.kind == "--":
            raise InputError("an edge is undirected; write -> for --", line=tokens.line)
        attributes = self._attribute_lists()
        if len(ends) > 1:
            self._connect(ends, scope.defaults["edge"] | attributes)
        elif isinstance(first, list):
            for place in first:
                self._drawing.nodes[place].attributes.update(attributes)

    def _defaults(self, scope: _Scope) -> None:
        kind = self._tokens.kind
        self._tokens.skip(kind)
        if self._tokens.kind != "[":
            raise self._tokens.unexpected(f'"[" after the keyword "{kind}"')
        attributes = self._attribute_lists()
        if kind == "graph":
            self._set_on_graph(scope, attributes)
        else:
            scope.defaults[kind].update(attributes)
            scope.subgraph.defaults.setdefault(kind, {}).update(attributes)

    def _set_on_graph(self, scope: _Scope, attributes: Attributes) -> None:
        statements = [Statement(key, value, line) for key, (value, line) in attributes.items()]
        if scope.depth:
            self._drawing.inner_statements += statements
        else:
            self._drawing.attributes.update(attributes)
            self._drawing.statements += statements

    def _attribute_lists(self) -> Attributes:
        tokens = self._tokens
        attributes: Attributes = {}
        spellings: dict[str, str] = {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                spelling = tokens.id('an attribute or "]"')
                for key, attribute in self._attribute(spelling).items():
                    # To Graphviz a repeated key replaces the first, but Owner and owner are two.
                    if spellings.setdefault(key, spelling) != spelling and key in DECISIVE_KEYS:
                        agreed(key, attributes[key].value, attribute.value, attribute.line)
                    attributes[key] = attribute
                if not tokens.skip(","):
                    tokens.skip(";")
        return attributes

    def _attribute(self, spelling: str) -> Attributes:
        """Read "= value" after a key. Return that one attribute, or none if it is not kept."""
        key, line = plain_key(spelling), self._tokens.line
        self._tokens.expect("=")
        value = self._tokens.id("a value")
        return {key: Attribute(value, line)} if key in KEPT_ATTRIBUTES else {}

    def _nodes(self, scope: _Scope, name: str, line: int) -> list[int]:
        """Read a node, or a list such as `a, b`, and return their places in the drawing."""
        tokens, nodes, places = self._tokens, self._drawing.nodes, []
        while True:
            place = self._places.setdefault(name, len(nodes))
            if place == len(nodes):
                self._check_size(place + 1, len(self._drawing.edges))
                nodes.append(Node(name, line, scope.defaults["node"].copy()))
            places.append(place)
            if tokens.skip(":"):
                tokens.id("a port")
                if tokens.skip(":"):
                    tokens.id("a compass point")
            if not tokens.skip(","):
                break
            line, name = tokens.line, tokens.id("a node")
        if scope.depth:
            self._mentions += places
        return places

    def _subgraph(self, outer: _Scope) -> _Subgraph:
        tokens, subgraph = self._tokens, _Subgraph()
        if outer.depth == MAX_DOT_DEPTH:
            cause = f"subgraphs are nested past the limit of {MAX_DOT_DEPTH} levels"
            raise LimitError(cause, line=tokens.line)
        if tokens.skip("subgraph") and tokens.is_id:
            subgraph = outer.subgraph.children.setdefault(tokens.id("a name"), subgraph)
        defaults = {
            kind: inherited | subgraph.defaults.get(kind, {})
            for kind, inherited in outer.defaults.items()
        }
        first = len(self._mentions)
        self.block(_Scope(subgraph, outer.depth + 1, defaults))
        if len(self._mentions) > first:
            subgraph.uncounted.append(slice(first, len(self._mentions)))
        return subgraph

    def _connect(self, ends: list[_End], attributes: Attributes) -> None:
        drawing = self._drawing
        for tail, head in itertools.pairwise(ends):
            if _is_empty(tail) or _is_empty(head):
                continue
            sources, targets = self._members(tail), self._members(head)
            self._check_size(len(drawing.nodes), len(drawing.edges) + len(sources) * len(targets))
            drawing.edges += itertools.product(sources, targets)
            if attributes and not drawing.unclear_edge:
                drawing.unclear_edge = _unclear_attribute(attributes)

    def _members(self, end: _End) -> Collection[int]:
        if isinstance(end, list):
            return end
        while end.uncounted:
            end.members.update(self._mentions[end.uncounted.pop()])
        return sorted(end.members)

    def _check_size(self, nodes: int, edges: int) -> None:
        if nodes > MAX_DOT_VERTICES or edges > MAX_DOT_EDGES:
            cause = (
                f"past the limit of {MAX_DOT_VERTICES:,} nodes and {MAX_DOT_EDGES:,} edges for "
                "DOT; PGSolver's format holds larger games"
            )
            raise LimitError(cause, line=self._tokens.line)
        if nodes + edges > self._checked_size + _UNCHECKED_GROWTH:
            self._checked_size = nodes + edges
            self._size_check(nodes, edges)


def _is_empty(end: _End) -> bool:
    return isinstance(end, _Subgraph) and not end.members and not end.uncounted


def _unclear_attribute(attributes: Attributes) -> tuple[str, Attribute] | None:
    """Return the attribute, if any, that draws an edge as other than an arrow to its head."""
    if "dir" in attributes and attributes["dir"].value in ("back", "both", "none"):
        return "dir", attributes["dir"]
    # A default may be long, and it is searched for every edge.
    if "style" in attributes and "invis" in attributes["style"].value[:200]:
        return "style", attributes["style"]
    return None

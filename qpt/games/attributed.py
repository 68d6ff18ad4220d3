"""Games as attributed graphs: the common ground of NetworkX, JSON, GraphML, DOT and tables."""

from __future__ import annotations

import json
import re
import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from qpt.errors import InputError, warn
from qpt.games import keys
from qpt.games.indexed import IndexedGame
from qpt.games.indexing import check_dead_ends
from qpt.games.keys import is_blank, plain_key, with_plain_keys
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification
from qpt.games.statements import (
    Statement,
    as_flag,
    names_convention,
    stated_min_parity,
    stated_start,
    statements_in,
)
from qpt.games.values import natural, valid_owner, valid_text
from qpt.games.vertex import Vertex

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[str, Any]

_Node = tuple[Hashable, Attributes]

_TEXT_KEYS = ("title", "note", "specification")


class Lines(NamedTuple):
    """Lines hold the line of each node, of each edge and of the graph in a file, for messages."""

    nodes: Sequence[int | None] = ()
    edges: Sequence[int | None] = ()
    graph: int | None = None
    names: Sequence[str] = ()
    """What the file calls each node, if not by its id."""


_NO_LINES = Lines()


def from_networkx(graph: nx.DiGraph[Any]) -> IndexedGame:
    if not graph.is_directed():
        raise InputError("the graph is undirected; a parity game needs directed edges")
    return assemble(graph.nodes(data=True), graph.edges(), graph.graph)


def to_networkx(game: IndexedGame) -> nx.DiGraph[int]:
    import networkx as nx

    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.graph.update(graph_attributes(game))
    if game.specification:
        # As text, since NetworkX's writers take no nested values.
        graph.graph["specification"] = json.dumps(graph.graph["specification"])
    vertices = list(game.vertices())
    graph.add_nodes_from((vertex.id, node_attributes(game, vertex)) for vertex in vertices)
    graph.add_edges_from(
        (vertex.id, target, edge_attributes(game, vertex.id, target))
        for vertex in vertices
        for target in vertex.successors
    )
    return graph


def graph_attributes(game: IndexedGame) -> dict[str, Any]:
    optional = {"start": game.start, "title": game.title or None, "note": game.note or None}
    present: dict[str, Any] = {key: value for key, value in optional.items() if value is not None}
    if game.specification:
        present["specification"] = game.specification.as_attribute()
    return {"parity": "min" if game.min_parity else "max", **present}


def node_attributes(game: IndexedGame, vertex: Vertex) -> dict[str, Any]:
    attributes: dict[str, Any] = {"colour": vertex.colour, "owner": int(vertex.owner)}
    if vertex.name:
        attributes["name"] = vertex.name
    if vertex.position:
        attributes["x"], attributes["y"] = vertex.position
    if game.specification and vertex.id in game.specification.states:
        attributes["state"] = game.specification.states[vertex.id]
    return attributes


def edge_attributes(game: IndexedGame, source: int, target: int) -> dict[str, Any]:
    """Return an edge's label, if it has one.

    The label is for people and other tools. We read the exact conditions from the graph's
    attributes.
    """
    label = game.specification and game.edge_label(game.index(source), game.index(target))
    return {"label": label} if label else {}


def assemble(
    nodes: Iterable[tuple[Hashable, Attributes]],
    edges: Iterable[tuple[Hashable, Hashable]],
    attributes: Attributes,
    dead_ends_lose: bool = False,
    *,
    lines: Lines = _NO_LINES,
    statements: Iterable[Statement] = (),
) -> IndexedGame:
    """Make the game of a graph. `statements` are what its file says outside `attributes`."""
    nodes = _with_plain_keys(nodes, lines)
    numbered = all(type(as_whole(node)) is int and as_whole(node) >= 0 for node, _ in nodes)
    ids = _ids(nodes, numbered, lines)
    successors = _successors(edges, ids, lines)

    def vertex(node: Hashable, data: Attributes) -> tuple[Any, ...]:
        owner, colour = _owner(node, data), _colour(node, data)
        return (
            ids[as_whole(node)],
            colour,
            owner,
            successors[as_whole(node)],
            data.get("name", data.get("label", None if numbered else node)),
            (data["x"], data["y"]) if "x" in data and "y" in data else None,
        )

    def vertex_called(value: Any) -> int | None:
        try:
            return ids.get(as_whole(value))
        except TypeError:  # A list or a dict cannot be a node.
            return None

    stated = [*statements, *statements_in(attributes, lines.graph), *_stated_at(nodes, lines)]
    min_parity, start = stated_min_parity(stated), stated_start(stated, vertex_called)
    rows = _rows((vertex(node, data) for node, data in nodes), start, lines)
    names: Sequence[Hashable] = lines.names or [node for node, _ in nodes]
    check_dead_ends(rows, dead_ends_lose, lambda row: (names[row], _line(lines.nodes, row)))
    texts = with_plain_keys({k: v for k, v in attributes.items() if plain_key(k) in _TEXT_KEYS})
    specification = None
    if numbered and not min_parity and "specification" in texts:
        states = {as_whole(node): as_whole(data.get("state")) for node, data in nodes}
        specification = Specification.from_attribute(texts["specification"], states)
    return IndexedGame.from_rows(rows, dead_ends_lose).replace(
        min_parity=bool(min_parity),
        is_parity_assumed=min_parity is None,
        specification=specification,
        title=valid_text(texts.get("title") or ""),
        note=valid_text(texts.get("note") or ""),
    )


def _with_plain_keys(nodes: Iterable[_Node], lines: Lines) -> list[_Node]:
    plain: list[_Node] = []
    for node, data in nodes:
        try:
            plain.append((node, with_plain_keys(data)))
        except InputError as error:
            cause = f"at vertex {node}, {error.cause}"
            raise InputError(cause, line=_line(lines.nodes, len(plain))) from None
    return plain


def _ids(nodes: list[_Node], numbered: bool, lines: Lines) -> dict[Hashable, int]:
    """Return each node's id: its number if all nodes are `numbered`, and else its position."""
    ids: dict[Hashable, int] = {}
    for place, (node, _) in enumerate(nodes):
        if as_whole(node) in ids:
            cause = f"vertex {reprlib.repr(node)} is defined twice"
            raise InputError(cause, line=_line(lines.nodes, place))
        ids[as_whole(node)] = as_whole(node) if numbered else len(ids)
    return ids


def _successors(
    edges: Iterable[tuple[Hashable, Hashable]], ids: dict[Hashable, int], lines: Lines
) -> dict[Hashable, list[int]]:
    successors: dict[Hashable, list[int]] = {node: [] for node in ids}
    for place, (source, target) in enumerate(edges):
        for end in (source, target):
            if as_whole(end) not in ids:
                cause = f"the edge {source} → {target} names {end}, which is never defined"
                raise InputError(cause, line=_line(lines.edges, place))
        successors[as_whole(source)].append(ids[as_whole(target)])
    return successors


def _stated_at(nodes: list[_Node], lines: Lines) -> list[Statement]:
    """Return what vertices say of the whole game, as Gephi and tables have only columns."""
    conventions: dict[tuple[str, str], Statement] = {}
    starts: dict[Hashable, Statement] = {}
    for place, (node, data) in enumerate(nodes):
        for key in keys.WHOLE_GAME_KEYS.intersection(data):
            value, line = data[key], _line(lines.nodes, place)
            if key in keys.START_KEYS:
                if as_flag(value):
                    starts[node] = Statement(key, node, line)
            elif key not in keys.CONVENTION_KEYS or names_convention(value):
                conventions.setdefault((key, str(value)), Statement(key, value, line))
    if len(starts) > 1:
        warn(f"{len(starts):,} vertices are marked as the start, so the marks are ignored")
        starts = {}
    return [*conventions.values(), *starts.values()]


def _owner(node: Hashable, data: Attributes) -> int:
    owners = [as_whole(data[key]) for key in keys.OWNER_KEYS if not is_blank(data.get(key))]
    owners = [keys.OWNERS.get(str(owner).strip().lower(), owner) for owner in owners]
    return valid_owner(_only(owners, node, keys.OWNER_KEYS), node)


def _colour(node: Hashable, data: Attributes) -> int:
    """Return a node's colour. Beside a number, a colour such as "red" is ignored.

    The key "color" counts only if there is neither "colour" nor "priority".
    """
    given = [as_whole(data[key]) for key in keys.COLOUR_KEYS if not is_blank(data.get(key))]
    if not given and not is_blank(data.get("color")):
        given = [as_whole(data["color"])]
    numbers = [colour for colour in given if isinstance(colour, int | float)]
    colour = _only(numbers or given[-1:], node, keys.COLOUR_KEYS)
    return natural(colour, f"the colour of vertex {node}")


def _only(values: list[Any], node: Hashable, synonyms: tuple[str, str]) -> Any:
    """Return the one value that a node has under two synonyms, or refuse none or two."""
    first, second = synonyms
    if not values:
        raise InputError(f'vertex {node} has no "{first}" (or "{second}") attribute')
    if len(values) > 1 and values[0] != values[1]:
        raise InputError(f'vertex {node} has different values for "{first}" and "{second}"')
    return values[0]


def _rows(vertices: Iterable[Sequence[Any]], start: int | None, lines: Lines) -> VertexRows:
    """Return the vertices as rows, and add the line of the faulty vertex to any error.

    Vertices are made and checked one at a time, so an error is about the first unfinished one.
    """
    finished = 0

    def counted() -> Iterator[Sequence[Any]]:
        nonlocal finished
        for vertex in vertices:
            yield vertex
            finished += 1

    try:
        return VertexRows.of(counted(), start)
    except InputError as error:
        raise type(error)(error.cause, line=_line(lines.nodes, finished)) from None


def _line(lines: Sequence[int | None], place: int) -> int | None:
    return lines[place] if place < len(lines) else None


def as_whole(value: Any) -> Any:
    """Return "3" or 3.0 as the int 3, as other tools write it so, and other values unchanged."""
    if isinstance(value, str) and re.fullmatch(r"\s*-?[0-9]{1,40}(\.0*)?\s*", value):
        return int(value.partition(".")[0])
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return value if isinstance(value, bool) or not hasattr(value, "__index__") else int(value)

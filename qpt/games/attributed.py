"""Games as attributed graphs: the common ground of NetworkX, JSON and GraphML."""

from __future__ import annotations

import json
import re
import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.games.indexing import dead_end_error
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification
from qpt.games.values import valid_text
from qpt.games.vertex import Vertex

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[str, Any]

_OWNERS = {"even": 0, "odd": 1, "false": 0, "true": 1}


class Lines(NamedTuple):
    """Where a file has each node, each edge and the graph, for messages."""

    nodes: Sequence[int | None] = ()
    edges: Sequence[int | None] = ()
    graph: int | None = None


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
    """For people and other tools. We read the exact conditions, in the graph's attributes."""
    label = game.specification and game.edge_label(game.index(source), game.index(target))
    return {"label": label} if label else {}


def assemble(
    nodes: Iterable[tuple[Hashable, Attributes]],
    edges: Iterable[tuple[Hashable, Hashable]],
    attributes: Attributes,
    dead_ends_lose: bool = False,
    *,
    lines: Lines = _NO_LINES,
) -> IndexedGame:
    nodes = list(nodes)
    numbered = all(type(_whole(node)) is int and _whole(node) >= 0 for node, _ in nodes)
    ids: dict[Hashable, int] = {}
    for place, (node, _) in enumerate(nodes):
        if _whole(node) in ids:
            cause = f"vertex {reprlib.repr(node)} is defined twice"
            raise InputError(cause, line=_line(lines.nodes, place))
        ids[_whole(node)] = _whole(node) if numbered else len(ids)
    successors: dict[Hashable, list[int]] = {node: [] for node in ids}
    for place, (source, target) in enumerate(edges):
        for end in (source, target):
            if _whole(end) not in ids:
                cause = f"the edge {source} → {target} names {end}, which is never defined"
                raise InputError(cause, line=_line(lines.edges, place))
        successors[_whole(source)].append(ids[_whole(target)])

    def vertex(node: Hashable, data: Attributes) -> tuple[Any, ...]:
        if not successors[_whole(node)] and not dead_ends_lose:
            raise dead_end_error(node)
        owner = _required(node, data, "owner", "player")
        return (
            ids[_whole(node)],
            _whole(_required(node, data, "colour", "priority", "color")),
            _OWNERS.get(str(owner).strip().lower(), _whole(owner)),
            successors[_whole(node)],
            data.get("name", data.get("label", None if numbered else node)),
            (data["x"], data["y"]) if "x" in data and "y" in data else None,
        )

    parity, start = (
        str(attributes.get("parity", "max")).strip().lower(),
        _whole(attributes.get("start")),
    )
    if parity not in ("max", "min"):
        cause = f'"parity" must be "max" or "min", not {reprlib.repr(parity)}'
        raise InputError(cause, line=lines.graph)
    if start is not None and (isinstance(start, list | dict) or start not in ids):
        raise InputError(
            f"the start vertex {reprlib.repr(start)} is never defined", line=lines.graph
        )
    rows = _rows(
        (vertex(node, data) for node, data in nodes), None if start is None else ids[start], lines
    )
    specification = None
    if numbered and parity == "max" and "specification" in attributes:
        states = {_whole(node): _whole(data.get("state")) for node, data in nodes}
        specification = Specification.from_attribute(attributes["specification"], states)
    return IndexedGame.from_rows(rows, dead_ends_lose).replace(
        min_parity=parity == "min",
        is_parity_assumed="parity" not in attributes,
        specification=specification,
        title=valid_text(attributes.get("title") or ""),
        note=valid_text(attributes.get("note") or ""),
    )


def _rows(vertices: Iterable[Sequence[Any]], start: int | None, lines: Lines) -> VertexRows:
    """Vertices are made and checked one at a time, so an error is about the first unfinished."""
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


def _required(node: Hashable, data: Attributes, *keys: str) -> Any:
    for key in keys:
        if key in data:
            return data[key]
    raise InputError(f'vertex {node} has no "{keys[0]}" (or "{keys[1]}") attribute')


def _whole(value: Any) -> Any:
    """Other tools write the number 3 as "3" or 3.0."""
    if isinstance(value, str) and re.fullmatch(r"\s*-?[0-9]{1,40}(\.0*)?\s*", value):
        return int(value.partition(".")[0])
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return value if isinstance(value, bool) or not hasattr(value, "__index__") else int(value)

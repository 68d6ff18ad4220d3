"""The JSON of ParityGames.io: a game, a trace around one, or a drawing (`.cypg_json`)."""

import reprlib
from collections.abc import Hashable
from typing import Any

from qpt.errors import InputError, warn
from qpt.formats.json_items import graph_attributes, node_id, objects, outer_statements
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.statements import Statement

_DRAWING, _TRACED_GAME = "cytoscapeState", "parity_game"
_HELPER_PREFIXES = ("group_", "nwt_reconnectEdge_dummy")
"""A group, which may have lost its members, and the loose end of an edge that is being dragged."""


def recognises(document: Any) -> bool:
    if not isinstance(document, dict):
        return False
    if "nodes" not in document:
        return _DRAWING.lower() in document or _TRACED_GAME in document
    links = document.get("links")
    first = links[0] if isinstance(links, list) and links else None
    return isinstance(first, dict) and "source_id" in first and "source" not in first


def from_document(document: dict[str, Any], dead_ends_lose: bool) -> IndexedGame:
    """Read a document whose keys are in lower case."""
    statements = outer_statements(document)
    if "nodes" in document:
        return _from_game(document, statements, dead_ends_lose)
    if _DRAWING.lower() in document:
        return _from_drawing(document, statements, dead_ends_lose)
    game = document[_TRACED_GAME]
    if not isinstance(game, dict):
        raise InputError(f'"{_TRACED_GAME}" must be an object')
    return _from_game(game, statements + outer_statements(game), dead_ends_lose)


def _from_game(
    game: dict[str, Any], statements: list[Statement], dead_ends_lose: bool
) -> IndexedGame:
    """Read the site's form of a game. It numbers the players as we do."""
    nodes = [
        (node_id(node, "id", place), _without_empty_label(node))
        for place, node in objects(game, "nodes")
    ]
    edges = [
        (node_id(link, "source_id", place), node_id(link, "target_id", place))
        for place, link in objects(game, "links")
    ]
    return attributed.assemble(
        nodes, edges, graph_attributes(game), dead_ends_lose, statements=statements
    )


def _from_drawing(
    drawing: dict[str, Any], statements: list[Statement], dead_ends_lose: bool
) -> IndexedGame:
    nodes, edges = [], []
    for place, element in objects(drawing, _DRAWING):
        data = element.get("data")
        if not isinstance(data, dict):
            raise InputError(f'{place} needs an object as its "data"')
        if element.get("group") == "edges" or "source" in data or "target" in data:
            edges.append((place, node_id(data, "source", place), node_id(data, "target", place)))
        else:
            nodes.append((place, node_id(data, "id", place), element))
    helpers = _helpers(nodes)
    for place, *ends in edges:
        for end in helpers.intersection(ends):
            raise InputError(f"{place} is an edge at {end}, which is a group or a loose end")
    vertices = [
        (node, _vertex(element, place)) for place, node, element in nodes if node not in helpers
    ]
    if any(element["data"].get("iseven") is True for _, _, element in nodes):
        warn('read "isEven": true as Even; ParityGames.io itself takes only "true", in quotes')
    moves = (edge[1:] for edge in edges)
    return attributed.assemble(
        vertices, moves, graph_attributes(drawing), dead_ends_lose, statements=statements
    )


def _helpers(nodes: list[tuple[str, Hashable, dict[str, Any]]]) -> set[Hashable]:
    """Return the nodes of a drawing that are no vertices."""
    parents = {
        node_id(element["data"], "parent", place)
        for place, _, element in nodes
        if element["data"].get("parent") is not None
    }
    return {
        node
        for _, node, element in nodes
        if node in parents
        or (str(node).startswith(_HELPER_PREFIXES) and "iseven" not in element["data"])
    }


def _vertex(element: dict[str, Any], place: str) -> dict[str, Any]:
    data, position = element["data"], element.get("position")
    is_even = data.get("iseven")
    if not isinstance(is_even, bool) and is_even not in ("true", "false"):
        found = reprlib.repr(is_even) if "iseven" in data else "nothing"
        raise InputError(f'{place} needs "true" or "false" as its "isEven", and has {found}')
    if "priority" not in data:
        raise InputError(f'{place} has no "priority"')
    vertex = {
        "owner": "even" if is_even in (True, "true") else "odd",
        "colour": data["priority"],
        "label": data.get("label"),
    }
    if position:
        if not isinstance(position, dict):
            raise InputError(f'{place} needs an object as its "position"')
        vertex |= {"x": position.get("x"), "y": position.get("y")}
    return _without_empty_label(vertex)


def _without_empty_label(node: dict[str, Any]) -> dict[str, Any]:
    """Drop the empty label of an unnamed node, which would hide an id that is a name."""
    return {key: value for key, value in node.items() if key != "label" or value not in ("", None)}

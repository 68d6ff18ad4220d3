"""The project's JSON format: NetworkX's node-link JSON with a version."""

import json
import reprlib
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from qpt.errors import InputError, LimitError
from qpt.formats import paritygames_io
from qpt.formats.json_items import (
    graph_attributes,
    node_id,
    objects,
    outer_statements,
    with_lower_keys,
)
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.statements import as_flag

FORMAT = "qpt-game"
VERSION = 1

_EXAMPLE = (
    'a game looks like {"nodes": [{"id": 0, "colour": 2, "owner": 1}], '
    '"edges": [{"source": 0, "target": 0}]}'
)
_Edge = tuple[Hashable, Hashable]


def read(text: GameText) -> IndexedGame:
    document = load_json(decode_names(text.whole()), with_lower_keys)
    if paritygames_io.recognises(document):
        return paritygames_io.from_document(document, text.dead_ends_lose)
    return from_document(document, text.dead_ends_lose)


def load_json(text: str, make_object: Callable[[list[tuple[str, Any]]], Any] | None = None) -> Any:
    """Parse JSON, and turn whatever goes wrong into an `InputError`."""
    try:
        return json.loads(text, object_pairs_hook=make_object)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.lower()} (column {error.colno})"
        raise InputError(cause, line=error.lineno) from None
    except RecursionError:
        raise LimitError("the JSON is past the limit on nesting: a game is 3 levels deep") from None
    except ValueError:
        raise LimitError("a number is past the limit: ids and colours stay below 2^62") from None


def from_document(document: Any, dead_ends_lose: bool = False) -> IndexedGame:
    if not isinstance(document, dict) or "nodes" not in document:
        raise InputError(f'this is not a parity game: the JSON has no "nodes"; {_EXAMPLE}')
    _check_version(document)
    attributes = graph_attributes(document)
    if any(as_flag(part.get("directed")) is False for part in (document, attributes)):
        raise InputError("the graph is undirected; a parity game needs directed edges")
    nodes = [(node_id(node, "id", place), node) for place, node in objects(document, "nodes")]
    return attributed.assemble(
        nodes, _edges(document), attributes, dead_ends_lose, statements=outer_statements(document)
    )


def _check_version(document: dict[str, Any]) -> None:
    version = document.get("version", VERSION)
    if version in (VERSION, str(VERSION)):
        return
    advice = "a newer qpt-explorer may open it"
    if document.get("format") != FORMAT:
        advice = 'if qpt-explorer did not write it, remove "version"'
    raise InputError(
        f"the file has format version {reprlib.repr(version)}, and this release reads "
        f"version {VERSION}; {advice}"
    )


def _edges(document: dict[str, Any]) -> list[_Edge]:
    """Return the edges from "links", "edges" or the nodes' "successors", which must agree."""
    lists = {
        key: [
            (node_id(edge, "source", place), node_id(edge, "target", place))
            for place, edge in objects(document, key)
        ]
        for key in ("links", "edges")
        if isinstance(document.get(key), list)
    }
    if successors := list(_successor_edges(document)):
        lists["successors"] = successors
    if not lists:
        raise InputError(f'"edges" must be a list; {_EXAMPLE}')
    filled = [key for key, edges in lists.items() if edges]
    for key in filled[1:]:
        if _as_texts(lists[key]) != _as_texts(lists[filled[0]]):
            raise InputError(f'"{filled[0]}" and "{key}" give different edges; keep only one')
    return lists[filled[0]] if filled else []


def _successor_edges(document: dict[str, Any]) -> Iterator[_Edge]:
    for place, node in objects(document, "nodes"):
        if isinstance(node.get("successors"), list):
            for target in node["successors"]:
                yield node_id(node, "id", place), node_id({"successor": target}, "successor", place)


def _as_texts(edges: list[_Edge]) -> set[tuple[str, str]]:
    return {(str(source), str(target)) for source, target in edges}


def to_document(game: IndexedGame, *, has_labels: bool = True) -> dict[str, Any]:
    """Return a game as JSON data. Edge labels follow from the rest, so a link leaves them out."""

    def edge(source: int, target: int) -> dict[str, Any]:
        label = attributed.edge_attributes(game, source, target) if has_labels else {}
        return {"source": source, "target": target, **label}

    vertices = list(game.vertices())
    return {
        "format": FORMAT,
        "version": VERSION,
        "directed": True,
        "multigraph": False,
        "graph": attributed.graph_attributes(game),
        "nodes": [
            {"id": vertex.id, **attributed.node_attributes(game, vertex)} for vertex in vertices
        ],
        "edges": [edge(v.id, target) for v in vertices for target in v.successors],
    }


def write(game: IndexedGame) -> Iterator[str]:
    """Yield JSON with a line for each node and edge, so that the file reads and compares well."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    separator = "{\n"
    for key, value in to_document(game).items():
        if isinstance(value, list):
            yield f'{separator} "{key}": [\n  ' + ",\n  ".join(map(encode, value)) + "\n ]"
        else:
            yield f'{separator} "{key}": {encode(value)}'
        separator = ",\n"
    yield "\n}\n"

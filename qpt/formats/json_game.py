"""The project's own format: NetworkX's node-link JSON with a version."""

import json
import reprlib
from collections.abc import Iterator
from typing import Any

from qpt.errors import InputError, LimitError
from qpt.formats import paritygames_io
from qpt.formats.json_items import graph_attributes, node_id, objects
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games import attributed
from qpt.games.indexed import IndexedGame

FORMAT = "qpt-game"
VERSION = 1


def read(text: GameText) -> IndexedGame:
    document = load_json(decode_names(text.whole()))
    if paritygames_io.recognises(document):
        return paritygames_io.from_document(document, text.dead_ends_lose)
    return from_document(document, text.dead_ends_lose)


def load_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.lower()} (column {error.colno})"
        raise InputError(cause, line=error.lineno) from None
    except RecursionError:
        raise LimitError("the JSON is past the limit on nesting: a game is 3 levels deep") from None
    except ValueError:
        raise LimitError("a number is past the limit: ids and colours stay below 2^62") from None


def from_document(document: Any, dead_ends_lose: bool = False) -> IndexedGame:
    if not isinstance(document, dict) or "nodes" not in document:
        raise InputError('this is not a parity game: the JSON has no "nodes"')
    version = document.get("version", VERSION)
    if version not in (VERSION, str(VERSION)):
        raise InputError(
            f"the file has format version {reprlib.repr(version)}, and this release reads "
            f"version {VERSION}; a newer qpt-explorer may open it"
        )
    if document.get("directed") in (False, "false", "False", "0"):
        raise InputError("the graph is undirected; a parity game needs directed edges")
    edges = objects(document, "links" if "links" in document else "edges")
    return attributed.assemble(
        [(node_id(node, "id", place), node) for place, node in objects(document, "nodes")],
        [(node_id(edge, "source", place), node_id(edge, "target", place)) for place, edge in edges],
        graph_attributes(document),
        dead_ends_lose,
    )


def to_document(game: IndexedGame, *, has_labels: bool = True) -> dict[str, Any]:
    """Labels follow from the rest, so a link can do without them."""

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
    """A line for each node and edge, so that the file reads and compares well."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    separator = "{\n"
    for key, value in to_document(game).items():
        if isinstance(value, list):
            yield f'{separator} "{key}": [\n  ' + ",\n  ".join(map(encode, value)) + "\n ]"
        else:
            yield f'{separator} "{key}": {encode(value)}'
        separator = ",\n"
    yield "\n}\n"

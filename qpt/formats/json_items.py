"""The parts of a JSON document that the forms of games share."""

from collections.abc import Hashable, Iterator
from typing import Any

from qpt.errors import InputError, LimitError
from qpt.games.keys import DECISIVE_KEYS, agreed, plain_key
from qpt.games.statements import Statement, statements_in

_MAX_ID_DEPTH = 50
_STRUCTURE_KEYS = frozenset(
    ("graph", "directed", "nodes", "edges", "links", "id", "source", "target", "successors")
)
_METADATA_KEYS = ("meta", "metadata", "attributes", "properties", "settings", "options", "config")


def with_lower_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Make an object with lower-case keys. By itself, `json` keeps the last of two values."""
    lowered: dict[str, Any] = {}
    for spelling, value in pairs:
        # A "Version" is another tool's, and says nothing of our format.
        key = spelling if spelling.lower() == "version" else spelling.lower()
        if key in lowered and (key in _STRUCTURE_KEYS or plain_key(key) in DECISIVE_KEYS):
            lowered[key] = agreed(key, lowered[key], value)
        elif key not in lowered or key == spelling:
            lowered[key] = value
    return lowered


def outer_statements(document: dict[str, Any]) -> list[Statement]:
    """Return what a document states outside its "graph"."""
    statements = statements_in(_with_start_as_id(document, "the file"))
    for part in _METADATA_KEYS:
        if isinstance(document.get(part), dict):
            statements += (
                Statement(f"{part}.{key}", value) for key, value in document[part].items()
            )
    return statements


def objects(document: dict[str, Any], key: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield the place, such as "nodes[3]", and the value of each object in a list."""
    entries = document.get(key.lower())
    if not isinstance(entries, list):
        raise InputError(f'"{key}" must be a list')
    for index, entry in enumerate(entries):
        if not isinstance(entry, dict):
            raise InputError(f"{key}[{index}] must be an object")
        yield f"{key}[{index}]", entry


def node_id(entry: dict[str, Any], field: str, place: str) -> Hashable:
    """Return the id in a field. A list becomes a tuple, as NetworkX writes tuples as lists."""
    value = entry.get(field)
    if isinstance(value, int | float | str):
        return value
    if not isinstance(value, list):
        raise InputError(f'{place} needs a number, a string or a list as its "{field}"')
    return _as_tuple(value, f'the "{field}" of {place}', 1)


def graph_attributes(document: dict[str, Any]) -> dict[str, Any]:
    attributes = document.get("graph") or {}
    if not isinstance(attributes, dict):
        raise InputError('"graph" must be an object')
    return _with_start_as_id(attributes, '"graph"')


def _with_start_as_id(attributes: dict[str, Any], place: str) -> dict[str, Any]:
    if isinstance(attributes.get("start"), list):
        return attributes | {"start": node_id(attributes, "start", place)}
    return attributes


def _as_tuple(parts: list[Any], what: str, depth: int) -> tuple[Hashable, ...]:
    if depth > _MAX_ID_DEPTH:
        raise LimitError(f"{what} is past the limit on nesting: {_MAX_ID_DEPTH} lists deep")
    if any(isinstance(part, dict) for part in parts):
        raise InputError(f"{what} holds an object, which cannot be part of an id")
    return tuple(
        _as_tuple(part, what, depth + 1) if isinstance(part, list) else part for part in parts
    )

"""The parts of a JSON document that the forms of games share."""

from collections.abc import Hashable, Iterator
from typing import Any

from qpt.errors import InputError, LimitError

_MAX_ID_DEPTH = 50


def objects(document: dict[str, Any], key: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each object of a list, after its place for a message."""
    items = document.get(key)
    if not isinstance(items, list):
        raise InputError(f'"{key}" must be a list')
    for index, item in enumerate(items):
        if not isinstance(item, dict):
            raise InputError(f"{key}[{index}] must be an object")
        yield f"{key}[{index}]", item


def node_id(item: dict[str, Any], field: str, place: str) -> Hashable:
    """A list is a tuple, which is how NetworkX writes one."""
    value = item.get(field)
    if isinstance(value, int | float | str):
        return value
    if not isinstance(value, list):
        raise InputError(f'{place} needs a number, a string or a list as its "{field}"')
    return _as_tuple(value, f'the "{field}" of {place}', 1)


def graph_attributes(document: dict[str, Any]) -> dict[str, Any]:
    attributes = document.get("graph") or {}
    if not isinstance(attributes, dict):
        raise InputError('"graph" must be an object')
    if isinstance(attributes.get("start"), list):
        attributes = attributes | {"start": node_id(attributes, "start", '"graph"')}
    return attributes


def _as_tuple(parts: list[Any], what: str, depth: int) -> tuple[Hashable, ...]:
    if depth > _MAX_ID_DEPTH:
        raise LimitError(f"{what} is past the limit on nesting: {_MAX_ID_DEPTH} lists deep")
    if any(isinstance(part, dict) for part in parts):
        raise InputError(f"{what} holds an object, which cannot be part of an id")
    return tuple(
        _as_tuple(part, what, depth + 1) if isinstance(part, list) else part for part in parts
    )

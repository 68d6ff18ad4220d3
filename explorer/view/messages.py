"""What the types of all messages to the browser are built from.

A message's type is a TypedDict, or a NamedTuple that is sent through `json_object`. mypy checks
the code that builds a message. `python -m tests.support.messages` writes the same types to the
files static/messages.d.ts, against which tsc checks the code that reads it.
"""

import functools
from collections.abc import Mapping
from typing import Annotated, Any, Generic, NamedTuple, TypeAlias, TypeVar

Message: TypeAlias = Mapping[str, object]
"""Any message, for code that only passes it on."""

Action: TypeAlias = Annotated[Mapping[str, object], "Action"]
"""What a click or a key asks for: "do" names it, and the other keys are its arguments."""

Record = TypeVar("Record", bound=NamedTuple)


class JsonObject(dict[str, object], Generic[Record]):
    """A JsonObject holds the fields of a NamedTuple by name. JSON would make the tuple an array."""


def json_object(record: Record) -> JsonObject[Record]:
    """Return a NamedTuple's fields by their names in JavaScript. Those within it are converted too.

    >>> from explorer.view.looks import EdgeLook
    >>> json_object(EdgeLook("even", is_thick=True))["isThick"]
    True
    """
    fields = zip(record._fields, record, strict=True)
    return JsonObject({camel_case(name): _converted(value) for name, value in fields})


@functools.cache
def camel_case(name: str) -> str:
    """Return a field's name in JavaScript's style: `is_thick` becomes `isThick`."""
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


def _converted(value: Any) -> object:
    if not isinstance(value, (list, tuple)):
        return value
    if hasattr(value, "_fields"):
        return json_object(value)  # type: ignore[type-var]
    return [_converted(part) for part in value]

"""Reading what a browser or a link sends, none of which is trusted."""

from collections.abc import Mapping
from typing import Any, TypeVar

from explorer.view.scene import MOST_VERTICES
from qpt import InputError
from qpt.games import IndexedGame

Value = TypeVar("Value")


def typed(value: Any, kind: type[Value]) -> Value:
    """Return a value if it has exactly this type, and raise an InputError otherwise."""
    if type(value) is not kind:
        raise InputError(f"expected {kind.__name__}, found {type(value).__name__}")
    return value


def within(value: Any, lowest: int, highest: int) -> int:
    """Return a value if it is an integer in a range, and raise an InputError otherwise."""
    if not lowest <= typed(value, int) <= highest:
        raise InputError(f"expected a number from {lowest} to {highest}")
    return int(value)


def text(request: Mapping[str, object], key: str = "text") -> str:
    """Return a request's text, without the white space round it."""
    return typed(request.get(key), str).strip()


def whole_number(typed_text: str, what: str) -> int:
    """Read a number that the user has typed. `what` names it in the error."""
    digits = typed_text.strip()
    if not (digits.isascii() and digits.isdigit() and len(digits) < 20 and int(digits) < 2**62):
        raise InputError(f"{what} must be a whole number from 0 to below 2^62, not “{digits[:30]}”")
    return int(digits)


def vertex_list(value: object, game: IndexedGame) -> list[int]:
    """Read a list of vertices by index, without repeats, and cut it to what a scene can hold."""
    vertices = typed(value, list)[:MOST_VERTICES]
    return list(dict.fromkeys(within(vertex, 0, len(game) - 1) for vertex in vertices))

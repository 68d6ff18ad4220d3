"""Checks on the single values that a game is made of."""

import math
import operator
import re
import reprlib
from typing import Any

import numpy as np

from qpt.errors import InputError, LimitError
from qpt.games.limits import NUMBER_LIMIT

_MAX_COORDINATE = 1e9
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


def natural(value: Any, what: str) -> int:
    """Return a value as an int from 0 to below 2^62, or refuse it, calling it `what`."""
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or isinstance(value, bool):
        raise InputError(f"{what} must be a whole number, not {reprlib.repr(value)}")
    if abs(number) >= NUMBER_LIMIT:
        raise LimitError(f"{what} is past the limit: ids and colours stay below 2^62")
    if number < 0:
        raise InputError(f"{what} is negative ({number})")
    return number


def valid_owner(owner: Any, vertex: object) -> int:
    if not isinstance(owner, int | np.integer) or owner not in (0, 1):
        raise InputError(
            f"the owner of vertex {vertex} is {reprlib.repr(owner)}; it must be 0 (Even) or 1 (Odd)"
        )
    return int(owner)


def valid_text(value: object) -> str:
    """Return a value as text that UTF-8 can encode. JSON can spell half a surrogate pair."""
    return str(value).encode("utf-8", "replace").decode("utf-8")


def printable(text: str) -> str:
    """Return the text with a space for each control character."""
    return _CONTROLS.sub(" ", text)


def valid_position(position: Any, vertex: int) -> tuple[float, float]:
    """Return a position as two floats, which are NaN if it is None."""
    if position is None:
        return math.nan, math.nan
    try:
        x, y = map(float, position)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if not (abs(x) <= _MAX_COORDINATE and abs(y) <= _MAX_COORDINATE):
        raise InputError(f"the position of vertex {vertex} must be two numbers within ±10^9")
    return x, y

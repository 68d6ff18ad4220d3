"""The keys of a game's attributes, read in any letter case and under their usual names."""

import re
import reprlib
from collections.abc import Mapping
from typing import Any

from qpt.errors import InputError

COLOUR_KEYS = ("colour", "priority")
OWNER_KEYS = ("owner", "player")

START_KEYS = frozenset(
    first + second
    for first in ("start", "starting", "initial", "init", "isstart", "isinitial")
    for second in ("", "vertex", "node", "state", "id", "position", "vertices", "nodes", "states")
)
MIN_FLAG_KEYS = frozenset(("minparity", "isminparity", "paritymin"))
MAX_FLAG_KEYS = frozenset(("maxparity", "ismaxparity", "paritymax"))
CONVENTION_KEYS = frozenset(
    (
        *("parity", "convention", "parityconvention", "paritytype", "paritykind", "paritymode"),
        *("paritycondition", "condition", "winningcondition", "wincondition", "objective"),
        *("acceptance", "acceptancecondition", "accname", "minmax"),
    )
)
VAGUE_KEYS = frozenset(("type", "kind", "mode", "gametype", "variant", "semantics", "min", "max"))
"""These state the convention in some files, and something else in others."""
PARITY_KEYS = CONVENTION_KEYS | MIN_FLAG_KEYS | MAX_FLAG_KEYS | VAGUE_KEYS
WHOLE_GAME_KEYS = START_KEYS | {"convention", *(key for key in PARITY_KEYS if "parity" in key)}
"""These are about the game even on a vertex, whose "objective" may be only its owner's."""

DECISIVE_KEYS = frozenset((*COLOUR_KEYS, *OWNER_KEYS, "color", *START_KEYS)) | (
    PARITY_KEYS - VAGUE_KEYS
)
"""Two values for one of these would be two games."""

OWNERS = {
    **dict.fromkeys(("0", "even", "false", "player 0", "eve"), 0),
    **dict.fromkeys(("1", "odd", "true", "player 1", "adam"), 1),
}


def plain_key(key: object) -> str:
    """Return a key in lower case, with only its letters and digits.

    >>> plain_key("Min-Parity"), plain_key("start_vertex")
    ('minparity', 'startvertex')
    """
    lowered = str(key).lower()
    return lowered if lowered.isalnum() else re.sub(r"[\W_]+", "", lowered)


def with_plain_keys(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the attributes by their plain keys. Of two spellings, the plain one counts."""
    plain: dict[str, Any] = {}
    for spelling, value in attributes.items():
        key = plain_key(spelling)
        if key in plain and key in DECISIVE_KEYS:
            plain[key] = agreed(key, plain[key], value)
        elif key not in plain or key == spelling:
            plain[key] = value
    return plain


def agreed(key: str, first: Any, second: Any, line: int | None = None) -> Any:
    """Return the value of a key that is given twice, or refuse two different values."""
    if is_blank(first):
        return second
    if is_blank(second) or str(first).strip().lower() == str(second).strip().lower():
        return first
    cause = f'"{key}" has two values, {reprlib.repr(first)} and {reprlib.repr(second)}'
    raise InputError(cause, line=line)


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())

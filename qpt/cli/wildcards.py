"""Expanding wildcards on Windows, whose shells leave that to the program."""

import glob
import os
from collections.abc import Iterable

_SHELL_EXPANDS = os.name != "nt"


def expand_wildcards(arguments: Iterable[str]) -> list[str]:
    """Replace `~` and each pattern as a Unix shell would. A pattern with no match stays.

    Click's own expansion would also take `game[1].pg` for a pattern, and `%20a%` for a variable.
    """
    if _SHELL_EXPANDS:
        return list(arguments)
    expanded = []
    for argument in map(os.path.expanduser, arguments):
        # No file's name has * or ? on Windows, but brackets are common.
        is_pattern = "*" in argument or "?" in argument
        pattern = argument.replace("[", "[[]")
        matches = glob.glob(pattern, recursive=True) if is_pattern else []  # noqa: PTH207
        expanded += sorted(matches) or [argument]
    return expanded

"""What a file states about its whole game: the parity convention and the start.

A statement that could change the answer is used or reported, and two that disagree are refused.
"""

import re
import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from qpt.errors import InputError, warn
from qpt.games import keys
from qpt.games.keys import is_blank, plain_key

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "x", "1", "1.0"), True),
    **dict.fromkeys(("false", "no", "n", "0", "0.0"), False),
}
_CONVENTION = re.compile(
    r"(?:parity)?(?:(?P<min>min|minimum|minimal|lowest|least|smallest)"
    r"|max|maximum|maximal|highest|greatest|largest)"
    r"(?:parity|priority|colou?r)?(?:even|(?P<odd>odd))?(?:parity)?(?:game)?[0-9]*"
)

Meaning = TypeVar("Meaning")


class Statement(NamedTuple):
    """A Statement is a key and its value, as a file gives them for its whole game."""

    key: str
    """It may be a path, such as "metadata.parity"."""
    value: Any
    line: int | None = None

    @property
    def plain_key(self) -> str:
        return plain_key(self.key.rpartition(".")[2])

    def __str__(self) -> str:
        return f'"{self.key}" is {reprlib.repr(self.value)}'


def statements_in(attributes: Mapping[Any, Any], line: int | None = None) -> list[Statement]:
    return [Statement(str(key), value, line) for key, value in attributes.items()]


def stated_min_parity(statements: Iterable[Statement]) -> bool | None:
    """Return whether the game is min-parity, or None if nothing says."""
    return _agreed([(statement, _says_min(statement)) for statement in statements])


def stated_start(
    statements: Iterable[Statement], vertex_called: Callable[[Any], int | None]
) -> int | None:
    """Return the id of the start vertex, or None if nothing names one."""
    meanings = []
    for statement in statements:
        key, value = statement.plain_key, statement.value
        if key not in keys.START_KEYS or is_blank(value):
            continue
        vertex = vertex_called(value)
        if vertex is None and statement.key.lower() == "start":
            cause = f"the start vertex {reprlib.repr(value)} is never defined"
            raise InputError(cause, line=statement.line)
        if vertex is None:
            warn(f"{statement}, which is not one vertex of the game, so it is ignored")
        meanings.append((statement, vertex))
    return _agreed(meanings)


def names_convention(value: Any) -> bool:
    """Return whether a value is a way to say min-parity or max-parity."""
    return isinstance(value, str) and _CONVENTION.fullmatch(plain_key(value)) is not None


def as_flag(value: Any) -> bool | None:
    """Return the truth value that "yes", "0" and the like stand for, or None."""
    return _FLAGS.get(str(value).strip().lower())


def _says_min(statement: Statement) -> bool | None:
    """Return True for min-parity, False for max-parity, and None if the statement says neither."""
    key, value = statement.plain_key, statement.value
    if key not in keys.PARITY_KEYS or is_blank(value):
        return None
    if key in keys.MIN_FLAG_KEYS or key in keys.MAX_FLAG_KEYS:
        if (flag := as_flag(value)) is None:
            raise InputError(f"{statement}, and must be true or false", line=statement.line)
        return flag == (key in keys.MIN_FLAG_KEYS)
    if key in ("min", "max") and str(value).lower() in ("true", "false"):
        return as_flag(value) == (key == "min")
    if convention := _CONVENTION.fullmatch(plain_key(value)):
        if convention["odd"]:
            raise InputError(
                f"{statement}, but here player 0 (Even) wins by even colours; "
                "if player 0 is to win by odd ones, add 1 to every colour and remove the word odd",
                line=statement.line,
            )
        return convention["min"] is not None
    # PGSolver's header is "parity" and a number, and converters carry it over.
    if key == "parity" and not str(value).strip().isdigit():
        cause = f'"{statement.key}" must be "max" or "min", not {reprlib.repr(value)}'
        raise InputError(cause, line=statement.line)
    if key in keys.CONVENTION_KEYS and plain_key(value) not in ("parity", "paritygame"):
        warn(f'{statement}, which is neither "max" nor "min" parity, so it is ignored')
    return None


def _agreed(meanings: list[tuple[Statement, Meaning | None]]) -> Meaning | None:
    """Return the one meaning that the statements have, or refuse two that disagree."""
    known = [(statement, meaning) for statement, meaning in meanings if meaning is not None]
    if not known:
        return None
    first, first_meaning = known[0]
    for statement, meaning in known:
        if meaning != first_meaning:
            cause = f"{first}, but {statement}; remove the one that is wrong"
            raise InputError(cause, line=statement.line)
    return first_meaning

"""The one family of exceptions that the library raises, and its warnings."""

import contextlib
import contextvars
import warnings
from collections.abc import Iterator


class QptError(Exception):
    """Every error that `qpt` raises on purpose is a QptError."""


class InputError(QptError, ValueError):
    """A game, file or argument is wrong. `source` and `line` say where, when known."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        if self.line is None:
            return f"{self.source}: {self.cause}" if self.source else self.cause
        if self.source:
            return f"{self.source}:{self.line}: {self.cause}"
        return f"line {self.line}: {self.cause}"


class LimitError(InputError):
    """The input is past one of the documented limits, which the message names."""


class DeadEndError(InputError):
    """A vertex has no successor. It is not public: callers see an `InputError`."""


class OutOfTimeError(QptError, TimeoutError):
    """A computation reached its time limit."""


class QptWarning(UserWarning):
    """Something was read or written, but perhaps not as its author meant."""


def check_type(value: object, kind: type | tuple[type, ...], what: str) -> None:
    """Raise an `InputError` that says `what` was expected, unless `value` is of this kind."""
    if not isinstance(value, kind):
        raise InputError(f"expected {what}, not {type(value).__name__}")


_collector: contextvars.ContextVar[list[str] | None] = contextvars.ContextVar(
    "warnings", default=None
)


def warn(message: str) -> None:
    """Issue a `QptWarning`, or inside `collected_warnings`, add the message to its list."""
    collector = _collector.get()
    if collector is None:
        warnings.warn(message, QptWarning, stacklevel=3)
    else:
        collector.append(message)


@contextlib.contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Collect this thread's warnings in a list, in place of issuing them.

    `warnings.catch_warnings` would mix in those of other threads.
    """
    messages: list[str] = []
    token = _collector.set(messages)
    try:
        yield messages
    finally:
        _collector.reset(token)

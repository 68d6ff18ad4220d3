"""What all visitors together may use of the server."""

import contextlib
import threading
import weakref
from collections.abc import Callable, Iterator

from explorer.web import machine
from explorer.web.hosting import HOSTING
from explorer.web.turns import Turns
from qpt import LimitError

_CORES = machine.usable_cores()
_SMALL_BYTES = 5 * 10**6
_SHARE_FOR_LARGE = 0.85
"""The share of memory that large games may fill. The rest lets a class in with small ones."""
_BUSY = "the server is busy with other visitors’ games; please try again in a moment"

_held: "weakref.WeakKeyDictionary[object, int]" = weakref.WeakKeyDictionary()
_lock = threading.RLock()

make_room: list[Callable[[], object]] = []
"""What to try before anyone is turned away."""
LARGE_JOBS = threading.BoundedSemaphore(2)
"""The slots for reading or solving large games, which are few as their peaks of memory add up."""
SOLVING_JOBS = threading.BoundedSemaphore(_CORES + 1)
LONG_JOBS = Turns(max(1, _CORES - 1))
"""Comparisons, searches and long runs leave a core for everyone's steps."""


def room(besides: object = None) -> int:
    """Return the bytes that are free for a large game, counting those of `besides` as free."""
    with _lock:
        used = sum(size for holder, size in _held.items() if holder is not besides)
    return int(_SHARE_FOR_LARGE * HOSTING.memory_bytes) - used


def check_room(size: int, besides: object = None) -> None:
    """Raise a LimitError unless this many bytes are free, or can be freed."""
    is_small = size <= _SMALL_BYTES
    reserve = (1 - _SHARE_FOR_LARGE) * HOSTING.memory_bytes if is_small else 0
    if size > room(besides) + reserve:
        for attempt in make_room:
            attempt()
    if size > room(besides) + reserve:
        advice = "" if is_small else " A smaller game may still fit."
        raise LimitError(f"Sorry, the server is full at the moment.{advice} Please try again later")


def hold(holder: object, size: int, *, replacing: object = None) -> None:
    """Count this size for a holder, in place of its last, until it is released or gone.

    `replacing` is another holder that is about to go, so that its room can be had.
    """
    with _lock:
        check_room(size, replacing or holder)
        _held[holder] = size


def release(holder: object) -> None:
    """Stop counting a holder's memory."""
    with _lock:
        _held.pop(holder, None)


@contextlib.contextmanager
def one_of(jobs: threading.Semaphore, seconds: float) -> Iterator[None]:
    """Hold one of a semaphore's slots, or raise a LimitError if none comes free in time."""
    if not jobs.acquire(timeout=seconds):
        raise LimitError(_BUSY)
    try:
        yield
    finally:
        jobs.release()


def spare_core() -> contextlib.AbstractContextManager[bool]:
    """Hold a core if one is free, and say whether it was. If not, the browser asks again."""
    return LONG_JOBS.turn_if_free()

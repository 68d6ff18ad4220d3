"""What all visitors together may use of the server."""

import contextlib
import os
import threading
import weakref
from collections.abc import Callable, Iterator

from explorer.web.hosting import HOSTING
from qpt import LimitError

_CORES = os.cpu_count() or 2
_SMALL_BYTES = 5 * 10**6
_SHARE_FOR_LARGE = 0.85
"""So that a class still gets in when a few large games have filled the server."""
_BUSY = "the server is busy with other visitors’ games; please try again in a moment"

_held: "weakref.WeakKeyDictionary[object, int]" = weakref.WeakKeyDictionary()
_lock = threading.RLock()

make_room: list[Callable[[], object]] = []
"""What to try before anyone is turned away."""
LARGE_JOBS = threading.BoundedSemaphore(2)
"""So that their peaks of memory do not add up."""
SOLVING_JOBS = threading.BoundedSemaphore(_CORES + 1)
LONG_JOBS = threading.BoundedSemaphore(max(1, _CORES - 1))
"""Comparisons, searches and long runs leave a core for everyone's steps."""


def room(besides: object = None) -> int:
    """In bytes, for a large game."""
    with _lock:
        used = sum(size for holder, size in _held.items() if holder is not besides)
    return int(_SHARE_FOR_LARGE * HOSTING.memory_bytes) - used


def check_room(size: int, besides: object = None) -> None:
    spare = (1 - _SHARE_FOR_LARGE) * HOSTING.memory_bytes * (size <= _SMALL_BYTES)
    for attempt in make_room if size > room(besides) + spare else ():
        attempt()
    if size > room(besides) + spare:
        advice = "" if size <= _SMALL_BYTES else " A smaller game may still fit."
        raise LimitError(f"Sorry, the server is full at the moment.{advice} Please try again later")


def hold(holder: object, size: int) -> None:
    """In place of what it held before, and until it is released or gone."""
    with _lock:
        check_room(size, holder)
        _held[holder] = size


def release(holder: object) -> None:
    with _lock:
        _held.pop(holder, None)


@contextlib.contextmanager
def one_of(jobs: threading.Semaphore, seconds: float) -> Iterator[None]:
    if not jobs.acquire(timeout=seconds):
        raise LimitError(_BUSY)
    try:
        yield
    finally:
        jobs.release()


@contextlib.contextmanager
def spare_core() -> Iterator[bool]:
    """Whether there is one now. A caller that gets none has its browser ask again."""
    is_free = LONG_JOBS.acquire(blocking=False)
    try:
        yield is_free
    finally:
        if is_free:
            LONG_JOBS.release()

"""Sharing a few cores among long jobs, in the order in which they ask."""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator

_REPORT_SECONDS = 0.3
_PATIENCE_SECONDS = 2.0
"""How long a place in the queue is kept for a browser that is expected to ask again."""
_BROWSERS = object()
"""The one place in the queue that all callers of `turn_if_free` share."""


class Turns:
    """Turns hand out cores. Unlike with a semaphore, a job that ends its turn queues anew."""

    def __init__(self, cores: int) -> None:
        self._free_cores = cores
        self._queue: list[object] = []
        self._changed = threading.Condition()
        self._browser_asked_at = 0.0

    @contextlib.contextmanager
    def turn(self, while_waiting: Callable[[], object]) -> Iterator[None]:
        """Wait for a core. `while_waiting` is called now and then, and may raise to give up."""
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
        try:
            while not self._take_core(ticket, _REPORT_SECONDS):
                while_waiting()
        except BaseException:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()
            raise
        try:
            yield
        finally:
            self._return_core()

    @contextlib.contextmanager
    def turn_if_free(self) -> Iterator[bool]:
        """Say whether the caller has a core now. If not, one is kept for when it asks again."""
        with self._changed:
            self._browser_asked_at = time.monotonic()
            if _BROWSERS not in self._queue:
                self._queue.append(_BROWSERS)
            has_core = self._take_core(_BROWSERS, 0)
        try:
            yield has_core
        finally:
            if has_core:
                self._return_core()

    def _take_core(self, ticket: object, seconds: float) -> bool:
        """Wait a while for a ticket's turn, and tell whether it has got a core."""
        with self._changed:
            has_lapsed = time.monotonic() - self._browser_asked_at > _PATIENCE_SECONDS
            if has_lapsed and ticket is not _BROWSERS and _BROWSERS in self._queue:
                self._queue.remove(_BROWSERS)
            is_next = self._changed.wait_for(
                lambda: ticket in self._queue[: self._free_cores], seconds
            )
            if is_next:
                self._queue.remove(ticket)
                self._free_cores -= 1
            return is_next

    def _return_core(self) -> None:
        with self._changed:
            self._free_cores += 1
            self._changed.notify_all()

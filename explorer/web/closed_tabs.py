"""Freeing the games of tabs that are gone: on a timer, and at once if the server is full."""

import asyncio
import contextlib
import ctypes
import functools
import gc
import threading
import time
from collections.abc import AsyncIterator, Callable

from streamlit import runtime

from explorer.web import capacity
from explorer.web.hosting import HOSTING
from explorer.web.session import Session, all_sessions

_LONGEST_PAUSE, _SHORTEST_PAUSE = 20, 0.2


@contextlib.asynccontextmanager
async def watching(_: object) -> AsyncIterator[None]:
    """Free the sessions of closed tabs, for as long as the server runs."""
    free = functools.partial(_free, asyncio.get_running_loop())
    capacity.make_room.append(lambda: free(_closed()))
    threading.Thread(target=_keep_freeing, args=(free,), daemon=True).start()
    yield


def _keep_freeing(free: Callable[[list[Session]], None]) -> None:
    """Free each session once its tab has been closed for `HOSTING.keep_seconds`."""
    closed_at: dict[Session, float] = {}
    while True:
        time.sleep(min(_LONGEST_PAUSE, max(_SHORTEST_PAUSE, HOSTING.keep_seconds / 4)))
        now = time.monotonic()
        closed_at = {session: closed_at.get(session, now) for session in _closed()}
        free(
            [session for session, since in closed_at.items() if now - since >= HOSTING.keep_seconds]
        )


def _closed() -> list[Session]:
    """List the sessions whose tabs have lost their connection to Streamlit."""
    if not runtime.exists():
        return []
    is_open = runtime.get_instance().is_active_session
    return [session for session in all_sessions() if session.socket and not is_open(session.socket)]


def _free(loop: asyncio.AbstractEventLoop, sessions: list[Session]) -> None:
    for session in sessions:
        session.free()
        # Streamlit's own session holds the uploads, and goes only when another tab closes.
        loop.call_soon_threadsafe(runtime.get_instance().close_session, session.socket)
    if sessions:
        gc.collect()  # A visit and its screens refer to each other.
        loop.call_soon_threadsafe(_return_memory)


def _return_memory() -> None:
    """Have glibc give back to the system what threads have freed."""
    with contextlib.suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)

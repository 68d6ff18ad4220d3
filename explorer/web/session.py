"""A visitor's session: the one owner of their state, which the script and the calls share."""

import collections
import contextlib
import secrets
import threading
from collections.abc import Iterator

from explorer.web import capacity
from explorer.web.links import LinkCache, LinkTarget
from explorer.web.visit import Visit
from qpt import LimitError, QptError

# Held here until `explorer.web.closed_tabs` frees them, so that a game survives a laptop's sleep.
_sessions: "dict[str, Session]" = {}


def all_sessions() -> "list[Session]":
    return list(_sessions.values())


def find_session(token: object) -> "Session | None":
    """Return the session with this token, or None. The token may be any JSON."""
    return _sessions.get(token) if isinstance(token, str) else None


class Session:
    """A Session holds a tab's token, and the lock on its visit.

    Its other attributes are for the thread of Streamlit's script. They are not in
    `st.session_state`, as Streamlit may abandon a callback at any use of that.
    """

    def __init__(self, visit: Visit) -> None:
        self.token = secrets.token_urlsafe(18)
        self.notices: list[str] = []
        self.form_errors: dict[str, QptError] = {}
        self.forms_done = collections.Counter[str]()
        """How often each form has been taken."""
        self.next_page: str | None = None
        """The page to go to next, which a pasted link names."""
        self.page = LinkTarget("explore")
        """What the tab shows. Calls read it, to keep the address bar a link to it."""
        self.address_links, self.memory_links = LinkCache(), LinkCache()
        self.script_runs = 0
        self.socket = ""
        """Streamlit's id for the tab's connection."""
        self._visit: Visit | None = visit
        self._lock = threading.Lock()
        _sessions[self.token] = self

    @contextlib.contextmanager
    def locked(self, seconds: float = -1) -> Iterator[Visit]:
        """Lock the visit and yield it. Wait at most `seconds` for the lock, by default for ever."""
        if not self._lock.acquire(timeout=seconds):
            raise LimitError("this page is still busy with its last computation")
        try:
            if self._visit is None:
                raise LimitError("this tab was away for too long; reload it")
            yield self._visit
        finally:
            self._lock.release()

    def free(self) -> None:
        """Give up the visit, unless it is in use. Streamlit may hold this object for longer."""
        if self._lock.acquire(blocking=False):
            if self._visit:
                capacity.release(self._visit)
                capacity.release(self._visit.history)
            self._visit = None
            self.address_links, self.memory_links = LinkCache(), LinkCache()
            _sessions.pop(self.token, None)
            self._lock.release()

"""A visitor's session: the one owner of their state, which the script and the calls share."""

import collections
import contextlib
import secrets
import threading
import weakref
from collections.abc import Iterator

from explorer.view.scene import fits_whole
from explorer.web.visit import Visit
from qpt import LimitError, QptError

# A session lives as long as Streamlit's. A large game fits in no link, so the last few sessions
# that opened one are also held here, and survive a laptop's sleep.
_sessions: "weakref.WeakValueDictionary[str, Session]" = weakref.WeakValueDictionary()
_held: "collections.deque[Session]" = collections.deque(maxlen=2)


def find_session(token: object) -> "Session | None":
    return _sessions.get(token) if isinstance(token, str) else None


class Session:
    """The attributes are for the thread of Streamlit's script alone.

    They are not in `st.session_state`, as Streamlit may abandon a callback at any use of that.
    """

    def __init__(self, visit: Visit) -> None:
        self.token = secrets.token_urlsafe(18)
        self.notices: list[str] = []
        self.form_errors: dict[str, QptError] = {}
        self.forms_done = collections.Counter[str]()
        self._visit, self._lock = visit, threading.Lock()
        _sessions[self.token] = self

    @contextlib.contextmanager
    def locked(self, seconds: float = -1) -> Iterator[Visit]:
        if not self._lock.acquire(timeout=seconds):
            raise LimitError("this page is still busy with its last computation")
        openings = self._visit.openings
        try:
            yield self._visit
        finally:
            is_new = self._visit.openings != openings
            if is_new and not fits_whole(self._visit.game) and self not in _held:
                _held.append(self)
            self._lock.release()

"""Finding a tab's session, or making one from a link or from what the tab remembers."""

import secrets
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from explorer.web import component
from explorer.web.bookmark import Bookmark, checked_places
from explorer.web.elements import reporting
from explorer.web.launch import LAUNCH
from explorer.web.session import Session, find_session
from explorer.web.visit import Visit


def current_session() -> Session | None:
    """None while the browser is still being asked what this tab last showed."""
    known: Session | None = st.session_state.get("session")
    if known is None or not find_session(known.token):
        link = st.query_params.get("link")
        kept = {"link": link} if link else _ask_the_tab()
        if kept is None:
            return None
        st.session_state.session = _restored(kept if isinstance(kept, dict) else {})
        st.session_state.pop("question", None)
    if "link" in st.query_params:
        del st.query_params["link"]
    session: Session = st.session_state.session
    session.socket = context.session_id if (context := get_script_run_ctx()) else ""
    return session


def announce(session: Session) -> None:
    """Tell the browser that this run of the script may have changed something.

    The script sends no state but the revision, as its messages are not in order with the calls.
    """
    with session.locked() as visit:
        revision = visit.revision
    forms_done = dict(session.forms_done)
    component.mount("announce", token=session.token, revision=revision, formsDone=forms_done)


def _ask_the_tab() -> object:
    # After a restart the last question can still be mounted, and only new data wakes it.
    question = st.session_state.setdefault("question", secrets.token_hex(4))
    return component.mount("recall", launch=LAUNCH.fingerprint, question=question)


def _restored(kept: dict[str, Any]) -> Session:
    session, former = Session(Visit(Bookmark(LAUNCH.game))), find_session(kept.get("token"))
    with session.locked() as visit:
        with reporting(session):
            if former:
                # A copy, as a duplicated tab brings the same token.
                with former.locked() as former_visit:
                    bookmark = former_visit.bookmark()
                visit.restore(bookmark)
            elif isinstance(kept.get("link"), str):
                visit.restore(Bookmark.from_link(kept["link"]))
                visit.pending |= checked_places(kept.get("places", {}))
                visit.is_predicting |= kept.get("isPredicting") is True
            elif kept.get("token") and not LAUNCH.fingerprint and not kept.get("drawing"):
                session.notices.append(
                    "The server no longer has this tab’s large game. Open it again."
                )
        if isinstance(kept.get("drawing"), str):
            visit.drawing = kept["drawing"][:64]
    return session

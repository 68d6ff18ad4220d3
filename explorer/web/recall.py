"""Finding a tab's session, or making one from what the tab remembers and from its address."""

import secrets

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from explorer.view.blocks import Json
from explorer.web import component
from explorer.web.bookmark import Bookmark, checked_places
from explorer.web.elements import reporting
from explorer.web.history import History
from explorer.web.launch import LAUNCH
from explorer.web.linked_games import GameGoneError
from explorer.web.session import Session, find_session
from explorer.web.visit import Visit
from qpt import QptError
from qpt.errors import collected_warnings, warn


def current_session(page: str) -> Session | None:
    """Return the tab's session, or None while the tab is still being asked for its memory."""
    session: Session | None = st.session_state.get("session")
    if session is None or not find_session(session.token):
        memory = _ask_for_memory()
        if memory is None:
            return None
        with collected_warnings() as notices:
            session = _restore_session(memory if isinstance(memory, dict) else {}, page)
        session.notices += notices
        st.session_state.session = session
        st.session_state.pop("question", None)
    session.socket = context.session_id if (context := get_script_run_ctx()) else ""
    return session


def announce(session: Session) -> None:
    """Tell the browser that this run of the script may have changed something.

    The script sends no state but the revision, as its messages are not in order with the calls.
    """
    with session.locked() as visit:
        revision = visit.revision
    session.script_runs += 1
    component.mount(
        "announce",
        token=session.token,
        revision=revision,
        formsDone=dict(session.forms_done),
        # Only new data wakes the component.
        run=session.script_runs,
    )


def _ask_for_memory() -> object:
    """Ask the tab for its memory, and return that once it has come."""
    # After a restart the last question can still be mounted, and only new data wakes it.
    question = st.session_state.setdefault("question", secrets.token_hex(4))
    return component.mount("recall", question=question)


def _restore_session(memory: Json, page: str) -> Session:
    """Make a session from a tab's memory.

    Whatever is new, such as an opened link, replaces the tab's work as a step to undo.
    """
    try:
        visit = _remembered_visit(memory)
    except QptError as error:
        visit = None
        warn(f"This tab’s game could not be brought back: {error}.")
    is_new_tab = visit is None
    session = Session(visit or Visit(Bookmark(LAUNCH.game)))
    with session.locked() as visit, reporting(session):
        if not is_new_tab and LAUNCH.fingerprint not in ("", memory.get("launch")):
            visit.open(LAUNCH.game)
        if isinstance(memory.get("opened"), str):
            visit.follow(Bookmark.from_link(memory["opened"]), page)
        if is_new_tab:
            visit.history = History()
    return session


def _remembered_visit(memory: Json) -> Visit | None:
    """Copy the tab's former visit, or make one from its link. Return None for a new tab."""
    if former := find_session(memory.get("token")):
        # A duplicated tab brings the same token as a reloaded one, so the former visit stays.
        with former.locked() as former_visit:
            saved = former_visit.save()
        # Outside the lock, as a full server may have to free the former visit first.
        visit = Visit.restore(saved)
    elif isinstance(memory.get("link"), str):
        visit = Visit(_remembered_bookmark(memory))
        visit.pending_places |= checked_places(memory.get("places", {}))
        visit.is_predicting = memory.get("isPredicting") is True
    else:
        return None
    # The tab may have saved a drawing that the server has not heard of.
    if isinstance(memory.get("drawing"), str):
        visit.set_drawing(memory["drawing"], is_unfinished=visit.details.is_drawing_unfinished)
    return visit


def _remembered_bookmark(memory: Json) -> Bookmark:
    try:
        return Bookmark.from_link(memory["link"])
    except GameGoneError as error:
        # A drawing comes back from the browser's storage, and a link replaces the game anyway.
        if not memory.get("drawing") and not memory.get("opened"):
            warn(f"This tab is not as it was: {error.cause}.")
        return Bookmark(LAUNCH.game)

"""Answering a call. It names the revision that its page showed, and a stale one changes nothing."""

from explorer.view.blocks import Json
from explorer.view.messages import Message
from explorer.web.launch import LAUNCH
from explorer.web.links import page_bookmark
from explorer.web.page import Call, Download
from explorer.web.request import typed, vertex_list, within
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import QptError
from qpt.errors import collected_warnings

_WAITING_SECONDS = 30
"""Calls that pile up behind one long computation must not take every thread."""


def answer(call: Call, session: Session, message: Json) -> tuple[Json, Download | None]:
    """`message` has the `revision`, the call's own `request`, and perhaps a `position`."""
    with session.locked(_WAITING_SECONDS) as visit, collected_warnings() as notices:
        result: Message | Download = {"isStale": True}
        try:
            _take_position(visit, typed(message.get("position", {}), dict))
            if message.get("revision") == visit.revision:
                result = call(visit, typed(message.get("request"), dict))
        except QptError as error:
            result = {"error": str(error)}
        state = {"revision": visit.revision, "notices": notices}
        if isinstance(result, Download):
            return state, result
        return {**result, **state, **_address_and_memory(session, visit)}, None


def note(visit: Visit, request: Json) -> Json:
    """Nothing but what every call brings and gets."""
    return {}


def _take_position(visit: Visit, position: Json) -> None:
    """Where the stepper stood when the call was made, if that was in the current run."""
    if position.get("revision") == visit.revision:
        own, selected = visit.exploration, position.get("selected")
        own.selected = None if selected is None else within(selected, 0, len(own.game) - 1)
        visit.is_predicting = position.get("isPredicting") is True
        own.in_view = vertex_list(position.get("inView", []), own.game)
        own.step = min(within(position.get("step"), 0, 2**53), own.run.known_steps)


def _address_and_memory(session: Session, visit: Visit) -> Json:
    """Give the tab its address, and the memory from which `explorer.web.recall` restores it."""
    page = session.page
    bookmark = page_bookmark(visit, page)
    needs_link = page.has_game or bookmark.places[page.address]
    page_link = session.address_links.link_to(bookmark) if needs_link else None
    if page.has_game:
        game_link = page_link
    else:
        game_link = session.memory_links.link_to(visit.exploration.bookmark())
    memory = {
        "token": session.token,
        "launch": LAUNCH.fingerprint,
        "link": game_link,
        "places": visit.places(),
        "isPredicting": visit.is_predicting,
        "drawing": visit.details.drawing,
    }
    return {"address": {"page": page.address, "link": page_link}, "memory": memory}

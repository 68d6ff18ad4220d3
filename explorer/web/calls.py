"""Answering a call. It names the revision that its page showed, and a stale one changes nothing."""

from explorer.view.blocks import Json
from explorer.view.messages import Message
from explorer.web.launch import LAUNCH
from explorer.web.links import page_bookmark
from explorer.web.messages import Envelope, TabMemory
from explorer.web.page import Call, Download, Empty
from explorer.web.request import typed, vertex_list, within
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import QptError
from qpt.errors import collected_warnings

_WAITING_SECONDS = 30
"""How long a call waits for the visit, so that calls that pile up do not take every thread."""


def answer(call: Call, session: Session, message: Json) -> tuple[Envelope, Message | Download]:
    """Make the call that a `CallMessage` asks for, and return the envelope and the answer."""
    with session.locked(_WAITING_SECONDS) as visit, collected_warnings() as notices:
        envelope: Envelope = {"notices": notices}
        result: Message | Download = {}
        try:
            _take_position(visit, typed(message.get("position", {}), dict))
            if message.get("revision") == visit.revision:
                result = call(visit, typed(message.get("request"), dict))
            else:
                envelope["isStale"] = True
        except QptError as error:
            envelope["error"] = str(error)
        envelope["revision"] = visit.revision
        # A download's envelope goes into a header, which has no room for links.
        if not isinstance(result, Download):
            envelope |= _address_and_memory(session, visit)
        return envelope, result


def note(visit: Visit, request: Empty) -> Empty:
    """Do nothing. A tab makes this call to send its position and to get an envelope."""
    return {}


def _take_position(visit: Visit, position: Json) -> None:
    """Note where the stepper stood when the call was made, if that was in the current run."""
    if position.get("revision") == visit.revision:
        exploration, selected = visit.exploration, position.get("selected")
        exploration.selected = (
            None if selected is None else within(selected, 0, len(exploration.game) - 1)
        )
        visit.is_predicting = position.get("isPredicting") is True
        exploration.in_view = vertex_list(position.get("inView", []), exploration.game)
        exploration.step = min(within(position.get("step"), 0, 2**53), exploration.run.known_steps)


def _address_and_memory(session: Session, visit: Visit) -> Envelope:
    """Give the tab its address, and the memory from which `explorer.web.recall` restores it."""
    page = session.page
    bookmark = page_bookmark(visit, page)
    needs_link = page.has_game or bookmark.places[page.address]
    page_link = session.address_links.link_to(bookmark) if needs_link else None
    if page.has_game:
        game_link = page_link
    else:
        game_link = session.memory_links.link_to(visit.exploration.bookmark())
    memory: TabMemory = {
        "token": session.token,
        "launch": LAUNCH.fingerprint,
        "link": game_link,
        "places": visit.places(),
        "isPredicting": visit.is_predicting,
        "drawing": visit.details.drawing,
    }
    return {"address": {"page": page.address, "link": page_link}, "memory": memory}

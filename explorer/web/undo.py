"""Undo and Redo in the menu bar, and the Game menu's recent games. static/undo.js shows them."""

from typing import TypedDict

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.scene import cut
from explorer.web.bookmark import Bookmark
from explorer.web.history import Snapshot
from explorer.web.messages import Panel, UndoItem
from explorer.web.page import Empty
from explorer.web.request import typed
from explorer.web.visit import Visit
from qpt import InputError
from qpt.errors import warn
from qpt.games import counted
from qpt.runs import RUNS, Pick

_LONGEST_TITLE = 40


def buttons(visit: Visit) -> UndoItem:
    """Make the menu bar's item. It names lifts by hand that have gone, as nothing else does."""
    past, future = visit.history.past, visit.history.future
    return {
        "undo": _describe(past[-1].bookmark) if past else None,
        "redo": _describe(future[-1].bookmark) if future else None,
        "loss": _loss(past[-1], visit) if past else "",
    }


def undo(visit: Visit, request: Empty) -> Empty:
    """Bring back the game and run that were last replaced, and say which they are."""
    if visit.history.past:
        drawing = visit.details.drawing
        visit.undo()
        has_left_drawing = drawing not in (None, visit.details.drawing)
        advice = " Redo brings your drawing back." if has_left_drawing else ""
        warn(f"Back to {_describe(visit.bookmark())}.{advice}")
    return {}


def redo(visit: Visit, request: Empty) -> Empty:
    """Take back the last Undo, and say which game and run that brings."""
    if visit.history.future:
        visit.redo()
        warn(f"Forward to {_describe(visit.bookmark())}.")
    return {}


def recent_games(visit: Visit, request: Empty) -> Panel:
    """List the games that this tab has left, the latest first."""
    rows = [
        _recent_game(snapshot)
        for snapshot in reversed(visit.history.recent)
        if snapshot.details.serial != visit.details.serial
    ]
    none = blocks.aside("The games that you leave are listed here, until this tab is closed.")
    return {"panel": rows or [none]}


class ReopenRequest(TypedDict):
    serial: int


def reopen(visit: Visit, request: ReopenRequest) -> Empty:
    """Go back to the recent game with this `serial`."""
    serial = typed(request.get("serial"), int)
    for snapshot in visit.history.recent:
        if snapshot.details.serial == serial:
            visit.go_to(snapshot)
            return {}
    raise InputError("that game is no longer among the recent ones")


def _recent_game(snapshot: Snapshot) -> Block:
    facts = _facts(snapshot.bookmark, has_size=True)
    if snapshot.details.drawing:
        facts.append("your drawing")
    button = blocks.button(_title(snapshot.bookmark), "reopen", serial=snapshot.details.serial)
    return blocks.row([button, ", ".join(facts)])


def _lifts_by_hand(bookmark: Bookmark) -> set[Pick]:
    return {choice for choice in bookmark.choices if isinstance(choice, Pick)}


def _loss(replaced: Snapshot, visit: Visit) -> str:
    """Say how many lifts by hand Undo would bring back, or return "" if there are none."""
    lost = _lifts_by_hand(replaced.bookmark)
    if replaced.details.serial != visit.details.serial:
        return f"last game, with {counted(len(lost), 'lift')} by hand" if lost else ""
    lost -= _lifts_by_hand(visit.exploration.bookmark())
    return f"bring back {counted(len(lost), 'lift')} by hand" if lost else ""


def _title(bookmark: Bookmark) -> str:
    return cut(bookmark.game.title or "Untitled game", _LONGEST_TITLE)


def _facts(bookmark: Bookmark, *, has_size: bool = False) -> list[str]:
    """List a few words each on a bookmark's game and run."""
    lifts = len(_lifts_by_hand(bookmark))
    facts = [
        counted(len(bookmark.game), "vertex") if has_size else "",
        "min-parity" if bookmark.game.min_parity else "",
        RUNS[bookmark.options.run].short_title,
        f"step {bookmark.step:,}" if bookmark.step or not has_size else "",
        f"{counted(lifts, 'lift')} by hand" if lifts else "",
    ]
    return [fact for fact in facts if fact]


def _describe(bookmark: Bookmark) -> str:
    return ", ".join([f"“{_title(bookmark)}”", *_facts(bookmark)])


CALLS = (undo, redo, recent_games, reopen)

"""Undo and Redo in the menu bar, and the Game menu's recent games. static/undo.js shows them."""

from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.scene import cut
from explorer.web.bookmark import Bookmark
from explorer.web.history import Snapshot
from explorer.web.request import typed
from explorer.web.visit import Visit
from qpt import InputError
from qpt.errors import warn
from qpt.games import counted
from qpt.runs import RUNS, Pick

_LONGEST_TITLE = 40


def buttons(visit: Visit) -> Json:
    """Make the menu bar's item. It names lifts by hand that have gone, as nothing else does."""
    past, future = visit.history.past, visit.history.future
    return {
        "undo": _described(past[-1].bookmark) if past else None,
        "redo": _described(future[-1].bookmark) if future else None,
        "loss": _loss(past[-1], visit) if past else "",
    }


def undo(visit: Visit, request: Json) -> Json:
    if visit.history.past:
        drawing = visit.drawing
        visit.undo()
        kept = " Redo brings your drawing back." if drawing not in (None, visit.drawing) else ""
        warn(f"Back to {_described(visit.bookmark())}.{kept}")
    return {}


def redo(visit: Visit, request: Json) -> Json:
    if visit.history.future:
        visit.redo()
        warn(f"Forward to {_described(visit.bookmark())}.")
    return {}


def recent_games(visit: Visit, request: Json) -> Json:
    current = visit.snapshot()
    rows = [
        blocks.row(
            [
                blocks.button(_title(left.bookmark), "reopen", opening=left.opening),
                ", ".join(_details(left.bookmark, has_size=True))
                + (", your drawing" if left.drawing else ""),
            ]
        )
        for left in reversed(visit.history.recent)
        if left.opening != current.opening
    ]
    return {
        "panel": rows
        or [blocks.aside("The games that you leave are listed here, until this tab is closed.")]
    }


def reopen(visit: Visit, request: Json) -> Json:
    opening = typed(request.get("opening"), int)
    wanted = [left for left in visit.history.recent if left.opening == opening]
    if not wanted:
        raise InputError("that game is no longer among the recent ones")
    visit.go_to(wanted[0])
    return {}


def _lifts(bookmark: Bookmark) -> set[Pick]:
    return {choice for choice in bookmark.choices if isinstance(choice, Pick)}


def _loss(replaced: Snapshot, visit: Visit) -> str:
    lost = _lifts(replaced.bookmark)
    if replaced.opening != visit.opening:
        return f"last game, with {counted(len(lost), 'lift')} by hand" if lost else ""
    lost -= _lifts(visit.exploration.bookmark())
    return f"bring back {counted(len(lost), 'lift')} by hand" if lost else ""


def _title(bookmark: Bookmark) -> str:
    return cut(bookmark.game.title or "Untitled game", _LONGEST_TITLE)


def _details(bookmark: Bookmark, *, has_size: bool = False) -> list[str]:
    lifts = len(_lifts(bookmark))
    details = [
        counted(len(bookmark.game), "vertex") if has_size else "",
        "min-parity" if bookmark.game.min_parity else "",
        RUNS[bookmark.options.run].short_title,
        f"step {bookmark.step:,}" if bookmark.step or not has_size else "",
        f"{counted(lifts, 'lift')} by hand" if lifts else "",
    ]
    return [detail for detail in details if detail]


def _described(bookmark: Bookmark) -> str:
    return ", ".join([f"“{_title(bookmark)}”", *_details(bookmark)])


CALLS = (undo, redo, recent_games, reopen)

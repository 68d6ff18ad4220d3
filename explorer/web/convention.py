"""The question whether a file that does not say so is min-parity, asked only where it matters."""

from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.web import budget
from explorer.web.elements import show_app
from explorer.web.page import Page
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import QptError
from qpt.games import IndexedGame, as_arrays

_SECONDS = 1
"""For each convention. The page's other calls wait meanwhile."""


def show_question(session: Session, page: Page) -> None:
    with session.locked() as visit:
        is_open = visit.game.is_parity_assumed
    if is_open and convention in page.calls:
        show_app(session, page.address, "web/static/question.js")


def convention(visit: Visit, request: Json) -> Json:
    """`is_answered` keeps max-parity. The switch is the call `set_parity`."""
    if request.get("is_answered"):
        visit.exploration.accept_parity()
    if not visit.game.is_parity_assumed:
        return {"panel": []}
    if visit.other_convention is None:
        visit.other_convention = _difference(visit.game)
    if not visit.other_convention:
        return {"panel": []}
    sentence = (
        f"The file does not say max or min, and is read as max-parity. {visit.other_convention}"
    )
    switch = blocks.button("Switch to min-parity", "set_parity", on=True)
    keep = blocks.button("Keep max-parity", "convention", is_answered=True)
    return {"panel": [blocks.text(sentence), blocks.row([switch, keep])]}


def _difference(game: IndexedGame) -> str:
    try:
        as_max, as_min = (
            as_arrays(budget.solve(own, _SECONDS)).winners for own in (game, game.with_parity(True))
        )
    except QptError:
        return "Min-parity may give other winners."
    changed = as_max != as_min
    if not changed.any():
        return ""
    is_start_sure = game.first_listed is None
    start = ", the start too" if is_start_sure and changed[game.start_index] else ""
    return f"Min-parity gives another winner at {changed.sum():,} of {len(game):,} vertices{start}."

"""The question whether a file that does not say so is min-parity, asked only where it matters."""

from typing import NotRequired, TypedDict

from explorer.view import blocks
from explorer.web import budget
from explorer.web.elements import show_app
from explorer.web.messages import Panel
from explorer.web.page import Page
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import QptError
from qpt.games import IndexedGame, as_arrays

_SECONDS = 1
"""The time to solve the game under each convention. The page's other calls wait meanwhile."""


class ConventionRequest(TypedDict):
    is_answered: NotRequired[bool]


def show_question(session: Session, page: Page) -> None:
    """Mount the question, if it is unanswered and the page lists the call `convention`."""
    with session.locked() as visit:
        is_unanswered = visit.game.is_parity_assumed
    if is_unanswered and convention in page.calls:
        show_app(session, page.address, "web/static/question.js")


def convention(visit: Visit, request: ConventionRequest) -> Panel:
    """Return the question, or an empty panel if it is answered or makes no difference.

    The button that keeps max-parity sends `is_answered`. The other one calls `set_parity`.
    """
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
    """Say in a sentence what min-parity would change, or return "" if it changes no winner."""
    try:
        as_max, as_min = (
            as_arrays(budget.solve(version, _SECONDS)).winners
            for version in (game, game.with_parity(True))
        )
    except QptError:
        return "Min-parity may give other winners."
    changed = as_max != as_min
    if not changed.any():
        return ""
    is_start_sure = game.first_listed is None
    start = ", the start too" if is_start_sure and changed[game.start_index] else ""
    return f"Min-parity gives another winner at {changed.sum():,} of {len(game):,} vertices{start}."

"""Explore: step through a run on the current game."""

from explorer.explore import calls, finding, loading, menus, predicting, remarks, searching
from explorer.web.elements import header, show_app, show_menu_bar
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.session import Session

_MODULES_WITH_CALLS = (calls, loading, predicting, finding, searching, remarks, menus)


def show(session: Session) -> None:
    """Draw the page: the menus, and below them the stepper."""
    with header():
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_app(session, PAGE.address, "explore/static/explore.js")


PAGE = Page(
    "explore",
    "Explore",
    show,
    [call for module in _MODULES_WITH_CALLS for call in module.CALLS],
)

"""Explore: step through a run on the current game."""

from explorer.explore import calls, finding, menus, remarks, searching
from explorer.web.elements import header, show_app, show_menu_bar
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.session import Session


def show(session: Session) -> None:
    with header():
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_app(session, PAGE.address, "explore/static/explore.js")


PAGE = Page(
    "explore",
    "Explore",
    show,
    [call for own in (calls, finding, searching, remarks, menus) for call in own.CALLS],
)

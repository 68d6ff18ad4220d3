"""Overview: the current game as a few parts, to go inside."""

from explorer.overview.screen import OverviewScreen
from explorer.web import menus
from explorer.web.convention import convention
from explorer.web.elements import header, show_menu_bar, show_screen
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.screen import screen_calls
from explorer.web.session import Session


def show(session: Session) -> None:
    with header():
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_screen(session, PAGE.address)


PAGE = Page(
    "overview",
    "Overview",
    show,
    [*screen_calls(OverviewScreen), convention, menus.set_parity],
)

"""Draw: make or change the current game, with the mouse or as text."""

from explorer.draw.calls import CALLS
from explorer.web import menus, sharing, undo
from explorer.web.elements import header, show_app, show_menu_bar
from explorer.web.game_menu import game_menu
from explorer.web.messages import MenuBar, TextItem
from explorer.web.page import Empty, Page
from explorer.web.session import Session
from explorer.web.visit import Visit


def show(session: Session) -> None:
    with header():
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_app(session, PAGE.address, "draw/static/editor.js")


def menu_bar(visit: Visit, request: Empty) -> MenuBar:
    remark: TextItem = {
        "text": "Every change is saved in this browser, under Drawings.",
        "isAside": True,
    }
    return {"items": [remark, undo.buttons(visit), sharing.menu(), menus.export_menu()]}


PAGE = Page("draw", "Draw", show, [*CALLS, menu_bar, menus.export])

"""The menu bar of a page that has no menus of its own."""

from explorer.web import menus, sharing, undo
from explorer.web.messages import MenuBar
from explorer.web.page import Empty
from explorer.web.visit import Visit


def menu_bar(visit: Visit, request: Empty) -> MenuBar:
    """Return the game's title, Undo and Share."""
    return {"items": [menus.game_title(visit), undo.buttons(visit), sharing.menu()]}

"""Side by side: two solvers, or two lift orders, on the current game. Compare opens it."""

from collections.abc import Iterable

import streamlit as st

from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.view import View
from explorer.web.elements import header, show_menu_bar, show_screen
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.pair import CONTENDERS, PairedScreen, contender_name, contender_title
from explorer.web.request import text, within
from explorer.web.screen import screen_calls
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt.names import check_choice
from qpt.runs import RunOptions

_TITLES = {name: contender_title(options) for name, options in CONTENDERS.items()}
_RIVAL = "zielonka"
_SIDES = ("first", "second")
_KEYS = {"q": (0, -1), "w": (0, 1), "o": (1, -1), "p": (1, 1)}
"""For each key, the side that it steps and the direction."""


class SideBySide(PairedScreen):
    """This screen lets the user choose the two runs."""

    follows_current_game = True
    address = "side_by_side"

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.pair(self.game, [contender_name(RunOptions()), _RIVAL])

    def on_choose(self, action: Json) -> None:
        check_choice(text(action), CONTENDERS, "a run")
        names = [side.name for side in self.sides]
        names[within(action.get("side"), 0, 1)] = text(action)
        self.pair(self.game, names)

    def view(self) -> View:
        view = self.paired_view()
        for number, (pane, side) in enumerate(zip(view.panes, self.sides, strict=True)):
            choice = blocks.select(
                f"The {_SIDES[number]} run", "choose", _TITLES, side.name, side=number
            )
            steps = (
                blocks.button(label, "side", side=number, by=by)
                for label, by in (("← Back", -1), ("Step →", 1))
            )
            pane.head = [blocks.row([choice, *steps]), side.work()]
        view.keys = {
            key: {"do": "side", "side": side, "by": by} for key, (side, by) in _KEYS.items()
        }
        view.key_help = [("Q W", "step only the first run"), ("O P", "step only the second")]
        return view


def place_with(chosen: Iterable[RunOptions]) -> list[Json]:
    """Return the page's place with the chosen runs, made up to two by the usual ones."""
    runs = dict.fromkeys([*chosen, RunOptions(), RunOptions(_RIVAL)])
    return [
        {"do": "choose", "side": number, "text": contender_name(options)}
        for number, options in enumerate(list(runs)[:2])
    ]


def show(session: Session) -> None:
    with header():
        st.html('<h3 class="lesson">Side by side</h3>', width="content")
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_screen(session, PAGE.address)


PAGE = Page(
    SideBySide.address,
    "Side by side",
    show,
    screen_calls(SideBySide),
    is_listed=False,
)

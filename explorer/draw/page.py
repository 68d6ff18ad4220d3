"""Draw: make or change the current game, with the mouse or as text."""

import streamlit as st

from explorer.draw.calls import CALLS
from explorer.web.export_menu import export_menu, share_menu
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.session import show_app
from explorer.web.visit import Visit


def show(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        game_menu(visit)
        st.caption("Every change is saved in this browser, under Drawings.", width="stretch")
        share_menu(visit)
        export_menu(visit)
    show_app(visit, "draw", "draw/static/editor.js", openings=visit.openings, drawing=visit.drawing)


PAGE = Page("draw", "Draw", show, CALLS)

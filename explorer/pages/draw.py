"""Draw: make or change the current game, with the mouse or as text."""

import streamlit as st

from explorer.desk import Desk
from explorer.web.export_menu import export_menu, share_menu
from explorer.web.game_menu import game_menu
from explorer.web.session import show_canvas


def show(desk: Desk) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        game_menu(desk)
        st.caption("Every change is saved in this browser, under Drawings.", width="stretch")
        share_menu(desk)
        export_menu(desk)
    show_canvas(desk, "editor", openings=desk.openings, drawing=desk.drawing)

"""Explore: step through a run on the current game."""

import streamlit as st

from explorer.bookmark import RUNS
from explorer.canvas.scene import NEIGHBOURHOOD, fits_whole
from explorer.desk import Desk
from explorer.web.export_menu import export_menu, share_menu
from explorer.web.game_menu import game_menu, game_title, parity_switch
from explorer.web.session import close_menus, menu, reporting, show_canvas
from qpt.names import ORDERS

_ORDERS = (
    "The longest-waiting vertex first",
    "The last one woken first",
    "Any waiting vertex, by the seed",
    "Passes over all vertices, by id",
    "The liftable vertex with the highest colour",
    "All liftable vertices at once",
)
_RUNS = ("The paper’s algorithm", "The batch run of qpt solve", "The batch run, no preprocessing")


def show(desk: Desk) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        game_menu(desk)
        _order_menu(desk)
        _options_menu(desk)
        game_title(desk)
        share_menu(desk)
        export_menu(desk)
    if desk.is_drawing_unfinished:
        st.warning("Your drawing has a vertex with no way out, so this is the last complete game.")
    show_canvas(
        desk,
        "player",
        revision=desk.revision,
        gameRevision=desk.game_revision,
        step=desk.step,
        selected=desk.selected,
        hint=desk.game.note,
        isPlain=desk.options.run == "plain",
        vertexCount=len(desk.game),
        viewSize=None if fits_whole(desk.game) else NEIGHBOURHOOD,
    )


def _order_menu(desk: Desk) -> None:
    state = st.session_state

    def set_order() -> None:
        with reporting(desk):
            desk.set_order(state.order)
        if state.order != "random":
            close_menus()

    def set_seed() -> None:
        with reporting(desk):
            desk.replay(seed=state.seed)

    state.order, state.seed = desk.order, desk.options.seed
    is_batch = desk.options.run != "plain"
    label = "Order" if is_batch else f"Order: {desk.order}"
    with menu(label, disabled=is_batch):
        st.radio("From this step on", ORDERS, key="order", captions=_ORDERS, on_change=set_order)
        if desk.order == "random":
            st.number_input("Seed", min_value=0, key="seed", on_change=set_seed)


def _options_menu(desk: Desk) -> None:
    state = st.session_state

    def change(option: str) -> None:
        with reporting(desk):
            if option == "reduced":
                desk.replay(reduced=state.reduced)
            else:
                desk.start_over(run=state.run)
        close_menus()

    is_plain = desk.options.run == "plain"
    state.run, state.reduced = desk.options.run, desk.options.reduced or not is_plain
    label = (
        "Options: batch run" if not is_plain else "Options: reduced" if state.reduced else "Options"
    )
    with menu(label):
        titles = dict(zip(RUNS, _RUNS, strict=True))
        st.radio(
            "Step through",
            RUNS,
            key="run",
            format_func=titles.__getitem__,
            on_change=change,
            args=("run",),
        )
        st.toggle(
            "The paper’s three reductions",
            key="reduced",
            on_change=change,
            args=("reduced",),
            disabled=not is_plain,
            help="The witnesses change, so the run is made again up to the step that you are at.",
        )
        parity_switch(desk)
        st.button("Start over, without my lifts", on_click=change, args=("run",))

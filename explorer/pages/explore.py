"""Explore: step through a run on the current game."""

import streamlit as st

from explorer.desk import Desk
from explorer.view.scene import NEIGHBOURHOOD, fits_whole
from explorer.view.steps import LEGEND
from explorer.web.export_menu import export_menu, share_menu
from explorer.web.game_menu import game_menu, game_title, parity_switch
from explorer.web.session import close_menus, menu, mirror, reporting, show_canvas
from qpt.names import ORDERS
from qpt.runs.kinds import RUNS

_ORDERS = (
    "The longest-waiting vertex first",
    "The last one woken first",
    "Any waiting vertex, by the seed",
    "Passes over all vertices, by id",
    "The liftable vertex with the highest colour",
    "All liftable vertices at once",
)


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
        step=desk.exploration.step,
        selected=desk.exploration.selected,
        hint=desk.game.note,
        takesChoices=desk.exploration.run.takes_choices,
        legend=LEGEND,
        vertexCount=len(desk.game),
        viewSize=None if fits_whole(desk.game) else NEIGHBOURHOOD,
    )


def _order_menu(desk: Desk) -> None:
    is_batch = desk.exploration.options.run != "plain"
    with menu(
        "Order" if is_batch else f"Order: {desk.exploration.final_options.order}", disabled=is_batch
    ):
        order = mirror(desk, lambda order: desk.explore(desk.exploration.reordered(order)), "order")
        st.radio(
            "From this step on",
            ORDERS,
            ORDERS.index(desk.exploration.final_options.order),
            captions=_ORDERS,
            **order,
        )
        seed = mirror(desk, lambda seed: desk.explore(desk.exploration.replayed(seed=seed)), "seed")
        st.number_input(
            "Seed of the random order", 0, 2**53 - 1, desk.exploration.options.seed, **seed
        )


def _options_menu(desk: Desk) -> None:
    def start_over() -> None:
        with reporting(desk):
            desk.explore(desk.exploration.started_over())
        close_menus()

    options = desk.exploration.options
    is_batch = options.run != "plain"
    with menu(
        "Options: batch run" if is_batch else "Options: reduced" if options.reduced else "Options"
    ):
        st.radio(
            "Step through",
            list(RUNS),
            list(RUNS).index(options.run),
            lambda run: RUNS[run].title,
            **mirror(desk, lambda run: desk.explore(desk.exploration.started_over(run=run)), "run"),
        )
        st.toggle(
            "The paper’s three reductions",
            options.reduced or is_batch,
            disabled=is_batch,
            help="The witnesses change, so the run is made again up to the step that you are at.",
            **mirror(
                desk,
                lambda reduced: desk.explore(desk.exploration.replayed(reduced=reduced)),
                "reduced",
            ),
        )
        parity_switch(desk)
        st.button("Start over, without my lifts", on_click=start_over)

"""Explore: step through a run on the current game."""

import streamlit as st

from explorer.explore.calls import CALLS
from explorer.view.scene import NEIGHBOURHOOD, fits_whole
from explorer.view.steps import LEGEND
from explorer.web.export_menu import export_menu, share_menu
from explorer.web.game_menu import game_menu, game_title, parity_switch
from explorer.web.page import Page
from explorer.web.session import close_menus, menu, mirror, reporting, show_app
from explorer.web.visit import Visit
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


def show(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        game_menu(visit)
        _order_menu(visit)
        _options_menu(visit)
        game_title(visit)
        share_menu(visit)
        export_menu(visit)
    if visit.is_drawing_unfinished:
        st.warning("Your drawing has a vertex with no way out, so this is the last complete game.")
    show_app(
        visit,
        "explore",
        "render/static/stepper.js",
        revision=visit.revision,
        gameRevision=visit.game_revision,
        step=visit.exploration.step,
        selected=visit.exploration.selected,
        hint=visit.game.note,
        takesChoices=visit.exploration.run.takes_choices,
        legend=LEGEND,
        vertexCount=len(visit.game),
        viewSize=None if fits_whole(visit.game) else NEIGHBOURHOOD,
    )


def _order_menu(visit: Visit) -> None:
    is_batch = visit.exploration.options.run != "plain"
    with menu(
        "Order" if is_batch else f"Order: {visit.exploration.final_options.order}",
        disabled=is_batch,
    ):
        order = mirror(
            visit, lambda order: visit.explore(visit.exploration.reordered(order)), "order"
        )
        st.radio(
            "From this step on",
            ORDERS,
            ORDERS.index(visit.exploration.final_options.order),
            captions=_ORDERS,
            **order,
        )
        seed = mirror(
            visit, lambda seed: visit.explore(visit.exploration.replayed(seed=seed)), "seed"
        )
        st.number_input(
            "Seed of the random order", 0, 2**53 - 1, visit.exploration.options.seed, **seed
        )


def _options_menu(visit: Visit) -> None:
    def start_over() -> None:
        with reporting(visit):
            visit.explore(visit.exploration.started_over())
        close_menus()

    options = visit.exploration.options
    is_batch = options.run != "plain"
    with menu(
        "Options: batch run" if is_batch else "Options: reduced" if options.reduced else "Options"
    ):
        st.radio(
            "Step through",
            list(RUNS),
            list(RUNS).index(options.run),
            lambda run: RUNS[run].title,
            **mirror(
                visit, lambda run: visit.explore(visit.exploration.started_over(run=run)), "run"
            ),
        )
        st.toggle(
            "The paper’s three reductions",
            options.reduced or is_batch,
            disabled=is_batch,
            help="The witnesses change, so the run is made again up to the step that you are at.",
            **mirror(
                visit,
                lambda reduced: visit.explore(visit.exploration.replayed(reduced=reduced)),
                "reduced",
            ),
        )
        parity_switch(visit)
        st.button("Start over, without my lifts", on_click=start_over)


PAGE = Page("explore", "Explore", show, CALLS)

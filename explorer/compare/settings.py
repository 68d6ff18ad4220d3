"""Compare's settings: which games, which solvers, and for how long."""

import functools
from collections.abc import Callable

import streamlit as st

from explorer.compare import saved_settings
from explorer.compare.comparison import Comparison, Games, family_games, one_game, uploaded_games
from explorer.compare.saved_settings import ADDRESS, SOURCES
from explorer.view.blocks import Json
from explorer.web import budget
from explorer.web.elements import show_app
from explorer.web.game_menu import game_menu
from explorer.web.menus import game_title
from explorer.web.session import Session
from qpt import InputError
from qpt.analysis import Entrant
from qpt.names import FAMILIES, ORDERS, SOLVERS

_MOST_GAMES = 50
_FAMILY, _, _FILES, _LIFT_ORDERS = SOURCES


def show_settings(session: Session) -> Callable[[], Comparison]:
    """Show the settings, and return a function that gives the visit the chosen comparison.

    The visit keeps the settings, as Streamlit forgets a widget's value whenever it is not shown.
    Each widget starts from its setting and writes it back. A value put into `st.session_state`
    instead would be sent only once, and lost if a rerun came before the widget was drawn.
    """
    with session.locked() as visit:
        settings = saved_settings.from_place(visit.pending_places.get(ADDRESS, []))
    source = settings["source"] = st.selectbox(
        "Compare on", SOURCES, SOURCES.index(settings["source"]), key="source"
    )
    if source == _FAMILY:
        chosen_games = _choose_family(settings)
    elif source == _FILES:
        chosen_games = _choose_files(settings)
    else:
        chosen_games = _choose_current_game(session)
    entrants = _lift_orders() if source == _LIFT_ORDERS else _choose_solvers(settings)
    timeout = settings["seconds"] = st.number_input(
        "Seconds for each run",
        0.1,
        float(budget.SECONDS),
        settings["seconds"],
        step=0.5,
        format="%g",
        key="seconds",
    )
    with session.locked() as visit:
        visit.pending_places[ADDRESS] = saved_settings.to_place(settings)

    def begin() -> Comparison:
        games = chosen_games()
        if not (entrants and 0 < len(games.cases) <= _MOST_GAMES):
            raise InputError(f"choose at least one solver, and from 1 to {_MOST_GAMES} games")
        with session.locked() as visit:
            comparison = Comparison(games, entrants, timeout, replacing=visit.comparison)
            visit.comparison = comparison
        return comparison

    return begin


def _choose_family(settings: Json) -> Callable[[], Games]:
    family = settings["compared"] = st.selectbox(
        "Family", FAMILIES, FAMILIES.index(settings["compared"]), key="compared"
    )
    key = f"sizes of {family}"
    settings[key] = st.text_input("Sizes n", settings[key], key=key)
    return functools.partial(family_games, family, settings[key])


def _choose_files(settings: Json) -> Callable[[], Games]:
    files = st.file_uploader("Games", accept_multiple_files=True)
    is_min = _checkbox("They are min-parity", settings, "files are min")
    is_lost = _checkbox("A player who cannot move loses", settings, "stuck loses")
    return lambda: uploaded_games(
        [(file.name, file.getvalue()) for file in files],
        min_parity=is_min,
        dead_ends="lose" if is_lost else "refuse",
    )


def _choose_current_game(session: Session) -> Callable[[], Games]:
    game_menu(session, ADDRESS)
    show_app(session, ADDRESS, "compare/static/game-title.js")
    with session.locked() as visit:
        game, title = visit.game, game_title(visit)["text"]
    return functools.partial(one_game, title, game)


def _lift_orders() -> list[Entrant]:
    return [
        Entrant(
            f"{order}, {'reduced' if reduced else 'full'}",
            "qpt-plain",
            (("order", order), ("reduced", reduced)),
        )
        for order in ORDERS
        for reduced in (False, True)
    ]


def _choose_solvers(settings: Json) -> list[Entrant]:
    names = settings["solvers"] = st.pills(
        "Solvers",
        list(SOLVERS),
        selection_mode="multi",
        default=settings["solvers"],
        key="solvers",
        wrap=True,
    )
    preprocess = _checkbox(
        "Preprocessing for qpt and auto", settings, "preprocess", tip="The others have none."
    )
    return [Entrant.named(name, preprocess=preprocess) for name in SOLVERS if name in names]


def _checkbox(label: str, settings: Json, key: str, tip: str | None = None) -> bool:
    is_ticked = settings[key] = st.checkbox(label, settings[key], key=key, help=tip)
    return is_ticked

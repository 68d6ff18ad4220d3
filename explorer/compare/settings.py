"""Compare's settings: which games, which solvers, and for how long."""

import functools
from collections.abc import Callable

import streamlit as st

from explorer.compare import choices
from explorer.compare.choices import ADDRESS, SOURCES
from explorer.compare.comparison import Comparison, Games, family_games, one_game, uploaded_games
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
    """Return a function that makes the chosen comparison, and gives it to the visit."""
    with session.locked() as visit:
        saved = choices.recall(visit.pending_places.get(ADDRESS, []))
    source = st.selectbox("Compare on", SOURCES, SOURCES.index(saved["source"]), key="source")
    if source == _FAMILY:
        chosen_games = _choose_family(saved)
    elif source == _FILES:
        chosen_games = _choose_files(saved)
    else:
        chosen_games = _choose_current_game(session)
    entrants = _lift_orders() if source == _LIFT_ORDERS else _choose_solvers(saved)
    timeout = st.number_input(
        "Seconds for each run",
        0.1,
        float(budget.SECONDS),
        saved["seconds"],
        step=0.5,
        format="%g",
        key="seconds",
    )
    place = choices.place(saved)
    with session.locked() as visit:
        visit.pending_places[ADDRESS] = place

    def begin() -> Comparison:
        games = chosen_games()
        if not (entrants and 0 < len(games.cases) <= _MOST_GAMES):
            raise InputError(f"choose at least one solver, and from 1 to {_MOST_GAMES} games")
        with session.locked() as visit:
            comparison = Comparison(games, entrants, timeout, replacing=visit.comparison)
            visit.comparison = comparison
        return comparison

    return begin


def _choose_family(saved: Json) -> Callable[[], Games]:
    family = st.selectbox("Family", FAMILIES, FAMILIES.index(saved["compared"]), key="compared")
    key = f"sizes of {family}"
    return functools.partial(family_games, family, st.text_input("Sizes n", saved[key], key=key))


def _choose_files(saved: Json) -> Callable[[], Games]:
    files = st.file_uploader("Games", accept_multiple_files=True)
    is_min = st.checkbox("They are min-parity", saved["files are min"], key="files are min")
    is_lost = st.checkbox("A player who cannot move loses", saved["stuck loses"], key="stuck loses")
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


def _choose_solvers(saved: Json) -> list[Entrant]:
    names = st.pills(
        "Solvers",
        list(SOLVERS),
        selection_mode="multi",
        default=saved["solvers"],
        key="solvers",
        wrap=True,
    )
    preprocess = st.checkbox(
        "Preprocessing for qpt and auto",
        saved["preprocess"],
        key="preprocess",
        help="The others have none.",
    )
    return [Entrant.named(name, preprocess=preprocess) for name in SOLVERS if name in names]

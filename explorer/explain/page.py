"""Explain: why a vertex of the current game is won."""

import io

import streamlit as st

from explorer.explain.screen import ExplainScreen
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.web import budget, menus, sharing, undo
from explorer.web.convention import convention
from explorer.web.elements import header, show_menu_bar, show_screen
from explorer.web.forms import Widgets, form_menu, show_form_error, submitting, upload_key
from explorer.web.game_menu import game_menu
from explorer.web.messages import MenuBar
from explorer.web.page import Download, Empty, Page
from explorer.web.screen import screen_calls, screen_of
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import Solution
from qpt.formats import game_text, read_solution_stream
from qpt.names import check_choice

_FILES = {
    ".txt": "The explanation as text",
    ".json": "The certificate as a JSON game",
    ".pg": "The certificate in PGSolver’s format",
}


def show(session: Session) -> None:
    with header():
        game_menu(session, PAGE.address)
        _solution_menu(session)
        show_menu_bar(session, PAGE.address)
    show_screen(session, PAGE.address)


def menu_bar(visit: Visit, request: Empty) -> MenuBar:
    files = [
        blocks.row([blocks.button(label, "take_away", extension=extension)])
        for extension, label in _FILES.items()
    ]
    options = menus.menu("Options", [menus.parity_switch(visit)])
    return {
        "items": [
            options,
            menus.game_title(visit),
            undo.buttons(visit),
            sharing.menu(),
            menus.menu("Take away", files),
        ]
    }


def take_away(visit: Visit, request: Json) -> Download:
    """Return the explanation or the certificate of the current vertex, as a file."""
    check_choice(request.get("extension"), _FILES, "a file to take away")
    screen, extension = screen_of(visit, ExplainScreen), request["extension"]
    if extension == ".txt":
        name, text = "_explanation", screen.solved.text(screen.vertex)
    else:
        certificate = screen.solved.certificate(screen.vertex)
        name, text = "_certificate", "".join(game_text(certificate, extension))
    return Download(menus.file_name(visit, name + extension), text.encode())


def _solution_menu(session: Session) -> None:
    key = upload_key(session, "solution")

    def read_file(widgets: Widgets) -> Solution | None:
        file = widgets[key]
        return read_solution_stream(file, file.name, budget.SOLUTION_BYTES) if file else None

    def read_text(widgets: Widgets) -> Solution:
        text = io.BytesIO(widgets["typed_solution"].encode("utf-8", "replace"))
        return read_solution_stream(text, "pasted text", budget.SOLUTION_BYTES)

    with form_menu("Check a solution", "solution", 420):
        st.file_uploader(
            "A file in PGSolver’s solution format",
            key=key,
            on_change=submitting(session, "solution", read_file, Visit.check),
            max_upload_size=budget.SOLUTION_BYTES // 10**6,
        )
        with st.form("solution", border=False):
            st.text_area(
                "Or type it: id winner move;",
                key="typed_solution",
                placeholder="0 Even 1;\n1 Even;\n2 Odd;",
            )
            checking = submitting(session, "solution", read_text, Visit.check)
            st.form_submit_button("Check the text", on_click=checking)
        show_form_error(session, "solution", "Nothing was changed.")


PAGE = Page(
    "explain",
    "Explain",
    show,
    [
        *screen_calls(ExplainScreen),
        menu_bar,
        take_away,
        convention,
        menus.set_parity,
    ],
)

"""Explain: why a vertex of the current game is won."""

import functools
import io

import streamlit as st

from explorer.explain.screen import ExplainScreen
from explorer.web import budget
from explorer.web.export_menu import file_name
from explorer.web.game_menu import game_menu, game_title, parity_switch
from explorer.web.page import Page
from explorer.web.screen import screen_call, screen_of
from explorer.web.session import close_menus, menu, menu_closings, reporting, show_screen
from explorer.web.visit import Visit
from qpt.errors import collected_warnings
from qpt.formats.game_files import game_text
from qpt.formats.solutions import read_solution_stream


def show(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        game_menu(visit)
        with menu("Options"):
            parity_switch(visit)
        game_title(visit)
        _solution_menu(visit)
        _download_menu(visit)
    show_screen(visit, "explain")


def _solution_menu(visit: Visit) -> None:
    key = f"solution_{menu_closings()}"

    def check(source: str) -> None:
        file = st.session_state[key]
        text = io.BytesIO(st.session_state.typed_solution.encode("utf-8", "replace"))
        with reporting(visit):
            stream, name = (file, file.name) if source == "file" and file else (text, "pasted text")
            visit.claim = read_solution_stream(stream, name, budget.SOLUTION_BYTES)
            close_menus()

    with menu("Check a solution"), st.container(width=420):
        st.file_uploader(
            "A file in PGSolver’s solution format",
            key=key,
            on_change=check,
            args=("file",),
            max_upload_size=budget.SOLUTION_BYTES // 10**6,
        )
        with st.form("solution", border=False):
            st.text_area(
                "Or type it: id winner move;", key="typed_solution", placeholder="0 0 1;\n1 0;"
            )
            st.form_submit_button("Check the text", on_click=check, args=("text",))


def _download_menu(visit: Visit) -> None:
    def content(extension: str) -> str:
        with visit.lock, collected_warnings():
            screen = screen_of(visit, ExplainScreen)
            if extension == ".txt":
                return screen.solved.text(screen.vertex)
            return "".join(game_text(screen.solved.certificate(screen.vertex), extension))

    files = {
        "The explanation as text": ("_explanation", ".txt"),
        "The certificate as a JSON game": ("_certificate", ".json"),
        "The certificate in PGSolver’s format": ("_certificate", ".pg"),
    }
    with menu("Take away"):
        for label, (ending, extension) in files.items():
            st.download_button(
                label,
                functools.partial(content, extension),
                file_name(visit, ending + extension),
                on_click="ignore",
                width="stretch",
            )


PAGE = Page("explain", "Explain", show, [screen_call(ExplainScreen)])

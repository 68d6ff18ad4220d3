"""The Share and Export menus."""

import functools
import re

import streamlit as st

from explorer.render.exports import EXPORT_BY_EXTENSION, MOST_HTML_STEPS, TRACE, content
from explorer.render.subject import Subject
from explorer.web import budget, component
from explorer.web.session import menu
from explorer.web.visit import Visit
from qpt.errors import collected_warnings

MOST_PAGE_LIFTS = 100_000
_GROUPS = {
    "The game": {"PGSolver": ".pg", "JSON": ".json", "GraphML": ".graphml", "Solution": ".sol"},
    "The picture at this step": {"SVG": ".svg", "PNG": ".png", "DOT": ".dot", "TikZ": ".tex"},
    f"The trace, up to {MOST_PAGE_LIFTS:,} lifts": {"JSON Lines": ".jsonl", "CSV": ".csv"},
    f"The run, up to {MOST_HTML_STEPS:,} steps, to step offline": {"HTML": ".html"},
}


def share_menu(visit: Visit) -> None:
    with menu("Share"), st.container(width=420):
        component.mount("share", "share", token=visit.token)


def export_menu(visit: Visit) -> None:
    with menu("Export"), st.container(width=400, gap="xsmall"):
        for title, formats in _GROUPS.items():
            st.markdown(f"**{title}**")
            with st.container(horizontal=True, gap="xsmall"):
                for label, extension in formats.items():
                    st.download_button(
                        label,
                        functools.partial(_content, visit, extension),
                        file_name(visit, extension),
                        "application/octet-stream",
                        on_click="ignore",
                    )
        st.caption(
            "PGSolver’s format holds no positions, does not say that a game is min-parity, "
            "and writes ' for \" in names. JSON keeps everything."
        )


def file_name(visit: Visit, ending: str) -> str:
    stem = re.sub(r"(\.(pg|gm|json|graphml|gz|bz2|xz))+$", "", visit.game.title)
    return (re.sub(r"\W+", "_", stem).strip("_").lower()[:60] or "game") + ending


def _content(visit: Visit, extension: str) -> bytes:
    with visit.lock, collected_warnings():
        own = visit.exploration
        run = own.traced_run() if EXPORT_BY_EXTENSION[extension].group == TRACE else own.run
        subject = Subject(
            own.placed_game(), run, own.step, own.selected, budget.timed, MOST_PAGE_LIFTS
        )
        return b"".join(content(subject, extension))

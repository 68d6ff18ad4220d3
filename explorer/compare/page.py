"""Compare: several solvers, or several lift orders, on the same games."""

import html
import time

import streamlit as st

import qpt
from explorer.compare.comparison import ABOUT_AUTO, Comparison
from explorer.compare.results import show_results
from explorer.compare.saved_settings import ADDRESS
from explorer.compare.settings import show_settings
from explorer.web import menus, sharing, undo
from explorer.web.elements import header, literal, show_menu_bar
from explorer.web.messages import MenuBar, TextItem
from explorer.web.page import Empty, Page
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt.analysis import Case, Entrant

_CLIPPED = "overflow: hidden; text-overflow: ellipsis"
_REPORT_SECONDS = 0.2
_SENDING_SECONDS = 0.03
_INTRODUCTION = (
    "Choose games and solvers, and press Run. qpt-plain is the algorithm of the "
    "lessons, and qpt its fast form; spm is small progress measures, and succinct "
    "their quasi-polynomial form. "
    f"{ABOUT_AUTO} The ladder is built to defeat Zielonka’s algorithm, "
    "the trap to defeat strategy improvement, and the ring qpt-plain. "
    "Afterwards, two rows can be stepped side by side."
)


def show(session: Session) -> None:
    """Show the settings beside the last results, or run a comparison if Run was pressed."""
    with header():
        st.html('<h3 class="lesson">Compare solvers</h3>', width="content")
        show_menu_bar(session, PAGE.address)
    settings, outcome = st.columns([1, 3], gap="medium")
    with settings:
        # The settings vary in number. In a container, they do not make Run appear twice.
        with st.container():
            begin = show_settings(session)
        with st.container(horizontal=True):
            is_started = st.button("Run", type="primary")
            # Any click ends the script, and with it the run.
            stop = st.empty()
    with outcome:
        if is_started:
            comparison = begin()
        else:
            with session.locked() as visit:
                comparison = visit.comparison
        if comparison is None:
            st.info(_INTRODUCTION)
            return
        # Results outlive the settings and the current game, so they carry their own title.
        title = html.escape(comparison.games.title)
        st.html(f'<h3 class="lesson" style="{_CLIPPED}">{title}</h3>')
        # A run takes the place of the last results, which must not stand under its title.
        body = st.empty() if is_started else outcome
        if is_started:
            stop.button("Stop")
            with body:
                _run(comparison, session)
            stop.empty()
        with body.container():
            show_results(comparison, session)


def _run(comparison: Comparison, session: Session) -> None:
    """Run a comparison under a progress bar."""
    bar, next_report = st.progress(0.0, "Starting…"), 0.0

    def report(case: Case, entrant: Entrant, progress: qpt.Progress) -> None:
        """Move the bar now and then. Streamlit stops the script, if it must, inside this call."""
        nonlocal next_report
        if time.monotonic() > next_report:
            next_report = time.monotonic() + _REPORT_SECONDS
            done = len(comparison.results)
            text = f"{entrant.label} on {literal(case.name)}: {progress.seconds:.1f} s"
            bar.progress(done / comparison.size, f"Run {done + 1} of {comparison.size}, {text}")
            # Sending takes the GIL, which must not count against the solver that starts next.
            time.sleep(0 if progress.seconds else _SENDING_SECONDS)

    def say_waiting() -> None:
        done = len(comparison.results)
        text = f"Run {done + 1} of {comparison.size} is waiting for its turn with other visitors…"
        bar.progress(done / comparison.size, text)

    comparison.run(progress=report, while_waiting=say_waiting, warn=session.notices.append)
    bar.empty()


def menu_bar(visit: Visit, request: Empty) -> MenuBar:
    return {"items": [{"text": ""}, undo.buttons(visit), sharing.menu()]}


def current_game(visit: Visit, request: Empty) -> TextItem:
    return menus.game_title(visit)


PAGE = Page(ADDRESS, "Compare", show, [menu_bar, current_game])

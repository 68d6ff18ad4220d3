"""What surrounds every page: navigation, styles, notices, and errors without tracebacks."""

import logging

import streamlit as st

from explorer.render.assets import static_files
from explorer.shell.pages import PAGES, SECTIONS
from explorer.view.palette import PALETTE
from explorer.web import convention, recall, warm_up
from explorer.web.elements import go_to, show_notice
from explorer.web.page import Page
from explorer.web.routes import UNEXPECTED
from qpt import LimitError, QptError

_STYLE_SHEET = static_files()["web/static/streamlit.css"]


def show() -> None:
    """Draw the navigation and the page that it has chosen."""
    st.set_page_config(page_title="qpt-explorer", page_icon=_ICON, layout="wide")
    st.html(_STYLE_SHEET)
    pages = st.session_state.pages = {page.address: _streamlit_page(page) for page in PAGES}
    menus = {
        section: [pages[page.address] for page in members] for section, members in SECTIONS.items()
    }
    st.navigation(menus, position="top").run()


_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    f'<rect x="15" y="15" width="16" height="16" fill="{PALETTE["odd"].light}"/>'
    f'<circle cx="11" cy="11" r="10" fill="{PALETTE["even"].light}"/></svg>'
)


def _streamlit_page(page: Page) -> "st.Page":
    is_first = page is PAGES[0]
    return st.Page(
        lambda: _show_page(page),
        title=page.title,
        url_path=page.address,
        default=is_first,
        visibility="visible" if page.is_listed else "hidden",
    )


def _show_page(page: Page) -> None:
    """Find the tab's session, draw a page with its notices, and tell the browser of the end."""
    # All that comes and goes is in this container, so the page below keeps its place and state.
    notices = st.container(key="notices")
    if not warm_up.is_ready.wait(1.5):
        compiling = "Compiling the solver for this machine. This happens only once…"
        with notices, st.spinner(compiling if warm_up.is_compiling.is_set() else "Starting…"):
            warm_up.is_ready.wait()
    with notices:
        try:
            session = recall.current_session(page.address)
        except LimitError as error:
            show_notice(f"{error}.")
            return
    if session is None:
        return
    next_page, session.next_page = session.next_page, None
    if next_page is not None:
        next_page = next_page if next_page in st.session_state.pages else PAGES[0].address
        if next_page != page.address:
            go_to(next_page)
    session.page = page
    try:
        page.show(session)
    except QptError as error:
        show_notice(str(error))
    except Exception as error:
        logging.getLogger(__name__).error("the page %s failed: %r", page.address, error)
        st.error(UNEXPECTED)
    with notices:
        convention.show_question(session, page)
        for notice in session.notices:
            show_notice(notice)
    recall.announce(session)
    session.notices.clear()

"""The Streamlit elements that pages are made of."""

import contextlib
import html
import re
from collections.abc import Iterator

import streamlit as st

from explorer.web import component
from explorer.web.session import Session
from qpt import QptError
from qpt.errors import collected_warnings


def header() -> contextlib.AbstractContextManager[object]:
    """Return the row at the top of a page, for its title and menus."""
    return st.container(horizontal=True, vertical_alignment="center", wrap=False, key="header")


def show_app(session: Session, page: str, module: str) -> None:
    """Mount the default export of a JavaScript module. It may ask for another page."""
    key = f"app {page} {module}"
    reply = component.mount("app", key, token=session.token, page=page, module=module)
    if isinstance(reply, dict) and reply.get("page") in st.session_state.pages:
        go_to(reply["page"])


def show_screen(session: Session, page: str) -> None:
    """Mount the app that shows a `Screen`. The page must list its `screen_calls`."""
    show_app(session, page, "web/static/screen.js")


def show_menu_bar(session: Session, page: str) -> None:
    """Mount the menu bar. A page that wants other items than the default lists a `menu_bar`."""
    show_app(session, page, "web/static/menu-bar.js")


def go_to(page: str) -> None:
    """End this run of the script, and show the page with this address."""
    st.switch_page(st.session_state.pages[page])


@contextlib.contextmanager
def reporting(session: Session) -> Iterator[None]:
    """Turn the errors and warnings of a block into notices for the visitor."""
    with collected_warnings() as messages:
        try:
            yield
        except QptError as error:
            messages.append(f"Nothing was changed. {error}")
        session.notices += messages


def show_notice(text: str) -> None:
    """Show a text, which may be a user's, on a yellow background."""
    st.html(f'<p class="notice" role="alert">{html.escape(text)}</p>')


def literal(text: str) -> str:
    """Return Markdown that shows exactly this text: a code span, in which nothing is markup."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.split())} {fence}"

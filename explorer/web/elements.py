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
    return st.container(horizontal=True, vertical_alignment="center", wrap=False, key="header")


def show_app(session: Session, page: str, module: str) -> None:
    """Mount the default export of a JavaScript module. It may ask for another page."""
    key = f"app {page} {module}"
    reply = component.mount("app", key, token=session.token, page=page, module=module)
    if isinstance(reply, dict) and reply.get("page") in st.session_state.pages:
        go_to(reply["page"])


def show_screen(session: Session, page: str) -> None:
    show_app(session, page, "web/static/screen.js")


def show_menu_bar(session: Session, page: str) -> None:
    """What the page's call `menu_bar` gives."""
    show_app(session, page, "web/static/menu-bar.js")


def go_to(page: str) -> None:
    st.switch_page(st.session_state.pages[page])


@contextlib.contextmanager
def reporting(session: Session) -> Iterator[None]:
    """Errors and warnings become notices for the visitor."""
    with collected_warnings() as messages:
        try:
            yield
        except QptError as error:
            messages.append(f"Nothing was changed. {error}")
        session.notices += messages


def show_notice(text: str) -> None:
    st.html(f'<p class="notice" role="alert">{html.escape(text)}</p>')


def literal(text: str) -> str:
    """Markdown that shows exactly this text: a code span, in which nothing is markup."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.split())} {fence}"

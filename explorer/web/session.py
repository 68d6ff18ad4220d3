"""Finding the visitor's visit, and helping pages to use it."""

import contextlib
import html
import re
from collections.abc import Callable, Iterator
from typing import Any

import streamlit as st

from explorer.web import component
from explorer.web.bookmark import Bookmark
from explorer.web.launch import LAUNCH
from explorer.web.routes import memory
from explorer.web.visit import Visit, find_visit
from qpt import QptError
from qpt.errors import collected_warnings


def current_visit() -> Visit | None:
    """None while the browser is still being asked what this tab last showed."""
    if "visit" not in st.session_state:
        link = st.query_params.get("link")
        kept = (
            {"link": link}
            if link
            else component.mount("recall", "recall", launch=LAUNCH.fingerprint)
        )
        if kept is None:
            return None
        st.session_state.visit = _restored(kept if isinstance(kept, dict) else {})
        st.query_params.pop("link", None)
    visit: Visit = st.session_state.visit
    return visit


def remember(visit: Visit) -> None:
    component.mount("remember", "remember", launch=LAUNCH.fingerprint, memory=memory(visit))


def show_app(visit: Visit, page: str, module: str, **data: Any) -> None:
    """Mount the default export of a JavaScript module. It may ask for another page."""
    told = component.mount(
        "app", f"app-{page}", token=visit.token, page=page, module=module, **data
    )
    if isinstance(told, dict) and told.get("page") in st.session_state.pages:
        go_to(told["page"])


def show_screen(visit: Visit, page: str) -> None:
    revision = f"{visit.game_revision} {id(visit.claim)}"
    show_app(visit, page, "web/static/screen.js", revision=revision)


def go_to(page: str) -> None:
    st.switch_page(st.session_state.pages[page])


def menu(label: str, *, disabled: bool = False) -> Any:
    """A popover that `close_menus` can shut, by giving it a new identity.

    One whose state Python tracks would rerun the page on opening, and miss quick clicks.
    """
    with st.container(key=f"menu {label.split(':')[0]} {menu_closings()}", width="content"):
        return st.popover(label, disabled=disabled)


def mirror(visit: Visit, change: Callable[[Any], object], name: str) -> dict[str, Any]:
    """Arguments for a widget that shows a value of the visit, and passes changes on.

    Its key is new whenever the visit has changed: a widget in a closed menu misses any value set
    from Python, and would report its old one as a change.
    """
    closings = menu_closings()
    key = f"{name} {visit.revision} {closings}"

    def on_change() -> None:
        # Until the browser has dropped the widget, it reports the same change with every click.
        if menu_closings() == closings:
            with reporting(visit):
                change(st.session_state[key])
            close_menus()

    return {"key": key, "on_change": on_change}


def menu_closings() -> int:
    return int(st.session_state.get("closings", 0))


def close_menus() -> None:
    st.session_state.closings = menu_closings() + 1


@contextlib.contextmanager
def reporting(visit: Visit) -> Iterator[None]:
    """Errors and warnings become notices for the visitor."""
    with visit.lock, collected_warnings() as messages:
        try:
            yield
        except QptError as error:
            messages.append(f"Nothing was changed. {error}")
        visit.notices += messages


def show_notice(text: str) -> None:
    st.html(f'<p class="notice" role="alert">{html.escape(text)}</p>')


def literal(text: str) -> str:
    """Markdown that shows exactly this text: a code span, in which nothing is markup."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.split())} {fence}"


def _restored(kept: dict[str, Any]) -> Visit:
    visit, former = Visit(Bookmark(LAUNCH.game)), find_visit(kept.get("token"))
    with reporting(visit):
        # A copy, as a duplicated tab brings the same token.
        if former:
            visit.restore(former.exploration.bookmark())
        elif isinstance(kept.get("link"), str):
            visit.restore(Bookmark.from_link(kept["link"]))
        elif kept.get("token") and not LAUNCH.fingerprint and not kept.get("drawing"):
            visit.notices.append("The server no longer has this tab’s large game. Open it again.")
    if isinstance(kept.get("drawing"), str):
        visit.drawing = kept["drawing"][:64]
    return visit

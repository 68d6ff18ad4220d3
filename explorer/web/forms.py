"""Streamlit's forms that bring in a file or a text. They depend on nothing that a page shows."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias, TypeVar

import streamlit as st

from explorer.web.elements import reporting, show_notice
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import QptError

Value = TypeVar("Value")
Widgets: TypeAlias = dict[Any, Any]
"""The values of the widgets, by their keys."""


def submitting(
    session: Session,
    form: str,
    read: Callable[[Widgets], Value | None],
    take: Callable[[Visit, Value], object],
) -> Callable[[], None]:
    """Make a callback that reads something from the widgets' values and hands it to the visit.

    Streamlit abandons a callback at any look-up in `st.session_state` if another rerun is waiting,
    and never calls it again, which loses an upload. `to_dict` is no such look-up.
    """

    def submit() -> None:
        with reporting(session):
            try:
                if (value := read(st.session_state.to_dict())) is not None:
                    with session.locked() as visit:
                        take(visit, value)
                    session.forms_done[form] += 1
            except QptError as error:
                session.form_errors[form] = error.with_traceback(None)

    return submit


@contextlib.contextmanager
def form_menu(label: str, form: str, width: int) -> Iterator[None]:
    """Put a block's widgets in a popover, which static/streamlit.js closes once it is taken."""
    with st.popover(label), st.container(width=width, key=f"form-{form}"):
        yield


def upload_key(session: Session, form: str) -> str:
    """Return the key for a form's upload box, which is new each time that the form is taken.

    A new key empties the box. That frees the upload, and the same file can be opened again.
    """
    return f"{form} upload {session.forms_done[form]}"


def show_form_error(session: Session, form: str, consequence: str) -> QptError | None:
    """Show the error of a form's last submission, if it had one, and return it."""
    if error := session.form_errors.pop(form, None):
        # On a line of its own, as the error may end in a command to copy.
        show_notice(f"{consequence}\n{error}")
    return error

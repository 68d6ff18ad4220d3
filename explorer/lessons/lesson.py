"""What a lesson's module gives the course."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from explorer.web.page import Call
from explorer.web.screen import Screen
from explorer.web.session import Session


class Lesson(NamedTuple):
    address: str
    title: str
    screen: type[Screen] | None = None
    controls: Callable[[Session], object] | None = None
    """Streamlit elements beside the heading."""
    body: Callable[[Session], None] | None = None
    """Streamlit elements in place of the screen."""
    calls: Sequence[Call] = ()
    """Besides the screen's."""

"""What a lesson's module gives the course."""

from collections.abc import Callable
from typing import NamedTuple

from explorer.web.screen import Screen
from explorer.web.visit import Visit


class Lesson(NamedTuple):
    address: str
    title: str
    screen: type[Screen] | None = None
    controls: Callable[[Visit], object] | None = None
    """Streamlit elements beside the heading."""
    body: Callable[[Visit], None] | None = None
    """Streamlit elements in place of the screen."""

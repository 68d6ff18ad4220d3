"""What a feature gives the shell."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from explorer.view.blocks import Json
from explorer.web.session import Session
from explorer.web.visit import Visit


class Download(NamedTuple):
    name: str
    content: bytes


Call: TypeAlias = Callable[[Visit, Json], Json | Download]
"""What the page's JavaScript can ask for, by the function's name."""


class Page(NamedTuple):
    address: str
    title: str
    show: Callable[[Session], None]
    """Its part of the Streamlit script."""
    calls: Sequence[Call] = ()
    is_listed: bool = True
    """In the navigation."""
    has_game: bool = True
    """Whether a link to it needs the current game."""

"""What a feature gives the shell."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from explorer.view.blocks import Json
from explorer.view.messages import Message
from explorer.web.links import LinkTarget
from explorer.web.session import Session
from explorer.web.visit import Visit


class Download(NamedTuple):
    """A Download is an answer that the browser saves as a file."""

    name: str
    content: bytes


Call: TypeAlias = Callable[[Visit, Json], Message | Download]
"""A function that the page's JavaScript can call by its name, with a request."""


@dataclasses.dataclass(frozen=True)
class Page(LinkTarget):
    """A Page is one entry of the navigation: `Page(address, title, show, calls)`."""

    title: str
    show: Callable[[Session], None]
    """The page's part of the Streamlit script."""
    calls: Sequence[Call] = ()
    """The page's own calls. Every page also has those of Undo, the recent games and Share."""
    is_listed: bool = True
    """Whether the navigation shows the page."""

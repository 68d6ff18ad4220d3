"""What a feature gives the shell."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias, TypedDict

from explorer.view.messages import Message
from explorer.web.links import LinkTarget
from explorer.web.session import Session
from explorer.web.visit import Visit


class Empty(TypedDict):
    """This is the type of a request or an answer that has no fields."""


class Download(NamedTuple):
    """A Download is an answer that the browser saves as a file."""

    name: str
    content: bytes


Call: TypeAlias = Callable[[Visit, Any], Message | Download]
"""A function that the page's JavaScript can call by its name.

Annotate its request and its answer with TypedDicts, from which tsc gets their types.
"""


@dataclasses.dataclass(frozen=True)
class Page(LinkTarget):
    """A Page is one entry of the navigation: `Page(address, title, show, calls)`."""

    title: str
    show: Callable[[Session], None]
    """The page's part of the Streamlit script."""
    calls: Sequence[Call] = ()
    """The page's own calls. Every page has those of Undo and Share, and a default `menu_bar`."""
    is_listed: bool = True
    """Whether the navigation shows the page."""

"""The messages that all pages share: the envelope of every call, and the menu bar.

They are written to static/messages.d.ts, as `explorer.view.messages` describes. The type of a
request says what our own JavaScript sends. Anyone may send anything, so a call still checks each
value with `explorer.web.request`.
"""

from collections.abc import Mapping, Sequence
from typing import NotRequired, TypeAlias, TypedDict

from explorer.view.block_types import Block


class StepperPosition(TypedDict):
    """A StepperPosition says where Explore stands, as it steps without asking Python."""

    revision: int
    """The revision of the run that it stands in."""
    step: int
    selected: int | None
    inView: Sequence[int]
    """The vertices that the canvas shows, or none if it shows its whole scene."""
    isPredicting: bool


class CallMessage(TypedDict):
    """A CallMessage is the body of every call."""

    revision: int
    """The revision that the page showed. If the visit has another, the call changes nothing."""
    request: object
    position: NotRequired[StepperPosition]
    """Left out unless it has changed."""


class PageAddress(TypedDict):
    """A PageAddress is what the address bar is to show."""

    page: str
    link: str | None


class TabMemory(TypedDict):
    """A TabMemory is what a tab stores, so that a new session can go on where the last one was."""

    token: str
    launch: str
    """The fingerprint of the file that the server was started with."""
    link: str | None
    """The game and the run."""
    places: Mapping[str, Sequence[object]]
    isPredicting: bool
    drawing: str | None


class Envelope(TypedDict, total=False):
    """An Envelope holds the fields that any answer may have beside its own."""

    revision: int
    """The visit's revision after the call."""
    notices: list[str]
    error: str
    """Why the call failed. It then has no fields of its own."""
    isStale: bool
    """The call named another revision, and was not made."""
    isLost: bool
    """The server does not know the session, as after a restart."""
    address: PageAddress
    memory: TabMemory
    fileName: str
    """The answer is a file, to be saved under this name."""


class Panel(TypedDict):
    """A Panel is an answer that only fills a box."""

    panel: Sequence[Block]


class TextItem(TypedDict):
    """A TextItem takes the menu bar's spare room, so the items after it stand on the right."""

    text: str
    isAside: NotRequired[bool]


class UndoItem(TypedDict):
    """An UndoItem is the menu bar's pair of buttons for Undo and Redo."""

    undo: str | None
    """A description of what Undo brings back, if there is anything."""
    redo: str | None
    loss: str
    """A warning that Undo would bring back lifts by hand, or ""."""


class MenuItem(TypedDict):
    """A MenuItem is a button that opens a panel. The action of each control in it names a call."""

    label: str
    panel: Sequence[Block]
    isDisabled: bool
    opens: NotRequired[str]
    """The call that gives the panel afresh each time that the menu is opened."""


MenuBarItem: TypeAlias = TextItem | UndoItem | MenuItem
"""One part of a menu bar."""


class MenuBar(TypedDict):
    """A MenuBar is the answer to a page's call `menu_bar`. Its items never change their kinds."""

    items: list[MenuBarItem]

"""A screen: a view that Python draws anew after each click.

static/screen.js is the other half.
"""

import abc
import contextlib
import time
from typing import NotRequired, TypedDict, TypeVar

from explorer.render.canvas import ViewJson, view_json
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.messages import Action
from explorer.view.view import View
from explorer.web.page import Call
from explorer.web.request import text, typed, within
from explorer.web.visit import Visit
from qpt import InputError, QptError
from qpt.errors import collected_warnings

_LONGEST_LOG = 300
_RETURN_SECONDS = 8

AnyScreen = TypeVar("AnyScreen", bound="Screen")


class _UnknownActionError(InputError):
    """The action was offered by an earlier view, which a quicker key or click has replaced."""


class Screen(abc.ABC):
    """A Screen holds a page's state, draws a view of it, and changes it by actions.

    The action {"do": "x"} calls the method `on_x`, which may return a page to go to.
    """

    follows_current_game = False
    """Whether a new game gets a new screen. If so, list `address` in `PAGES_OF_THE_GAME`."""
    address = ""
    """The address of the page, if this screen fills one. Links then keep its place."""

    def __init__(self, visit: Visit) -> None:
        self.visit = visit
        self.game = visit.game
        self.log: list[Json] = []

    @abc.abstractmethod
    def view(self) -> View: ...

    def act(self, action: Json) -> str | None:
        """Do an action, and return the page that it leads to, if any."""
        method = getattr(self, f"on_{action.get('do')}", None)
        if method is None:
            raise _UnknownActionError("this screen has no such action")
        page: str | None = method(action)
        return page

    def take(self, action: Json) -> str | None:
        """Do an action, and log it for links."""
        page = self.act(action)
        if page is None and action.get("do") != "show":
            self.record(action)
        return page

    def record(self, action: Json) -> None:
        """Add an action to the log. One that is repeated gets a count, `times`."""
        last = self.log[-1] if self.log else {}
        if last.get("do") == action["do"] == "step":
            self.log[-1] = action
        elif last == action or last == action | {"times": last.get("times")}:
            self.log[-1] = action | {"times": last.get("times", 1) + 1}
        elif len(self.log) < _LONGEST_LOG:
            self.log.append(action)

    def actions_so_far(self) -> list[Json]:
        """List the actions that bring a new screen to where this one is. Links store them."""
        return list(self.log)

    def return_to(self, place: list[Json]) -> None:
        """Take the actions of a link, as far as they are still possible and time allows."""
        deadline, selected = time.monotonic() + _RETURN_SECONDS, self.visit.exploration.selected
        with contextlib.suppress(QptError), collected_warnings():
            for logged in place:
                action = {key: value for key, value in logged.items() if key != "times"}
                for _ in range(within(logged.get("times", 1), 1, 2**31)):
                    if time.monotonic() > deadline or self.take(action):
                        return
        if selected is not None:
            self.visit.exploration.selected = selected

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        """Explain a measure on the screen, for which the user may have pointed at a vertex."""
        return {"panel": []}

    def on_show(self, action: Json) -> None:  # noqa: B027
        """Catch up, as the page has been opened or something outside the screen has changed."""

    def on_vertex(self, action: Json) -> None:  # noqa: B027
        """Take a click on a vertex."""


class SteppedScreen(Screen):
    """A SteppedScreen has steps from 0 to `total()`, with the usual controls and keys."""

    step = 0

    @abc.abstractmethod
    def total(self) -> int: ...

    def go_to(self, step: int) -> None:
        self.step = max(0, min(step, self.total()))

    def on_first(self, action: Json) -> None:
        self.go_to(0)

    def on_back(self, action: Json) -> None:
        self.go_to(self.step - 1)

    def on_forward(self, action: Json) -> None:
        self.go_to(self.step + 1)

    def on_last(self, action: Json) -> None:
        self.go_to(self.total())

    def on_step(self, action: Json) -> None:
        self.go_to(within(action.get("step"), 0, 2**53))


def screen_of(visit: Visit, kind: type[AnyScreen]) -> AnyScreen:
    """Return the visit's screen of a class, and make it if there is none."""
    screen = visit.screens.get(kind)
    if not isinstance(screen, kind):
        screen = visit.screens[kind] = kind(visit)
    return screen


class ActRequest(TypedDict):
    action: Action
    scene: int
    """The key of the scene that the browser has, which need not be sent again."""


class PageChange(TypedDict):
    """A PageChange is the answer to an action that leads to another page."""

    page: str


class ScreenMeaningRequest(TypedDict):
    text: str
    """The measure that the user asks about."""
    vertex: NotRequired[int]
    """The vertex that holds it, if the user has pointed at one."""


def screen_calls(kind: type[Screen]) -> list[Call]:
    """Make the two calls that a page must list to show a screen of this class."""

    def act(visit: Visit, request: ActRequest) -> ViewJson | PageChange:
        screen = screen_of(visit, kind)
        screen.return_to(visit.pending_places.pop(kind.address, []))
        with contextlib.suppress(_UnknownActionError):
            if page := screen.take(typed(request.get("action"), dict)):
                return {"page": page}
        return view_json(screen.view(), request.get("scene"))

    def meaning(visit: Visit, request: ScreenMeaningRequest) -> Meaning:
        vertex = None if request.get("vertex") is None else within(request["vertex"], 0, 2**31)
        return screen_of(visit, kind).meaning(text(request), vertex)

    return [act, meaning]

"""A screen: a view that Python draws anew after each click.

static/screen.js is the other half.
"""

import abc
import contextlib
import time
from typing import TypeVar

from explorer.render.canvas import view_json
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.messages import Message
from explorer.view.view import View
from explorer.web.page import Call
from explorer.web.request import text, typed, within
from explorer.web.visit import Visit
from qpt import InputError, QptError
from qpt.errors import collected_warnings

_LONGEST_LOG = 300
_RETURN_SECONDS = 8

Own = TypeVar("Own", bound="Screen")


class _UnknownActionError(InputError):
    """The action was offered by an earlier view, which a quicker key or click has replaced."""


class Screen(abc.ABC):
    """An action {"do": "x"} calls the method `on_x`, which may return a page to go to."""

    follows_current_game = False
    address = ""
    """Of the page, for the screen that fills one."""

    def __init__(self, visit: Visit) -> None:
        self.visit = visit
        self.game = visit.game
        self.log: list[Json] = []

    @abc.abstractmethod
    def view(self) -> View: ...

    def act(self, action: Json) -> str | None:
        method = getattr(self, f"on_{action.get('do')}", None)
        if method is None:
            raise _UnknownActionError("this screen has no such action")
        page: str | None = method(action)
        return page

    def take(self, action: Json) -> str | None:
        """Act, and remember that."""
        page = self.act(action)
        if page is None and action.get("do") != "show":
            self.record(action)
        return page

    def record(self, action: Json) -> None:
        """An action that is repeated gets a count, `times`."""
        last = self.log[-1] if self.log else {}
        if last.get("do") == action["do"] == "step":
            self.log[-1] = action
        elif last == action or last == action | {"times": last.get("times")}:
            self.log[-1] = action | {"times": last.get("times", 1) + 1}
        elif len(self.log) < _LONGEST_LOG:
            self.log.append(action)

    def actions_so_far(self) -> list[Json]:
        """The actions that bring a new screen to where this one is. Links store them."""
        return list(self.log)

    def return_to(self, place: list[Json]) -> None:
        """As far as the actions can still be taken, and time allows."""
        deadline, selected = time.monotonic() + _RETURN_SECONDS, self.visit.exploration.selected
        with contextlib.suppress(QptError), collected_warnings():
            for counted in place:
                action = {key: own for key, own in counted.items() if key != "times"}
                for _ in range(within(counted.get("times", 1), 1, 2**31)):
                    if time.monotonic() > deadline or self.take(action):
                        return
        if selected is not None:
            self.visit.exploration.selected = selected

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        """Of a witness on the screen, for which the user may have pointed at a vertex."""
        return {"panel": []}

    def on_show(self, action: Json) -> None:  # noqa: B027
        """The page has been opened, or something outside the screen has changed."""

    def on_vertex(self, action: Json) -> None:  # noqa: B027
        """A vertex has been clicked."""


class SteppedScreen(Screen):
    """A screen with the usual controls and keys."""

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


def screen_of(visit: Visit, kind: type[Own]) -> Own:
    own = visit.screens.get(kind)
    if not isinstance(own, kind):
        own = visit.screens[kind] = kind(visit)
    return own


def screen_calls(kind: type[Screen]) -> list[Call]:
    def act(visit: Visit, request: Json) -> Message:
        own = screen_of(visit, kind)
        own.return_to(visit.pending_places.pop(kind.address, []))
        with contextlib.suppress(_UnknownActionError):
            if page := own.take(typed(request.get("action"), dict)):
                return {"page": page}
        return view_json(own.view(), request.get("scene"))

    def meaning(visit: Visit, request: Json) -> Meaning:
        vertex = None if request.get("vertex") is None else within(request["vertex"], 0, 2**31)
        return screen_of(visit, kind).meaning(text(request), vertex)

    return [act, meaning]

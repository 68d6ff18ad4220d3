"""What a board shows, and how it takes actions. static/board.js is the other half."""

import abc

from explorer.desk import Desk
from explorer.request import within
from explorer.view.blocks import Json
from explorer.view.view import View
from qpt import InputError


class Board(abc.ABC):
    """An action {"do": "x"} calls the method `on_x`, which may return a page to go to."""

    follows_current_game = False

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.game = desk.game

    @abc.abstractmethod
    def view(self) -> View: ...

    def act(self, action: Json) -> str | None:
        method = getattr(self, f"on_{action.get('do')}", None)
        if method is None:
            raise InputError("this page has changed since; reload it")
        page: str | None = method(action)
        return page

    def on_show(self, action: Json) -> None:  # noqa: B027
        """The page has been opened, or something outside the board has changed."""

    def on_vertex(self, action: Json) -> None:  # noqa: B027
        """A vertex has been clicked."""


class SteppedBoard(Board):
    """A board with the usual controls and keys."""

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

"""What a board shows, and how it takes actions. static/board.js is the other half."""

import abc
import dataclasses
import itertools
from collections.abc import Iterable, Sequence

from explorer.canvas.blocks import Block, Json
from explorer.canvas.scene import Scene
from explorer.desk import Desk
from explorer.request import within
from qpt import InputError


@dataclasses.dataclass
class View:
    scene: Scene
    panel: list[Block] = dataclasses.field(default_factory=list)
    head: list[Block] = dataclasses.field(default_factory=list)
    under: list[Block] = dataclasses.field(default_factory=list)
    controls: list[Block] = dataclasses.field(default_factory=list)
    sheet: list[Block] = dataclasses.field(default_factory=list)
    """Shown in place of the graph."""
    hint: str = ""
    legend: Sequence[tuple[str, str]] = ()
    keys: dict[str, Json] = dataclasses.field(default_factory=dict)
    transport: Json | None = None

    def __post_init__(self) -> None:
        self.looks: list[Json] = [{} for _ in self.scene.nodes]
        self.edges: dict[str, Json] = {}

    def mark(self, vertices: Iterable[int], **look: object) -> None:
        """See `Look` in types.d.ts. Vertices that are not in the scene are passed over."""
        for vertex in vertices:
            if vertex in self.scene.slots:
                self.looks[self.scene.slots[vertex]].update(look)

    def mark_edges(self, edges: Iterable[tuple[int, int]], **look: object) -> None:
        slots = self.scene.slots
        for source, target in edges:
            if source in slots and target in slots:
                self.edges.setdefault(f"{slots[source]}>{slots[target]}", {}).update(look)

    def mark_path(self, vertices: Sequence[int], kind: str) -> None:
        self.mark_edges(itertools.pairwise(vertices), kind=kind)

    def set_steps(
        self, step: int, total: int, *, is_complete: bool = True, waits: bool = False
    ) -> None:
        """`waits` pauses the play button, for the user to act."""
        self.transport = {"step": step, "total": total, "isComplete": is_complete, "waits": waits}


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

"""What is shown."""

import dataclasses
import itertools
from collections.abc import Iterable, Sequence

from explorer.view.blocks import Block, Json
from explorer.view.scene import Scene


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

"""A view: a scene, what its vertices and edges mean, and the words around it."""

import dataclasses
import itertools
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, TypedDict

from explorer.view.block_types import Block
from explorer.view.looks import EdgeLook, Look, Marks, Stroke, edge_look, vertex_look
from explorer.view.messages import Action
from explorer.view.scene import Scene
from qpt import Player

Edge: TypeAlias = tuple[int, int]
Legend: TypeAlias = Sequence[tuple[str, str]]
"""Pairs of a swatch, which is a class of style.css, and what the swatch stands for."""

REGIONS: Legend = (("even", "Even wins"), ("odd", "Odd wins"), ("move", "strategy"))


class TransportState(TypedDict):
    """A TransportState is what the controls for stepping show."""

    step: int
    total: int
    isComplete: bool
    """Whether `total` is final."""
    waits: bool
    """Whether playing pauses here, for the user to act."""


@dataclasses.dataclass
class View:
    """A View holds all that a screen shows: a scene, its marks, and the blocks around it.

    The marking methods take the game's indices, and pass over what is not in the scene.
    """

    scene: Scene
    panel: list[Block] = dataclasses.field(default_factory=list)
    """Shown beside the graph."""
    head: list[Block] = dataclasses.field(default_factory=list)
    """Shown above the panel."""
    under: list[Block] = dataclasses.field(default_factory=list)
    """Shown under the graph."""
    controls: list[Block] = dataclasses.field(default_factory=list)
    """Shown in the bar at the bottom."""
    article: list[Block] = dataclasses.field(default_factory=list)
    """Shown in place of the graph."""
    panes: "list[View]" = dataclasses.field(default_factory=list)
    """Shown side by side in place of the graph, each with its head and its panel."""
    hint: str = ""
    legend: Legend = ()
    keys: dict[str, Action] = dataclasses.field(default_factory=dict)
    """The action of each key, by the key's name."""
    key_help: list[tuple[str, str]] = dataclasses.field(default_factory=list)
    """Keys and what they do, for the list that ? opens."""
    transport: TransportState | None = None

    def __post_init__(self) -> None:
        self.marks = [Marks()] * len(self.scene.nodes)
        """The marks of each slot."""
        self.strokes: dict[Edge, Stroke] = {}
        """The stroke of each edge that has one, by the slots of its ends."""
        self._labels: dict[Edge, str] = {}

    def mark(self, vertices: Iterable[int], **marks: Any) -> None:
        """Set some fields of `Marks` for these vertices, and keep their other fields."""
        for slot in self.scene.slots_of(vertices):
            self.marks[slot] = self.marks[slot]._replace(**marks)

    def mark_edges(self, edges: Iterable[Edge], stroke: Stroke) -> None:
        self.strokes.update(dict.fromkeys(self.scene.edges_among(edges), stroke))

    def mark_path(self, vertices: Sequence[int], stroke: Stroke) -> None:
        self.mark_edges(itertools.pairwise(vertices), stroke)

    def label_edge(self, edge: Edge, label: str) -> None:
        self._labels.update(dict.fromkeys(self.scene.edges_among([edge]), label))

    def mark_winner(self, vertex: int, winner: Player, move: int | None, **marks: Any) -> None:
        """Mark a vertex as won, and its winning move. Any `marks` replace the usual badge."""
        marks = marks or {"verdict": f"{winner} wins"}
        self.mark([vertex], region=winner, **marks)
        if move is not None:
            self.mark_edges([(vertex, move)], winner)

    def include(self, part: "View", first_slot: int) -> None:
        """Take over the marks of a view whose scene stands in this one from a slot on."""
        self.marks[first_slot : first_slot + len(part.marks)] = part.marks
        for (source, target), stroke in part.strokes.items():
            self.strokes[source + first_slot, target + first_slot] = stroke

    def set_steps(
        self, step: int, total: int, *, is_complete: bool = True, waits: bool = False
    ) -> None:
        """Show the controls for stepping. `waits` pauses the play button, for the user to act."""
        self.transport = {"step": step, "total": total, "isComplete": is_complete, "waits": waits}

    def featured(self) -> list[int]:
        """Return the slots that must be readable at any zoom: one ringed, and one selected."""
        ringed = [
            slot for slot, marks in enumerate(self.marks) if marks.ring in ("current", "error")
        ]
        selected = [slot for slot, marks in enumerate(self.marks) if marks.is_selected]
        return list(dict.fromkeys(ringed[:1] + selected[:1]))

    def look(self, slot: int) -> Look:
        node = self.scene.nodes[slot]
        return vertex_look(self.marks[slot], node.is_start, node.hidden_edges)

    def looks(self) -> list[Look]:
        return list(map(self.look, range(len(self.marks))))

    def edge_looks(self) -> dict[Edge, EdgeLook]:
        """Return the looks of the edges that are not plain, by the slots of their ends."""
        return {
            edge: edge_look(self.strokes.get(edge), self._labels.get(edge, ""))
            for edge in self.strokes | self._labels
        }

"""A scene: which vertices and edges are shown, and where."""

import dataclasses
import itertools
import statistics
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from explorer.view.geometry import LABEL_SIZE, Box, place_labels, route
from explorer.view.layout import completed, lay_out, separated, winding, wrapped
from qpt.games import ALWAYS, IndexedGame
from qpt.runtime import Array

MOST_VERTICES = 300
MOST_EDGES = 2500

_LONGEST_NAME = 12
_USUAL_EXCESS = 4
_LONGEST_LABEL = 26
_LONGEST_ROUND_PATH = 6
_PLAYERS, _ROLES = ("Even’s", "Odd’s"), ("controller (Even)", "environment (Odd)")
_keys = itertools.count(1)


class Node(NamedTuple):
    vertex: int
    """Its index in the game. Its place in the scene's list is its *slot*."""
    name: str
    colour: int
    owner: int
    is_start: bool = False
    hidden_edges: int = 0
    read_as: int | None = None
    """The colour that a run reads in place of its own."""
    width: float = 0
    """If its name needs more than the scene's box."""

    def caption(self, name: str = "") -> str:
        mapping = "" if self.read_as is None else f"→{self.read_as}"
        return f"{name or shortened(self.name)} ({self.colour}{mapping})"


@dataclasses.dataclass
class Scene:
    nodes: list[Node]
    edges: list[tuple[int, int]]
    """Between slots."""
    points: Array
    box: Box
    conditions: dict[tuple[int, int], str] = dataclasses.field(default_factory=dict)
    """The signals that take an edge of a specification."""
    owners: tuple[str, ...] = _PLAYERS

    def __post_init__(self) -> None:
        self.key = next(_keys)
        self.shapes = route(self.points, self.edges, self.box)
        self.vertices = [node.vertex for node in self.nodes]
        self.slots = {vertex: slot for slot, vertex in enumerate(self.vertices)}
        shapes = dict(zip(self.edges, self.shapes, strict=True))
        labelled = [(*edge, shapes[edge], text) for edge, text in self.conditions.items()]
        places = place_labels(self.points, labelled, self.box)
        self.condition_places = dict(zip(self.conditions, places, strict=True))

    def box_of(self, slot: int) -> Box:
        return self.box._replace(width=max(self.box.width, self.nodes[slot].width))

    def slots_of(self, vertices: Iterable[int]) -> list[int]:
        return [self.slots[vertex] for vertex in vertices if vertex in self.slots]

    def edges_among(self, edges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        """Between slots, for the edges with both ends in the scene."""
        slots = self.slots
        return [(slots[a], slots[b]) for a, b in edges if a in slots and b in slots]


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME + 5 else name[:_LONGEST_NAME] + "…"


def fits_whole(game: IndexedGame) -> bool:
    return len(game) <= MOST_VERTICES and game.edge_count <= MOST_EDGES


def boxed(nodes: Sequence[Node], second_line: int = 0) -> tuple[list[Node], Box]:
    """The box that suits most. A vertex whose name is far longer than most gets its own width."""
    lengths = [round(0.85 * len(node.caption())) for node in nodes]
    usual = statistics.median_low(lengths or [0]) + _USUAL_EXCESS
    box = Box.for_text(max(second_line, *(own for own in lengths if own <= usual), 0))
    widths = (Box.for_text(own).width for own in lengths)
    pairs = zip(nodes, widths, strict=True)
    return [node._replace(width=width * (width > box.width)) for node, width in pairs], box


def scene_of(
    game: IndexedGame,
    vertices: Sequence[int] | None = None,
    *,
    second_line: int = 0,
    edges: Sequence[tuple[int, int]] | None = None,
    read_as: Sequence[int | None] | None = None,
    former: Scene | None = None,
) -> Scene:
    """Some vertices (by default all) and edges (by default those between them), by index.

    `second_line` is the most characters that will be shown under a name. `read_as` is by slot.
    Vertices stay where they are in a `former` scene.
    """
    vertices = range(len(game)) if vertices is None else vertices
    slots = {vertex: slot for slot, vertex in enumerate(vertices)}
    nodes, inner = [], []
    for vertex, own_read_as in zip(vertices, read_as or [None] * len(slots), strict=True):
        start, targets = game.successors
        successors = targets[start[vertex] : start[vertex + 1]]
        if len(successors) > MOST_VERTICES:
            successors = successors[np.isin(successors, vertices)]
        shown = [slots[s] for s in successors.tolist() if s in slots]
        inner += [(slots[vertex], slot) for slot in shown]
        colour, owner = int(game.colours[vertex]), int(game.owners[vertex])
        hidden = 0 if edges is not None else int(start[vertex + 1] - start[vertex]) - len(shown)
        is_start = game.id(vertex) == game.start
        nodes.append(Node(vertex, game.label(vertex), colour, owner, is_start, hidden, own_read_as))
    if edges is not None:
        inner = [(slots[source], slots[target]) for source, target in edges]
    nodes, box = boxed(nodes, second_line)
    points = np.full(len(nodes), np.nan, complex)
    if game.positions is not None and len(nodes) == len(game):
        points = game.positions[list(vertices)] @ np.array([1, 1j])
    for slot, vertex in enumerate(vertices):
        if former and vertex in former.slots:
            points[slot] = former.points[former.slots[vertex]]
    conditions = _conditions(game, vertices, inner)
    if np.isnan(points).all():
        longest = max(map(len, conditions.values()), default=0)
        points = _laid_out(len(nodes), inner, box, longest, is_excerpt=edges is not None)
        if any(node.width for node in nodes):
            points = np.round(separated(points, box, np.array([node.width for node in nodes])))
    else:
        points = completed(points, inner, box)
    return Scene(nodes, inner, points, box, conditions, _ROLES if game.specification else _PLAYERS)


def _laid_out(
    size: int, edges: Sequence[tuple[int, int]], box: Box, longest_label: int, *, is_excerpt: bool
) -> Array:
    is_one_path = len(edges) <= size and set(edges).issuperset(itertools.pairwise(range(size)))
    if is_excerpt and is_one_path and size > _LONGEST_ROUND_PATH:
        return winding(size, box, 70 + 0.5 * LABEL_SIZE * longest_label)
    points = lay_out(size, edges, box)
    # Labels run across, and screens are wider than most layouts.
    points = np.round(points.real * (1 + 1.3 * longest_label / _LONGEST_LABEL)) + 1j * points.imag
    return wrapped(points, box) if is_excerpt else points


def _conditions(
    game: IndexedGame, vertices: Sequence[int], edges: Sequence[tuple[int, int]]
) -> dict[tuple[int, int], str]:
    if game.specification is None:
        return {}
    labels = {(a, b): game.edge_label(vertices[a], vertices[b]) for a, b in edges}
    return {
        edge: cut(own, _LONGEST_LABEL) for edge, own in labels.items() if own not in ("", ALWAYS)
    }


def cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def placed(game: IndexedGame, scene: Scene) -> IndexedGame:
    """The game with the positions of a scene that shows all of it."""
    return game.replace(positions=np.stack([scene.points.real, scene.points.imag], axis=1))

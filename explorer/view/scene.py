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
"""A caption with more characters than this above the median gets a wider box."""
_LONGEST_LABEL = 26
_LONGEST_ROUND_PATH = 6
"""A longer path is laid out in winding rows."""
_PLAYERS = ("Even’s", "Odd’s")
_ROLES = ("controller (Even)", "environment (Odd)")
_keys = itertools.count(1)


class Node(NamedTuple):
    """A Node is a vertex in a scene. Its place in the scene's list is its *slot*."""

    vertex: int
    """Its index in the game."""
    name: str
    colour: int
    owner: int
    is_start: bool = False
    hidden_edges: int = 0
    """How many of its edges lead out of the scene."""
    read_as: int | None = None
    """The colour that a run reads in place of its own."""
    width: float = 0
    """Its width, if its name needs more than the scene's box. Otherwise 0."""

    def caption(self, name: str = "") -> str:
        """Return its name and colour. By default the name is its own, shortened."""
        mapping = "" if self.read_as is None else f"→{self.read_as}"
        return f"{name or shortened(self.name)} ({self.colour}{mapping})"


@dataclasses.dataclass
class Scene:
    """A Scene holds the vertices and edges that are shown, and their places."""

    nodes: list[Node]
    edges: list[tuple[int, int]]
    """Pairs of slots."""
    points: Array
    """The centre of each slot, as a complex number."""
    box: Box
    """The size of most vertices."""
    conditions: dict[tuple[int, int], str] = dataclasses.field(default_factory=dict)
    """The signals that take an edge of a specification."""
    owners: tuple[str, ...] = _PLAYERS
    """What to call the vertices of Even and of Odd."""

    def __post_init__(self) -> None:
        self.key = next(_keys)
        """Tells the browser whether it has this scene already."""
        self.shapes = route(self.points, self.edges, self.box)
        """The bend of each edge, or for a self-loop its angle."""
        self.vertices = [node.vertex for node in self.nodes]
        self.slots = {vertex: slot for slot, vertex in enumerate(self.vertices)}
        shapes = dict(zip(self.edges, self.shapes, strict=True))
        labelled = [(*edge, shapes[edge], text) for edge, text in self.conditions.items()]
        places = place_labels(self.points, labelled, self.box)
        self.condition_places = dict(zip(self.conditions, places, strict=True))
        """How far along its edge each condition stands, from 0 to 1."""

    def box_of(self, slot: int) -> Box:
        return self.box._replace(width=max(self.box.width, self.nodes[slot].width))

    def slots_of(self, vertices: Iterable[int]) -> list[int]:
        """Return the slots of those vertices that are in the scene."""
        return [self.slots[vertex] for vertex in vertices if vertex in self.slots]

    def edges_among(self, edges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        """Return the edges that have both ends in the scene, as pairs of slots."""
        slots = self.slots
        return [
            (slots[source], slots[target])
            for source, target in edges
            if source in slots and target in slots
        ]


def shortened(name: str) -> str:
    """Return a name for a caption. It is cut only if that saves several characters."""
    return name if len(name) <= _LONGEST_NAME + 5 else name[:_LONGEST_NAME] + "…"


def fits_whole(game: IndexedGame) -> bool:
    """Return whether one scene can show all of a game."""
    return len(game) <= MOST_VERTICES and game.edge_count <= MOST_EDGES


def boxed(nodes: Sequence[Node], second_line: int = 0) -> tuple[list[Node], Box]:
    """Return the nodes, and a box that suits most. A node with a far longer name gets a width."""
    lengths = [round(0.85 * len(node.caption())) for node in nodes]
    longest_usual = statistics.median_low(lengths or [0]) + _USUAL_EXCESS
    usual_lengths = [length for length in lengths if length <= longest_usual]
    box = Box.for_text(max(second_line, *usual_lengths, 0))
    widths = [Box.for_text(length).width for length in lengths]
    sized = [
        node._replace(width=width if width > box.width else 0)
        for node, width in zip(nodes, widths, strict=True)
    ]
    return sized, box


def scene_of(
    game: IndexedGame,
    vertices: Sequence[int] | None = None,
    *,
    second_line: int = 0,
    edges: Sequence[tuple[int, int]] | None = None,
    read_as: Sequence[int | None] | None = None,
    former: Scene | None = None,
) -> Scene:
    """Return a scene of some vertices (by default all) and edges (by default those between them).

    Both are given by the game's indices. `second_line` is the most characters that will be shown
    under a name. `read_as` has the colour that a run reads at each slot. Vertices stay where they
    are in a `former` scene.
    """
    vertices = range(len(game)) if vertices is None else vertices
    slots = {vertex: slot for slot, vertex in enumerate(vertices)}
    nodes, slot_edges = [], []
    for vertex, colour_read in zip(vertices, read_as or [None] * len(slots), strict=True):
        hidden_edges = 0
        if edges is None:
            targets, hidden_edges = _successors_among(game, vertex, slots)
            slot_edges += [(slots[vertex], target) for target in targets]
        nodes.append(
            Node(
                vertex,
                game.label(vertex),
                colour=int(game.colours[vertex]),
                owner=int(game.owners[vertex]),
                is_start=game.id(vertex) == game.start,
                hidden_edges=hidden_edges,
                read_as=colour_read,
            )
        )
    if edges is not None:
        slot_edges = [(slots[source], slots[target]) for source, target in edges]
    nodes, box = boxed(nodes, second_line)
    conditions = _conditions(game, vertices, slot_edges)

    points = _known_points(game, vertices, former)
    if np.isnan(points).all():
        longest = max(map(len, conditions.values()), default=0)
        points = _new_points(len(nodes), slot_edges, box, longest, is_excerpt=edges is not None)
        if any(node.width for node in nodes):
            points = np.round(separated(points, box, np.array([node.width for node in nodes])))
    else:
        points = completed(points, slot_edges, box)
    owners = _ROLES if game.specification else _PLAYERS
    return Scene(nodes, slot_edges, points, box, conditions, owners)


def _successors_among(
    game: IndexedGame, vertex: int, slots: dict[int, int]
) -> tuple[list[int], int]:
    """Return the slots of a vertex's successors in the scene, and how many others it has."""
    starts, targets = game.successors
    successors = targets[starts[vertex] : starts[vertex + 1]]
    degree = len(successors)
    if degree > MOST_VERTICES:  # There may be millions, which NumPy filters far faster.
        successors = successors[np.isin(successors, list(slots))]
    in_scene = [slots[successor] for successor in successors.tolist() if successor in slots]
    return in_scene, degree - len(in_scene)


def _known_points(game: IndexedGame, vertices: Sequence[int], former: Scene | None) -> Array:
    """Return where each vertex is in the former scene or by the game's file, and else NaN."""
    points = np.full(len(vertices), np.nan, complex)
    if game.positions is not None and len(vertices) == len(game):
        points = game.positions[list(vertices)] @ np.array([1, 1j])
    for slot, vertex in enumerate(vertices):
        if former and vertex in former.slots:
            points[slot] = former.points[former.slots[vertex]]
    return points


def _new_points(
    size: int, edges: Sequence[tuple[int, int]], box: Box, longest_label: int, *, is_excerpt: bool
) -> Array:
    """Return a place for each slot, with room for labels on the edges."""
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
    """Return the label of each edge of a specification that only some signals take."""
    if game.specification is None:
        return {}
    conditions = {}
    for source, target in edges:
        label = game.edge_label(vertices[source], vertices[target])
        if label not in ("", ALWAYS):
            conditions[source, target] = cut(label, _LONGEST_LABEL)
    return conditions


def cut(text: str, longest: int) -> str:
    """Return a text of at most `longest` characters, which ends in … if it was cut."""
    return text if len(text) <= longest else text[: longest - 1] + "…"


def placed(game: IndexedGame, scene: Scene) -> IndexedGame:
    """Return the game with the positions of a scene that shows all of it."""
    return game.replace(positions=np.stack([scene.points.real, scene.points.imag], axis=1))

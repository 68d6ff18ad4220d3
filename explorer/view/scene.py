"""A scene: the vertices and edges on the canvas, as pyvis describes them to vis-network."""

import dataclasses
import itertools
import json
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.view.blocks import Json
from explorer.view.geometry import LOOP_RADIUS, Box, loop_centre, route
from explorer.view.layout import completed
from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array

MOST_VERTICES = 300
MOST_EDGES = 2500
NEIGHBOURHOOD = 12

_LONGEST_NAME = 12
_keys = itertools.count(1)


class Node(NamedTuple):
    vertex: int
    """Its index in the game. Its place in the scene's list is its *slot*."""
    name: str
    colour: str
    owner: int
    is_start: bool = False
    hidden_edges: int = 0

    @property
    def caption(self) -> str:
        return f"{shortened(self.name)} ({self.colour})"


@dataclasses.dataclass
class Scene:
    nodes: list[Node]
    edges: list[tuple[int, int]]
    """Between slots."""
    points: Array
    box: Box

    def __post_init__(self) -> None:
        self.key = next(_keys)
        self.shapes = route(self.points, self.edges, self.box)
        self.vertices = [node.vertex for node in self.nodes]
        self.slots = {vertex: slot for slot, vertex in enumerate(self.vertices)}

    def as_json(self) -> Json:
        from pyvis.network import Network  # It imports IPython, which pictures do not need.

        network = Network(directed=True)
        for slot, (node, point) in enumerate(zip(self.nodes, self.points.tolist(), strict=True)):
            network.add_node(
                slot, node.caption, "custom", x=point.real, y=point.imag, **node._asdict()
            )
        for (source, target), shape in zip(self.edges, self.shapes, strict=True):
            if source == target:
                centre = loop_centre(0, shape, self.box)
                style = {"hidden": True, "loop": [centre.real, centre.imag, LOOP_RADIUS]}
            else:
                kind = "curvedCW" if shape > 0 else "curvedCCW"
                style = {"smooth": {"enabled": shape != 0, "type": kind, "roundness": abs(shape)}}
            network.add_edge(source, target, id=f"{source}>{target}", **style)
        network.toggle_physics(False)
        options = json.loads(network.options.to_json())
        return {
            "key": self.key,
            "nodes": network.nodes,
            "edges": network.edges,
            "options": {"physics": options["physics"], "interaction": options["interaction"]},
            "box": self.box._asdict(),
        }


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME + 5 else name[:_LONGEST_NAME] + "…"


def fits_whole(game: IndexedGame) -> bool:
    return len(game) <= MOST_VERTICES and game.edge_count <= MOST_EDGES


def box_for(nodes: Sequence[Node], second_line: int = 0) -> Box:
    captions = (round(0.85 * len(node.caption)) for node in nodes)
    return Box.for_text(max(second_line, *captions, 0))


def scene_of(
    game: IndexedGame,
    vertices: Sequence[int] | None = None,
    *,
    second_line: int = 0,
    edges: Sequence[tuple[int, int]] | None = None,
    shows_mapping: bool = False,
) -> Scene:
    """Some vertices (by default all) and edges (by default those between them), by index.

    `second_line` is the most characters that will be shown under a name.
    """
    vertices = range(len(game)) if vertices is None else vertices
    slots = {vertex: slot for slot, vertex in enumerate(vertices)}
    nodes, inner = [], []
    for vertex in vertices:
        start, targets = game.successors
        successors = targets[start[vertex] : start[vertex + 1]]
        if len(successors) > MOST_VERTICES:
            successors = successors[np.isin(successors, vertices)]
        shown = [slots[s] for s in successors.tolist() if s in slots]
        inner += [(slots[vertex], slot) for slot in shown]
        colour = str(game.colours[vertex])
        if shows_mapping and game.min_parity:
            colour += f"→{game.max_colours[vertex]}"
        hidden = 0 if edges is not None else int(start[vertex + 1] - start[vertex]) - len(shown)
        is_start = game.id(vertex) == game.start
        nodes.append(
            Node(vertex, game.label(vertex), colour, int(game.owners[vertex]), is_start, hidden)
        )
    if edges is not None:
        inner = [(slots[source], slots[target]) for source, target in edges]
    box = box_for(nodes, second_line)
    points = np.full(len(nodes), np.nan, complex)
    if game.positions is not None and len(nodes) == len(game):
        points = game.positions[list(vertices)] @ np.array([1, 1j])
    return Scene(nodes, inner, completed(points, inner, box), box)


def neighbourhood(game: IndexedGame, focus: Sequence[int], size: int) -> list[int]:
    """The focus and the vertices nearest to it, successors before predecessors."""
    found, edges = dict.fromkeys(focus), 0
    queue = list(found)
    for vertex in queue:
        for (start, targets), share in ((game.successors, 2), (game.predecessors, 3)):
            near = targets[start[vertex] : start[vertex + 1]][: size // share]
            for neighbour in near.tolist():
                if len(found) >= size or edges > MOST_EDGES:
                    return queue
                if neighbour not in found:
                    found[neighbour] = None
                    queue.append(neighbour)
                    edges += min(len(found), int(np.diff(game.successors.start[neighbour:][:2])[0]))
    return queue

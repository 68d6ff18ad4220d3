"""Scenes and views as messages for the canvas."""

import json
from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

from explorer.view.block_types import Block
from explorer.view.geometry import LOOP_RADIUS, Box, label_point, loop_centre
from explorer.view.glossary import GLOSSARY
from explorer.view.looks import EdgeLook, Look
from explorer.view.messages import Action, JsonObject, json_object
from explorer.view.scene import Scene
from explorer.view.view import Edge, Legend, TransportState, View


class SceneNode(TypedDict):
    id: int
    """Its slot, which is its place in the scene."""
    vertex: int
    """Its index in the game."""
    name: str
    label: str
    """Its name, shortened, and its colour."""
    owner: int
    """0 is Even, and round; 1 is Odd, and has corners; 2 is no player's."""
    x: float
    y: float
    box: JsonObject[Box]


class Loop(TypedDict):
    """A Loop is the circle of a self-loop. Its centre is relative to its vertex."""

    x: float
    y: float
    radius: float


class Condition(TypedDict):
    """A Condition is the label of an edge of a specification."""

    text: str
    along: float
    """Where it stands, from 0 at the source to 1 at the target."""
    x: float
    """With `y`, where a self-loop's label stands, relative to its vertex. Otherwise 0."""
    y: float


class SceneEdge(TypedDict):
    id: str
    source: int
    """A slot, as is `target`."""
    target: int
    loop: NotRequired[Loop]
    condition: NotRequired[Condition]


class PyvisGraph(TypedDict):
    """A PyvisGraph is a scene as pyvis describes it to vis-network. Only network.js reads it."""

    nodes: list[Mapping[str, object]]
    edges: list[Mapping[str, object]]
    options: Mapping[str, object]


class SceneJson(TypedDict):
    """A scene says which vertices and edges are shown, and where."""

    key: int
    """Tells it from every other scene."""
    nodes: list[SceneNode]
    edges: list[SceneEdge]
    graph: PyvisGraph
    box: JsonObject[Box]
    """The size of most vertices."""
    owners: Sequence[str]
    """What to call the vertices of Even and of Odd."""


class LegendEntry(TypedDict):
    swatch: str
    """A class of style.css."""
    text: str


class PaneJson(TypedDict):
    """A pane is a graph with a head above it and a panel below it."""

    looks: list[JsonObject[Look]]
    """The look of each slot."""
    edges: dict[str, JsonObject[EdgeLook]]
    """The looks of the edges that are not plain, by their ids."""
    featured: list[int]
    """The slots that must be readable at any zoom."""
    head: Sequence[Block]
    panel: Sequence[Block]


class ViewJson(PaneJson):
    """A view is all that a screen shows at one time."""

    scene: SceneJson | None
    """None if the browser has it already. Any panes share it."""
    panes: list[PaneJson]
    """Shown side by side in place of the graph."""
    article: Sequence[Block]
    """Shown in place of the graph."""
    under: Sequence[Block]
    controls: Sequence[Block]
    hint: str
    legend: list[LegendEntry]
    keys: Mapping[str, Action]
    keyHelp: Sequence[tuple[str, str]]
    """Pairs of some keys and what they do."""
    transport: TransportState | None
    glossary: Mapping[str, str]


def scene_json(scene: Scene) -> SceneJson:
    return {
        "key": scene.key,
        "nodes": [_node_json(scene, slot) for slot in range(len(scene.nodes))],
        "edges": [
            _edge_json(scene, edge, shape)
            for edge, shape in zip(scene.edges, scene.shapes, strict=True)
        ],
        "graph": _pyvis_graph(scene),
        "box": json_object(scene.box),
        "owners": scene.owners,
    }


def _node_json(scene: Scene, slot: int) -> SceneNode:
    node, point = scene.nodes[slot], complex(scene.points[slot])
    return {
        "id": slot,
        "vertex": node.vertex,
        "name": node.name,
        "label": node.caption(),
        "owner": node.owner,
        "x": point.real,
        "y": point.imag,
        "box": json_object(scene.box_of(slot)),
    }


def _edge_json(scene: Scene, edge: Edge, shape: float) -> SceneEdge:
    """Return an edge's message. `shape` is its bend, or for a self-loop its angle."""
    source, target = edge
    is_loop, box = source == target, scene.box_of(source)
    message: SceneEdge = {"id": edge_id(edge), "source": source, "target": target}
    if is_loop:
        centre = loop_centre(0, shape, box)
        message["loop"] = {"x": centre.real, "y": centre.imag, "radius": LOOP_RADIUS}
    if text := scene.conditions.get(edge):
        along = scene.condition_places[edge]
        offset = label_point(0, 0, shape, along, box) if is_loop else 0j
        message["condition"] = {"text": text, "along": along, "x": offset.real, "y": offset.imag}
    return message


def _pyvis_graph(scene: Scene) -> PyvisGraph:
    """Return the graph for vis-network. painter.js paints its vertices and its self-loops."""
    from pyvis.network import Network  # It imports IPython, which pictures do not need.

    network = Network(directed=True)
    network.toggle_physics(False)
    for slot, (node, point) in enumerate(zip(scene.nodes, scene.points.tolist(), strict=True)):
        network.add_node(slot, node.caption(), "custom", x=point.real, y=point.imag)
    for (source, target), bend in zip(scene.edges, scene.shapes, strict=True):
        style: dict[str, object] = {"id": edge_id((source, target))}
        if source == target:
            style["hidden"] = True
        elif bend:
            curve = "curvedCW" if bend > 0 else "curvedCCW"
            style["smooth"] = {"enabled": True, "type": curve, "roundness": abs(bend)}
        else:
            style["smooth"] = {"enabled": False}
        network.add_edge(source, target, **style)
    options = json.loads(network.options.to_json())
    return {
        "nodes": network.nodes,
        "edges": network.edges,
        "options": {"physics": options["physics"], "interaction": options["interaction"]},
    }


def view_json(view: View, known_scene: object = None) -> ViewJson:
    """Return a view's message. The scene is left out if its key is `known_scene`."""
    return {
        **_pane_json(view),
        "scene": None if known_scene == view.scene.key else scene_json(view.scene),
        "panes": [_pane_json(pane) for pane in view.panes],
        "article": view.article,
        "under": view.under,
        "controls": view.controls,
        "hint": view.hint,
        "legend": legend_json(view.legend),
        "keys": view.keys,
        "keyHelp": view.key_help,
        "transport": view.transport,
        "glossary": GLOSSARY,
    }


def _pane_json(view: View) -> PaneJson:
    return {
        "looks": [json_object(look) for look in view.looks()],
        "edges": {edge_id(edge): json_object(look) for edge, look in view.edge_looks().items()},
        "featured": view.featured(),
        "head": view.head,
        "panel": view.panel,
    }


def legend_json(legend: Legend) -> list[LegendEntry]:
    return [{"swatch": swatch, "text": text} for swatch, text in legend]


def edge_id(edge: Edge) -> str:
    source, target = edge
    return f"{source}>{target}"

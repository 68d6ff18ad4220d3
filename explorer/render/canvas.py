"""Scenes and views as the JavaScript takes them; static/types.d.ts has the same shapes."""

import json
from collections.abc import Mapping

from explorer.view.blocks import Json
from explorer.view.geometry import LOOP_RADIUS, label_point, loop_centre
from explorer.view.glossary import GLOSSARY
from explorer.view.looks import EdgeLook
from explorer.view.scene import Scene
from explorer.view.view import Edge, View

_WORDS = ("panel", "head", "under", "controls", "article", "hint", "legend", "keys", "transport")


def scene_json(scene: Scene) -> Json:
    """As pyvis describes it to vis-network."""
    from pyvis.network import Network  # It imports IPython, which pictures do not need.

    network = Network(directed=True)
    for slot, (node, point) in enumerate(zip(scene.nodes, scene.points.tolist(), strict=True)):
        network.add_node(
            slot,
            node.caption(),
            "custom",
            x=point.real,
            y=point.imag,
            vertex=node.vertex,
            name=node.name,
            owner=node.owner,
            box=scene.box_of(slot)._asdict(),
        )
    for (source, target), shape in zip(scene.edges, scene.shapes, strict=True):
        if source == target:
            centre = loop_centre(0, shape, scene.box_of(source))
            style = {"hidden": True, "loop": [centre.real, centre.imag, LOOP_RADIUS]}
        else:
            kind = "curvedCW" if shape > 0 else "curvedCCW"
            style = {"smooth": {"enabled": shape != 0, "type": kind, "roundness": abs(shape)}}
        if text := scene.conditions.get((source, target)):
            along = scene.condition_places[source, target]
            box = scene.box_of(source)
            beyond = label_point(0, 0, shape, along, box) if source == target else 0j
            style["condition"] = [text, along, beyond.real, beyond.imag]
        network.add_edge(source, target, id=edge_id((source, target)), **style)
    network.toggle_physics(False)
    options = json.loads(network.options.to_json())
    return {
        "key": scene.key,
        "nodes": network.nodes,
        "edges": network.edges,
        "options": {"physics": options["physics"], "interaction": options["interaction"]},
        "box": scene.box._asdict(),
        "owners": scene.owners,
    }


def view_json(view: View, known_scene: object = None) -> Json:
    """The scene, which any panes share, is left out if its key is `known_scene`."""
    return _own_json(view) | {
        "scene": None if known_scene == view.scene.key else scene_json(view.scene),
        "panes": list(map(_own_json, view.panes)),
        "keyHelp": view.key_help,
        "glossary": GLOSSARY,
    }


def _own_json(view: View) -> Json:
    return {
        "looks": view.looks(),
        "edges": edges_json(view.edge_looks()),
        "featured": view.featured(),
        **{part: getattr(view, part) for part in _WORDS},
    }


def edges_json(looks: Mapping[Edge, EdgeLook]) -> Json:
    return {edge_id(edge): look for edge, look in looks.items()}


def edge_id(edge: Edge) -> str:
    return "{}>{}".format(*edge)

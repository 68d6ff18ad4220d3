"""A view with its colours looked up, for the writers of SVG, PNG, DOT and TikZ to share."""

from typing import NamedTuple

from explorer.render.subject import Subject
from explorer.view.geometry import Box
from explorer.view.looks import EdgeLook, Look
from explorer.view.neighbourhoods import NEIGHBOURHOOD
from explorer.view.palette import PALETTE
from explorer.view.scene import Scene
from explorer.view.steps import step_view
from qpt import Player

PAPER, INK = PALETTE["paper"].light, PALETTE["text"].light

_LONGEST_NAME = 60
_DIM = 0.3


class Pen(NamedTuple):
    colour: str
    is_thick: bool = False


class Figure(NamedTuple):
    vertex: int
    centre: complex
    box: Box
    is_round: bool
    caption: str
    text: str
    ink: str
    badges: list[tuple[str, str]]
    fill: str
    pen: Pen
    is_dashed: bool


class Arrow(NamedTuple):
    source: int
    target: int
    shape: float
    """The bend, or for a self-loop the angle."""
    pen: Pen
    condition: str
    along: float
    """Where the condition stands, from 0 at the source to 1 at the target."""


class Picture(NamedTuple):
    title: str
    figures: list[Figure]
    arrows: list[Arrow]


def picture_of(subject: Subject) -> Picture:
    game, run = subject.game, subject.run
    view = subject.view or step_view(game, run, subject.scene(NEIGHBOURHOOD), subject.step).view
    scene = view.scene
    figures = [_figure(scene, slot, look) for slot, look in enumerate(view.looks())]
    looks = view.edge_looks()
    arrows = [
        Arrow(
            *edge,
            shape,
            _pen(looks.get(edge, EdgeLook())),
            looks.get(edge, EdgeLook()).label or scene.conditions.get(edge, ""),
            scene.condition_places.get(edge, 0.5),
        )
        for edge, shape in zip(scene.edges, scene.shapes, strict=True)
    ]
    return Picture(f"Step {subject.step}", figures, arrows)


def _figure(scene: Scene, slot: int, look: Look) -> Figure:
    node, opacity = scene.nodes[slot], _DIM if look.is_dim else 1
    name = node.name[:_LONGEST_NAME] + "…" * (len(node.name) > _LONGEST_NAME)
    return Figure(
        node.vertex,
        complex(scene.points[slot]),
        scene.box_of(slot),
        node.owner == Player.EVEN,
        look.caption or node.caption(name),
        look.text,
        _colour("text", opacity),
        [(text, _colour(colour, opacity)) for text, colour in look.badges],
        _colour(look.fill, opacity * look.strength),
        Pen(_colour(look.outline, opacity), look.is_thick),
        look.is_dashed,
    )


def _pen(look: EdgeLook) -> Pen:
    return Pen(_colour(look.colour, _DIM if look.is_dim else 1), look.is_thick)


def _colour(name: str, opacity: float) -> str:
    """In the light theme, over the colour `low`."""
    own, ground = (bytes.fromhex(PALETTE[key].light[1:]) for key in (name, "low"))
    return "#" + bytes(round(b + opacity * (a - b)) for a, b in zip(own, ground, strict=True)).hex()

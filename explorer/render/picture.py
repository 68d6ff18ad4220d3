"""A view with its colours looked up, for the writers of SVG, PNG, DOT and TikZ to share."""

from typing import NamedTuple

from explorer.render.subject import Subject
from explorer.view.geometry import Box
from explorer.view.looks import Badge, EdgeLook, Look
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
    """A Figure is a vertex in a picture. Its colours are written as #rrggbb."""

    vertex: int
    centre: complex
    box: Box
    is_round: bool
    caption: str
    text: str
    ink: str
    """The colour of its texts."""
    badges: list[Badge]
    fill: str
    pen: Pen
    is_dashed: bool


class Arrow(NamedTuple):
    """An Arrow is an edge in a picture. Its ends are indices of figures."""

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
    """Return the picture of a subject's view if it has one, and else of its step."""
    game, run = subject.game, subject.run
    view = subject.view or step_view(game, run, subject.scene(NEIGHBOURHOOD), subject.step).view
    scene = view.scene
    figures = [_figure(scene, slot, look) for slot, look in enumerate(view.looks())]
    edge_looks = view.edge_looks()
    arrows = []
    for edge, shape in zip(scene.edges, scene.shapes, strict=True):
        look = edge_looks.get(edge, EdgeLook())
        condition = look.label or scene.conditions.get(edge, "")
        along = scene.condition_places.get(edge, 0.5)
        arrows.append(Arrow(*edge, shape, _pen(look), condition, along))
    return Picture(f"Step {subject.step}", figures, arrows)


def _figure(scene: Scene, slot: int, look: Look) -> Figure:
    node = scene.nodes[slot]
    opacity = _DIM if look.is_dim else 1
    name = node.name if len(node.name) <= _LONGEST_NAME else node.name[:_LONGEST_NAME] + "…"
    return Figure(
        vertex=node.vertex,
        centre=complex(scene.points[slot]),
        box=scene.box_of(slot),
        is_round=node.owner == Player.EVEN,
        caption=look.caption or node.caption(name),
        text=look.text,
        ink=_colour("text", opacity),
        badges=[Badge(badge.text, _colour(badge.colour, opacity)) for badge in look.badges],
        fill=_colour(look.fill, opacity * look.strength),
        pen=Pen(_colour(look.outline, opacity), look.is_thick),
        is_dashed=look.is_dashed,
    )


def _pen(look: EdgeLook) -> Pen:
    return Pen(_colour(look.colour, _DIM if look.is_dim else 1), look.is_thick)


def _colour(name: str, opacity: float) -> str:
    """Return a colour of the light theme as #rrggbb, laid over the colour `low`."""
    colour = bytes.fromhex(PALETTE[name].light.removeprefix("#"))
    ground = bytes.fromhex(PALETTE["low"].light.removeprefix("#"))
    channels = zip(colour, ground, strict=True)
    return "#" + bytes(round(under + opacity * (over - under)) for over, under in channels).hex()

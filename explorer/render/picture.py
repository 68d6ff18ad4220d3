"""The picture at one step, for the writers of SVG, PNG, DOT and TikZ to share."""

from typing import NamedTuple

import numpy as np

from explorer.desk import Desk
from explorer.view.geometry import Box
from explorer.view.scene import NEIGHBOURHOOD, Scene, fits_whole, neighbourhood
from qpt import Player
from qpt.errors import warn

# As in the light theme of style.css.
INK, MUTED, CURRENT, WHITE = "#1b2028", "#67707c", "#b81d78", "#ffffff"
_STROKES, _FILLS = ("#0b62b0", "#a84e00"), ("#c5e0fa", "#ffdcb5")
_LOW, _HIGH = np.array([0xF7, 0xF8, 0xF9]), np.array([0x86, 0xD3, 0xB4])
_LONGEST_CAPTION = 60


class Pen(NamedTuple):
    colour: str
    is_thick: bool = False


class Figure(NamedTuple):
    centre: complex
    is_round: bool
    caption: str
    witness: str
    badge: str
    fill: str
    pen: Pen
    is_liftable: bool


class Arrow(NamedTuple):
    source: int
    target: int
    shape: float
    """The bend, or for a self-loop the angle."""
    pen: Pen


class Picture(NamedTuple):
    title: str
    box: Box
    figures: list[Figure]
    arrows: list[Arrow]


def scene_in_view(desk: Desk, size: int) -> Scene:
    if fits_whole(desk.game):
        return desk.whole_scene()
    focus = desk.run.focus(desk.step) if desk.selected is None else [desk.selected]
    scene = desk.part_scene(neighbourhood(desk.game, focus, size))
    warn(
        f"the game is large, so this shows only the {len(scene.nodes)} vertices "
        f"around {scene.nodes[0].name}"
    )
    return scene


def picture_of(desk: Desk) -> Picture:
    run = desk.run
    run.extend(desk.step, 0)
    scene = scene_in_view(desk, NEIGHBOURHOOD)
    frame = next(run.frames(desk.step, desk.step, np.array(scene.vertices)))
    ranked = sorted(witness for witness in frame.witnesses if witness is not None)
    figures = []
    for slot, node in enumerate(scene.nodes):
        witness, winner = frame.witnesses[slot], frame.winners[slot]
        below = 0 if witness is None else ranked.index(witness)
        text = "" if witness is None else run.won_text if witness.won else str(witness)
        mixed = _LOW + (_HIGH - _LOW) * below // max(len(ranked) - 1, 1)
        region = Player.EVEN if text == "won" else winner
        fill = _FILLS[region] if region >= 0 else "#{:02x}{:02x}{:02x}".format(*mixed)
        pen = Pen(_STROKES[region] if region >= 0 else MUTED)
        name = node.name[:_LONGEST_CAPTION] + "…" * (len(node.name) > _LONGEST_CAPTION)
        figures.append(
            Figure(
                complex(scene.points[slot]),
                node.owner == Player.EVEN,
                f"{name} ({node.colour})",
                text,
                f"{Player(winner)} wins" if winner >= 0 else f"#{below + 1}" if text else "",
                fill,
                Pen(CURRENT, is_thick=True) if node.vertex in frame.lifted else pen,
                frame.liftable[slot],
            )
        )

    def pen_of(source: int, target: int) -> Pen:
        if frame.moves[source] == scene.vertices[target]:
            return Pen(_STROKES[frame.winners[source]], is_thick=True)
        is_cause = (scene.vertices[source], scene.vertices[target]) in frame.causes
        return Pen(CURRENT, is_thick=True) if is_cause else Pen(MUTED)

    arrows = [
        Arrow(*edge, shape, pen_of(*edge))
        for edge, shape in zip(scene.edges, scene.shapes, strict=True)
    ]
    return Picture(f"Step {desk.step}", scene.box, figures, arrows)

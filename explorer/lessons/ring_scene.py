"""How the ring is drawn, and the buttons for its size."""

import math

import numpy as np

import qpt
from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.geometry import Box
from explorer.view.looks import Marks
from explorer.view.scene import Scene, scene_of
from explorer.view.view import Legend
from qpt.games import IndexedGame, as_indexed
from qpt.runtime import Array

LARGEST = 20
PARITIES: Legend = (("even-colour", "even colour"), ("odd-colour", "odd colour"))


def size_buttons(n: int) -> Block:
    return blocks.row(
        [
            blocks.button("−", "size", n=max(1, n - 1)),
            blocks.strong(f"n = {n}"),
            blocks.button("+", "size", n=min(LARGEST, n + 1)),
            *(blocks.button(str(size), "size", n=size) for size in (3, 7, 16)),
        ]
    )


def ring_marks(scene: Scene) -> list[Marks]:
    """Return marks with only a name and a tint. The vertices are too small for a witness."""
    return [Marks(node.name, tint=blocks.entry_tone(node.colour)) for node in scene.nodes]


def _points(n: int, spacing: float) -> Array:
    """Return 2n points, evenly spaced on an ellipse, clockwise from the left."""
    angles = np.linspace(0, math.tau, 2000)
    outline = -2.3 * np.cos(angles) - 1j * np.sin(angles)
    lengths = np.append(0, np.cumsum(abs(np.diff(outline))))
    points = outline[lengths.searchsorted(np.arange(2 * n) * lengths[-1] / (2 * n))]
    spaced: Array = np.round(points * max(2 * n * spacing / lengths[-1], 1.2 * spacing))
    return spaced


def ring_game(n: int) -> IndexedGame:
    """Return the ring with positions that leave room for witnesses, as Explore needs."""
    points = _points(n, 170)
    return as_indexed(qpt.generate("ring", n)).replace(
        start=1, positions=np.stack([points.real, points.imag], axis=1)
    )


def ring_scene(n: int) -> Scene:
    """Return the ring's scene for the lesson, whose vertices are small."""
    whole = scene_of(ring_game(n).replace(start=None))
    return Scene(whole.nodes, whole.edges, _points(n, 100 if n < 8 else 76), Box(46, 46))

"""Where shapes end and how edges bend, for the canvas and for exported pictures alike."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.runtime import Array

LOOP_RADIUS = 22
LABEL_SIZE = 19
_PLACES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73)
_BENDS = (0.0, 0.14, -0.14, 0.26, -0.26, 0.4, -0.4)
_PAIRED_BENDS = (0.14, 0.26, 0.4)
_MOST_VERTICES_TO_AVOID = 60


class Box(NamedTuple):
    """A Box is the size of a scene's vertices. Even's are fully rounded; Odd's have corners."""

    width: float
    height: float

    @classmethod
    def for_text(cls, characters: int) -> "Box":
        """Return a box that is wide enough for a text of this length."""
        width = 10.4 * min(characters, 16) + 22
        return cls(80, 80) if width <= 85 else cls(round(width), 68)

    def holds(self, offset: complex, is_round: bool) -> bool:
        """Return whether the point at this offset from the centre lies inside the shape."""
        x, y = abs(offset.real), abs(offset.imag)
        if is_round:
            return math.hypot(max(x - (self.width - self.height) / 2, 0), y) <= self.height / 2
        return x <= self.width / 2 and y <= self.height / 2


def control_point(source: complex, target: complex, bend: float) -> complex:
    """Return the middle point of vis-network's quadratic curve with this bend."""
    rotation = complex(math.cos(bend * math.pi / 2), -math.sin(bend * math.pi / 2))
    return source + (target - source) * rotation * (1 + abs(bend)) / 2


def curve(source: complex, target: complex, bend: float, samples: int) -> Array:
    """Return `samples` points along a bent edge, from its source to its target."""
    along = np.linspace(0, 1, samples)
    middle = control_point(source, target, bend)
    points: Array = (1 - along) ** 2 * source + 2 * along * (1 - along) * middle + along**2 * target
    return points


def loop_centre(vertex: complex, angle: float, box: Box) -> complex:
    """Return the centre of a self-loop that leaves the vertex at this angle."""
    return vertex + complex(
        (box.width / 2 + 8) * math.cos(angle), (box.height / 2 + 8) * math.sin(angle)
    )


def route(points: Array, edges: Sequence[tuple[int, int]], box: Box) -> list[float]:
    """Return each edge's shape: a bend that avoids other vertices, or a self-loop's angle."""
    present = set(edges)
    neighbours: list[list[int]] = [[] for _ in points]
    for source, target in edges:
        if source != target:
            neighbours[source].append(target)
            neighbours[target].append(source)

    def overlap(source: int, target: int, bend: float) -> float:
        others = np.delete(points, [source, target])
        offsets = curve(points[source], points[target], bend, 24)[:, None] - others
        across, down = abs(offsets.real) - box.width / 2, abs(offsets.imag) - box.height / 2
        return float(np.maximum(10 - np.maximum(across, down), 0).sum())

    def shape(source: int, target: int) -> float:
        if source == target:
            return _freest_angle(np.angle(points[neighbours[source]] - points[source]))
        bends = _PAIRED_BENDS if (target, source) in present else _BENDS
        if len(points) > _MOST_VERTICES_TO_AVOID or not overlap(source, target, bends[0]):
            return bends[0]
        return min(bends, key=lambda bend: overlap(source, target, bend))

    return [shape(source, target) for source, target in edges]


def _freest_angle(taken: Array) -> float:
    """Return the side of a vertex that is furthest from the angles of its other edges."""

    def room(angle: float) -> float:
        gaps = abs((taken - angle + math.pi) % math.tau - math.pi)
        return min(float(gaps.min(initial=math.pi)), 1.2)

    # The sides only, as the corners hold badges.
    return max((-math.pi / 2, math.pi, 0.0, math.pi / 2), key=room)


def label_point(source: complex, target: complex, shape: float, along: float, box: Box) -> complex:
    """Return where an edge's label stands.

    `along` runs from 0 at the source to 1 at the target. A self-loop has its label beyond it.
    """
    if source == target:
        outward = complex(2.6 * math.cos(shape), 1.6 * math.sin(shape))
        return loop_centre(source, shape, box) + LOOP_RADIUS * outward
    middle = control_point(source, target, shape)
    return (1 - along) ** 2 * source + 2 * along * (1 - along) * middle + along**2 * target


def place_labels(
    points: Array, labelled: Sequence[tuple[int, int, float, str]], box: Box
) -> list[float]:
    """Return how far along its edge each label should stand.

    Each covers as little as it can of the vertices and of the labels before it. An edge is given as
    its two ends, its shape and its text.
    """
    centres, sizes, places = points, np.full(len(points), complex(*box)), []
    for source, target, shape, text in labelled:
        size = complex(0.55 * LABEL_SIZE * len(text), 1.2 * LABEL_SIZE)
        tried = np.array(
            [label_point(points[source], points[target], shape, along, box) for along in _PLACES]
        )
        gaps, reach = tried[:, None] - centres, (sizes + size) / 2
        covered_across = np.maximum(reach.real - abs(gaps.real), 0)
        covered_down = np.maximum(reach.imag - abs(gaps.imag), 0)
        covered = covered_across * covered_down
        best = int(covered.sum(axis=1).argmin())
        centres, sizes = np.append(centres, tried[best]), np.append(sizes, size)
        places.append(_PLACES[best])
    return places

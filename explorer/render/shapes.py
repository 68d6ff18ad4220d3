"""A picture as outlines, strokes and texts in pixels, which SVG and PNG both draw."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from explorer.render.picture import INK, PAPER, Arrow, Figure, Picture
from explorer.view.geometry import LABEL_SIZE, LOOP_RADIUS, curve, label_point, loop_centre
from qpt.runtime import Array

_MARGIN = 70


class Path(NamedTuple):
    """A Path is a line through some points, or a filled polygon, or both."""

    points: list[complex]
    stroke: str | None = None
    width: float = 0
    fill: str | None = None
    is_dashed: bool = False


class Text(NamedTuple):
    centre: complex
    text: str
    size: float
    colour: str
    is_mono: bool = False


class Drawing(NamedTuple):
    """A Drawing is a list of shapes, each drawn over those before it."""

    title: str
    corner: complex
    """The top left corner."""
    size: complex
    shapes: list[Path | Text]


def graph_drawing(picture: Picture) -> Drawing:
    return Drawing(picture.title, *_extent(picture), list(_shapes(picture)))


def _extent(picture: Picture) -> tuple[complex, complex]:
    """Return the top left corner and the size of a picture, with its margins."""
    points = np.array([figure.centre for figure in picture.figures])
    for arrow in picture.arrows:
        points = np.append(points, _route(picture, arrow)[::20])
    width, height = max(figure.box for figure in picture.figures)
    margin = complex(width / 2 + _MARGIN, height / 2 + _MARGIN / 2)
    corner = complex(points.real.min(), points.imag.min()) - margin
    return corner, complex(np.ptp(points.real), np.ptp(points.imag)) + 2 * margin


def _shapes(picture: Picture) -> Iterator[Path | Text]:
    arrows = [path for arrow in picture.arrows for path in _arrow(picture, arrow)]
    tips = np.array([path.points[0] for path in arrows if path.fill])
    yield from arrows
    for figure in picture.figures:
        yield from _figure(figure, tips)
    for arrow in picture.arrows:
        if arrow.condition:
            source, target = picture.figures[arrow.source], picture.figures[arrow.target]
            centre = label_point(source.centre, target.centre, arrow.shape, arrow.along, source.box)
            size = 0.85 * LABEL_SIZE
            width = size * (0.55 * len(arrow.condition) + 0.6)
            yield Path(outline(centre, width, 1.2 * size, is_round=False), fill=PAPER)
            yield Text(centre, arrow.condition, size, INK)


def _route(picture: Picture, arrow: Arrow) -> list[complex]:
    """Return points along an edge, from the centre of its source, or all round a self-loop."""
    source, target = picture.figures[arrow.source].centre, picture.figures[arrow.target].centre
    if arrow.source != arrow.target:
        return list(curve(source, target, arrow.shape, 121).tolist())
    angles = arrow.shape + np.linspace(-math.pi, math.pi, 121)
    centre = loop_centre(source, arrow.shape, picture.figures[arrow.source].box)
    circle = centre + LOOP_RADIUS * np.exp(1j * angles)
    return list(circle.tolist())


def _arrow(picture: Picture, arrow: Arrow) -> Iterator[Path]:
    """Yield the shaft and the head of an edge, unless its vertices leave no room for them."""
    ends = [picture.figures[arrow.source], picture.figures[arrow.target]]
    points = [
        point
        for point in _route(picture, arrow)
        if not any(end.box.holds(point - end.centre, end.is_round) for end in ends)
    ]
    head = 22 if arrow.pen.is_thick else 16
    shaft = [point for point in points if abs(point - points[-1]) > head]
    if shaft:
        tip, base = points[-1], shaft[-1]
        yield Path([*shaft[::4], base], arrow.pen.colour, 5 if arrow.pen.is_thick else 1.8)
        side = (tip - base) / abs(tip - base) * head * 0.38j
        yield Path([tip, base + side, base - side], fill=arrow.pen.colour)


def _figure(figure: Figure, tips: Array) -> Iterator[Path | Text]:
    """Yield the outline, the texts and the badges of a vertex. `tips` has all arrowheads."""
    width, height = figure.box
    centre, pen = figure.centre, figure.pen
    border = outline(centre, width, height, figure.is_round)
    yield Path(border, pen.colour, 5 if pen.is_thick else 2, figure.fill)
    if figure.is_dashed:
        yield Path(
            outline(centre, width + 12, height + 12, figure.is_round),
            figure.ink,
            2,
            is_dashed=True,
        )
    size = min(18, (width - 14) / (0.58 * len(figure.caption)))
    yield Text(centre - (13j if figure.text else 0), figure.caption, size, figure.ink)
    if figure.text:
        size = min(18, (width - 14) / (0.61 * len(figure.text)))
        yield Text(centre + 13j, figure.text, size, figure.ink, is_mono=True)
    yield from _badges(figure, tips)


def _badges(figure: Figure, tips: Array) -> Iterator[Path | Text]:
    """Yield each badge of a vertex, on the free corner where it hides the fewest arrowheads."""
    width, height = figure.box
    free_corners = [1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j]
    for text, colour in figure.badges:
        badge_width = 8 * len(text) + 12
        x, y = (width + badge_width) / 2 - 22, height / 2
        corners = figure.centre + np.array(
            [complex(x * sign.real, y * sign.imag) for sign in free_corners]
        )
        offsets = corners[:, None] - tips
        hidden_tips = (abs(offsets.real) < badge_width / 2 + 14) & (abs(offsets.imag) < 24)
        best = int(hidden_tips.sum(axis=1).argmin())
        del free_corners[best]
        yield Path(outline(corners[best], badge_width, 20, is_round=True), fill=colour)
        yield Text(complex(corners[best]), text, 13, PAPER)


def outline(centre: complex, width: float, height: float, is_round: bool) -> list[complex]:
    """Return points all round a rectangle, whose ends are half circles if it `is_round`."""
    if is_round:
        half = (width - height) / 2 + height / 2 * np.exp(1j * np.linspace(-1, 1, 25) * math.pi / 2)
    else:
        half = np.array([complex(width, -height), complex(width, height)]) / 2
    return list((centre + np.concatenate([half, -half, half[:2]])).tolist())

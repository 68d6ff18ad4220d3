"""The scale as outlines and texts in pixels, which SVG and PNG both draw."""

import itertools
from collections.abc import Iterator, Sequence

from explorer.render.picture import PAPER
from explorer.render.shapes import Drawing, Path, Text, outline
from explorer.view.block_types import Arrow, Scale, Span, Token
from explorer.view.palette import PALETTE
from explorer.view.scale import GAP_WIDTH

_WIDTH, _ROW, _LINE, _LANE, _MARGIN = 1100, 30, 27, 27, 60
_TYPE, _CHARACTER = 16, 9.6


def scale_drawing(scale: Scale, title: str) -> Drawing:
    """The tree hangs below y = 0, and the vertices stand above it."""
    widths = [1 if text else GAP_WIDTH for text in scale.columns]
    edges = [0, *(_WIDTH * own / sum(widths) for own in itertools.accumulate(widths))]
    centres = [(left + right) / 2 for left, right in itertools.pairwise(edges)]
    stacks = [
        _lines(stack, right - left)
        for stack, (left, right) in zip(scale.stacks, itertools.pairwise(edges), strict=True)
    ]
    arrows_from = _LINE * max(map(len, stacks), default=0) + 22
    top = arrows_from + _LANE * len(scale.arrows) + 30
    caption = "".join(map(_plain_text, scale.caption))
    lanes = [(own, -arrows_from - lane * _LANE) for lane, own in enumerate(scale.arrows[::-1])]
    shapes = [
        Text(complex(_WIDTH / 2, 8 - top), caption, _TYPE, _colour("muted")),
        *_tree(scale, edges),
        *(shape for arrow, y in lanes for shape in _arrow(arrow, centres, y, arrows_from)),
        *(shape for arrow, y in lanes for shape in _label(arrow, centres, y)),
        *(shape for own in zip(centres, stacks, strict=True) for shape in _tokens(*own)),
    ]
    size = complex(_WIDTH + 2 * _MARGIN, top + _ROW * len(scale.row_names) + 40)
    return Drawing(title, complex(-_MARGIN, -top - 20), size, shapes)


def _plain_text(span: Span) -> str:
    if isinstance(span, str):
        return span
    return span["label"] if span["kind"] == "select" else span["text"]


def _tree(scale: Scale, edges: Sequence[float]) -> Iterator[Path | Text]:
    for row, name in enumerate(scale.row_names):
        yield Text(complex(-_MARGIN / 2, _ROW * (row + 0.5)), name, _TYPE, _colour("muted"))
    for row, height, column, width, text, fill, prefix in scale.cells:
        left, right = edges[column], edges[column + width]
        centre = complex((left + right) / 2, _ROW * (row + height / 2))
        if fill:
            box = outline(centre, right - left - 3, _ROW * height - 3, is_round=False)
            yield Path(box, _colour("edge"), 1, _colour(fill))
        yield Text(centre, prefix + text, _TYPE, _colour("text"), is_mono=True)


def _arrow(arrow: Arrow, centres: Sequence[float], y: float, drop: float) -> Iterator[Path | Text]:
    start, end, colour = centres[arrow.source], centres[arrow.target], _colour(arrow.colour)
    corners = [complex(start, 0), complex(start, y), complex(end, y), complex(end, 0)]
    yield Path(corners, colour, 2, is_dashed=arrow.is_dashed)
    tip = complex(end, 20 - drop)
    yield Path([tip, tip - 7 - 13j, tip + 7 - 13j], fill=colour)


def _label(arrow: Arrow, centres: Sequence[float], y: float) -> Iterator[Path | Text]:
    start, end, colour = centres[arrow.source], centres[arrow.target], _colour(arrow.colour)
    half = len(arrow.label) * _CHARACTER / 2
    centre = complex(min(max((start + end) / 2, half - _MARGIN), _WIDTH + _MARGIN - half), y - 12)
    yield Path(outline(centre, 2 * half, 20, is_round=False), fill=PAPER)
    yield Text(centre, arrow.label, _TYPE, colour)


def _lines(stack: Sequence[Token], width: float) -> list[list[Token]]:
    lines: list[list[Token]] = []
    for token in stack:
        if not lines or sum(map(_width, [*lines[-1], token])) > width:
            lines.append([])
        lines[-1].append(token)
    return lines


def _tokens(centre: float, lines: Sequence[Sequence[Token]]) -> Iterator[Path | Text]:
    for number, line in enumerate(lines):
        left = centre - sum(map(_width, line)) / 2
        for token in line:
            middle = complex(left + _width(token) / 2, -_LINE * (number + 0.5))
            left += _width(token)
            box = outline(middle, _width(token) - 2, _LINE - 3, token.shape == "round")
            is_lifted, is_former = token.state == "lifted", token.state == "former"
            pen = None if token.shape == "count" else _colour("current" if token.state else "edge")
            yield Path(box, pen, 1.5, pen if is_lifted else PAPER, is_former)
            ink = "paper" if is_lifted else "current" if is_former else "text"
            yield Text(middle, token.label, _TYPE, _colour(ink))


def _width(token: Token) -> float:
    return len(token.label) * _CHARACTER + 17


def _colour(name: str) -> str:
    return PALETTE[name].light

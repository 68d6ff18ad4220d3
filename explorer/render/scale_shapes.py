"""The scale as outlines and texts in pixels, which SVG and PNG both draw."""

import itertools
from collections.abc import Iterator, Sequence

from explorer.render.picture import PAPER
from explorer.render.shapes import Drawing, Path, Text, outline
from explorer.view.block_types import Arrow, Scale, Span, Token
from explorer.view.palette import PALETTE
from explorer.view.scale import GAP_WIDTH

# All in pixels.
_WIDTH, _MARGIN = 1100, 60
_ROW_HEIGHT = 30
_TOKEN_LINE_HEIGHT = 27
_ARROW_LANE_HEIGHT = 27
_TYPE_SIZE, _CHARACTER_WIDTH = 16, 9.6


def scale_drawing(scale: Scale, title: str) -> Drawing:
    """Return the drawing of a scale. The tree hangs below y = 0, and the tokens stand above it."""
    widths = [1 if text else GAP_WIDTH for text in scale.columns]
    borders = [0, *(_WIDTH * right / sum(widths) for right in itertools.accumulate(widths))]
    centres = [(left + right) / 2 for left, right in itertools.pairwise(borders)]
    stacks = [
        _token_lines(stack, right - left)
        for stack, (left, right) in zip(scale.stacks, itertools.pairwise(borders), strict=True)
    ]
    lowest_lane = _TOKEN_LINE_HEIGHT * max(map(len, stacks), default=0) + 22
    top = lowest_lane + _ARROW_LANE_HEIGHT * len(scale.arrows) + 30
    lanes = [
        (arrow, -lowest_lane - lane * _ARROW_LANE_HEIGHT)
        for lane, arrow in enumerate(reversed(scale.arrows))
    ]
    caption = "".join(map(_plain_text, scale.caption))

    shapes = [
        Text(complex(_WIDTH / 2, 8 - top), caption, _TYPE_SIZE, _colour("muted")),
        *_tree(scale, borders),
    ]
    for arrow, y in lanes:
        shapes += _arrow(arrow, centres, y, tip_y=20 - lowest_lane)
    for arrow, y in lanes:
        shapes += _arrow_label(arrow, centres, y)
    for centre, lines in zip(centres, stacks, strict=True):
        shapes += _stack(centre, lines)
    size = complex(_WIDTH + 2 * _MARGIN, top + _ROW_HEIGHT * len(scale.row_names) + 40)
    return Drawing(title, complex(-_MARGIN, -top - 20), size, shapes)


def _plain_text(span: Span) -> str:
    if isinstance(span, str):
        return span
    return span["label"] if span["kind"] == "select" else span["text"]


def _tree(scale: Scale, borders: Sequence[float]) -> Iterator[Path | Text]:
    """Yield the names of the rows, and the cells. `borders` has the x between each two columns."""
    for row, name in enumerate(scale.row_names):
        yield Text(
            complex(-_MARGIN / 2, _ROW_HEIGHT * (row + 0.5)), name, _TYPE_SIZE, _colour("muted")
        )
    for row, height, column, width, text, fill, prefix in scale.cells:
        left, right = borders[column], borders[column + width]
        centre = complex((left + right) / 2, _ROW_HEIGHT * (row + height / 2))
        if fill:
            box = outline(centre, right - left - 3, _ROW_HEIGHT * height - 3, is_round=False)
            yield Path(box, _colour("edge"), 1, _colour(fill))
        yield Text(centre, prefix + text, _TYPE_SIZE, _colour("text"), is_mono=True)


def _arrow(arrow: Arrow, centres: Sequence[float], y: float, tip_y: float) -> Iterator[Path | Text]:
    """Yield a line that goes up from its source, across at `y` and down, and its head."""
    start, end, colour = centres[arrow.source], centres[arrow.target], _colour(arrow.colour)
    corners = [complex(start, 0), complex(start, y), complex(end, y), complex(end, 0)]
    yield Path(corners, colour, 2, is_dashed=arrow.is_dashed)
    tip = complex(end, tip_y)
    yield Path([tip, tip - 7 - 13j, tip + 7 - 13j], fill=colour)


def _arrow_label(arrow: Arrow, centres: Sequence[float], y: float) -> Iterator[Path | Text]:
    start, end, colour = centres[arrow.source], centres[arrow.target], _colour(arrow.colour)
    half = len(arrow.label) * _CHARACTER_WIDTH / 2
    centre = complex(min(max((start + end) / 2, half - _MARGIN), _WIDTH + _MARGIN - half), y - 12)
    yield Path(outline(centre, 2 * half, 20, is_round=False), fill=PAPER)
    yield Text(centre, arrow.label, _TYPE_SIZE, colour)


def _token_lines(stack: Sequence[Token], width: float) -> list[list[Token]]:
    """Break a column's tokens into lines of this width."""
    lines: list[list[Token]] = []
    for token in stack:
        if not lines or sum(map(_token_width, [*lines[-1], token])) > width:
            lines.append([])
        lines[-1].append(token)
    return lines


def _stack(centre: float, lines: Sequence[Sequence[Token]]) -> Iterator[Path | Text]:
    for number, line in enumerate(lines):
        left = centre - sum(map(_token_width, line)) / 2
        for token in line:
            middle = complex(left + _token_width(token) / 2, -_TOKEN_LINE_HEIGHT * (number + 0.5))
            left += _token_width(token)
            yield from _token(token, middle)


def _token(token: Token, centre: complex) -> Iterator[Path | Text]:
    is_round = token.shape == "round"
    box = outline(centre, _token_width(token) - 2, _TOKEN_LINE_HEIGHT - 3, is_round)
    stroke = None if token.shape == "count" else _colour("current" if token.state else "edge")
    if token.state == "lifted":
        fill, ink = stroke, "paper"
    else:
        fill, ink = PAPER, "current" if token.state == "former" else "text"
    yield Path(box, stroke, 1.5, fill, is_dashed=token.state == "former")
    yield Text(centre, token.label, _TYPE_SIZE, _colour(ink))


def _token_width(token: Token) -> float:
    return len(token.label) * _CHARACTER_WIDTH + 17


def _colour(name: str) -> str:
    return PALETTE[name].light

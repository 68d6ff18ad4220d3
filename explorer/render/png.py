"""A picture as PNG, with no browser."""

import io
import itertools
from collections.abc import Iterator

from PIL import Image, ImageDraw

from explorer.render import fonts
from explorer.render.drawings import drawing_of
from explorer.render.picture import PAPER
from explorer.render.shapes import Text
from explorer.render.subject import Subject

_SCALE = 2
_LONGEST_SIDE = 3000
_CHARACTER_WIDTH = 0.6
"""In units of the type's size: the room that a drawing leaves for each character."""
_SPARE_CHARACTERS = 1
_DASH, _DASH_GAP = 8, 5


def png(subject: Subject) -> bytes:
    _, corner, size, shapes = drawing_of(subject)
    # Pillow does not smooth lines, so draw at twice the size and reduce.
    scale = 2 * min(_SCALE, _LONGEST_SIDE / max(size.real, size.imag))
    image = Image.new("RGB", (int(size.real * scale) + 2, int(size.imag * scale) + 2), PAPER)
    draw = ImageDraw.Draw(image)

    def pixel(point: complex) -> tuple[float, float]:
        return ((point - corner) * scale).real, ((point - corner) * scale).imag

    for shape in shapes:
        if isinstance(shape, Text):
            _draw_text(draw, shape, pixel(shape.centre), shape.size * scale)
            continue
        if shape.fill:
            draw.polygon(list(map(pixel, shape.points)), shape.fill)
        if shape.stroke:
            for piece in _dashes(shape.points) if shape.is_dashed else [shape.points]:
                draw.line(
                    list(map(pixel, piece)), shape.stroke, round(shape.width * scale), "curve"
                )
    output = io.BytesIO()
    image.reduce(2).save(output, "PNG")
    return output.getvalue()


def _dashes(points: list[complex]) -> Iterator[list[complex]]:
    """Return the pieces of a line that are drawn when it is dashed."""
    dots = [
        start + (end - start) * step / abs(end - start)
        for start, end in itertools.pairwise(points)
        for step in range(round(abs(end - start)))
    ]
    return (dots[first : first + _DASH] for first in range(0, len(dots) - 1, _DASH + _DASH_GAP))


def _draw_text(
    draw: ImageDraw.ImageDraw, shape: Text, centre: tuple[float, float], size: float
) -> None:
    text = fonts.spelled_out(shape.text, shape.is_mono)
    pieces = fonts.pieces(text, shape.is_mono, _font_size(size))
    # Code points and Chinese characters are wider than the drawing expects.
    room = (len(shape.text) + _SPARE_CHARACTERS) * _CHARACTER_WIDTH * size
    if not shape.text.isascii() and _width(pieces) > room:
        size *= room / _width(pieces)
        pieces = fonts.pieces(text, shape.is_mono, _font_size(size))
    ascent, descent = fonts.main_font(shape.is_mono, _font_size(size)).getmetrics()
    left, baseline = centre[0] - _width(pieces) / 2, centre[1] + (ascent - descent) / 2
    for piece in pieces:
        draw.text((left, baseline), piece.text, shape.colour, piece.font, anchor="ls")
        left += piece.font.getlength(piece.text)


def _width(pieces: list[fonts.Piece]) -> float:
    return sum(piece.font.getlength(piece.text) for piece in pieces)


def _font_size(size: float) -> int:
    """Return the nearest size in which a font can be loaded."""
    return max(4, round(size))

"""A picture as PNG, with no browser."""

import contextlib
import functools
import io
import itertools
from collections.abc import Iterator

from PIL import Image, ImageDraw, ImageFont

from explorer.render.drawings import drawing_of
from explorer.render.picture import PAPER
from explorer.render.shapes import Text
from explorer.render.subject import Subject

_SCALE = 2
_LONGEST_SIDE = 3000
_SANS = ("DejaVuSans.ttf", "arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf")
_MONO = ("DejaVuSansMono.ttf", "consola.ttf", "Menlo.ttc", "LiberationMono-Regular.ttf")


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
            font = _font(shape.is_mono, max(4, round(shape.size * scale)))
            draw.text(pixel(shape.centre), shape.text, shape.colour, font, anchor="mm")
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
    dots = [
        start + (end - start) * step / abs(end - start)
        for start, end in itertools.pairwise(points)
        for step in range(round(abs(end - start)))
    ]
    return (dots[first : first + 8] for first in range(0, len(dots) - 1, 13))


@functools.lru_cache(64)
def _font(is_mono: bool, size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in _MONO if is_mono else _SANS:
        with contextlib.suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)

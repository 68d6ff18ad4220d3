"""A picture as SVG."""

from xml.sax.saxutils import escape

from explorer.render.drawings import drawing_of
from explorer.render.picture import PAPER
from explorer.render.shapes import Path, Text
from explorer.render.subject import Subject


def svg(subject: Subject) -> str:
    title, corner, size, shapes = drawing_of(subject)
    area = f'x="{corner.real:.0f}" y="{corner.imag:.0f}" width="100%" height="100%"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size.real:.0f}" height="{size.imag:.0f}" '
        f'viewBox="{corner.real:.0f} {corner.imag:.0f} {size.real:.0f} {size.imag:.0f}" '
        'text-anchor="middle" xml:space="preserve">',
        f"<title>{escape(title)}</title>",
        f'<rect {area} fill="{PAPER}"/>',
        *(_text(shape) if isinstance(shape, Text) else _path(shape) for shape in shapes),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _path(path: Path) -> str:
    points = " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in path.points)
    stroke = f' stroke="{path.stroke}" stroke-width="{path.width}"' if path.stroke else ""
    dashes = ' stroke-dasharray="7 6"' if path.is_dashed else ""
    return f'<polyline points="{points}" fill="{path.fill or "none"}"{stroke}{dashes}/>'


def _text(text: Text) -> str:
    return (
        f'<text x="{text.centre.real:.1f}" y="{text.centre.imag + 0.35 * text.size:.1f}" '
        f'font-family="{"monospace" if text.is_mono else "sans-serif"}" '
        f'font-size="{text.size:.1f}" '
        f'fill="{text.colour}">{escape(text.text)}</text>'
    )

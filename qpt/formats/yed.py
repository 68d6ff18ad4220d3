"""What yEd and yEd Live draw, which they keep as XML inside GraphML's <data>."""

from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element

from qpt.errors import warn
from qpt.formats.xml_tree import error_at, line_of


def with_drawing(node: Element, attributes: dict[str, Any]) -> dict[str, Any]:
    """Return a node's attributes, with the drawing's name and position where they have none."""
    drawings = [drawing for data in node.findall("data") for drawing in data]
    if not drawings:
        return attributes
    drawn: dict[str, Any] = {}
    if not attributes.get("name") and (name := attributes.get("label") or _label(drawings)):
        drawn["name"] = name
    if not (attributes.get("x") and attributes.get("y")) and (centre := _centre(drawings)):
        drawn["x"], drawn["y"] = centre
    return attributes | drawn


def warn_of_backward_arrows(edges: Iterable[Element]) -> None:
    """Warn of an arrowhead at an edge's source. In yEd it is only a style, and not an edge."""
    backward = [
        edge
        for edge in edges
        if any(arrows.get("source", "none") != "none" for arrows in edge.iter("Arrows"))
    ]
    if backward:
        first = backward[0]
        others = f" (as have {len(backward) - 1:,} more)" if len(backward) > 1 else ""
        warn(
            f"the edge {first.get('source')} → {first.get('target')} on line {line_of(first)} "
            f"has an arrowhead at its source{others}, but is read from source to target only"
        )


def _label(drawings: list[Element]) -> str:
    texts = (
        part.get("Text") or part.text or ""
        for drawing in drawings
        for part in drawing.iter()
        if part.tag in ("NodeLabel", "Label", "Label.Text")
    )
    return next(filter(None, map(str.strip, texts)), "")


def _centre(drawings: list[Element]) -> tuple[float, float] | None:
    for drawing in drawings:
        box = drawing if drawing.tag == "RectD" else next(drawing.iter("Geometry"), None)
        sizes = {} if box is None else {name.lower(): value for name, value in box.items()}
        if box is not None and "x" in sizes and "y" in sizes:
            try:
                x, y, width, height = (
                    float(sizes.get(n, 0)) for n in ("x", "y", "width", "height")
                )
            except ValueError:
                raise error_at(box, f"the corner and size in <{box.tag}> must be numbers") from None
            return x + width / 2, y + height / 2
    return None

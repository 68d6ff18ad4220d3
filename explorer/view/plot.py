"""A plot of lines, as a block. `Plot` in render/static/types.d.ts has the same fields."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from explorer.view.blocks import Block, Json


class Series(NamedTuple):
    label: str
    points: Sequence[tuple[float, float]]
    colour: str = "edge"
    """A name in the palette."""
    style: str = ""
    """Any of "thick", "dashed", "dotted" for a dot at each point, and "stepped"."""


class Axis(NamedTuple):
    title: str
    ticks: Sequence[tuple[float, str]]
    """In order. The first and the last are the ends of the axis. A text may be empty."""
    holds_witnesses: bool = False

    @classmethod
    def of_witnesses(cls, title: str, texts: Iterable[str]) -> "Axis":
        return cls(title, list(enumerate(texts)), True)

    @classmethod
    def of_powers(cls, title: str, highest: int) -> "Axis":
        """For points that are logarithms to base 10."""
        spacing = max(1, round(highest / 7))
        raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
        powers = range(0, highest + spacing, spacing)
        texts = (f"{10**n:,}" if highest < 9 else "10" + str(n).translate(raised) for n in powers)
        return cls(title, list(zip(powers, texts, strict=True)))


def plot(
    x: Axis,
    y: Axis,
    series: Sequence[Series],
    *,
    marker: float | None = None,
    do: str = "",
) -> Block:
    """With `do`, a click is that action, and carries the nearest whole `x`."""
    action: Json | None = {"do": do} if do else None
    return {"kind": "plot", "x": x, "y": y, "series": series, "marker": marker, "action": action}

"""A plot of lines, as a block."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, NotRequired, TypedDict

from explorer.view.messages import Action, JsonObject, json_object

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Series(NamedTuple):
    """A Series is one line of a plot."""

    label: str
    points: Sequence[tuple[float, float]]
    """Pairs of x and y."""
    colour: str = "edge"
    """A name in the palette."""
    style: str = ""
    """Any of these words: "thick", "faint", "dashed", "stepped", "dotted" for a dot at each point,
    and "unlisted" to leave it out of the legend."""


class Tick(TypedDict):
    at: float
    text: str
    """With no text, a tick has no label and no grid line."""
    isLabelHidden: NotRequired[bool]


class AxisJson(TypedDict):
    title: str
    ticks: Sequence[Tick]
    """In order. The first and the last are the ends of the axis."""
    holdsWitnesses: bool


class PlotBlock(TypedDict):
    kind: Literal["plot"]
    x: AxisJson
    y: AxisJson
    series: Sequence[JsonObject[Series]]
    marker: float | None
    """The x at which a vertical line is drawn."""
    action: Action | None
    """It gets the whole number nearest to a click as `x`."""


class Axis(NamedTuple):
    title: str
    ticks: Sequence[tuple[float, str]]
    """Places and their texts, in order. The first and the last are the ends of the axis."""
    holds_witnesses: bool = False

    @classmethod
    def of_witnesses(cls, title: str, texts: Iterable[str]) -> "Axis":
        """Return an axis with these witnesses at 0, 1, 2 and so on."""
        return cls(title, list(enumerate(texts)), holds_witnesses=True)

    @classmethod
    def of_powers(cls, title: str, highest: int) -> "Axis":
        """Return an axis for points that are logarithms to base 10."""

        def text(power: int) -> str:
            return f"{10**power:,}" if highest < 9 else "10" + str(power).translate(_SUPERSCRIPTS)

        spacing = max(1, round(highest / 7))
        return cls(title, [(power, text(power)) for power in range(0, highest + spacing, spacing)])

    def as_json(self) -> AxisJson:
        return {
            "title": self.title,
            "ticks": [{"at": at, "text": text} for at, text in self.ticks],
            "holdsWitnesses": self.holds_witnesses,
        }


def plot(
    x: Axis,
    y: Axis,
    series: Sequence[Series],
    *,
    marker: float | None = None,
    do: str = "",
) -> PlotBlock:
    """Return a plot. With `do`, a click is that action, and has the nearest whole `x`."""
    return {
        "kind": "plot",
        "x": x.as_json(),
        "y": y.as_json(),
        "series": [json_object(line) for line in series],
        "marker": marker,
        "action": {"do": do} if do else None,
    }

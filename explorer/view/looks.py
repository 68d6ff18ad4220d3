"""From what a vertex or an edge means to how it is drawn. Colours are names in the palette."""

import functools
from typing import Literal, NamedTuple, TypeAlias

from qpt import Player
from qpt.games import parity

Stroke: TypeAlias = Player | Literal["current", "error", "dim"]
"""An edge is a player's move, part of what is happening, at fault, or of no concern."""

_MOST_BADGES = 4
_LEANING_STRENGTH = 0.6


class Marks(NamedTuple):
    """Marks say what a vertex means in one view."""

    caption: str = ""
    """A text to show in place of its name and colour."""
    text: str = ""
    """The line under the caption, such as its measure."""
    level: float = 0.0
    """How far up the scale its measure is, from 0 to 1."""
    tint: str = ""
    """A fill for a vertex that has no region and no level."""
    region: Player | None = None
    ring: Literal["current", "dashed", "error"] | None = None
    verdict: str = ""
    """A badge in the colour of its region, or in that of an error if `is_wrong`."""
    is_wrong: bool = False
    remark: str = ""
    """A badge in grey."""
    flag: str = ""
    """A badge in the colour of what is happening now."""
    is_dim: bool = False
    is_selected: bool = False
    leaning: Player | None = None
    """The player who is taken to win it, before it has a region."""


class Badge(NamedTuple):
    """A Badge is a short text on a corner of a vertex."""

    text: str
    colour: str


class Look(NamedTuple):
    """A Look holds all that is needed to draw a vertex. Its colours are names in the palette."""

    caption: str
    """Empty if the vertex shows its usual name and colour."""
    text: str
    """The line under the caption."""
    fill: str
    strength: float
    """How opaque the fill is, over the colour `low`."""
    outline: str
    is_thick: bool
    is_dashed: bool
    is_dim: bool
    is_selected: bool
    badges: tuple[Badge, ...]
    """The most important comes first."""


class EdgeLook(NamedTuple):
    """An EdgeLook holds all that is needed to draw an edge. The defaults are a plain edge."""

    colour: str = "edge"
    is_thick: bool = False
    is_dashed: bool = False
    is_dim: bool = False
    label: str = ""
    """The vertices that it passes, if the edge stands for a path."""


@functools.lru_cache(50_000)
def vertex_look(marks: Marks, is_start: bool, hidden_edges: int) -> Look:
    """Return how to draw a vertex. `hidden_edges` counts its edges that leave the scene."""
    fill, strength = _fill(marks)
    is_ringed = marks.ring in ("current", "error")
    if marks.ring and is_ringed:
        outline: str = marks.ring
    else:
        outline = "edge" if marks.region is None else parity(marks.region)
    return Look(
        caption=marks.caption,
        text=marks.text,
        fill=fill,
        strength=strength,
        outline=outline,
        is_thick=is_ringed,
        is_dashed=marks.ring == "dashed",
        is_dim=marks.is_dim,
        is_selected=marks.is_selected,
        badges=_badges(marks, is_start, hidden_edges),
    )


def _fill(marks: Marks) -> tuple[str, float]:
    """Return the colour of a vertex's fill, and how opaque it is."""
    if marks.region is not None:
        return f"{parity(marks.region)}-fill", 1
    if marks.leaning is not None:
        return f"{parity(marks.leaning)}-fill", _LEANING_STRENGTH
    if marks.tint:
        return marks.tint, 1
    return "high", round(marks.level, 2)


def _badges(marks: Marks, is_start: bool, hidden_edges: int) -> tuple[Badge, ...]:
    badges = []
    if marks.verdict:
        colour = "error" if marks.is_wrong or marks.region is None else parity(marks.region)
        badges.append(Badge(marks.verdict, colour))
    if marks.remark:
        badges.append(Badge(marks.remark, "muted"))
    if is_start:
        badges.append(Badge("start", "text"))
    if hidden_edges:
        badges.append(Badge(f"+{hidden_edges}", "muted"))
    if marks.flag:
        badges.append(Badge(marks.flag, "current"))
    return tuple(badges[:_MOST_BADGES])


@functools.lru_cache(100)
def edge_look(stroke: Stroke | None, label: str) -> EdgeLook:
    """Return how to draw an edge. An edge with a label stands for a path, and is dashed."""
    is_dashed = stroke == "error" or bool(label)
    if stroke is None or stroke == "dim":
        return EdgeLook(is_dashed=is_dashed, is_dim=stroke == "dim", label=label)
    colour = parity(stroke) if isinstance(stroke, Player) else stroke
    return EdgeLook(colour, is_thick=True, is_dashed=is_dashed, label=label)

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
    """What a vertex means in one view."""

    caption: str = ""
    """In place of its name and colour."""
    text: str = ""
    level: float = 0.0
    """On the scale, from 0 to 1."""
    tint: str = ""
    """A fill for a vertex that has no region and no level."""
    region: Player | None = None
    ring: Literal["current", "dashed", "error"] | None = None
    verdict: str = ""
    is_wrong: bool = False
    remark: str = ""
    flag: str = ""
    is_dim: bool = False
    is_selected: bool = False
    leaning: Player | None = None
    """Whose it is taken to be, before it has a region."""


class Look(NamedTuple):
    """All that is needed to draw a vertex. `Look` in render/static/types.d.ts has these fields."""

    caption: str
    text: str
    fill: str
    strength: float
    """How opaque the fill is, over the colour `low`."""
    outline: str
    is_thick: bool
    is_dashed: bool
    is_dim: bool
    is_selected: bool
    badges: tuple[tuple[str, str], ...]
    """A text and a colour for each corner, the most important first."""


class EdgeLook(NamedTuple):
    colour: str = "edge"
    is_thick: bool = False
    is_dashed: bool = False
    is_dim: bool = False
    label: str = ""


@functools.lru_cache(50_000)
def vertex_look(marks: Marks, is_start: bool, hidden_edges: int) -> Look:
    region = None if marks.region is None else parity(marks.region)
    is_ringed = marks.ring in ("current", "error")
    badges = (
        (marks.verdict, region if region and not marks.is_wrong else "error"),
        (marks.remark, "muted"),
        ("start" if is_start else "", "text"),
        (f"+{hidden_edges}" if hidden_edges else "", "muted"),
        (marks.flag, "current"),
    )
    fill, strength = (marks.tint, 1.0) if marks.tint else ("high", round(marks.level, 2))
    if region:
        fill, strength = f"{region}-fill", 1
    elif marks.leaning is not None:
        fill, strength = f"{parity(marks.leaning)}-fill", _LEANING_STRENGTH
    return Look(
        marks.caption,
        marks.text,
        fill,
        strength,
        (marks.ring if is_ringed else region) or "edge",
        is_ringed,
        marks.ring == "dashed",
        marks.is_dim,
        marks.is_selected,
        tuple(badge for badge in badges if badge[0])[:_MOST_BADGES],
    )


@functools.lru_cache(100)
def edge_look(stroke: Stroke | None, label: str) -> EdgeLook:
    """An edge with a label stands for a path, and is dashed."""
    is_thick = stroke not in (None, "dim")
    colour = parity(stroke) if isinstance(stroke, Player) else stroke if is_thick else None
    return EdgeLook(
        colour or "edge", is_thick, stroke == "error" or bool(label), stroke == "dim", label
    )

"""The parts of a game's overview, as words and as a scene."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from explorer.view.geometry import Box
from explorer.view.layout import top_down
from explorer.view.scene import Node, Scene
from explorer.view.view import View
from qpt import Player
from qpt.analysis import Overview, Part
from qpt.games import counted, parity
from qpt.runtime import Array

_NEITHER_PLAYER = 2
_BOX = Box(220, 72)


def title(part: Part) -> str:
    """Return a few words for what kind of part it is."""
    if part.layers is None:
        if part.components == 1:
            return "component"
        return f"{part.components:,} components" if part.components else "on no cycle"
    first, last = part.layers
    return f"layer {first:,}" if first == last else f"layers {first:,}–{last:,}"


def full_title(part: Part) -> str:
    """Return the part's title with its size, and for layers their winner."""
    size = counted(len(part.vertices), "vertex")
    whose = f"{part.winner}’s " if part.layers else ""
    return f"{whose}{title(part)}, {size}"


def parts_view(overview: Overview, parts: Sequence[Part]) -> View:
    """Return a view with a box for each part. A box's "vertex" is its index in `parts`."""
    links, start = overview.links(parts), overview.game.start_index
    nodes = [
        Node(place, title(part), 0, _NEITHER_PLAYER, start in part.vertices)
        for place, part in enumerate(parts)
    ]
    if parts[0].layers:
        links = [
            (upper, lower)
            for upper, lower in links
            if upper == lower + 1 and parts[upper].winner == parts[lower].winner
        ]
        points = _in_rows(parts)
    else:
        points = top_down(len(parts), links, _BOX)
    view = View(Scene(nodes, links, points, _BOX, owners=()))
    for place, part in enumerate(parts):
        view.mark([place], caption=_caption(part), text=_winners(part), region=part.winner)
    return view


class MapPart(TypedDict):
    """A MapPart is one part of a game, as a piece of the small map."""

    title: str
    size: int
    colour: str


class Whereabouts(TypedDict):
    """Whereabouts are the small map of a game that is shown in part, and two places on it."""

    parts: list[MapPart]
    inView: int
    """The index of the part that is in view."""
    lifted: int | None
    """The index of the part that holds the lifted vertex."""


def whereabouts(overview: Overview, in_view: int, lifted: int | None) -> Whereabouts:
    """Return the small map of a game that is shown in part, and where two vertices lie on it."""
    parts, places = overview.first_parts
    return {
        "parts": [
            {
                "title": full_title(part),
                "size": len(part.vertices),
                "colour": "low" if part.winner is None else f"{parity(part.winner)}-fill",
            }
            for part in parts
        ],
        "inView": int(places[in_view]),
        "lifted": None if lifted is None else int(places[lifted]),
    }


def _caption(part: Part) -> str:
    size = "one" if len(part.vertices) == 1 else f"{len(part.vertices):,}"
    if part.components == 1:
        return f"component of {size}"
    return f"{size} in {title(part)}" if part.components or part.layers else f"{size} {title(part)}"


def _winners(part: Part) -> str:
    if part.winner is not None:
        return f"{part.winner} wins"
    return "Even {} Odd {}".format(*part.won) if part.won else ""


def _in_rows(parts: Sequence[Part]) -> Array:
    """Return points in a column for each player, with layer 0 at the bottom."""
    points = []
    for player in Player:
        count = sum(part.winner == player for part in parts)
        points += [
            complex(player * 1.5 * _BOX.width, -1.7 * _BOX.height * row) for row in range(count)
        ]
    return np.array(points)

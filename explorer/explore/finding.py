"""Finding a vertex, and choosing which vertices of a large game are in view. They are indices."""

import itertools
from collections.abc import Iterable, Sequence
from typing import TypedDict

from explorer.explore.request import StepRequest, checked_step, checked_vertex
from explorer.view import blocks
from explorer.view.block_types import Block, Span
from explorer.view.neighbourhoods import NEIGHBOURHOOD, folded, neighbourhood, unfolded
from explorer.web.request import text, vertex_list, within
from explorer.web.visit import Visit
from qpt.errors import warn
from qpt.games import IndexedGame
from qpt.runs import VertexState

_TABLE_ROWS = 10
_LONGEST_LABEL = 28


class TableRequest(StepRequest):
    """A TableRequest asks for one page of the table of vertices, counted from 0."""

    text: str
    page: int


class TableAnswer(TypedDict):
    """A TableAnswer is one page of the table of vertices."""

    panel: Sequence[Block]
    more: bool
    """Whether another page follows."""
    first: int | None
    """The vertex in the first row."""


def table(visit: Visit, request: TableRequest) -> TableAnswer:
    """List the vertices that have the search text as their id or in their name."""
    exploration, game = visit.exploration, visit.game
    matches = _matching_vertices(game, text(request).casefold())
    start = within(request.get("page"), 0, len(game)) * _TABLE_ROWS
    # One more than a page tells whether another page follows.
    found = list(itertools.islice(matches, start, start + _TABLE_ROWS + 1))
    if not found:
        no_match = blocks.aside("No vertex has this id, or such a name.")
        return {"panel": [no_match], "more": False, "first": None}
    vertices = found[:_TABLE_ROWS]
    states = exploration.run.step(checked_step(exploration, request), vertices).states
    rows = [_row(game, vertex, state) for vertex, state in zip(vertices, states, strict=True)]
    head = ["vertex", "colour", "owner", exploration.run.measure_name, ""]
    has_more = len(found) > _TABLE_ROWS
    return {"panel": [blocks.table(head, rows)], "more": has_more, "first": vertices[0]}


def _matching_vertices(game: IndexedGame, query: str) -> Iterable[int]:
    """Return, lazily, the vertex with this id and then those whose names hold it; or else all."""
    if not query:
        return range(len(game))
    is_id = query.isdecimal() and len(query) < 20 and game.has_id(int(query))
    by_id = [game.index(int(query))] if is_id else []
    by_name = (
        vertex
        for vertex, name in enumerate(game.names)
        if query in name.casefold() and vertex not in by_id
    )
    return itertools.chain(by_id, by_name)


def _row(game: IndexedGame, vertex: int, state: VertexState) -> list[Span]:
    """Return the cells of a vertex's row in the table."""
    if state.winner is not None:
        status = f"{state.winner} wins"
    else:
        status = "liftable" if state.is_liftable else ""
    return [
        blocks.link(game.label(vertex)[:_LONGEST_LABEL], "focus", vertex=vertex),
        str(game.colours[vertex]),
        blocks.player(game.owner(vertex)),
        blocks.witness(state.measure.text) if state.measure else state.note or "–",
        status,
    ]


class AroundRequest(TypedDict):
    """An AroundRequest names the vertices that are to come into view."""

    vertices: list[int]


class PinnedAnswer(TypedDict):
    """A PinnedAnswer names the vertices to show from now on."""

    pinned: list[int]


def around(visit: Visit, request: AroundRequest) -> PinnedAnswer:
    """Return a neighbourhood of some vertices."""
    focus = vertex_list(request.get("vertices"), visit.game)[: 3 * NEIGHBOURHOOD]
    return {"pinned": neighbourhood(visit.game, focus, NEIGHBOURHOOD)}


class FoldRequest(TypedDict):
    """A FoldRequest names the vertex whose neighbours are to be shown or hidden."""

    vertex: int
    vertices: list[int]
    """Those that are in view now."""


def unfold(visit: Visit, request: FoldRequest) -> PinnedAnswer:
    """Return the vertices in view, and after them more neighbours of one vertex."""
    vertex, in_view = _vertex_and_view(visit, request)
    pinned = unfolded(visit.game, in_view, vertex)
    if pinned == in_view:
        warn("All its neighbours are in view.")
    return {"pinned": pinned}


def fold(visit: Visit, request: FoldRequest) -> PinnedAnswer:
    """Return the vertices in view without the neighbours of one vertex."""
    vertex, in_view = _vertex_and_view(visit, request)
    pinned = folded(visit.game, in_view, vertex)
    if pinned == in_view:
        warn("There is nothing to fold.")
    return {"pinned": pinned}


def _vertex_and_view(visit: Visit, request: FoldRequest) -> tuple[int, list[int]]:
    """Return the request's vertex, and the vertices in view with that one among them."""
    vertex = checked_vertex(visit.exploration, request.get("vertex"))
    in_view = vertex_list(request.get("vertices"), visit.game)
    return vertex, in_view if vertex in in_view else [*in_view, vertex]


CALLS = (table, around, unfold, fold)

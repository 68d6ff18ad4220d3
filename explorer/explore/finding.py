"""Finding a vertex, and choosing which vertices of a large game are in view. They are indices."""

import itertools

from explorer.explore.request import step_in, vertex_in
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.neighbourhoods import NEIGHBOURHOOD, folded, neighbourhood, unfolded
from explorer.web.request import text, vertex_list, within
from explorer.web.visit import Visit
from qpt.errors import warn

_TABLE_ROWS = 10


def table(visit: Visit, request: Json) -> Json:
    """One page of the vertices whose id or name holds the search text."""
    own, game, query = visit.exploration, visit.game, text(request).casefold()
    first = within(request.get("page"), 0, len(game)) * _TABLE_ROWS
    is_id = query.isdecimal() and len(query) < 20 and game.has_id(int(query))
    exact = [game.index(int(query))] if is_id else []
    names = enumerate(game.names) if query else ()
    matches = (index for index, name in names if query in name.casefold() and index not in exact)
    found = itertools.chain(exact, matches) if query else range(len(game))
    vertices = list(itertools.islice(found, first, first + _TABLE_ROWS + 1))
    if not vertices:
        return {"panel": [blocks.aside("No vertex has this id, or such a name.")], "more": False}
    shown = vertices[:_TABLE_ROWS]
    rows = (
        [
            blocks.link(game.label(vertex)[:28], "focus", vertex=vertex),
            str(game.colours[vertex]),
            blocks.player(game.owner(vertex)),
            blocks.witness(state.measure.text) if state.measure else state.note or "–",
            "liftable" * state.is_liftable if state.winner is None else f"{state.winner} wins",
        ]
        for vertex, state in zip(
            shown, own.run.step(step_in(own, request), shown).states, strict=True
        )
    )
    head = ["vertex", "colour", "owner", own.run.measure_name, ""]
    is_more = len(vertices) > _TABLE_ROWS
    return {"panel": [blocks.table(head, rows)], "more": is_more, "first": shown[0]}


def around(visit: Visit, request: Json) -> Json:
    focus = vertex_list(request.get("vertices"), visit.game)[: 3 * NEIGHBOURHOOD]
    return {"pinned": neighbourhood(visit.game, focus, NEIGHBOURHOOD)}


def unfold(visit: Visit, request: Json) -> Json:
    """Or fold, if not `on`."""
    vertex = vertex_in(visit.exploration, request.get("vertex"))
    shown = list(dict.fromkeys([*vertex_list(request.get("vertices"), visit.game), vertex]))
    pinned = (unfolded if request.get("on") else folded)(visit.game, shown, vertex)
    if pinned == shown:
        warn(
            "All its neighbours are in view." if request.get("on") else "There is nothing to fold."
        )
    return {"pinned": pinned}


CALLS = (table, around, unfold)

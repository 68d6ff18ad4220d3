"""What the player in the browser can ask. Vertices are indices."""

import itertools

import numpy as np

from explorer import budget
from explorer.desk import Desk
from explorer.render.window import progress, window
from explorer.request import text, typed, within
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.scene import MOST_VERTICES, fits_whole, neighbourhood
from qpt import Player

_SLICE_SECONDS = 0.1
_TABLE_ROWS = 10


def frames(desk: Desk, request: Json) -> Json:
    run, game = desk.run, desk.game
    wanted = within(request.get("step"), 0, 2**53)
    run.extend(wanted + 200, _SLICE_SECONDS)
    step = min(wanted, run.known_steps)
    if fits_whole(game):
        scene, reach = (
            desk.whole_scene(),
            100 if len(game) <= 60 else 60 if len(game) <= 150 else 36,
        )
        first = max(0, min(step - reach, run.known_steps - 2 * reach))
        last = first + 2 * reach
    else:
        pinned = request.get("focus")
        focus = run.focus(step) if pinned is None else [_vertex(desk, pinned)]
        size = within(request.get("size"), 2, MOST_VERTICES)
        scene = desk.part_scene(neighbourhood(game, focus, size))
        first, last = (
            (max(0, step - 4), step + 12) if pinned is None else (max(0, step - 30), step + 30)
        )
    answer = window(run, scene, first, min(last, run.known_steps))
    if first + len(answer["frames"]) <= step:
        answer = window(run, scene, step, min(last, run.known_steps))
    if request.get("scene") != scene.key:
        answer["scene"] = scene.as_json()
    return answer


def compute(desk: Desk, request: Json) -> Json:
    """One more slice of a long run, while its time budget lasts."""
    if request.get("resume"):
        desk.seconds_computed = 0
    is_paused = desk.seconds_computed >= budget.SECONDS
    if not is_paused:
        desk.run.extend(2**53, _SLICE_SECONDS)
        desk.seconds_computed += _SLICE_SECONDS
    return {**progress(desk.run), "paused": is_paused}


def note(desk: Desk, request: Json) -> Json:
    """Where the user has come to rest. A note on a run that has been replaced is dropped."""
    if request.get("revision") == desk.revision:
        desk.step = _step(desk, request)
        selected = request.get("selected")
        desk.selected = None if selected is None else _vertex(desk, selected)
    return {}


def prospect(desk: Desk, request: Json) -> Json:
    return {"panel": desk.run.prospect(_step(desk, request), _vertex(desk, request.get("vertex")))}


def lift(desk: Desk, request: Json) -> Json:
    vertices = [_vertex(desk, vertex) for vertex in typed(request.get("vertices"), list)]
    desk.lift(_step(desk, request), vertices)
    return {"revision": desk.revision, "step": desk.step}


def next_lift(desk: Desk, request: Json) -> Json:
    return {"step": desk.run.next_lift(_vertex(desk, request.get("vertex")), _step(desk, request))}


def question(desk: Desk, request: Json) -> Json:
    step = _step(desk, request)
    return {"panel": desk.plain_run.question(step), "vertex": desk.plain_run.focus(step + 1)[0]}


def guess(desk: Desk, request: Json) -> Json:
    return {"panel": desk.plain_run.answer(_step(desk, request), text(request))}


def move(desk: Desk, request: Json) -> Json:
    desk.move(_vertex(desk, request.get("vertex")), request.get("position"))
    return {"scene": desk.whole_scene().as_json()}


def table(desk: Desk, request: Json) -> Json:
    """One page of the vertices whose id or name holds the search text."""
    game, query = desk.game, text(request).casefold()
    first = within(request.get("page"), 0, len(game)) * _TABLE_ROWS
    exact = [game.index(int(query))] if query.isdecimal() and game.has_id(int(query[:20])) else []
    names = enumerate(game.names) if query else ()
    matches = (index for index, name in names if query in name.casefold() and index not in exact)
    found = itertools.chain(exact, matches) if query else range(len(game))
    vertices = list(itertools.islice(found, first, first + _TABLE_ROWS + 1))
    if not vertices:
        return {"panel": [blocks.aside("No vertex has this id, or such a name.")], "more": False}
    step, shown = _step(desk, request), vertices[:_TABLE_ROWS]
    frame = next(desk.run.frames(step, step, np.array(shown)))
    rows = (
        [
            blocks.link(game.label(vertex)[:28], "focus", vertex=vertex),
            str(game.colours[vertex]),
            blocks.player(game.owner(vertex)),
            blocks.witness(desk.run.won_text if witness and witness.won else witness or "–"),
            f"{Player(winner)} wins" if winner >= 0 else "liftable" if is_liftable else "",
        ]
        for vertex, witness, is_liftable, winner in zip(
            shown, frame.witnesses, frame.liftable, frame.winners, strict=True
        )
    )
    head = ["vertex", "colour", "owner", "witness", ""]
    return {"panel": [blocks.table(head, rows)], "more": len(vertices) > _TABLE_ROWS}


def _step(desk: Desk, request: Json) -> int:
    return within(request.get("step"), 0, desk.run.known_steps)


def _vertex(desk: Desk, vertex: object) -> int:
    return within(vertex, 0, len(desk.game) - 1)


CALLS = (frames, compute, note, prospect, lift, next_lift, question, guess, move, table)

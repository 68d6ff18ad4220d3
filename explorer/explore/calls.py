"""What Explore asks of Python. Vertices are indices."""

import itertools

from explorer.render.canvas import scene_json
from explorer.render.window import progress, window
from explorer.view import blocks, words
from explorer.view.blocks import Block, Json
from explorer.view.glossary import GLOSSARY
from explorer.view.meaning import measure_meaning
from explorer.view.scene import MOST_VERTICES, NEIGHBOURHOOD, cut, fits_whole, neighbourhood
from explorer.view.steps import LEGEND, step_views, still_view
from explorer.web import budget
from explorer.web.exploration import Exploration
from explorer.web.request import text, typed, within
from explorer.web.visit import Visit
from qpt.errors import warn
from qpt.games import IndexedGame
from qpt.runs import LIFTED, Goal, Pick, Standing

_SLICE_SECONDS = 0.1
_TABLE_ROWS = 10
_LONGEST_HINT = 300
"""The note of a specification is often its formula, which can fill pages."""
_UNFINISHED = "Your drawing has a vertex with no way out, so this is the last complete game."


def show(visit: Visit, request: Json) -> Json:
    """All that the stepper needs to begin on the current run; see `RunData` in types.d.ts."""
    own, game = visit.exploration, visit.game
    size = None if fits_whole(game) else NEIGHBOURHOOD
    if visit.is_drawing_unfinished:
        warn(_UNFINISHED)
    return {
        "opening": visit.openings,
        "step": own.step,
        "selected": own.selected,
        "hint": _UNFINISHED if visit.is_drawing_unfinished else cut(game.note, _LONGEST_HINT),
        "welcome": _welcome(game),
        "legend": LEGEND,
        "glossary": GLOSSARY,
        "takesChoices": own.run.takes_choices,
        "vertexCount": len(game),
        "viewSize": size,
        "window": frames(visit, {"step": own.step, "focus": own.selected, "size": size}),
    }


def frames(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    run, game = own.run, own.game
    wanted = within(request.get("step"), 0, 2**53)
    run.extend(wanted + 200, _SLICE_SECONDS)
    step = min(wanted, run.known_steps)
    if fits_whole(game):
        scene, reach = own.scene(), 100 if len(game) <= 60 else 60 if len(game) <= 150 else 36
        first = max(0, min(step - reach, run.known_steps - 2 * reach))
        last = first + 2 * reach
    else:
        pinned = request.get("focus")
        focus = run.focus(step) if pinned is None else [_vertex(own, pinned)]
        size = within(request.get("size"), 2, MOST_VERTICES)
        scene = own.scene(neighbourhood(game, focus, size))
        before, after = (4, 12) if pinned is None else (30, 30)
        first, last = max(0, step - before), step + after
    last = min(last, run.known_steps)
    answer = window(first, step_views(game, run, scene, first, last))
    if first + len(answer["frames"]) <= step:
        answer = window(step, step_views(game, run, scene, step, last))
    if request.get("scene") != scene.key:
        answer["scene"] = scene_json(scene)
    return answer | progress(run)


def compute(visit: Visit, request: Json) -> Json:
    """One more slice of a long run, while its time budget lasts."""
    own = visit.exploration
    if request.get("resume"):
        own.seconds_computed = 0
    is_paused = own.seconds_computed >= budget.SECONDS
    if not is_paused:
        own.run.extend(2**53, _SLICE_SECONDS)
        own.seconds_computed += _SLICE_SECONDS
    return {**progress(own.run), "paused": is_paused}


def standing(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    asked = own.run.standing(_step(own, request), _vertex(own, request.get("vertex")))
    return {"panel": words.standing_blocks(asked, own.game)}


def meaning(visit: Visit, request: Json) -> Json:
    own, holder = visit.exploration, request.get("vertex")
    holder = None if holder is None else _vertex(own, holder)
    return measure_meaning(own.game, own.run, _step(own, request), text(request), holder)


def lift(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    vertices = tuple(_vertex(own, vertex) for vertex in typed(request.get("vertices"), list))
    visit.explore(own.choosing(Pick(_step(own, request), vertices)))
    visit.exploration.selected = vertices[0] if len(vertices) == 1 else None
    return {}


def next_lift(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    goal = Goal(LIFTED, _vertex(own, request.get("vertex")))
    found = own.run.search(goal, _step(own, request), is_forward=True, seconds=1)
    return {"step": found.step if found.is_found else None}


def question(visit: Visit, request: Json) -> Json:
    """The next lift without its result, as a window of one frame."""
    own, step = visit.exploration, _step(visit.exploration, request)
    asked, in_view = _next_standing(own, step), typed(request.get("vertices"), list)
    scene = own.scene([_vertex(own, vertex) for vertex in in_view[:MOST_VERTICES]] or [0])
    shown = still_view(own.game, own.run, scene, step)
    shown.view.mark([asked.vertex], ring="current", flag="?")
    shown.view.panel = words.question_blocks(asked, own.game)
    return window(step, [shown])


def guess(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    asked = _next_standing(own, _step(own, request))
    return {"panel": words.guess_blocks(asked, own.game, text(request))}


def move(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    visit.redraw(own.moved(_vertex(own, request.get("vertex")), request.get("position")))
    return {"scene": scene_json(own.scene())}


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
            blocks.witness(state.measure.text if state.measure else "–"),
            "liftable" * state.is_liftable if state.winner is None else f"{state.winner} wins",
        ]
        for vertex, state in zip(
            shown, own.run.step(_step(own, request), shown).states, strict=True
        )
    )
    head = ["vertex", "colour", "owner", "witness", ""]
    return {"panel": [blocks.table(head, rows)], "more": len(vertices) > _TABLE_ROWS}


def _welcome(game: IndexedGame) -> list[Block]:
    if game.specification:
        way = blocks.button("Is it realizable? Ask Explain", "go", kind="primary", page="explain")
    else:
        way = blocks.button("New to this? Start with Lesson 1", "go", kind="primary", page="basics")
    return [blocks.row([way])]


def _next_standing(own: Exploration, step: int) -> Standing:
    """How the vertex that the next step is about stands now."""
    return own.run.standing(step, own.run.focus(step + 1)[0])


def _step(own: Exploration, request: Json) -> int:
    return within(request.get("step"), 0, own.run.known_steps)


def _vertex(own: Exploration, vertex: object) -> int:
    return within(vertex, 0, len(own.game) - 1)


CALLS = (show, frames, compute, standing, meaning, lift, next_lift, question, guess, move, table)

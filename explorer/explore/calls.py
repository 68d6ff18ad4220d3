"""What Explore asks of Python. Vertices are indices."""

from explorer.explore.remarks import HOPELESS_STEPS
from explorer.explore.request import step_in, vertex_in
from explorer.explore.searching import goals_of
from explorer.render.canvas import legend_json, scene_json
from explorer.render.run_data import RunData
from explorer.render.window import FrameWindow, progress, window
from explorer.view import blocks, words
from explorer.view.block_types import Meaning
from explorer.view.blocks import Block, Json
from explorer.view.glossary import GLOSSARY
from explorer.view.meaning import measure_meaning
from explorer.view.messages import Message
from explorer.view.neighbourhoods import NEIGHBOURHOOD, checked, neighbourhood
from explorer.view.run_chart import run_chart
from explorer.view.scene import MOST_VERTICES, cut, fits_whole
from explorer.view.steps import step_views, still_view
from explorer.web import budget, capacity
from explorer.web.exploration import Exploration
from explorer.web.request import text, typed, vertex_list, within
from explorer.web.visit import Visit
from qpt.errors import warn
from qpt.games import IndexedGame
from qpt.runs import Lifted, LiftedTogether, Pick, VertexReport

_SLICE_SECONDS = 0.1
_LONGEST_HINT = 300
"""The note of a specification is often its formula, which can fill pages."""
_UNFINISHED = "Your drawing has a vertex with no way out, so this is the last complete game."


def show(visit: Visit, request: Json) -> RunData:
    """All that the stepper needs to begin on the current run."""
    own, game = visit.exploration, visit.game
    is_pinned = own.selected is not None and not fits_whole(game)
    pinned = neighbourhood(game, [own.selected or 0], NEIGHBOURHOOD) if is_pinned else None
    if visit.details.is_drawing_unfinished:
        warn(_UNFINISHED)
    return {
        "opening": visit.details.serial,
        "step": own.step,
        "selected": own.selected,
        "hint": _UNFINISHED
        if visit.details.is_drawing_unfinished
        else cut(own.note, _LONGEST_HINT),
        "welcome": _welcome(game) if own.run.takes_choices else [],
        "isPredicting": visit.is_predicting,
        "legend": legend_json(words.legend(own.run)),
        "measureName": own.run.measure_name,
        "canBePredicted": own.run.can_be_predicted,
        "glossary": GLOSSARY,
        "takesChoices": own.run.takes_choices,
        "vertexCount": len(game),
        "hopelessSteps": HOPELESS_STEPS,
        "isPartial": not fits_whole(game),
        "isCertificate": visit.details.whole is not None,
        "pinned": pinned,
        "goals": goals_of(own.run),
        "window": frames(visit, {"step": own.step, "pinned": pinned}),
        "chart": run_chart(own.run, own.run.known_steps),
    }


def frames(visit: Visit, request: Json) -> FrameWindow:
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
        pinned = checked(game, vertex_list(request.get("pinned") or [], game))
        scene = own.scene(pinned or neighbourhood(game, run.focus(step), NEIGHBOURHOOD))
        before, after = (30, 30) if pinned else (4, 12)
        first, last = max(0, step - before), step + after
    last = min(last, run.known_steps)
    answer = window(first, step_views(game, run, scene, first, last))
    if first + len(answer["frames"]) <= step:
        answer = window(step, step_views(game, run, scene, step, last))
    new_scene = None if request.get("scene") == scene.key else scene_json(scene)
    return {**answer, **progress(run), "scene": new_scene}


def compute(visit: Visit, request: Json) -> Json:
    """One more slice of a long run, while its time budget lasts."""
    own = visit.exploration
    if request.get("resume"):
        own.seconds_computed = 0
    is_paused = own.seconds_computed >= budget.SECONDS
    with capacity.spare_core() as is_free:
        if is_free and not is_paused:
            own.run.extend(2**53, _SLICE_SECONDS)
            own.seconds_computed += _SLICE_SECONDS
    chart = run_chart(own.run, own.run.known_steps)
    return {**progress(own.run), "paused": is_paused, "waits": not is_free, "chart": chart}


def vertex_report(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    step, vertex = step_in(own, request), vertex_in(own, request.get("vertex"))
    asked, now = own.run.vertex_report(step, vertex), own.run.step(step, [vertex])
    is_written = now.space and now.states[0].measure not in (None, now.space.bottom)
    return {
        "panel": words.report_blocks(asked, own.game),
        "featured": asked.focus,
        "source": vertex if is_written else None,
    }


def meaning(visit: Visit, request: Json) -> Meaning:
    own, holder = visit.exploration, request.get("vertex")
    holder = None if holder is None else vertex_in(own, holder)
    return measure_meaning(own.game, own.run, step_in(own, request), text(request), holder)


def lift(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    vertices = tuple(vertex_in(own, vertex) for vertex in typed(request.get("vertices"), list))
    visit.explore(own.choosing(Pick(step_in(own, request), vertices)))
    visit.exploration.selected = vertices[0] if len(vertices) == 1 else None
    return {}


def question(visit: Visit, request: Json) -> Message:
    """The next lift without its result, as a window of one frame."""
    own, step = visit.exploration, step_in(visit.exploration, request)
    if not isinstance(own.run.step(step + 1).events[0], Lifted | LiftedTogether):
        return {"isNoLift": True}
    asked, in_view = _next_report(own, step), typed(request.get("vertices"), list)
    scene = own.scene([vertex_in(own, vertex) for vertex in in_view[:MOST_VERTICES]] or [0])
    shown = still_view(own.game, own.run, scene, step)
    shown.view.mark([asked.vertex], ring="current", flag="?")
    shown.featured = scene.slots_of(asked.focus)
    shown.view.panel = words.question_blocks(asked, own.game)
    return window(step, [shown])


def guess(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    asked = _next_report(own, step_in(own, request))
    return {"panel": words.guess_blocks(asked, own.game, text(request))}


def move(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    visit.redraw(own.moved(vertex_in(own, request.get("vertex")), request.get("position")))
    return {"scene": scene_json(own.scene())}


def back_to_whole(visit: Visit, request: Json) -> Json:
    if visit.details.whole:
        visit.go_to(visit.details.whole)
    return {}


def _welcome(game: IndexedGame) -> list[Block]:
    if game.specification:
        way = blocks.button("Is it realizable? Ask Explain", "go", kind="primary", page="explain")
    else:
        way = blocks.button("New to this? Start with Lesson 1", "go", kind="primary", page="basics")
    return [blocks.row([way])]


def _next_report(own: Exploration, step: int) -> VertexReport:
    """How the vertex that the next step is about stands now."""
    return own.run.vertex_report(step, own.run.focus(step + 1)[0])


CALLS = (show, frames, compute, vertex_report, meaning, lift, question, guess, move, back_to_whole)

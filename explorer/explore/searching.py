"""Finding a step of the run, as in a debugger. Vertices are indices."""

from explorer.explore.request import step_in, vertex_in
from explorer.render.run_data import Goals
from explorer.render.window import progress
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.run_chart import run_chart
from explorer.web import capacity
from explorer.web.request import typed, within
from explorer.web.visit import Visit
from qpt.names import check_choice
from qpt.runs import FINAL, LIFTED, RAISED, RAISED_IN_PHASE, WON, Goal, Run

_SLICE_SECONDS = 0.25
_HISTORY_SECONDS = 1
_LIFTS_EACH_WAY = 15


def goals_of(run: Run) -> Goals:
    """What to offer, each as its kind and its words."""
    of_vertex = {LIFTED: "is lifted", WON: "is won", FINAL: "is final"}
    of_any = {WON: "any vertex is won", RAISED: "Odd raises", RAISED_IN_PHASE: "a player raises"}
    return {
        "ofVertex": [own for own in of_vertex.items() if own[0] in run.goals],
        "ofAny": [own for own in of_any.items() if own[0] in run.goals],
        "rules": [own for own in run.goals if own not in of_vertex | of_any],
    }


def search(visit: Visit, request: Json) -> Json:
    """One slice. The browser asks again from the step that it gets, until it is told to stop."""
    own, vertex = visit.exploration, request.get("vertex")
    check_choice(request.get("goal"), own.run.goals, "what this run can be searched for")
    goal = Goal(request["goal"], None if vertex is None else vertex_in(own, vertex))
    step, known = within(request.get("step"), 0, own.run.known_steps + 1), own.run.known_steps
    is_forward = typed(request.get("isForward"), bool)
    with capacity.spare_core() as is_free:
        # Without one it still moves, by a single stretch.
        seconds = _SLICE_SECONDS * is_free
        found = own.run.search(goal, min(step, known) if is_forward else step, is_forward, seconds)
    answer: Json = {
        "step": found.step,
        "isFound": found.is_found,
        "isExhausted": found.is_exhausted,
    }
    if own.run.known_steps > known:
        answer["chart"] = run_chart(own.run, own.run.known_steps)
    return answer | progress(own.run) | {"waits": not is_free}


def history(visit: Visit, request: Json) -> Json:
    """The lifts of a vertex near a step, each with what it wrote."""
    own = visit.exploration
    run, vertex = own.run, vertex_in(own, request.get("vertex"))
    steps = run.history(vertex, step_in(own, request), _LIFTS_EACH_WAY, _HISTORY_SECONDS)
    measures = (run.step(number, [vertex]).states[0].measure for number in steps)
    rows: list[list[blocks.Span]] = [
        [blocks.link(f"step {number:,}", "step", step=number), blocks.witness(measure.text)]
        for number, measure in zip(steps, measures, strict=True)
        if measure
    ]
    table = blocks.table([f"lifts of {own.game.label(vertex)[:20]}", "to"], rows)
    none = blocks.aside("No lift of it has been found near this step.")
    return {"steps": steps, "panel": [table if rows else none]}


CALLS = (search, history)

"""The calls of Predict, in which the user guesses each lift. static/predict.js makes them."""

from collections.abc import Sequence
from typing import TypedDict

from explorer.explore.request import StepRequest, VerticesRequest, checked_step, checked_vertex
from explorer.render.window import PackedFrames, window
from explorer.view import words
from explorer.view.block_types import Block
from explorer.view.scene import MOST_VERTICES
from explorer.view.steps import still_view
from explorer.web.request import text, typed
from explorer.web.visit import Visit
from qpt.runs import Lifted, LiftedTogether, Run, VertexReport


class QuestionAnswer(TypedDict):
    """A QuestionAnswer shows the next lift without its result."""

    window: PackedFrames | None
    """A window of one frame, or none if the next step is no lift."""


def question(visit: Visit, request: VerticesRequest) -> QuestionAnswer:
    """Ask what the lift after a step writes. The request's vertices are those in view."""
    exploration = visit.exploration
    run, game = exploration.run, exploration.game
    step = checked_step(exploration, request)
    if not isinstance(run.step(step + 1).events[0], Lifted | LiftedTogether):
        return {"window": None}
    report = _report_before_next_lift(run, step)
    in_view = typed(request.get("vertices"), list)[:MOST_VERTICES]
    scene = exploration.scene([checked_vertex(exploration, vertex) for vertex in in_view] or [0])
    frame = still_view(game, run, scene, step)
    frame.view.mark([report.vertex], ring="current", flag="?")
    frame.featured = scene.slots_of(report.focus)
    frame.view.panel = words.question_blocks(report, game)
    return {"window": window(step, [frame])}


class GuessRequest(StepRequest):
    """A GuessRequest has the user's guess at what the lift after a step writes."""

    text: str


class GuessAnswer(TypedDict):
    """A GuessAnswer has the verdict on a guess."""

    panel: Sequence[Block]


def guess(visit: Visit, request: GuessRequest) -> GuessAnswer:
    """Say whether a guess is right, and if it is not, where it went wrong."""
    exploration = visit.exploration
    report = _report_before_next_lift(exploration.run, checked_step(exploration, request))
    return {"panel": words.guess_blocks(report, exploration.game, text(request))}


def _report_before_next_lift(run: Run, step: int) -> VertexReport:
    """Return the report, as of a step, on the vertex that the next step is about."""
    return run.vertex_report(step, run.focus(step + 1)[0])


CALLS = (question, guess)

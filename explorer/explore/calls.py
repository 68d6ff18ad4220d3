"""What Explore's JavaScript asks of Python. Vertices are indices.

A call is a function of the visit and a request, and is listed in `CALLS`. Its request and its
answer are TypedDicts, which `python -m tests.support.messages` declares for tsc. The features with
several calls have modules of their own: loading, predicting, searching, finding, remarks and menus.
"""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from explorer.explore.loading import frames
from explorer.explore.remarks import HOPELESS_STEPS
from explorer.explore.request import (
    StepRequest,
    VertexRequest,
    VerticesRequest,
    checked_step,
    checked_vertex,
)
from explorer.explore.searching import goals_of
from explorer.render.canvas import SceneJson, legend_json, scene_json
from explorer.render.run_data import RunData
from explorer.view import blocks, words
from explorer.view.block_types import Block, Meaning
from explorer.view.glossary import GLOSSARY
from explorer.view.meaning import measure_meaning
from explorer.view.neighbourhoods import NEIGHBOURHOOD, neighbourhood
from explorer.view.run_chart import run_chart
from explorer.view.scene import cut, fits_whole
from explorer.web.page import Empty
from explorer.web.request import text, typed
from explorer.web.visit import Visit
from qpt.errors import warn
from qpt.games import IndexedGame
from qpt.runs import Pick

_LONGEST_HINT = 300
"""The note of a specification is often its formula, which can fill pages."""
_UNFINISHED = "Your drawing has a vertex with no way out, so this is the last complete game."


def show(visit: Visit, request: Empty) -> RunData:
    """Return all that the stepper needs to begin on the current run."""
    exploration, game = visit.exploration, visit.game
    run = exploration.run
    pinned = None
    if exploration.selected is not None and not fits_whole(game):
        pinned = neighbourhood(game, [exploration.selected], NEIGHBOURHOOD)
    hint = cut(exploration.note, _LONGEST_HINT)
    if visit.details.is_drawing_unfinished:
        warn(_UNFINISHED)
        hint = _UNFINISHED
    return {
        "opening": visit.details.serial,
        "step": exploration.step,
        "selected": exploration.selected,
        "hint": hint,
        "welcome": _welcome(game) if run.takes_choices else [],
        "isPredicting": visit.is_predicting,
        "legend": legend_json(words.legend(run)),
        "measureName": run.measure_name,
        "canBePredicted": run.can_be_predicted,
        "glossary": GLOSSARY,
        "takesChoices": run.takes_choices,
        "vertexCount": len(game),
        "hopelessSteps": HOPELESS_STEPS,
        "isPartial": not fits_whole(game),
        "isCertificate": visit.details.whole is not None,
        "pinned": pinned,
        "goals": goals_of(run),
        "window": frames(visit, {"step": exploration.step, "pinned": pinned, "scene": None}),
        "chart": run_chart(run, run.known_steps),
    }


def _welcome(game: IndexedGame) -> list[Block]:
    """Return the button with which step 0 leads a newcomer on."""
    if game.specification:
        label, page = "Is it realizable? Ask Explain", "explain"
    else:
        label, page = "New to this? Start with Lesson 1", "basics"
    return [blocks.row([blocks.button(label, "go", kind="primary", page=page)])]


class ReportAnswer(TypedDict):
    """A ReportAnswer takes the place of the step's panel while a vertex is selected."""

    panel: Sequence[Block]
    featured: Sequence[int]
    """The vertex, and those of its successors that the words are about."""
    source: int | None
    """The vertex, if some lift has written its measure."""


def vertex_report(visit: Visit, request: VertexRequest) -> ReportAnswer:
    """Say what a vertex holds after a step, and whether it can be lifted."""
    exploration = visit.exploration
    step = checked_step(exploration, request)
    vertex = checked_vertex(exploration, request.get("vertex"))
    report = exploration.run.vertex_report(step, vertex)
    now = exploration.run.step(step, [vertex])
    is_written = now.space and now.states[0].measure not in (None, now.space.bottom)
    return {
        "panel": words.report_blocks(report, exploration.game),
        "featured": report.focus,
        "source": vertex if is_written else None,
    }


class MeaningRequest(StepRequest):
    """A MeaningRequest names a measure by its text."""

    text: str
    vertex: NotRequired[int | None]
    """A vertex that holds the measure."""


def meaning(visit: Visit, request: MeaningRequest) -> Meaning:
    """Say what a measure means, and if a vertex holds it, which play it came from."""
    exploration = visit.exploration
    vertex = request.get("vertex")
    holder = None if vertex is None else checked_vertex(exploration, vertex)
    step = checked_step(exploration, request)
    return measure_meaning(exploration.game, exploration.run, step, text(request), holder)


def lift(visit: Visit, request: VerticesRequest) -> Empty:
    """Lift vertices by hand, all at once. This makes a new run, which the browser then loads."""
    exploration = visit.exploration
    requested = typed(request.get("vertices"), list)
    vertices = tuple(checked_vertex(exploration, vertex) for vertex in requested)
    visit.explore(exploration.choosing(Pick(checked_step(exploration, request), vertices)))
    visit.exploration.selected = vertices[0] if len(vertices) == 1 else None
    return {}


class MoveRequest(TypedDict):
    """A MoveRequest says where a vertex has been dragged to."""

    vertex: int
    position: tuple[float, float]


class MoveAnswer(TypedDict):
    """A MoveAnswer has the scene again, since loops and labels make room for the moved vertex."""

    scene: SceneJson


def move(visit: Visit, request: MoveRequest) -> MoveAnswer:
    """Give a vertex a new position in the game."""
    exploration = visit.exploration
    vertex = checked_vertex(exploration, request.get("vertex"))
    visit.redraw(exploration.moved(vertex, request.get("position")))
    return {"scene": scene_json(exploration.scene())}


def back_to_whole(visit: Visit, request: Empty) -> Empty:
    """Leave a certificate for the game from which it was taken."""
    if visit.details.whole:
        visit.go_to(visit.details.whole)
    return {}


CALLS = (show, vertex_report, meaning, lift, move, back_to_whole)

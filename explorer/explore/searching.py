"""Finding a step of the run, as in a debugger. Vertices are indices."""

from collections.abc import Sequence
from typing import TypedDict

from explorer.explore.request import StepRequest, VertexRequest, checked_step, checked_vertex
from explorer.render.run_data import Goals
from explorer.render.window import Progress, progress
from explorer.view import blocks
from explorer.view.block_types import Block, Span
from explorer.view.run_chart import RunChart, run_chart
from explorer.web import capacity
from explorer.web.request import typed, within
from explorer.web.visit import Visit
from qpt.names import check_choice
from qpt.runs import FINAL, LIFTED, RAISED, RAISED_IN_PHASE, WON, Goal, Run

_SLICE_SECONDS = 0.25
_HISTORY_SECONDS = 1
_LIFTS_EACH_WAY = 15
_GOALS_OF_A_VERTEX = {LIFTED: "is lifted", WON: "is won", FINAL: "is final"}
_GOALS_OF_ANY = {WON: "any vertex is won", RAISED: "Odd raises", RAISED_IN_PHASE: "a player raises"}


def goals_of(run: Run) -> Goals:
    """Return what a run can be searched for, with the words for the menu."""

    def offered(words_by_kind: dict[str, str]) -> list[tuple[str, str]]:
        return [(kind, words) for kind, words in words_by_kind.items() if kind in run.goals]

    return {
        "ofVertex": offered(_GOALS_OF_A_VERTEX),
        "ofAny": offered(_GOALS_OF_ANY),
        "rules": [kind for kind in run.goals if kind not in _GOALS_OF_A_VERTEX | _GOALS_OF_ANY],
    }


class SearchRequest(StepRequest):
    """A SearchRequest asks for the nearest step, after or before its own, that meets a goal."""

    goal: str
    vertex: int | None
    """The vertex that must meet the goal, or none if any will do."""
    isForward: bool


class SearchAnswer(Progress):
    """A SearchAnswer says how far one slice of a search has got."""

    step: int
    """The step that was found, or else the one from which to go on."""
    isFound: bool
    isExhausted: bool
    waits: bool
    """Whether no core was free, so that the browser should wait before it asks again."""
    chart: RunChart | None
    """Sent only if the search has computed more of the run."""


def search(visit: Visit, request: SearchRequest) -> SearchAnswer:
    """Search for one slice of time. The browser asks again until it has a result or is stopped."""
    exploration = visit.exploration
    run, vertex = exploration.run, request.get("vertex")
    check_choice(request.get("goal"), run.goals, "what this run can be searched for")
    goal = Goal(request["goal"], None if vertex is None else checked_vertex(exploration, vertex))
    known_before = run.known_steps
    # A backward search that is to include the last step begins just after it.
    start = within(request.get("step"), 0, known_before + 1)
    is_forward = typed(request.get("isForward"), bool)
    if is_forward:
        start = min(start, known_before)
    with capacity.spare_core() as is_free:
        # With no time at all, a search still covers one stretch of steps.
        result = run.search(goal, start, is_forward, _SLICE_SECONDS if is_free else 0)
    has_grown = run.known_steps > known_before
    return {
        **progress(run),
        "step": result.step,
        "isFound": result.is_found,
        "isExhausted": result.is_exhausted,
        "waits": not is_free,
        "chart": run_chart(run, run.known_steps) if has_grown else None,
    }


class HistoryAnswer(TypedDict):
    """A HistoryAnswer lists some lifts of a vertex."""

    steps: Sequence[int]
    panel: Sequence[Block]
    """A table with a row for each of the steps."""


def history(visit: Visit, request: VertexRequest) -> HistoryAnswer:
    """List the lifts of a vertex near a step, each with what it wrote."""
    exploration = visit.exploration
    run, vertex = exploration.run, checked_vertex(exploration, request.get("vertex"))
    around = checked_step(exploration, request)
    steps = run.history(vertex, around, _LIFTS_EACH_WAY, _HISTORY_SECONDS)
    rows: list[list[Span]] = []
    for step in steps:
        if measure := run.step(step, [vertex]).states[0].measure:
            link = blocks.link(f"step {step:,}", "step", step=step)
            rows.append([link, blocks.witness(measure.text)])
    if not rows:
        no_lift = blocks.aside("No lift of it has been found near this step.")
        return {"steps": steps, "panel": [no_lift]}
    head = [f"lifts of {exploration.game.label(vertex)[:20]}", "to"]
    return {"steps": steps, "panel": [blocks.table(head, rows)]}


CALLS = (search, history)

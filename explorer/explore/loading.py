"""The calls with which the browser fetches a run piece by piece. static/loader.js makes them."""

from typing import TypedDict

from explorer.explore.request import StepRequest
from explorer.render.canvas import scene_json
from explorer.render.window import FrameWindow, Progress, progress, window
from explorer.view.neighbourhoods import NEIGHBOURHOOD, checked, neighbourhood
from explorer.view.run_chart import RunChart, run_chart
from explorer.view.scene import fits_whole
from explorer.view.steps import step_views
from explorer.web import budget, capacity
from explorer.web.request import vertex_list, within
from explorer.web.visit import Visit

_SLICE_SECONDS = 0.1
_LOOKAHEAD_STEPS = 200
_LAST_POSSIBLE_STEP = 2**53
"""JavaScript's numbers are exact only up to here."""


class FramesRequest(StepRequest):
    """A FramesRequest asks for the frames around a step, which may not be known yet."""

    pinned: list[int] | None
    """The vertices to show of a large game, or none for those around the step's lift."""
    scene: int | None
    """The key of the scene that the browser has."""


def frames(visit: Visit, request: FramesRequest) -> FrameWindow:
    """Return a window of frames around a step, or around the last known one."""
    exploration = visit.exploration
    run, game = exploration.run, exploration.game
    wanted_step = within(request.get("step"), 0, _LAST_POSSIBLE_STEP)
    run.extend(wanted_step + _LOOKAHEAD_STEPS, _SLICE_SECONDS)
    step = min(wanted_step, run.known_steps)
    if fits_whole(game):
        scene, reach = exploration.scene(), _steps_each_way(len(game))
        first = max(0, min(step - reach, run.known_steps - 2 * reach))
        last = first + 2 * reach
    else:
        pinned = checked(game, vertex_list(request.get("pinned") or [], game))
        scene = exploration.scene(pinned or neighbourhood(game, run.focus(step), NEIGHBOURHOOD))
        # The lifts soon leave a neighbourhood that is not pinned, and then it is replaced.
        before, after = (30, 30) if pinned else (4, 12)
        first, last = max(0, step - before), step + after
    last = min(last, run.known_steps)
    packed = window(first, step_views(game, run, scene, first, last))
    if first + len(packed["frames"]) <= step:
        # The views were so large that they stopped short of the step.
        packed = window(step, step_views(game, run, scene, step, last))
    new_scene = None if request.get("scene") == scene.key else scene_json(scene)
    return {**packed, **progress(run), "scene": new_scene}


def _steps_each_way(vertex_count: int) -> int:
    """Return how far a window reaches. A frame of a larger game takes longer to make."""
    if vertex_count <= 60:
        return 100
    if vertex_count <= 150:
        return 60
    return 36


class ComputeRequest(TypedDict):
    """A ComputeRequest asks for more steps of the run."""

    resume: bool
    """Whether the user has granted a new time budget."""


class ComputeAnswer(Progress):
    """A ComputeAnswer says how far the run has got, and whether to ask again."""

    chart: RunChart
    paused: bool
    """Whether the time budget is used up."""
    waits: bool
    """Whether no core was free, so that the browser should wait before it asks again."""


def compute(visit: Visit, request: ComputeRequest) -> ComputeAnswer:
    """Compute one more slice of a long run, while its time budget lasts."""
    exploration = visit.exploration
    run = exploration.run
    if request.get("resume"):
        exploration.seconds_computed = 0
    is_paused = exploration.seconds_computed >= budget.SECONDS
    with capacity.spare_core() as is_free:
        if is_free and not is_paused:
            run.extend(_LAST_POSSIBLE_STEP, _SLICE_SECONDS)
            exploration.seconds_computed += _SLICE_SECONDS
    chart = run_chart(run, run.known_steps)
    return {**progress(run), "paused": is_paused, "waits": not is_free, "chart": chart}


CALLS = (frames, compute)

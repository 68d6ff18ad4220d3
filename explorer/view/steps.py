"""(game, run, step) → view, for every kind of run."""

import dataclasses
import itertools
from collections.abc import Iterator, Sequence

from explorer.view.blocks import Span
from explorer.view.looks import Marks
from explorer.view.markup import spans
from explorer.view.scale import Ranking, Scale, vertex_scale
from explorer.view.scene import Node, Scene, scene_of, shortened
from explorer.view.view import View
from explorer.view.words import event_hops, legend, scale_caption, step_blocks
from qpt.games import IndexedGame, listed
from qpt.runs import (
    MOST_HOLDERS,
    Bucket,
    Event,
    Lifted,
    Measure,
    MeasureSpace,
    Run,
    Step,
    VertexState,
)

_MOST_NAMED = 4


@dataclasses.dataclass
class StepView:
    """A StepView holds a step's view, its scale and what the timeline draws. Vertices are slots."""

    view: View
    scale: Scale
    space: MeasureSpace | None
    measures: list[Measure | None]
    liftable: list[bool]
    changed: list[int]
    featured: list[int]
    """The one vertex that the step changes, if so, and the successors that matter."""
    holds_focus: bool
    """Whether the scene holds the vertices that the step is about."""
    source: int | None
    """The index of the vertex whose measure the step read, if an earlier step wrote that."""
    is_fresh: bool
    """Whether the measures have started again, in another space."""


def run_scene(
    game: IndexedGame, run: Run, vertices: Sequence[int] | None = None, former: Scene | None = None
) -> Scene:
    """Return a scene whose vertices have room for the run's measures.

    `game` is the run's game, perhaps with other positions.
    """
    vertices = range(len(game)) if vertices is None else vertices
    read_as = [state.colour for state in run.step(0, vertices).states]
    return scene_of(game, vertices, second_line=run.measure_width, read_as=read_as, former=former)


def step_view(game: IndexedGame, run: Run, scene: Scene, step: int) -> StepView:
    """Return the view of one step, and compute the run that far if need be."""
    run.step(step)
    return next(step_views(game, run, scene, step, step))


def step_views(
    game: IndexedGame, run: Run, scene: Scene, first: int, last: int
) -> Iterator[StepView]:
    """Yield the views of the steps `first` to `last`. Very large steps may end it early."""
    steps = run.steps(max(first - 1, 0), last, scene.vertices)
    before = next(steps) if first else None
    marker = _Marker(scene)
    for step in steps:
        drawn = _draw(game, marker, step, before)
        drawn.view.panel, drawn.view.legend = step_blocks(game, step.events), legend(run)
        before = step
        yield drawn


def still_view(game: IndexedGame, run: Run, scene: Scene, step: int) -> StepView:
    """Return the view of the state after a step, with nothing of how that came about."""
    drawn = _draw(game, _Marker(scene), run.step(step, scene.vertices)._replace(events=()), None)
    drawn.view.legend = legend(run)
    return drawn


class _Marker:
    """A _Marker turns states into marks. It remembers them, as a step changes few vertices."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._states: list[VertexState | None] = [None] * len(scene.nodes)
        self._marks = [Marks()] * len(scene.nodes)

    def marks(self, states: list[VertexState]) -> list[Marks]:
        for slot, state in enumerate(states):
            if state is not self._states[slot]:
                self._states[slot], self._marks[slot] = state, _marks(self.scene.nodes[slot], state)
        return list(self._marks)


def _marks(node: Node, state: VertexState) -> Marks:
    measure = state.measure or Measure((), "")
    caption = "" if state.colour == node.read_as else node._replace(read_as=state.colour).caption()
    note = state.note if state.winner is None else ""
    return Marks(
        caption,
        measure.text or note,
        measure.level,
        region=measure.proves,
        ring="dashed" if state.is_liftable else None,
        leaning=state.leaning,
    )


def _draw(game: IndexedGame, marker: _Marker, step: Step, before: Step | None) -> StepView:
    """Return a step's view without its panel and legend. `before` is the step before it."""
    scene, measures = marker.scene, [state.measure for state in step.states]
    view = View(scene)
    view.marks = marker.marks(step.states)
    event = step.events[0] if step.events else Event()
    changed = scene.slots_of(event.vertices)
    pairs = list(zip(scene.vertices, step.states, strict=True))
    for vertex, state in pairs:
        if state.move is not None and not state.is_aside:
            view.mark_edges([(vertex, state.move)], game.owner(vertex))
    if aside := {slot for slot, state in enumerate(step.states) if state.is_aside}:
        view.strokes |= {edge: "dim" for edge in scene.edges if not aside.isdisjoint(edge)}
    view.mark_edges(event.edges, "current")
    view.mark((scene.vertices[slot] for slot in changed), ring="current")
    is_any_measured = any(measures)
    for vertex, state in pairs:
        if state.winner is not None and not state.is_aside:
            view.mark_winner(vertex, state.winner, state.move)
        elif state.is_aside or (is_any_measured and not state.measure):
            view.mark([vertex], is_dim=True, region=state.winner)

    is_fresh = before is not None and before.space is not step.space
    scale = _scale(game, scene, step, None if is_fresh else before, changed)
    liftable = [state.is_liftable for state in step.states]
    focus = scene.slots_of(event.focus)
    return StepView(
        view,
        scale,
        step.space,
        measures,
        liftable,
        changed,
        featured=focus if len(event.vertices) == 1 and changed else [],
        holds_focus=0 < len(focus) == len(event.focus),
        source=event.source if isinstance(event, Lifted) else None,
        is_fresh=is_fresh,
    )


def _scale(
    game: IndexedGame, scene: Scene, step: Step, before: Step | None, changed: list[int]
) -> Scale:
    """Return the step's scale, on which the vertices in the `changed` slots have just moved."""
    buckets = step.buckets or _buckets(scene, step)
    if not buckets:
        return Scale(["No vertex has a measure at this step, so the scale is empty."])
    lifted: dict[int, Measure] = {}
    former: dict[int, Measure] = {}
    for slot in changed:
        old, new = before.states[slot].measure if before else None, step.states[slot].measure
        if new and old != new:
            lifted[scene.vertices[slot]] = new
            if old and len(changed) == 1:
                former[scene.vertices[slot]] = old
    passed, story = [], []
    for vertex, old in former.items():
        passed = [bucket for bucket in buckets if old <= bucket.measure < lifted[vertex]]
        story = _overtaking(game, vertex, passed)
    ranking = Ranking(buckets, lifted, former, {bucket.measure.text for bucket in passed})
    hops = [hop for event in step.events for hop in event_hops(event, game)]
    is_partial = step.buckets is None and len(scene.nodes) < len(game)
    part = [" Only the vertices in view stand on it."] if is_partial else []
    caption = [*scale_caption(step.space), *part, *story]
    return vertex_scale(game, step.space, ranking, hops)._replace(caption=caption)


def _buckets(scene: Scene, step: Step) -> list[Bucket]:
    """Return the scene's vertices grouped by their measures, lowest first."""
    holders: dict[str, tuple[Measure, list[int]]] = {}
    for vertex, state in zip(scene.vertices, step.states, strict=True):
        if measure := state.measure:
            holders.setdefault(measure.text, (measure, []))[1].append(vertex)
    return [
        Bucket(measure, tuple(sorted(vertices)[:MOST_HOLDERS]), len(vertices))
        for measure, vertices in sorted(holders.values())
    ]


def _overtaking(game: IndexedGame, mover: int, passed: Sequence[Bucket]) -> list[Span]:
    """Return the sentence that names the vertices which a lifted vertex has passed."""
    total = sum(bucket.total for bucket in passed)
    first = itertools.islice(
        (vertex for bucket in passed for vertex in bucket.vertices), _MOST_NAMED
    )
    names = [shortened(game.label(vertex)) for vertex in first]
    if total > _MOST_NAMED:
        names = names[: _MOST_NAMED - 1]  # "and 2 more" takes the last place.
    whom = listed(names, total)
    return spans(" Vertex {} overtakes {}.", shortened(game.label(mover)), whom) if whom else []

"""(game, run, step) → view, for every kind of run."""

import dataclasses
import itertools
from collections.abc import Iterator, Sequence

from explorer.view.looks import Marks
from explorer.view.scene import Scene, scene_of
from explorer.view.view import Legend, View
from explorer.view.words import step_blocks
from qpt.games import IndexedGame, listed
from qpt.runs import Run, Step

LEGEND: Legend = (
    ("scale", "#place in the ⊑ order"),
    ("current", "just lifted, ▲ places gained"),
    ("dashed", "liftable"),
    ("even", "won"),
    ("move", "strategy"),
)

_MOST_NAMED = 4


@dataclasses.dataclass
class StepView:
    """A view, with what the order strip and the timeline draw. Vertices are slots."""

    view: View
    places: list[int]
    """1 + how many measures are below a vertex's own; 0 if it has none."""
    liftable: list[bool]
    changed: list[int]
    has_its_edge: bool
    """Whether the scene holds an edge that the step is about."""
    passed: list[int] = dataclasses.field(default_factory=list)
    story: str = ""


def run_scene(game: IndexedGame, run: Run, vertices: Sequence[int] | None = None) -> Scene:
    """With room for the run's measures. `game` is the run's, perhaps with other positions."""
    vertices = range(len(game)) if vertices is None else vertices
    read_as = [state.colour for state in run.step(0, vertices).states]
    return scene_of(game, vertices, second_line=run.measure_width, read_as=read_as)


def step_view(game: IndexedGame, run: Run, scene: Scene, step: int) -> StepView:
    run.step(step)
    return next(step_views(game, run, scene, step, step))


def step_views(
    game: IndexedGame, run: Run, scene: Scene, first: int, last: int
) -> Iterator[StepView]:
    """At least the first; fewer than asked for if the steps are very large."""
    steps = run.steps(max(first - 1, 0), last, scene.vertices)
    former = _places(next(steps)) if first else [0] * len(scene.nodes)
    for step in steps:
        shown = _draw(scene, step, former)
        shown.view.panel = step_blocks(game, step.events)
        former = shown.places
        yield shown


def still_view(run: Run, scene: Scene, step: int) -> StepView:
    """The state after a step, with nothing of how it came about."""
    still = run.step(step, scene.vertices)._replace(events=())
    return _draw(scene, still, [0] * len(scene.nodes))


def _draw(scene: Scene, step: Step, former: list[int]) -> StepView:
    view, places = View(scene, legend=LEGEND), _places(step)
    ranked = len(places) - places.count(0)
    for slot, (state, place) in enumerate(zip(step.states, places, strict=True)):
        node, measure = scene.nodes[slot], state.measure
        view.marks[slot] = Marks(
            "" if state.colour == node.read_as else node._replace(read_as=state.colour).caption(),
            measure.text if measure else "",
            max(place - 1, 0) / max(ranked - 1, 1),
            measure.proves if measure else None,
            "dashed" if state.is_liftable else None,
            place=f"#{place}" if place else "",
            is_dim=state.winner is None and not place and ranked > 0,
        )

    changed = scene.slots_of(itertools.chain.from_iterable(e.vertices for e in step.events))
    edges = [edge for event in step.events for edge in event.edges]
    view.mark_edges(edges, "current")
    for slot in changed:
        rise = places[slot] - former[slot] if former[slot] else 0
        has_risen = places[slot] and step.states[slot].winner is None
        flag = f"▲{rise if rise > 0 else ''}" if has_risen else ""
        view.mark([scene.vertices[slot]], ring="current", flag=flag)
    for vertex, state in zip(scene.vertices, step.states, strict=True):
        if state.winner is not None:
            view.mark_winner(vertex, state.winner, state.move)

    liftable = [state.is_liftable for state in step.states]
    shown = StepView(view, places, liftable, changed, bool(scene.edges_among(edges)))
    if len(changed) == 1 and places[changed[0]] and former[changed[0]]:
        shown.passed, shown.story = _overtaking(scene, changed[0], former, places)
    return shown


def _places(step: Step) -> list[int]:
    measures = sorted(state.measure for state in step.states if state.measure)
    places = {own.text: place for place, own in reversed(list(enumerate(measures, 1)))}
    return [places[state.measure.text] if state.measure else 0 for state in step.states]


def _overtaking(
    scene: Scene, mover: int, former: list[int], places: list[int]
) -> tuple[list[int], str]:
    slots = sorted((slot for slot, place in enumerate(places) if place), key=places.__getitem__)
    passed = [s for s in slots if places[s] < places[mover] and former[s] >= former[mover]]
    level = [s for s in slots if s != mover and places[s] == places[mover]]

    def names(own: list[int]) -> str:
        named = own if len(own) <= _MOST_NAMED else own[: _MOST_NAMED - 1]
        return listed([scene.nodes[slot].name for slot in named], len(own))

    moves = {"passes": passed, "draws level with": level}
    story = ", and ".join(f"{verb} {names(own)}" for verb, own in moves.items() if own)
    return passed, f"{scene.nodes[mover].name} {story or 'keeps its place'}"

"""One view serves every run, on the canvas and in every export."""

import dataclasses
from xml.etree import ElementTree

import pytest

import sample_games
from explorer.render.exports import EXPORT_BY_EXTENSION, PICTURE, RUN, content
from explorer.render.subject import Subject
from explorer.render.window import window
from explorer.view import blocks
from explorer.view.palette import PALETTE
from explorer.view.steps import run_scene, step_view, step_views
from explorer.view.words.dispatch import event_blocks
from qpt.games.game import as_indexed
from qpt.runs.interface import events
from qpt.runs.interface.measures import Measure
from qpt.runs.interface.run import Run, Step, VertexState
from qpt.runs.kinds import RUNS, RunOptions, make_run
from qpt.runs.ring import RingRun
from qpt.witnesses.ring import Ring

GAME = as_indexed(sample_games.load("two_regions"))
GAMES = {"strategy-improvement": as_indexed(sample_games.load("switches"))}


@dataclasses.dataclass(frozen=True)
class Counted(events.Event):
    pass


@event_blocks.register
def counted_words(event: Counted, game):
    return [blocks.text("Counted.")]


class CountingRun(Run):
    """This is a solver that the explorer has never heard of, whose measures are no witnesses."""

    game, known_steps = GAME, len(GAME)

    def steps(self, first, last, vertices):
        for number in range(first, last + 1):
            counts = [10 * (v + 1) if v < number else 9 for v in vertices]
            states = [VertexState(Measure((count,), f"⟨{count}⟩")) for count in counts]
            yield Step(number, (Counted(vertices=[number - 1] if number else []),), states)


def every_run():
    runs = [
        *(make_run(GAMES.get(kind, GAME), RunOptions(kind)) for kind in RUNS),
        RingRun(Ring(2, "calude")),
    ]
    return pytest.mark.parametrize("run", [*runs, CountingRun()], ids=[*RUNS, "ring", "foreign"])


def test_every_event_has_words():
    kinds = [kind for kind in vars(events).values() if isinstance(kind, type)]
    concrete = {
        kind for kind in kinds if issubclass(kind, events.Event) and not kind.__subclasses__()
    }
    assert len(concrete) > 10
    fallback = event_blocks.dispatch(object)
    assert [kind for kind in concrete if event_blocks.dispatch(kind) is fallback] == []


def test_measures_are_ranked_by_their_order_and_not_their_text():
    run = CountingRun()
    drawn = step_view(GAME, run, run_scene(GAME, run), 2)
    assert drawn.scale.items == ["⟨9⟩: c, d, e, f", "⟨10⟩: a", "⟨20⟩: b"]
    assert "".join(drawn.scale.caption).endswith("Vertex b overtakes c, d, e and 2 more.")
    assert window(2, [drawn])["levels"] == ["⟨9⟩", "⟨10⟩", "⟨20⟩"]


@every_run()
def test_a_view_does_not_depend_on_where_its_window_begins(run):
    run.extend(10**9)
    scene = run_scene(run.game, run)
    for number, drawn in enumerate(list(step_views(run.game, run, scene, 0, run.known_steps))):
        assert window(0, [step_view(run.game, run, scene, number)]) == window(0, [drawn])


@every_run()
def test_a_picture_holds_exactly_the_texts_of_the_view(run):
    run.extend(10**9)
    scene = run_scene(run.game, run)
    for step in (2, run.known_steps):
        view, expected = step_view(run.game, run, scene, step).view, []
        for node, look in zip(scene.nodes, view.looks(), strict=True):
            expected += [look.caption or node.caption(), look.text, *(b for b, _ in look.badges)]
        svg = ElementTree.fromstring(b"".join(content(Subject(run.game, run, step), ".svg")))
        assert [element.text for element in svg.iterfind(".//{*}text")] == list(
            filter(None, expected)
        )
        strokes = {element.get("stroke") for element in svg.iterfind(".//{*}polyline")}
        assert {PALETTE[look.colour].light for look in view.edge_looks().values()} <= strokes


@every_run()
def test_every_picture_and_the_offline_file_tell_steps_apart(run):
    for extension, export in EXPORT_BY_EXTENSION.items():
        first, later = (Subject(run.game, run, step) for step in (0, 2))
        if export.group == PICTURE:
            assert list(content(first, extension)) != list(content(later, extension))
        elif export.group == RUN:
            page = b"".join(content(first, extension))
            assert f'"total":{run.known_steps},'.encode() in page


@every_run()
def test_the_changes_in_a_window_add_up_to_the_scale_in_words(run):
    run.extend(10**9)
    steps = list(step_views(run.game, run, run_scene(run.game, run), 0, run.known_steps))
    packed, items = window(0, steps), []
    for step, frame in zip(steps, packed["frames"], strict=True):
        splice = frame["scale"]["items"]
        texts = [packed["pools"]["texts"][index] for index in splice["replacement"]]
        items[splice["start"] : splice["stop"]] = texts
        assert items == list(step.scale.items)

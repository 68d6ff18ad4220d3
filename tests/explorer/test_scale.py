"""The scale and the meaning of a witness, against the public trace and the definitions."""

import itertools
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
import sample_games
from explorer.render.exports import content
from explorer.render.subject import Subject
from explorer.view.meaning import measure_meaning
from explorer.view.neighbourhoods import neighbourhood
from explorer.view.steps import run_scene, step_view, step_views
from qpt.games import as_indexed
from qpt.runs import RunOptions, make_run
from qpt.witnesses import groups_after
from tests.support.games import AWKWARD_NAME, games, seeded_game
from tests.support.scales import scale_items

FIRST = sample_games.load("two_regions")


def whole_run(game, **options):
    run = make_run(as_indexed(game), RunOptions(**options))
    run.extend(2000)
    return run


def words(part):
    if isinstance(part, dict):
        return part.get("text") or words(part.get("spans", []))
    return part if isinstance(part, str) else "".join(map(words, part))


def check_picture(scale, space, total):
    """Check that each vertex is named or counted, and that gaps mark all skipped witnesses."""
    tokens = [token for stack in scale.stacks for token in stack if token.state != "former"]
    counts = (int(t.label[1:].replace(",", "")) if t.shape == "count" else 1 for t in tokens)
    assert sum(counts) == total
    assert (scale.columns[0], scale.columns[-1]) == (str(space.blank), "won")
    witnesses = [(i, space.witness(text)) for i, text in enumerate(scale.columns) if text]
    for (left, lower), (right, higher) in itertools.pairwise(witnesses):
        following = min(
            [update.raised for update in space.candidates(lower, space.colours[0])][1:]
            or [space.won]
        )
        assert lower < higher
        assert right - left == (1 if higher == following else 2)
    places = [
        (cell.row + r, cell.column + c)
        for cell in scale.cells
        for r in range(cell.height)
        for c in range(cell.width)
    ]
    assert len(places) == len(set(places)) == len(scale.columns) * len(scale.row_names)


@pytest.mark.slow
@given(games(), st.sampled_from(["queue", "concurrent"]), st.booleans())
def test_the_scale_follows_the_trace(game, order, reduced):
    run, trace = (
        whole_run(game, order=order, reduced=reduced),
        qpt.trace(game, order=order, reduced=reduced),
    )
    scene, space = run_scene(run.game, run), qpt.WitnessSpace.of(game, reduced=reduced)
    levels = [0] * len(game)
    for step, drawn in enumerate(
        list(step_views(run.game, run, scene, 0, min(run.known_steps, 40)))
    ):
        assert drawn.scale.items == scale_items(game, trace.witnesses(step))
        check_picture(drawn.scale, space, len(game))
        former, levels = levels, [marks.level for marks in drawn.view.marks]
        assert all(now >= before for now, before in zip(levels, former, strict=True))
        if step and order == "queue":
            update = trace.lifts(step)[0].update
            stops = [update.raised, update.result]
            if update.given != update.raised:
                stops.insert(0, update.given)
            arrows = [
                tuple(drawn.scale.columns[end] for end in arrow[:2]) for arrow in drawn.scale.arrows
            ]
            assert arrows == list(itertools.pairwise(map(str, stops)))


@pytest.mark.slow
@pytest.mark.parametrize(("family", "n"), [("ladder", 100), ("steady", 3000), ("random", 700)])
def test_a_large_game_stands_whole_on_a_short_scale(family, n):
    game = qpt.generate(family, n)
    run, trace, space = whole_run(game), qpt.trace(game), qpt.WitnessSpace.of(game)
    scene = run_scene(run.game, run, neighbourhood(run.game, [0], 12))
    for step, drawn in enumerate(list(step_views(run.game, run, scene, 1500, 1503)), 1500):
        assert drawn.scale.items == scale_items(game, trace.witnesses(step))
        assert len(drawn.scale.columns) < 25
        assert len(drawn.scale.row_names) <= 6
        check_picture(drawn.scale, space, len(game))
    assert space.size() > 10**9


def test_a_part_of_a_default_run_has_the_scale_of_the_whole():
    run = whole_run(seeded_game(3, 60), run="batch-unprocessed")
    whole, part = (run_scene(run.game, run, vertices) for vertices in (None, [0]))
    items = [
        [drawn.scale.items for drawn in step_views(run.game, run, scene, 0, run.known_steps)]
        for scene in (whole, part)
    ]
    assert items[0] == items[1]
    assert any(len(step_items) > 1 for step_items in items[0])


@settings(max_examples=150)
@given(games(), st.sampled_from(["queue", "stack", "concurrent"]), st.booleans(), st.data())
def test_the_dots_are_i_witnesses_of_a_real_play(game, order, reduced, data):
    run = whole_run(game, order=order, reduced=reduced)
    step = data.draw(st.integers(0, min(run.known_steps, 150)))
    vertex = data.draw(st.integers(0, len(game) - 1))
    expected = list(qpt.trace(game, order=order, reduced=reduced).witnesses(step).values())[vertex]
    origin, space = run.origin(step, vertex), qpt.WitnessSpace.of(game, reduced=reduced)
    colours, witness = (
        [int(run.game.max_colours[visited]) for visited in origin.vertices],
        space.blank,
    )
    for colour in colours:
        witness = space.antagonistic_update(witness, colour).result
    assert witness == expected
    assert origin.vertices[-1:] in ([vertex], [])
    assert all(a in run.game.successors.of(b) for a, b in itertools.pairwise(origin.vertices))

    groups = groups_after(origin.updates)
    if expected.won:
        assert sum(2**i for i, group in groups.items() if group.colour % 2 == 0) > space.bound
    else:
        entries = {
            i: entry for i, entry in enumerate(reversed(expected.entries)) if entry is not None
        }
        assert {i: group.colour for i, group in groups.items()} == entries
    is_raised = any(update.raised != update.given for update in origin.updates)
    for i, (colour, visits, granted, earlier) in groups.items():
        assert (len(visits) + granted, earlier) == (2**i, 0)
        assert is_raised or not granted
        assert all(colours[visit] % 2 == 0 for visit in visits[:-1])
        for a, b in itertools.pairwise(visits):
            assert max(colours[a : b + 1]) == max(colours[a], colours[b])
        if visits and not expected.won:
            assert max(colours[visits[-1] :]) == colours[visits[-1]] == colour


def test_a_meaning_says_what_a_raise_granted():
    run = whole_run(FIRST)
    answer = measure_meaning(run.game, run, 7, "3,1", 1)
    text = words(answer["panel"])
    assert "a group of 2, made of 1 even visit and one to colour 3, then one visit to" in text
    assert "Its value is 0, and has to pass e = 2" in text
    assert "Odd raised the witness from _,2 to 3,_." in text
    (dots,) = (block for block in answer["panel"] if block["kind"] == "dots")
    assert [(row["dots"], row["note"]) for row in dots["rows"]] == [([], "+ 2 granted"), ([1], "")]
    assert (answer["play"], answer["dotted"]) == ([1, 0], [1])
    assert "play" not in measure_meaning(run.game, run, 7, "4,1", 1)


def test_a_long_play_is_retraced_in_part_and_says_so():
    run = whole_run(qpt.generate("ring", 12))
    run.extend(20_000)
    vertex = run.focus(20_000)[0]
    origin = run.origin(20_000, vertex)
    groups = groups_after(origin.updates)
    assert len(origin.updates) == 200
    assert all(
        len(group.visits) + group.granted + group.earlier == 2**i for i, group in groups.items()
    )
    text = str(origin.updates[-1].result)
    assert "→ …, read from" in words(measure_meaning(run.game, run, 20_000, text, vertex)["panel"])


def test_the_scale_exports_as_a_picture():
    game = qpt.Game([(0, 2, 0, [1], AWKWARD_NAME[:10]), (1, 1, 1, [0], "b")])
    run = whole_run(game)
    subject = Subject(run.game, run, 2, is_scale=True)
    scale = step_view(run.game, run, run_scene(run.game, run), 2).scale
    svg = ElementTree.fromstring(b"".join(content(subject, ".svg")))
    texts = {element.text for element in svg.iterfind(".//{*}text")}
    assert {*scale.columns, AWKWARD_NAME[:10], *(arrow.label for arrow in scale.arrows)} <= texts
    assert b"".join(content(subject, ".png")).startswith(b"\x89PNG")
    with pytest.raises(qpt.InputError, match=r"the scale is drawn as \.svg or \.png"):
        content(subject, ".dot")

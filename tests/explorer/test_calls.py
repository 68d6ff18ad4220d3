"""The component's calls, without a browser."""

import io
import json
import random
import socket

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
import sample_games
from explorer.shell.pages import PAGES
from explorer.view.blocks import witnesses_in
from explorer.web import budget, routes
from explorer.web.bookmark import Bookmark
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt.analysis import promptly
from qpt.games.game import as_indexed
from qpt.runs.kinds import RUNS, RunOptions
from tests.support.commands import qpt_command
from tests.support.games import games, seeded_game, sparse_game

CALLS = routes.calls_by_path(PAGES)
FIRST = sample_games.load("two_regions")
SCREENS = [name for name in CALLS if name.endswith("/act")]


def session_on(game, **options):
    return Session(Visit(Bookmark(as_indexed(game), RunOptions(**options))))


def send(session, name, message):
    function = CALLS[name if "/" in name else f"explore/{name}"]
    response = routes._respond(function, session, json.dumps(message).encode())
    assert response.status_code == 200, (name, message)
    return json.loads(response.headers.get("x-answer") or response.body)


def revision(session):
    with session.locked() as visit:
        return visit.revision


def call(session, name, /, **request):
    answer = send(session, name, {"revision": revision(session), "request": request})
    assert "isStale" not in answer
    return answer


@given(games(), st.sampled_from(["queue", "concurrent"]), st.booleans())
def test_frames_add_up_to_the_trace(game, order, reduced):
    window = call(session_on(game, order=order, reduced=reduced), "frames", step=0)
    trace, cells = qpt.trace(game, order=order, reduced=reduced), {}
    assert window["total"] == trace.step_count()
    for step, frame in enumerate(window["frames"]):
        for change in frame["vertices"]:
            cells[change["slot"]] = change["look"], change["measure"], change["isLiftable"]
        looks, measures, liftable = zip(*cells.values(), strict=True)
        witnesses = list(trace.witnesses(step).values())
        assert [window["pools"]["looks"][look]["text"] for look in looks] == list(
            map(str, witnesses)
        )
        levels = [window["levels"].index(measure) for measure in measures]
        assert sorted(witnesses) == [witnesses[i] for i in np.argsort(levels)]
        assert [v.id for v, can in zip(game, liftable, strict=True) if can] == trace.liftable(step)


@pytest.mark.slow
@pytest.mark.parametrize("run", list(RUNS)[1:])
def test_every_step_of_a_logged_run_has_words(run):
    # These have local phases, leaps and giving up, and are very long for the other solvers.
    large = [qpt.generate("ladder", 30), sparse_game(60, 65)] if run.startswith("batch") else []
    for game in [*(seeded_game(seed, 60 if large else 25) for seed in range(25)), *large]:
        session, step, total = session_on(game, run=run), 0, 0
        while step <= min(total, 600):
            window = call(session, "frames", step=step)
            total = window["total"]
            assert all(len(frame["panel"]) >= 2 for frame in window["frames"])
            assert "won" not in window["levels"]
            assert call(session, "vertex_report", step=step, vertex=0)["panel"]
            step = window["first"] + len(window["frames"]) + 50


values = st.one_of(
    st.integers(-1, 6),
    st.sampled_from(
        [
            "a",
            "3",
            "_,2",
            "lifted",
            "final",
            ".svg",
            "won",
            "",
            "²",
            "\ud800",
            "9" * 5000,
            None,
            True,
            1.5,
            10**30,
            {},
        ]
    ),
    st.lists(st.integers(-1, 6), max_size=2),
)
fields = st.sampled_from(
    [
        "step",
        "vertex",
        "vertices",
        "text",
        "page",
        "pinned",
        "goal",
        "isForward",
        "part",
        "position",
        "n",
        "tab",
        "run",
        "draft",
        "order",
        "on",
        "extension",
    ]
)


@settings(max_examples=400)
@given(
    st.sampled_from(sorted(CALLS)),
    st.dictionaries(fields, values, min_size=4),
    st.sampled_from(list(RUNS)),
)
def test_no_request_is_an_unexpected_error(name, request, run):
    assert call(session_on(FIRST, run=run), name, **request)


def actions_in(view):
    if isinstance(view, dict) and view.get("kind") == "select":
        yield from ({**view["action"], "text": choice} for choice in list(view["choices"])[::3])
    elif isinstance(view, dict) and "places" not in view:
        yield from [view] if "do" in view else actions_in(list(view.values()))
    elif isinstance(view, list):
        for part in view:
            yield from actions_in(part)


@pytest.mark.slow
@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("seed", range(6))
def test_a_link_restores_a_screen_after_any_clicks(screen, seed):
    session, rng = session_on(FIRST), random.Random(seed)
    view = call(session, screen, action={"do": "show"})
    for _ in range(25):
        offered = [action for action in actions_in(view) if action.get("n", 0) < 8]
        offered = [
            action for action in offered if action["do"] not in ("explore", "certificate", "keep")
        ]
        offered += [{"do": "vertex", "vertex": rng.randrange(2)}, *view["keys"].values()]
        answer = call(session, screen, action={"text": "1", "x": 3, **rng.choice(offered)})
        view = view if "error" in answer or "page" in answer else answer
    url = call(session, screen.replace("/act", "/share"), base="/")["panel"][1]["url"]
    other = Session(Visit(Bookmark.from_link(url.partition("link=")[2])))
    views = [call(visitor, screen, action={"do": "show"}) for visitor in (session, other)]
    for part in ("head", "panel", "article", "under", "looks", "transport"):
        assert views[0][part] == views[1][part]


@pytest.mark.slow
@pytest.mark.parametrize("screen", SCREENS)
@settings(max_examples=15)
@given(seed=st.integers(0, 999))
def test_every_click_that_a_screen_offers_is_taken(screen, seed):
    # Side by side makes two whole runs at each choice.
    size = 12 if screen.startswith("side_by_side") else 90
    game, rng = seeded_game(seed, size).with_min_parity(seed % 2), random.Random(seed)
    session = session_on(game)
    winners = {vertex.id: rng.randrange(2) for vertex in game}
    with session.locked() as visit:
        visit.check(qpt.Solution(winners, {v.id: rng.choice(v.successors) for v in game}))
    view, panels = call(session, screen, action={"do": "show"}), set()
    for _ in range(40):
        panels.add(json.dumps([view["panel"], view.get("panes")]))
        offered = [action for action in actions_in(view) if action.get("n", 0) < 8]
        offered += list(view["keys"].values())
        if view["transport"]:
            offered += [{"do": do} for do in ("forward", "forward", "back")]
        everything = view["panel"] + view["head"] + view["article"]
        typed = [block["action"] for block in everything if block["kind"] in ("field", "scale")]
        action = rng.choice([*offered, {"do": "vertex", "vertex": rng.randrange(4)}])
        answer = call(
            session, screen, action={"text": rng.choice(["0", "1", "_,2"]), "x": 3, **action}
        )
        if "error" in answer:
            # Only a typed text or a click on just any vertex may be wrong.
            assert action in typed or action not in offered, (action, answer)
        else:
            # A link to another page may have opened another game.
            view = call(session, screen, action={"do": "show"}) if "page" in answer else answer
        for witness in [*witnesses_in(view), "Even ✓"][-3:]:
            meaning = screen.replace("/act", "/meaning")
            assert "panel" in call(session, meaning, text=witness, vertex=rng.choice([None, 0]))
    assert len(panels) > 1


@pytest.mark.parametrize("is_slow", [False, True])
def test_draw_says_when_auto_has_found_the_winners(is_slow, monkeypatch):
    if is_slow:
        monkeypatch.setattr(promptly, "_PATIENCE", 0)
        monkeypatch.setattr(promptly, "_PATIENT_PASSES", 0)
    session = session_on(sparse_game(60, 65))
    draft = call(session, "draw/show")["draft"]
    view = call(session, "draw/edit", draft=draft, former={}, showsWinners=True)["view"]
    assert ("auto has taken over" in view["hint"]) == is_slow


def test_a_stale_call_changes_nothing():
    session = session_on(FIRST)
    stale = {"revision": revision(session)}
    stale["position"] = stale | {"step": 2, "selected": 1}
    draft = call(session, "draw/show")["draft"]
    with session.locked() as visit:
        visit.open(as_indexed(sample_games.load("overflow")))
    before = call(session, "show")
    requests = {
        "lift": {"step": 0, "vertices": [0]},
        "move": {"vertex": 0, "position": [5, 5]},
        "set_order": {"order": "stack"},
        "set_parity": {"on": True},
        "draw/edit": {"draft": draft, "former": {}},
    }
    for name in CALLS:
        request = requests.get(name.removeprefix("explore/"), {})
        assert send(session, name, stale | {"request": request})["isStale"]
    assert call(session, "show") == before
    for name, request in requests.items():
        assert "error" not in call(session, name, **request)
        before, former = call(session, "show"), before
        assert before != former, name


@pytest.mark.parametrize("screen", SCREENS)
def test_an_action_of_an_earlier_view_changes_nothing(screen):
    session = session_on(FIRST)
    view = call(session, screen, action={"do": "show"})
    assert call(session, screen, action={"do": "of_another_part"}) == view


def test_budgets_are_named(monkeypatch):
    with pytest.raises(qpt.LimitError, match="memory budget of 1 GB"):
        budget.generate("random", 10**7, 0)
    with (
        pytest.raises(qpt.OutOfTimeError, match="time budget"),
        budget.timed(as_indexed(qpt.generate("ring", 1)), 1e-9) as watch,
    ):
        watch()
    monkeypatch.setattr(budget, "MEMORY_BYTES", 1000)
    with pytest.raises(qpt.LimitError, match=r"mine\.pg: .*memory budget"):
        budget.read(io.BytesIO(b"0 0 0 1; 1 0 0 2; 2 0 0 0;"), "mine.pg", min_parity=False)


def test_a_long_run_pauses_at_its_time_budget(monkeypatch):
    monkeypatch.setattr(budget, "SECONDS", 0.15)
    session = session_on(qpt.generate("ladder", 400))
    first, second, third = (call(session, "compute") for _ in range(3))
    assert [answer["paused"] for answer in (first, second, third)] == [False, False, True]
    assert call(session, "compute", resume=True)["total"] > third["total"] == second["total"]


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = qpt_command("explore", "--no-browser", "--port", taken.getsockname()[1])
    assert (done.returncode, "is in use; choose another with --port" in done.stderr) == (2, True)


def test_no_question_where_the_convention_changes_nothing():
    assert call(session_on(qpt.parse("0 2 0 1; 1 4 1 0;")), "convention")["panel"] == []
    assert call(session_on(qpt.parse("0 2 0 1; 1 3 1 0;")), "convention")["panel"] != []
    assert call(session_on(FIRST), "convention")["panel"] == []


def test_a_won_vertex_is_said_to_have_risen_only_round_a_cycle_that_it_is_on():
    cases = set()
    for game in (seeded_game(seed, 12) for seed in range(40)):
        session = session_on(game)
        call(session, "compute")
        for lift in (lift for lift in qpt.trace(game) if lift.new.won):
            for block in call(session, "remarks", step=lift.step)["panel"]:
                words, cycle, _ = block["spans"]
                index = [vertex.id for vertex in game].index(lift.vertex)
                is_on_it = index in cycle["action"]["vertices"]
                assert words.startswith("Its witness rose" if is_on_it else "It inherits")
                cases.add(is_on_it)
    assert cases == {False, True}

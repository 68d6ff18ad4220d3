"""Searches, milestones and pumps, against a walk through every step."""

import itertools

import pytest

import qpt
from qpt.games.game import as_indexed
from qpt.runs.interface import events
from qpt.runs.interface.choices import Pick, Reorder
from qpt.runs.interface.goals import NEVER, Goal
from qpt.runs.kinds import RunOptions, make_run
from qpt.runs.plain import seeking
from tests.support.games import seeded_game

OPTIONS = [
    RunOptions(),
    RunOptions(order="concurrent"),
    RunOptions(order="random", reduced=True),
    RunOptions("batch"),
    RunOptions("batch-unprocessed"),
]


@pytest.fixture(autouse=True)
def many_checkpoints(monkeypatch):
    monkeypatch.setattr(seeking, "_SLICE_LIFTS", 7)
    monkeypatch.setattr(seeking, "_NEARBY_STEPS", 2)


def facts(run):
    """Return every (step, kind of goal, vertex) that holds."""
    run.extend(NEVER)
    found, last = set(), {}
    for number in range(1, run.known_steps + 1):
        event = run.step(number).events[0]
        lifts = [event.before.preview] if isinstance(event, events.Lifted) else []
        lifts += event.examples if isinstance(event, events.LiftedTogether) else []
        for vertex, _, _, _, update in lifts:
            kinds = ["lifted", str(update.rule)]
            if update.raised != update.given:
                kinds += ["raised", "raised in a phase"]
            if update.result.won and "final" in run.goals:
                kinds.append("won")
            found.update((number, kind, vertex) for kind in kinds)
            last[vertex] = number
        if isinstance(event, events.Jumped | events.Decided):
            kind = "lifted" if isinstance(event, events.Jumped) else "won"
            found.update((number, kind, vertex) for vertex in event.vertices)
    return found | {(number, "final", vertex) for vertex, number in last.items()}


def all_found(run, goal, is_forward):
    """Return every step that meets a goal. With no time, each search resumes as often as it can."""
    step, steps = 0 if is_forward else run.known_steps + 1, []
    while not (answer := run.search(goal, step, is_forward, 0)).is_exhausted:
        step = answer.step
        if answer.is_found:
            steps.append(step)
    return steps if is_forward else steps[::-1]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_searches_find_every_step_and_no_other(options):
    kinds_met = set()
    for seed in range(25):
        game = as_indexed(seeded_game(seed, max_vertices=8))
        known = facts(make_run(game, options))
        for kind, vertex in itertools.product(make_run(game, options).goals, [None, 0]):
            run = make_run(game, options)
            expected = sorted({s for s, goal, v in known if goal == kind and vertex in (None, v)})
            assert all_found(run, Goal(kind, vertex), True) == expected, (seed, kind, vertex)
            assert all_found(run, Goal(kind, vertex), False) == expected, (seed, kind, vertex)
            kinds_met |= {kind} if expected else set()
    assert kinds_met >= {"lifted", "won", "overflow"}
    assert kinds_met & {"raised", "raised in a phase"} or options.run == "batch"


@pytest.mark.parametrize("seed", range(20))
def test_milestones_and_history_follow_a_branch(seed):
    game = seeded_game(seed, max_vertices=8)
    run = make_run(as_indexed(game), RunOptions())
    run.extend(NEVER)
    middle = run.known_steps // 2
    liftable = qpt.trace(game).liftable(middle)
    run = run.choosing(Reorder(middle, "stack"))
    run = run.choosing(Pick(middle, (liftable[-1],))) if liftable else run
    known, milestones = facts(run), run.milestones()
    for kind, steps, none in ("won", milestones.won_at, NEVER), ("final", milestones.final_at, 0):
        expected = {vertex: step for step, goal, vertex in known if goal == kind}
        assert steps.tolist() == [expected.get(vertex, none) for vertex in range(len(game))]
    lifts = sorted(step for step, *rest in known if rest == ["lifted", 0])
    before, after = [s for s in lifts if s <= middle], [s for s in lifts if s > middle]
    assert run.history(0, middle, 3) == before[-3:] + after[:3]


def test_a_pump_is_made_of_cycles_and_counts_the_lifts_within_them():
    pumping = winning = 0
    for game in (seeded_game(seed, max_vertices=14) for seed in range(30)):
        run, lifts = make_run(as_indexed(game), RunOptions()), list(qpt.trace(game))
        for lift in lifts[::3]:
            if (pump := run.pump(lift.step)) is None:
                continue
            for cycle in pump.cycles:
                assert all(b in game[a].successors for a, b in itertools.pairwise(cycle + cycle))
            assert pump.is_winning == lift.new.won
            if pump.is_winning:
                assert max(game[v].colour for v in pump.cycles[0]) % 2 == 0
                winning += 1
                continue
            members = set(itertools.chain(*pump.cycles))
            later = (other for other in lifts[lift.step :] if other.vertex in members)
            inside = [
                other.step
                for other in itertools.takewhile(lambda other, m=members: other.via in m, later)
            ]
            assert (pump.lifts, pump.last_step) == (len(inside), max(inside, default=0))
            if pump.lifts > 10:
                pumping += 1
    assert min(pumping, winning) > 10

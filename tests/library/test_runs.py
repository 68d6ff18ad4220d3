"""Every kind of run, through the interface that they share."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qpt
from qpt.games.game import as_indexed
from qpt.runs.interface import events
from qpt.runs.interface.choices import Pick
from qpt.runs.kinds import RUNS, RunOptions, make_run
from qpt.runs.ring import RingRun
from qpt.witnesses.ring import Ring
from tests.support import definitions
from tests.support.games import games, seeded_game


def all_steps(run):
    run.extend(10**9)
    return list(run.steps(0, run.known_steps, range(len(run.game))))


@given(games(), st.sampled_from(["queue", "concurrent"]), st.booleans())
def test_the_plain_run_is_the_trace(game, order, reduced):
    trace = qpt.trace(game, order=order, reduced=reduced)
    run = make_run(as_indexed(game), RunOptions(order=order, reduced=reduced))
    steps, ids = all_steps(run), [vertex.id for vertex in game]
    assert len(steps) == trace.step_count() + 1
    for number, (event, *_), states, *_ in steps:
        witnesses = list(trace.witnesses(number).values())
        assert [state.measure.text for state in states] == list(map(str, witnesses))
        by_definition = sorted(witnesses, key=lambda w: definitions.key(w.entries or "won"))
        assert [m.text for m in sorted(s.measure for s in states)] == list(map(str, by_definition))
        lifts = trace.lifts(number) if number else []
        assert [(ids[a], ids[b]) for a, b in event.edges] == [
            (lift.vertex, lift.via) for lift in lifts
        ]


@pytest.mark.parametrize("kind", RUNS)
@pytest.mark.parametrize("seed", range(12))
def test_a_run_can_be_entered_anywhere_and_ends_in_a_solution(kind, seed):
    game = seeded_game(seed, max_vertices=12).with_min_parity(seed % 2)
    run = make_run(as_indexed(game), RunOptions(kind))
    steps = all_steps(run)
    for step in steps[::-7]:
        assert run.step(step.number, range(len(game))).states == step.states
    final = dict(enumerate(steps[-1].states))
    winners = {vertex: state.winner for vertex, state in final.items()}
    moves = {vertex: state.move for vertex, state in final.items() if state.move is not None}
    assert qpt.verify(game, qpt.Solution(winners, moves))


@pytest.mark.parametrize("preprocess", [True, False])
def test_the_default_solvers_events_add_up_to_the_solvers_work(preprocess):
    for game in (seeded_game(seed, max_vertices=30) for seed in range(30)):
        kind = "batch" if preprocess else "batch-unprocessed"
        first_events = [
            s.events[0] for s in all_steps(make_run(as_indexed(game), RunOptions(kind)))
        ]
        solution = qpt.solve(game, preprocess=preprocess)
        assert sum(isinstance(event, events.Lifted) for event in first_events) == solution.lifts
        decisions = [event for event in first_events if isinstance(event, events.Decided)]
        decided = sorted((vertex, event.winner) for event in decisions for vertex in event.vertices)
        assert decided == [(vertex.id, solution.winner(vertex.id)) for vertex in game]


def test_the_ring_run_stalls_after_the_users_moves():
    def witness_texts(run):
        return " ".join(s.measure.text for step in all_steps(run) for s in step.states if s.measure)

    run = RingRun(Ring(2, "calude"))
    assert witness_texts(run) == "_,_ _,2 _,3 _,4 _,4 2,_ 3,_ 4,_ 4,_ won"
    assert witness_texts(run.choosing(Pick(2, (0,)))) == "_,_ _,2 _,2 2,_ 3,_ 4,_ 4,_ won"
    with pytest.raises(qpt.InputError, match="cannot move to 4"):
        run.choosing(Pick(2, (3,)))

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
from qpt.games.game import as_indexed
from qpt.names import ORDERS
from qpt.runs.interface.goals import Goal
from qpt.runs.kinds import RunOptions, make_run
from qpt.witnesses.packed_space import PackedSpace
from tests.support import definitions
from tests.support.definitions import key, text
from tests.support.games import games, seeded_game


def reference_run(game, order):
    """Return (step, vertex, via, new) for each lift, by the definition of the lift order."""
    space = definitions.plain_space(game)
    measure = {vertex.id: space.witnesses[0] for vertex in game}
    lifts = []

    def offer(vertex):
        pick = max if game[vertex].owner == 0 else min
        via = pick(game[vertex].successors, key=lambda s: key(measure[s]))
        return via, space.au(measure[via], game[vertex].colour)

    def liftable(vertices):
        return [v for v in vertices if key(offer(v)[1]) > key(measure[v])]

    def step(vertices):
        offers = {vertex: offer(vertex) for vertex in liftable(vertices)}
        number = lifts[-1][0] + 1 if lifts else 1
        for vertex, (via, new) in offers.items():
            measure[vertex] = new
            lifts.append((number, vertex, via, text(new)))
        return bool(offers)

    waiting = list(measure)
    while liftable(measure):
        if order in ("queue", "stack"):
            vertex = waiting.pop(0 if order == "queue" else -1)
            if step([vertex]):
                waiting += [v.id for v in game if vertex in v.successors and v.id not in waiting]
        elif order == "sweep":
            for vertex in measure:
                step([vertex])
        elif order == "highest-colour":
            step([min(liftable(measure), key=lambda v: (-game[v].colour, v))])
        else:
            step(measure)
    return lifts


def final_witnesses(trace):
    return {vertex: str(w) for vertex, w in trace.witnesses(trace.step_count()).items()}


@pytest.mark.parametrize("order", [order for order in ORDERS if order != "random"])
@settings(max_examples=40)
@given(games(max_colour=4, min_parity=False))
def test_each_order_lifts_as_defined(order, game):
    run = [
        (lift.step, lift.vertex, lift.via, str(lift.new)) for lift in qpt.trace(game, order=order)
    ]
    assert run == reference_run(game, order)


@given(games(min_parity=False), st.sampled_from(ORDERS), st.booleans(), st.integers(0, 9))
def test_every_order_ends_in_the_least_fixed_point(game, order, reduced, seed):
    vertices = {v.id: (v.colour, v.owner == 0, v.successors) for v in game}
    least = definitions.plain_space(game, reduced).least_fixed_point(vertices)
    trace = qpt.trace(game, order=order, seed=seed, reduced=reduced)
    assert final_witnesses(trace) == {vertex: text(w) for vertex, w in least.items()}
    solution = qpt.solve(game, "qpt-plain", order=order, seed=seed, reduced=reduced)
    assert solution.lifts == len(list(trace))
    assert all(lift.new == lift.update.result > lift.old for lift in trace)


def test_the_random_order_is_splitmix64():
    state, waiting, expected = 7, list(range(6)), []
    while waiting:
        state = mixed = (state + 0x9E3779B97F4A7C15) % 2**64
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB % 2**64
        slot = (mixed ^ mixed >> 31) % len(waiting)
        expected.append(waiting[slot])
        waiting[slot] = waiting[-1]
        waiting.pop()
    # Only the first try at each leaf lifts it, and the sink, the top odd colour, never rises.
    game = qpt.Game([(v, 2, 0, [5]) for v in range(5)] + [(5, 3, 0, [5])])
    lifted = [lift.vertex for lift in qpt.trace(game, order="random", seed=7, reduced=True)]
    assert lifted == [vertex for vertex in expected if vertex != 5]


@pytest.mark.slow
@given(games(), st.randoms(use_true_random=True))
def test_lifts_by_hand_and_changes_of_order_continue_the_run(game, rng):
    trace = qpt.trace(game)
    expected = final_witnesses(trace)
    for _ in range(5):
        step = rng.randint(0, trace.step_count())
        before, liftable = trace.witnesses(step), trace.liftable(step)
        if liftable and rng.random() < 0.7:
            chosen = sorted(rng.sample(liftable, rng.randint(1, len(liftable))))
            trace = trace.lifting(step, chosen)
            assert [lift.vertex for lift in trace.lifts(step + 1)] == chosen
            assert all(lift.update.given == before[lift.via] for lift in trace.lifts(step + 1))
        else:
            trace = trace.reordered(step, rng.choice(ORDERS))
        assert final_witnesses(trace) == expected
        assert trace.witnesses(step) == before
        assert list(trace) == [
            lift for k in range(trace.step_count()) for lift in trace.lifts(k + 1)
        ]


def test_a_vertex_that_cannot_be_lifted_is_refused():
    with pytest.raises(qpt.InputError, match="vertex 0 is not liftable after step 2"):
        qpt.trace(qpt.parse("0 4 0 0;")).lifting(2, [0])


@pytest.mark.slow
@pytest.mark.parametrize("order", ["queue", "random", "concurrent"])
def test_seeking_across_checkpoints_matches_reading_in_turn(order):
    game = qpt.generate("steady", 300, seed=1)
    trace = qpt.trace(game, order=order)
    lifts = list(itertools.islice(trace, 70_000))
    assert len(lifts) == 70_000
    run = make_run(as_indexed(game), RunOptions(order=order))
    run.extend(lifts[-1].step)
    for place in (69_000, 10, 41_000, 20_000, 19_999):
        step = lifts[place].step
        latest = {lift.vertex: lift.new for lift in lifts if lift.step <= step}
        assert trace.witnesses(step) == {v.id: latest.get(v.id, trace.space.blank) for v in game}
        later = (lift.step for lift in lifts if lift.step > step and lift.vertex == 5)
        if (expected := next(later, None)) is not None:
            assert run.search(Goal("lifted", 5), step, is_forward=True).step == expected


def test_a_run_too_long_to_finish_starts_at_once():
    assert next(iter(qpt.trace(qpt.generate("ladder", 5000)))).step == 1


@pytest.mark.parametrize("seed", range(8))
def test_witnesses_of_several_words_are_lifted_by_au(seed):
    core = seeded_game(seed, max_vertices=5, max_colours=4)
    # Vertices that no cycle passes through lengthen the witnesses and widen their entries.
    padding = [(100 + i, 5 + i, 1, [99]) for i in range(600)] + [(99, 1001, 1, [99])]
    game = qpt.Game([*core, *padding])
    assert PackedSpace.of(as_indexed(game)).words > 1
    start = qpt.trace(game, order="stack")
    lifts = list(itertools.islice(start, 3000))
    assert all(lift.new == lift.update.result > lift.old for lift in lifts)
    assert not {lift.vertex for lift in lifts if lift.new.won} & set(qpt.solve(game).odd)

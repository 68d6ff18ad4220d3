"""Each speed-up of the default solver is held to the brute-force fixed point of its phase."""

import collections

import numpy as np
import pytest

import qpt
from qpt.games.game import as_indexed
from qpt.games.solution import as_arrays
from qpt.runs.replay import Replay
from qpt.runtime.watch import Watch
from qpt.solvers import log
from qpt.solvers.phases import driver
from tests.support import definitions
from tests.support.definitions import WON, key, text
from tests.support.games import seeded_game

LARGEST_BRUTE_SPACE = 5000


def least_measure(phase):
    measure, members = phase.measure, phase.members.tolist()
    colours = set(measure.colours[members].tolist())
    if (len(colours) + 1) ** measure.space.length > LARGEST_BRUTE_SPACE:
        return None
    owners = measure.game.owners
    vertices = {
        v: (int(measure.colours[v]), owners[v] != phase.player, measure.successors(v))
        for v in members
    }
    space = definitions.Space(colours, measure.space.bound, reduced=True)
    return space.least_fixed_point(vertices, outside=WON)


def check_run(game, preprocess):
    """Counts the steps of each kind that were checked."""
    replay, seen = Replay(as_indexed(game), Watch(), preprocess=preprocess), collections.Counter()
    solution = qpt.solve(game, preprocess=preprocess)
    assert qpt.verify(game, solution)
    assert np.array_equal(replay.winners, as_arrays(solution).winners)
    least, lifts = None, 0
    for number in range(1, replay.step_count + 1):
        step = replay.step(number)
        if step.kind == log.LIFT:
            prospect = replay.phase(number - 1).measure.prospect(step.vertex)
            assert prospect.is_liftable
            assert replay.phase(number).measure[step.vertex] == prospect.update.result
            lifts += 1
        phase = replay.phase(number)
        if step.kind in (log.PHASE, log.LOCAL_PHASE):
            least = least_measure(phase)
        elif step.kind == log.JUMP and least:
            for vertex in step.details["vertex"].tolist():
                assert key(phase.measure[vertex].entries or WON) <= key(least[vertex])
        elif step.kind == log.FIXED_POINT:
            assert not phase.measure.liftable(phase.members).any()
            stayed = [v for v in phase.members.tolist() if not phase.measure[v].won]
            assert step.details["vertex"].tolist() == stayed
            for vertex, witness in (least or {}).items():
                assert str(phase.measure[vertex]) == text(witness)
        seen[step.kind] += phase is None or least is not None
    assert lifts == solution.lifts
    assert replay.decided_at.max() <= replay.step_count
    return seen


@pytest.mark.parametrize("preprocess", [True, False])
def test_every_step_of_the_batch_run_is_sound(preprocess):
    games = [seeded_game(seed, max_vertices=60) for seed in range(150)]
    games += [qpt.generate("ladder", n) for n in (3, 6, 30)]
    seen = sum((check_run(game, preprocess) for game in games), collections.Counter())
    expected = {log.PHASE, log.LOCAL_PHASE, log.LIFT, log.JUMP, log.ATTRACTOR}
    rules = {log.SINKS, log.CYCLE, log.ONE_PARITY, log.SPLIT, log.PROPAGATION}
    assert set(seen) == expected | {log.FIXED_POINT} | (rules if preprocess else set())


def test_the_ladder_takes_linear_work():
    small, large = (qpt.solve(qpt.generate("ladder", n), preprocess=False) for n in (500, 5000))
    assert large.lifts < 12 * small.lifts


def test_a_phase_whose_witnesses_take_several_words(monkeypatch):
    monkeypatch.setattr(driver, "first_bound", lambda _: 2**20)
    # Odd wins the trap, and the new top colour makes the first phase his.
    game = qpt.Game([*qpt.generate("trap", 12), (5000, 5001, 1, [5000])])
    assert Replay(as_indexed(game), Watch(), preprocess=False).phase(1).measure.space.words > 1
    check_run(game, preprocess=False)

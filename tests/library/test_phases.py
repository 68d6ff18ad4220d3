"""Each speed-up of the default solver is held to the brute-force fixed point of its phase."""

import collections
import functools

import numpy as np
import pytest

import qpt
from qpt.games.game import as_indexed
from qpt.games.solution import as_arrays
from qpt.runs.default.replay import Replay
from qpt.runtime.watch import Watch
from qpt.solvers import log
from qpt.solvers.default import schedule, workspace
from tests.support import definitions
from tests.support.definitions import WON, entry_key, key
from tests.support.games import hub_chain, losing_pairs, seeded_game, sparse_game


class UnlistedSpace(definitions.Space):
    """This is a reduced W that may be too large to list.

    The antagonist tries every colour at every position, with blanks right of it. That shares
    neither the kernel's choice of two colours a position nor its pruning.
    """

    def __init__(self, colours, bound):
        super().__init__(colours, 0, reduced=True)
        self.bound, self.length = bound, (bound + 1).bit_length()
        self.kept = set(colours) - {self.top, self.lowest}
        self.witnesses = [(None,) * self.length]
        self.raises = functools.cache(self.raises)

    def raises(self, b):
        words = (
            (*b[:place], colour, *[None] * (self.length - place - 1))
            for place in range(self.length)
            for colour in self.kept
            if entry_key(colour) > entry_key(b[place])
        )
        return [b, *filter(self.holds, words)]

    def best_raise(self, b, d):
        return b if b == WON else min(self.raises(b), key=lambda c: key(self.up(c, d)))


def definition_of(phase):
    measure, owners = phase.measure, phase.measure.game.owners
    vertices = {
        v: (int(measure.colours[v]), owners[v] != phase.player, measure.successors(v))
        for v in phase.members.tolist()
    }
    space = UnlistedSpace({colour for colour, _, _ in vertices.values()}, measure.space.bound)
    return space, vertices


def least_measure(phase):
    space, vertices = definition_of(phase)
    return space.least_fixed_point(vertices, outside=WON)


def witnesses(phase):
    return {v: phase.measure[v].entries or WON for v in phase.members.tolist()}


def check_lift(replay, number):
    vertex = replay.logged(number).vertex
    preview = replay.phase(number - 1).measure.preview(vertex)
    assert preview.is_liftable
    assert replay.phase(number).measure[vertex] == preview.update.result


def check_jump(replay, number, least):
    before, after = witnesses(replay.phase(number - 1)), witnesses(replay.phase(number))
    assert before != after
    for vertex, witness in after.items():
        assert key(before[vertex]) <= key(witness) <= key(least[vertex] if least else WON)


def check_leap(replay, number):
    before, after = witnesses(replay.phase(number - 1)), witnesses(replay.phase(number))
    space = definition_of(replay.phase(number))[0]
    assert before != after
    for vertex, witness in after.items():
        assert key(before[vertex]) <= key(witness)
        assert witness == WON or space.holds(witness)


def check_fixed_point(replay, number, least):
    """Check that the measure is ι_min or, after a leap or giving up, at least consistent."""
    reached = witnesses(replay.phase(number))
    space, vertices = definition_of(replay.phase(number))
    for vertex, (colour, maximises, successors) in vertices.items():
        offers = [key(space.au(reached.get(target, WON), colour)) for target in successors]
        assert (max if maximises else min)(offers) <= key(reached[vertex])
    assert reached == least or least is None
    stayed = [vertex for vertex, witness in reached.items() if witness != WON]
    assert replay.logged(number).details["vertex"].tolist() == stayed


def check_replay(game, preprocess):
    """Return the kinds of step that occurred."""
    replay = Replay(as_indexed(game), Watch(), preprocess=preprocess)
    solution = qpt.solve(game, preprocess=preprocess)
    assert qpt.verify(game, solution)
    assert np.array_equal(replay.winners, as_arrays(solution).winners)
    assert replay.decided_at.max() <= replay.step_count
    kinds = [replay.logged(number).kind for number in range(1, replay.step_count + 1)]
    checked = collections.Counter()
    for number, kind in enumerate(kinds, 1):
        if kind in (log.PHASE, log.LOCAL_PHASE):
            in_phase = kinds[number : kinds.index(log.FIXED_POINT, number)]
            is_exact = not {log.LEAP, log.GIVE_UP} & set(in_phase)
            least = least_measure(replay.phase(number)) if is_exact else None
        elif kind in (log.LEAP, log.GIVE_UP):
            check_leap(replay, number)
            checked["other_writes"] += len(replay.logged(number).details)
        elif kind == log.LIFT:
            check_lift(replay, number)
            checked["lifts"] += 1
        elif kind == log.JUMP:
            check_jump(replay, number, least)
            checked["jumps"] += 1
            checked["other_writes"] += len(replay.logged(number).details)
        elif kind == log.FIXED_POINT:
            check_fixed_point(replay, number, least)
            checked["phases"] += 1
    assert checked == collections.Counter(
        lifts=solution.lifts,
        other_writes=solution.other_writes,
        jumps=kinds.count(log.JUMP),
        phases=replay.phase_count,
    )
    return collections.Counter(kinds)


@pytest.mark.parametrize("colours", [(0, 1, 2, 3, 4), (1, 2, 3, 4, 5, 6, 7)])
@pytest.mark.parametrize("bound", [0, 1, 3, 5, 9])
def test_the_unlisted_space_has_the_au_of_the_listed_one(colours, bound):
    listed, unlisted = definitions.Space(colours, bound, True), UnlistedSpace(colours, bound)
    for witness in listed.witnesses:
        for colour in colours:
            assert unlisted.au(witness, colour) == listed.au(witness, colour)


@pytest.mark.slow
@pytest.mark.parametrize("preprocess", [True, False])
def test_every_step_of_the_default_solver_is_sound(preprocess):
    games = [seeded_game(seed, max_vertices=60) for seed in range(150)]
    games += [qpt.generate("ladder", n) for n in (3, 6, 30)]
    games += [sparse_game(70, seed, colours) for seed in range(40) for colours in (16, 70)]
    games += [losing_pairs(n) for n in range(20, 60, 8)]
    seen = sum((check_replay(game, preprocess) for game in games), collections.Counter())
    expected = {log.PHASE, log.LOCAL_PHASE, log.LIFT, log.JUMP, log.LEAP, log.ATTRACTOR}
    rules = {log.SINKS, log.CYCLE, log.ONE_PARITY, log.SPLIT, log.PROPAGATION}
    assert set(seen) == expected | {log.FIXED_POINT} | (rules if preprocess else set())
    assert seen[log.JUMP] >= 3


def test_a_phase_that_gives_up_is_sound():
    assert check_replay(sparse_game(60, seed=65), preprocess=True)[log.GIVE_UP]


@pytest.mark.slow
@pytest.mark.parametrize("passes", [0, 1, 2])
def test_a_leap_that_is_cut_off_is_sound(monkeypatch, passes):
    games = [sparse_game(70, seed) for seed in range(12)]
    uncut = [qpt.solve(game, preprocess=False).other_writes for game in games]
    monkeypatch.setattr(workspace, "LEAP_PASSES", passes)
    assert [qpt.solve(game, preprocess=False).other_writes for game in games] != uncut
    assert sum(check_replay(game, preprocess=False)[log.LEAP] for game in games) >= len(games)


@pytest.mark.slow
@pytest.mark.parametrize("preprocess", [True, False])
def test_games_of_many_colours_are_solved_as_by_zielonka(preprocess):
    for seed in range(150):
        game = sparse_game(20 + 4 * seed, seed)
        solution = qpt.solve(game, preprocess=preprocess)
        assert qpt.verify(game, solution)
        assert solution.even == qpt.solve(game, "zielonka").even


@pytest.mark.slow
@pytest.mark.parametrize("family", [hub_chain, losing_pairs])
def test_rising_colours_take_linear_effort(family):
    def effort(n):
        slices = []
        assert qpt.verify(family(n), qpt.solve(family(n), preprocess=False, progress=slices.append))
        return len(slices)

    assert effort(40_000) <= 12 * (effort(5000) + 1)


def test_the_ladder_takes_linear_work():
    small, large = (qpt.solve(qpt.generate("ladder", n), preprocess=False) for n in (500, 5000))
    assert large.lifts < 12 * small.lifts


@pytest.mark.slow
def test_a_phase_whose_witnesses_take_several_words(monkeypatch):
    monkeypatch.setattr(schedule, "FIRST_BOUNDS", (2**20, 2**20))
    # Odd wins the trap, and the new top colour makes the first phase his. The padding adds enough
    # colours, and even vertices, to fill more than a word.
    padding = [(1000 + number, number % 70, 1, [5000]) for number in range(520)]
    game = qpt.Game([*qpt.generate("trap", 2), *padding, (5000, 5001, 1, [5000])])
    assert Replay(as_indexed(game), Watch(), preprocess=False).phase(1).measure.space.words > 1
    assert check_replay(game, preprocess=False)[log.FIXED_POINT] == 1

import signal

import pytest
from hypothesis import given

import qpt
from qpt.names import SOLVERS
from tests.support.definitions import even_region
from tests.support.games import games, seeded_game


@pytest.mark.parametrize("solver", SOLVERS)
@given(game=games())
def test_winners_equal_brute_force(solver, game):
    solution = qpt.solve(game, solver)
    assert solution.even == even_region(game)
    assert qpt.verify(game, solution)
    assert set(solution.strategy) == {v.id for v in game if solution.winner(v.id) == v.owner}


@pytest.mark.parametrize("batch", range(4))
def test_all_solvers_agree_on_thousands_of_games(batch):
    for seed in range(500 * batch, 500 * (batch + 1)):
        game = seeded_game(seed, max_vertices=14)
        solutions = [qpt.solve(game, solver) for solver in SOLVERS]
        assert all(solution.even == solutions[0].even for solution in solutions), seed
        assert all(qpt.verify(game, solution) for solution in solutions), seed


@pytest.mark.parametrize("preprocess", [True, False])
def test_the_default_solver_on_games_large_enough_for_every_speed_up(preprocess):
    for seed in range(600):
        game = seeded_game(seed, max_vertices=500)
        assert qpt.verify(game, qpt.solve(game, preprocess=preprocess)), seed


def test_even_leaves_a_losing_loop_whose_successors_all_look_won():
    assert qpt.solve(qpt.parse("0 1 0 0,1; 1 2 0 1;"), "qpt-plain").strategy[0] == 1


@pytest.mark.parametrize("solver", SOLVERS)
def test_huge_ids_and_colours(solver):
    big = 10**18
    game = qpt.Game(
        [(big, big, 1, [big + 7]), (big + 7, big - 1, 0, [big, 3]), (3, big + 1, 0, [3])]
    )
    solution = qpt.solve(game, solver)
    assert (solution.even, solution.strategy[big + 7]) == ([big, big + 7], big)


HARD = {
    "qpt": ("random", 300_000),
    "auto": ("random", 300_000),
    "strategy-improvement": ("trap", 30),
}


@pytest.fixture
def ctrl_c():
    """Tests that a shell has started in the background inherit its ignoring of Ctrl-C."""
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda _: signal.raise_signal(signal.SIGINT)
    signal.signal(signal.SIGINT, former)


@pytest.mark.parametrize("solver", SOLVERS)
def test_time_limit_and_ctrl_c_end_a_solver(solver, ctrl_c):
    game = qpt.generate(*HARD.get(solver, ("ladder", 200)))
    with pytest.raises(qpt.OutOfTimeError):
        qpt.solve(game, solver, timeout=0.001, preprocess=False)
    with pytest.raises(KeyboardInterrupt):
        qpt.solve(game, solver, preprocess=False, progress=ctrl_c)


def test_options_of_another_solver_are_refused():
    with pytest.raises(qpt.InputError, match="for qpt-plain"):
        qpt.solve(qpt.generate("ring", 1), order="stack")


def test_a_sweep_over_many_idle_vertices_still_reports():
    size, reports = 20_000, []
    game = qpt.Game((v, 1 + (v == size - 1), 0, [min(v + 1, size - 1)]) for v in range(size))
    solution = qpt.solve(game, "qpt-plain", order="sweep", reduced=True, progress=reports.append)
    assert len(reports) > size * size / 2**20 > solution.lifts / 1000

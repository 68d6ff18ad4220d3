"""What visitors' games may take of the server."""

import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

import qpt
import sample_games
from explorer.compare.comparison import Comparison, family_games, one_game, uploaded_games
from explorer.web import budget, capacity, turns
from explorer.web.bookmark import Bookmark
from explorer.web.hosting import HOSTING
from explorer.web.turns import Turns
from explorer.web.visit import Visit
from qpt.analysis import Entrant
from qpt.games import as_indexed


@pytest.fixture
def empty_server(monkeypatch):
    monkeypatch.setattr(capacity, "_held", type(capacity._held)())
    monkeypatch.setattr(capacity, "make_room", [])


def test_a_kept_specification_counts_its_bdd_manager(empty_server, monkeypatch):
    specification = as_indexed(sample_games.load("fair_arbiter"))
    monkeypatch.setattr(HOSTING, "memory_bytes", 30 * 10**6)
    visits = [Visit(Bookmark(specification)) for _ in range(2)]
    with pytest.raises(qpt.LimitError, match="the server is full"):
        Visit(Bookmark(specification))
    visits.append(Visit(Bookmark(specification.replace(specification=None))))


def compared(games, solvers=("qpt", "zielonka"), **options):
    return Comparison(games, list(map(Entrant.named, solvers)), 10, **options)


def run(comparison, progress=lambda *_: None, while_waiting=lambda: None):
    warnings = []
    comparison.run(progress=progress, while_waiting=while_waiting, warn=warnings.append)
    return warnings


def test_a_comparison_counts_the_one_game_that_it_has_loaded(empty_server):
    empty, used = capacity.room(), {}
    run(
        compared(family_games("random", "100, 2000")),
        lambda case, *_: used.update({case.name: empty - capacity.room()}),
    )
    games = {f"random {n}": as_indexed(qpt.generate("random", n, seed=0)) for n in (100, 2000)}
    assert used == {name: budget.game_bytes(game) for name, game in games.items()}
    assert capacity.room() == empty


def test_a_comparison_counts_what_it_keeps_until_it_is_gone(empty_server):
    empty, game = capacity.room(), as_indexed(qpt.generate("ring", 500))
    comparison = compared(
        uploaded_games([("a.pg", b" " * 777)], min_parity=False, dead_ends="lose")
    )
    assert empty - capacity.room() == 777
    comparison = compared(one_game("A ring", game), ["zielonka"])
    run(comparison)
    assert empty - capacity.room() == budget.game_bytes(game)
    del comparison
    assert capacity.room() == empty


def test_a_full_server_lets_a_comparison_take_the_place_of_the_last(empty_server, monkeypatch):
    monkeypatch.setattr(HOSTING, "memory_bytes", 15 * 10**6)
    games = one_game("A ring", as_indexed(qpt.generate("ring", 500)))
    last = compared(games)
    with pytest.raises(qpt.LimitError, match="the server is full"):
        compared(games)
    compared(games, replacing=last)


def test_a_game_that_cannot_be_loaded_is_left_out_of_a_comparison(empty_server):
    files = [("a.pg", b"0 2 0 0;"), ("b.pg", b"no game"), ("c.pg", b"0 1 0 0;")]
    comparison = compared(uploaded_games(files, min_parity=False, dead_ends="refuse"))
    (warning,) = run(comparison)
    assert warning.startswith("b.pg is left out.")
    assert [case.name for case in comparison.games.cases] == ["a.pg", "c.pg"]
    assert [result.even_wins for result in comparison.results] == [1, 1, 0, 0]


def test_two_comparisons_take_turns_run_by_run(monkeypatch):
    monkeypatch.setattr(capacity, "LONG_JOBS", Turns(1))
    comparisons = {name: compared(family_games("ring", "2"), ["spm"] * 3) for name in "ab"}
    is_waiting = {name: threading.Event() for name in "ab"}
    order, has_begun = [], threading.Event()

    def visitor(name, other):
        def begin_a_run(case, entrant, progress):
            if progress.seconds == 0:
                order.append(name)
                is_waiting[other].clear()
                has_begun.set()
                if order.count(other) < 3:
                    assert is_waiting[other].wait(60)

        run(comparisons[name], begin_a_run, is_waiting[name].set)

    with ThreadPoolExecutor() as pool:
        first = pool.submit(visitor, "a", "b")
        assert has_begun.wait(60)
        visitor("b", "a")
        first.result()
    # The first turn of the later one goes on loading its game.
    assert "".join(order) == "aababb"


class GaveUpError(Exception):
    pass


def give_up():
    raise GaveUpError


def test_a_job_that_gives_up_waiting_blocks_no_one():
    cores = Turns(1)
    with cores.turn(give_up), pytest.raises(GaveUpError), cores.turn(give_up):
        pass
    with cores.turn_if_free() as has_core:
        assert has_core


def test_a_search_gets_a_turn_between_two_runs_unless_its_browser_has_gone(monkeypatch):
    cores, now = Turns(1), 100.0
    monkeypatch.setattr(turns, "time", SimpleNamespace(monotonic=lambda: now))
    with cores.turn(give_up), cores.turn_if_free() as has_core:
        assert not has_core
    with pytest.raises(GaveUpError), cores.turn(give_up):
        pass
    with cores.turn_if_free() as has_core:
        assert has_core

    with cores.turn(give_up), cores.turn_if_free() as has_core:
        assert not has_core
    now += 10
    with cores.turn(give_up):
        pass

"""`auto`, each of its partners alone, and turning to it when `qpt` is slow."""

import json

import pytest

import qpt
from qpt import solvers
from qpt.analysis import solve_promptly
from qpt.solvers import auto
from tests.support.commands import qpt_command
from tests.support.games import losing_pairs, seeded_game, sparse_game

SLOW_FOR_QPT = sparse_game(3000, 9)
GAMES = [
    *(seeded_game(seed, 80) for seed in range(200)),
    *(sparse_game(10 + 3 * seed, seed) for seed in range(100)),
    *(qpt.generate(family, 6) for family in ("ladder", "ring", "trap")),
]


@pytest.fixture
def short_turns(monkeypatch):
    monkeypatch.setattr(auto, "_LEAST_SHARE", 2)
    monkeypatch.setattr(auto, "_FIRST_PASSES", 0)


@pytest.mark.slow
@pytest.mark.usefixtures("short_turns")
@pytest.mark.parametrize("partner", auto.PARTNERS)
def test_each_partner_solves_alone_however_often_it_is_paused(partner, monkeypatch):
    monkeypatch.setattr(auto, "PARTNERS", {partner: auto.PARTNERS[partner]})
    for game in GAMES:
        solution = qpt.solve(game, "auto", preprocess=False)
        assert qpt.verify(game, solution)
        assert solution.decided_by == (partner,)
        assert partner == "qpt" or not solution.lifts


@pytest.mark.usefixtures("short_turns")
def test_the_partners_share_a_game_and_always_in_the_same_way(monkeypatch):
    # With qpt last, the others would leave it nothing of games this small.
    monkeypatch.setattr(auto, "_LEAST_SHARE", 1500)
    monkeypatch.setattr(auto, "PARTNERS", dict(reversed(auto.PARTNERS.items())))
    shares = set()
    for game in GAMES:
        first, second = (qpt.solve(game, "auto") for _ in range(2))
        assert qpt.verify(game, first)
        assert (first.strategy, first.lifts) == (second.strategy, second.lifts)
        shares.add(first.decided_by)
    assert {name for deciders in shares for name in deciders} == {"preprocessing", *auto.PARTNERS}
    assert max(map(len, shares)) >= 3


def test_tangles_decide_what_defeats_zielonka():
    for game in (losing_pairs(2000), qpt.generate("ladder", 500)):
        solution = qpt.solve(game, "auto")
        assert qpt.verify(game, solution)
        assert "tangle-learning" in solution.decided_by


def test_a_second_solver_is_prepared_only_when_it_is_needed(monkeypatch):
    loaded, prepare = [], auto.prepared_partner
    solvers.prepared("auto")
    monkeypatch.setattr(auto, "prepared_partner", lambda name: loaded.append(name) or prepare(name))
    assert qpt.solve(sparse_game(2000, 0), "auto").decided_by[-1] == "zielonka"
    assert loaded == ["zielonka"]


@pytest.mark.slow
def test_the_command_says_who_decided_and_has_no_trace(tmp_path):
    qpt.write(sparse_game(200, 0), file := tmp_path / "game.pg")
    fields = json.loads(qpt_command("solve", file, "--solver", "auto", "--json").stdout)
    assert (fields["decided_by"][-1], fields["lifts"]) == ("zielonka", 0)
    assert "decided_by" not in json.loads(qpt_command("solve", file, "--json").stdout)
    assert "'auto' is not one of" in qpt_command("trace", file, "--solver", "auto").stderr


@pytest.mark.slow
def test_explain_and_verify_turn_to_auto_and_say_so(tmp_path):
    for game, is_slow in ((sparse_game(20, 0), False), (SLOW_FOR_QPT, True)):
        assert ("auto has taken over" in " ".join(qpt.explain(game, 0).text.split())) == is_slow
        qpt.write(game, file := tmp_path / "game.pg")
        qpt.write_solution(qpt.Solution({v.id: v.id % 2 for v in game}), tmp_path / "claim.sol")
        output = qpt_command("verify", file, tmp_path / "claim.sol").stdout
        assert "The solution says that" in output
        assert ("auto has taken over" in output) == is_slow


def test_auto_keeps_what_the_default_solver_has_decided(monkeypatch):
    # No rule of preprocessing decides a ladder. This one lies below the slow game, so it is first.
    offset, ladder = len(SLOW_FOR_QPT), qpt.generate("ladder", 20)
    game = qpt.Game(
        [
            *((v.id, v.colour, v.owner, v.successors) for v in ladder),
            *(
                (v.id + offset, v.colour, v.owner, [s + offset for s in v.successors])
                for v in SLOW_FOR_QPT
            ),
        ]
    )
    solvers.prepared("auto")
    inherited, decide_the_rest = [], auto.decide_the_rest

    def spy(arena, watch):
        inherited.extend(arena.winners[: len(ladder)].tolist())
        return decide_the_rest(arena, watch)

    monkeypatch.setattr(auto, "decide_the_rest", spy)
    solution = solve_promptly(game)
    assert solution.solver == "auto"
    assert qpt.verify(game, solution)
    assert inherited == [solution.winner(vertex.id) for vertex in ladder]


def test_the_commands_report_other_writes_beside_lifts(tmp_path):
    qpt.write(game := sparse_game(200, 0), file := tmp_path / "game.pg")
    solution = qpt.solve(game)
    assert solution.other_writes > 0
    fields = json.loads(qpt_command("solve", file, "--json").stdout)
    assert (fields["lifts"], fields["other_writes"]) == (solution.lifts, solution.other_writes)
    assert qpt_command("solve", file, "--summary").stdout.endswith(
        f" {solution.other_writes:,} |\n"
    )
    work = f"{solution.lifts:,} lifts, {solution.other_writes:,} other writes"
    assert work in qpt_command("bench", file, "--solver", "qpt").stdout


def test_explain_has_a_time_limit(tmp_path):
    qpt.write(SLOW_FOR_QPT, file := tmp_path / "game.pg")
    done = qpt_command("explain", file, "--timeout", "1e-9")
    assert "not solved within 1e-09 s" in done.stderr
    assert done.returncode == 1

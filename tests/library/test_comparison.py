import csv
import itertools
import re

import pytest

import qpt
from qpt.analysis import comparison
from qpt.analysis.comparison import Entrant, compare, oink
from qpt.analysis.comparison.cases import family_cases
from qpt.cli import run


def work(solver, family, sizes):
    return [qpt.solve(qpt.generate(family, n), solver).work for n in sizes]


@pytest.mark.parametrize(
    ("solver", "family", "sizes"),
    [("zielonka", "ladder", (6, 8, 10, 12)), ("strategy-improvement", "trap", (2, 3, 4, 5))],
)
def test_the_known_blow_ups(solver, family, sizes):
    counts = work(solver, family, sizes)
    assert all(later > 2 * earlier for earlier, later in itertools.pairwise(counts))


def test_zielonka_goes_deeper_than_pythons_stack():
    solution = qpt.solve(qpt.Game((v, v, v % 2, [v]) for v in range(5000)), "zielonka")
    assert solution.work >= 5000
    assert solution.even == list(range(0, 5000, 2))


def test_a_solver_that_runs_out_of_time_skips_larger_games():
    entrants = [Entrant.named("zielonka"), Entrant.named("qpt")]
    results = compare(family_cases("ladder", [2, 60, 70]), entrants, 0.5)
    assert [r.status for r in results] == ["solved"] * 2 + [
        "timeout",
        "solved",
        "skipped",
        "solved",
    ]


def test_a_wrong_solution_is_reported(monkeypatch):
    monkeypatch.setattr(
        comparison, "solve", lambda *_, **__: qpt.Solution({1: 1, 2: 1}, {1: 2, 2: 1})
    )
    (result,) = compare(family_cases("ring", [1]), [Entrant.named("qpt")], 1)
    assert result.status == "wrong"


def test_bench(capsys):
    line = "bench --family steady --sizes 10,20 --seeds 2 --solver qpt,qpt-plain-reduced"
    assert run([*line.split(), "--csv"]) == 0
    rows = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    assert [row["status"] for row in rows] == ["solved"] * 8
    assert all(float(row["peak_megabytes"]) > 0 for row in rows)
    assert run(line.split()) == 0
    assert "4 of 4" in capsys.readouterr().out


def test_bench_sums_each_argument_in_its_own_parity(tmp_path, capsys):
    games = {"max/a.pg": 3, "max/b.pg": 60, "min.pg": 4}
    (tmp_path / "max").mkdir()
    for name, n in games.items():
        qpt.write(qpt.generate("ladder", n), tmp_path / name)
    line = f"bench {tmp_path}/max --min-parity-games {tmp_path}/min.pg --solver qpt,zielonka"
    assert run([*line.split(), "--timeout", "0.5"]) == 1
    rows = [re.split(r" *\| *", row)[2:-1] for row in capsys.readouterr().out.splitlines()[-2:]]
    a, b, c = (qpt.solve(qpt.read(tmp_path / name, min_parity=name == "min.pg")) for name in games)
    assert [(row[0], row[2], row[3]) for row in rows] == [
        ("2", f"{a.lifts + b.lifts:,}", f"{a.other_writes + b.other_writes:,}"),
        ("1", f"{c.lifts:,}", f"{c.other_writes:,}"),
    ]
    assert [row[4].startswith("> 50") for row in rows] == [True, False]


@pytest.mark.skipif(not oink.is_installed(), reason="oink is not on PATH")
def test_oink_is_given_the_same_game():
    game = qpt.parse("10 1 0 20; 20 2 1 10,30; 30 4000000000 0 30;", min_parity=True)
    assert qpt.verify(game, oink.solve(game, "oink-zlk", 10, preprocess=True)[0])

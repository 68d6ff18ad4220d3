"""What a file may leave unsaid: its convention, and what a dead end means."""

import csv
import io
import json
import os
import random
import subprocess

import pytest

import qpt
from qpt.games.game import as_indexed
from tests.support.commands import QPT, json_lines, qpt_command
from tests.support.games import seeded_game
from tests.support.sources import ROOT

DEAD_ENDS = "0 1 0 1,2;\n1 3 1;\n2 2 0;\n"
CYCLE = "4 1 0 7;\n7 2 1 4;\n"


@pytest.mark.parametrize("min_parity", [False, True])
def test_who_cannot_move_loses(min_parity):
    for seed in range(40):
        game, rng = seeded_game(seed, 12), random.Random(seed)
        stuck = {vertex.id for vertex in game if rng.random() < 0.3}
        sinks = [(10**9, 1, 0, [10**9]), (10**9 + 1, 0, 0, [10**9 + 1])]
        by_sinks = [(*v[:3], [sinks[v.owner][0]] if v.id in stuck else v.successors) for v in game]
        expected = qpt.solve(qpt.Game([*by_sinks, *sinks], min_parity=min_parity)).even[:-1]
        edges = {v.id: [] if v.id in stuck else v.successors for v in game}
        lines = (
            f"{v.id} {v.colour} {int(v.owner)} {','.join(map(str, edges[v.id]))};" for v in game
        )
        document = {
            "nodes": [{"id": v.id, "colour": v.colour, "owner": v.owner} for v in game],
            "edges": [{"source": a, "target": b} for a in edges for b in edges[a]],
        }
        for text in ("\n".join(lines), json.dumps(document)):
            read = qpt.parse(text, min_parity=min_parity, dead_ends="lose")
            assert (len(read), qpt.solve(read).even) == (len(game), expected)


@pytest.mark.slow
@pytest.mark.parametrize("command", ["solve", "trace", "explain", "verify", "export", "bench"])
def test_every_command_names_and_takes_the_option(command, tmp_path):
    (tmp_path / "game.pg").write_text(DEAD_ENDS)
    (tmp_path / "game.sol").write_text("0 0 1; 1 0; 2 1;")
    rest = {"verify": [tmp_path / "game.sol"], "export": ["-o", tmp_path / "game.json"]}
    arguments = [command, tmp_path / "game.pg", *rest.get(command, [])]
    refused = qpt_command(*arguments)
    assert refused.returncode == 2
    assert "game.pg:2: vertex 1 has no successor" in refused.stderr
    assert "--dead-ends lose" in refused.stderr
    assert qpt_command(*arguments, "--dead-ends", "lose").returncode == 0


@pytest.mark.slow
def test_solve_names_the_convention_and_who_wins_the_start():
    fields = ("parity", "start", "start_winner")
    [line] = json_lines(qpt_command("solve", "-", "--json", stdin=CYCLE).stdout)
    assert ([line[name] for name in fields], "realizable" in line) == (["max", 4, "even"], False)
    table = qpt_command("solve", "-", "--csv", "--min-parity", stdin=f"start 7;\n{CYCLE}")
    head, row = csv.reader(io.StringIO(table.stdout))
    assert (tuple(head[-3:]), row[-3:]) == (fields, ["min", "7", "odd"])
    assert "max-parity" not in table.stderr


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a terminal")
def test_a_terminal_is_told_the_convention():
    ours, theirs = os.openpty()
    subprocess.run([*QPT, "solve", "-"], input=CYCLE.encode(), stderr=theirs, check=True)
    os.close(theirs)
    with os.fdopen(ours, "rb", 0) as terminal:
        output = b""
        while b"decides)" not in output:
            output += terminal.read(4096)
    assert b"Even wins the start, 4, under max-parity (--min-parity" in output


@pytest.mark.slow
def test_the_commands_say_whether_a_specification_is_realizable():
    files = [ROOT / f"sample_games/{name}_arbiter.ehoa" for name in ("fair", "hasty")]
    solved = qpt_command("solve", *files, "--json")
    assert [line["realizable"] for line in json_lines(solved.stdout)] == [True, False]
    assert solved.returncode == 0
    assert f"{files[0]}: realizable\nqpt: {files[1]}: unrealizable\n" in solved.stderr
    [explained] = json_lines(qpt_command("explain", files[1], "--json").stdout)
    assert (explained["vertex"], explained["realizable"]) == (0, False)
    assert explained["word"]["stem"][0] == {"req": True, "busy": True, "grant": False}
    assert "unrealizable" in explained["text"]


def test_an_explanation_says_who_cannot_move():
    game = qpt.parse("0 1 0 1; 1 1 1 ;", dead_ends="lose")
    assert "0 → 1, where Odd cannot move, and so loses" in qpt.explain(game, 0).text


@pytest.mark.parametrize(("graph", "is_assumed"), [("", True), ('"parity": "max"', False)])
def test_any_file_that_does_not_say_is_assumed_max_parity(graph, is_assumed):
    nodes = '"nodes": [{"id": 0, "colour": 1, "owner": 0}], "edges": [{"source": 0, "target": 0}]'
    assert (
        as_indexed(qpt.parse(f'{{"graph": {{{graph}}}, {nodes}}}')).is_parity_assumed == is_assumed
    )


@pytest.mark.parametrize(
    ("text", "start", "first_listed"),
    [
        ("7 2 1 4; 4 1 0 7;", None, 7),
        ("4 1 0 7; 7 2 1 4;", None, None),
        ("start 4; 7 2 1 4; 4 1 0 7;", 4, None),
    ],
)
def test_a_first_vertex_that_may_be_meant_as_the_start_is_noted(text, start, first_listed):
    game = as_indexed(qpt.parse(text))
    assert (game.start, game.first_listed, game.start_index) == (start, first_listed, 0)

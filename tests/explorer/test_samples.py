"""Each sample does what its note says."""

import json
from pathlib import Path

import qpt
import sample_games
from qpt.games import as_indexed
from qpt.runs import RunOptions, events_as_json_lines, make_run
from sample_games import load


def rules(name):
    return [lift.update.rule for lift in qpt.trace(load(name))]


def test_every_file_is_listed_with_a_title_and_a_note():
    files = {path.stem for path in Path(sample_games.__file__).parent.glob("[!_]*.*")}
    assert files == {*sample_games.NAMES, "editions"}
    assert all(load(name).title and load(name).note for name in sample_games.NAMES)


def test_both_players_win_a_part_of_the_first():
    solution = qpt.solve(load(sample_games.NAMES[0]))
    assert (solution.even, solution.odd) == ([0, 1, 2], [3, 4, 5])


def test_the_rules():
    assert set(rules("overflow")) == {"overflow", "already-won"}
    assert [step for step, rule in enumerate(rules("local_rule"), 1) if rule == "local"] == [
        2,
        4,
        5,
    ]
    (lift,) = qpt.trace(load("odd_raises")).lifts(3)
    assert (str(lift.update.given), str(lift.update.raised)) == ("_,_,2", "_,5,_")


def test_the_reductions_save_lifts():
    game = load("reductions")
    assert qpt.trace(game, reduced=True).step_count() < qpt.trace(game).step_count()


def test_the_papers_games_are_the_generated_ones():
    for name, family, n in [("ring_2", "ring", 2), ("ring_3", "ring", 3), ("trap", "trap", 1)]:
        assert [v[:5] for v in load(name)] == [v[:5] for v in qpt.generate(family, n)]


def test_the_other_solvers_samples():
    def events(name):
        run = make_run(as_indexed(load(name)), RunOptions(sample_games.RUNS[name]))
        return list(map(json.loads, events_as_json_lines(run)))

    def lifts_of(name, vertex):
        return [event["new"] for event in events(name) if event.get("vertex") == vertex]

    assert [event["second"] for event in events("second_call") if "second" in event] == [0, 0, 1]
    assert lifts_of("counters", 2) == ["0,1", "1,0", "1,2", "⊤"]
    assert lifts_of("few_bits", 2) == ["ε,0", "ε,ε", "ε,1", "1,ε", "⊤"]
    moves = [
        event["event"] for event in events("switches") if event["event"] in ("switch", "respond")
    ]
    assert moves[1:4] == ["switch", "respond", "switch"]

"""Each sample does what its note says."""

from pathlib import Path

import qpt
import sample_games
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

import itertools
import json

import pytest
from hypothesis import given

import qpt
from qpt.analysis.explanation import reasons
from qpt.analysis.explanation.diagnosis import diagnose
from qpt.games.game import as_game, as_indexed
from tests.support.commands import qpt_command
from tests.support.definitions import even_region, is_even_chain
from tests.support.games import games, seeded_game
from tests.support.specifications import one_state

GAME = qpt.parse('0 1 0 0,1,2 "wait"; 1 2 0 1 "goal"; 2 3 1 2,0 "trap";')


def solve(indexed):
    return qpt.solve(as_game(indexed))


def check_play(game, solution, explanation):
    walk = [*explanation.stem, *explanation.cycle, explanation.cycle[0]]
    assert walk[0] == explanation.vertex
    assert explanation.winner == solution.winner(explanation.vertex)
    for source, target in itertools.pairwise(walk):
        assert target in game[source].successors
        if game[source].owner == explanation.winner:
            assert explanation.certificate[source].successors == (target,)
    deciding = (min if game.min_parity else max)(game[v].colour for v in explanation.cycle)
    assert deciding == explanation.colour
    assert deciding % 2 == explanation.winner


@pytest.mark.slow
@given(games(max_vertices=7))
def test_plays_chains_and_certificates(game):
    solution, e = qpt.solve(game), sum(v.colour % 2 == 0 for v in game)
    for vertex in game:
        explanation = qpt.explain(game, vertex.id)
        check_play(game, solution, explanation)
        certificate = explanation.certificate
        everything = [v.id for v in certificate]
        assert even_region(certificate) == (everything if explanation.winner == 0 else [])
        for kept in certificate:
            if kept.owner != explanation.winner:
                assert kept.successors == game[kept.id].successors

        lifts = explanation.lifts
        assert bool(lifts) == (explanation.winner == qpt.Player.EVEN)
        if lifts:
            assert (lifts[0].vertex, lifts[0].new.won) == (vertex.id, True)
            for later, earlier in itertools.pairwise(lifts):
                assert (later.via, later.update.given) == (earlier.vertex, earlier.new)
            assert len(explanation.even_chain) > e
            assert is_even_chain([lift.update.colour for lift in lifts], explanation.even_chain)


@pytest.mark.slow
def test_a_long_plain_run_gives_way_to_the_deciding_phase(monkeypatch):
    monkeypatch.setattr(reasons, "MOST_LIFTS", 1)
    texts = []
    for seed in range(60):
        game = seeded_game(seed, max_vertices=25)
        for vertex in list(game)[:4]:
            explanation = qpt.explain(game, vertex.id)
            check_play(game, qpt.solve(game), explanation)
            texts.append(" ".join(explanation.text.split()))
    for words in ("too long to retrace", "attractor", "on the dual game", "cannot be lifted"):
        assert any(words in text for text in texts), words


def test_the_other_moves_are_answered():
    text = " ".join(qpt.explain(GAME, "wait").text.split())
    assert "Even wins wait, by moving to goal." in text
    assert "allows the cycle wait → wait, whose highest colour, 1, is odd" in text
    assert "Moving to trap loses the win. Odd answers: trap → trap for ever" in text


def test_a_losing_habit_is_noticed_in_a_large_game_too():
    game = qpt.Game([*GAME, *((v, 2, 0, [v]) for v in range(3, 30_000))])
    assert "always doing so" in " ".join(qpt.explain(game, "wait").text.split())


def test_a_verdict_stands_when_the_game_cannot_be_solved_in_time():
    def too_slow(game):
        raise qpt.OutOfTimeError

    first, second = diagnose(as_indexed(GAME), qpt.Solution({0: 0}), too_slow).sentences
    assert ("Vertex 1 has no winner" in first, "too long" in second) == (True, True)


def test_the_command(tmp_path):
    qpt.write(GAME, tmp_path / "g.pg")
    done = qpt_command(
        "explain", tmp_path / "g.pg", "wait", "--json", "--certificate", tmp_path / "c.pg"
    )
    expected = {"vertex": 0, "winner": "even", "stem": [0], "cycle": [1]}
    assert json.loads(done.stdout).items() >= expected.items()
    assert qpt.read(tmp_path / "c.pg") == qpt.parse('start 0; 0 1 0 1 "wait"; 1 2 0 1 "goal";')
    assert qpt_command("explain", tmp_path / "g.pg", "nobody").returncode == 2


@pytest.mark.parametrize(
    ("winners", "strategy", "words"),
    [
        ({0: 0, 1: 0}, {0: 1, 1: 0}, "is right"),
        ({0: 0, 1: 0}, {0: 1, 1: 1}, "is right"),
        ({0: 0, 1: 0}, {0: 0, 1: 1}, "only a strategy is at fault"),
        ({0: 1, 1: 0}, {1: 1}, "The solution says that Odd wins 0, but Even does"),
    ],
)
def test_diagnoses(winners, strategy, words):
    game = qpt.parse("0 1 0 0,1; 1 2 0 0,1;")
    assert words in " ".join(
        diagnose(as_indexed(game), qpt.Solution(winners, strategy), solve).sentences
    )


@pytest.mark.parametrize(
    ("winners", "strategy", "heading"),
    [
        ({0: 0, 1: 0}, {}, "All the solution’s winners are right, but it gives no moves."),
        ({0: 0, 1: 0}, {0: 1}, "All the solution’s winners are right, but some moves are missing."),
        (
            {0: 1, 1: 0},
            {},
            "The solution is wrong. The solution says that Odd wins 0, but Even does.",
        ),
    ],
)
def test_missing_moves_do_not_make_a_solution_wrong(winners, strategy, heading):
    game, claim = as_indexed(qpt.parse("0 1 0 0,1; 1 2 0 0,1;")), qpt.Solution(winners, strategy)
    diagnosis = diagnose(game, claim, solve)
    assert (diagnosis.sentences[0], diagnosis.verdict.ok) == (heading, False)

    def too_slow(_):
        raise qpt.OutOfTimeError

    assert diagnose(game, claim, too_slow).sentences[0].startswith("The solution cannot be checked")


def test_the_other_convention_is_not_suggested_for_a_specification():
    game = qpt.parse(one_state("0"))
    other = qpt.solve(game.with_min_parity())
    assert other.even != qpt.solve(game).even
    assert "min-parity" not in " ".join(diagnose(as_indexed(game), other, solve).sentences)


@pytest.mark.slow
def test_a_verdict_on_the_start_names_the_files_first_vertex(tmp_path):
    (file := tmp_path / "g.pg").write_text("3 0 0 3; 0 1 0 0;")
    remark = (
        "The file names no start, so the lowest id, 0, is taken. But the file’s first vertex "
        "is 3, which some tools mean as the start. Even wins from there."
    )
    assert remark in qpt_command("solve", file, "--summary").stderr
    solved = json.loads(qpt_command("solve", file, "--json").stdout)
    assert (solved["start"], solved["start_winner"], solved["first_vertex"]) == (0, "odd", 3)
    explained = json.loads(qpt_command("explain", file, "--json").stdout)
    assert explained["first_vertex"] == 3
    assert remark in " ".join(explained["text"].split())
    for text in ("start 0; 3 0 0 3; 0 1 0 0;", "0 1 0 0; 3 0 0 3;"):
        assert "first vertex" not in qpt.explain(qpt.parse(text), 0).text


def test_the_other_parity_convention_is_noticed():
    game = qpt.parse("0 1 0 1; 1 2 0 0;")
    sentences = diagnose(as_indexed(game), qpt.solve(game.with_min_parity()), solve).sentences
    assert "would be right under min-parity" in sentences[-1]


def test_the_verify_command_speaks_in_ids_though_the_game_has_names(tmp_path):
    qpt.write(GAME, tmp_path / "g.pg")
    (tmp_path / "g.sol").write_text("0 1; 1 0 1; 2 1 2;")
    assert qpt_command("verify", tmp_path / "g.pg", tmp_path / "g.sol").stdout.splitlines() == [
        "The solution is wrong. Even escapes from Odd's region by the edge 0 → 1.",
        "The solution says that Odd wins 0, but Even does.",
    ]

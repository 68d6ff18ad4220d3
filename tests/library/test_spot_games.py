"""What ltlsynt prints, without ltlsynt: Moore games, parts and unused signals."""

import itertools
import json
import pickle
import random
import re

import pytest

import qpt
from qpt.analysis import Plan, Rounds, SignalDuel, Strategies
from qpt.formats import hoa
from qpt.games.game import as_indexed
from tests.support.automata import accepts, random_automaton
from tests.support.commands import json_lines, qpt_command
from tests.support.specifications import ECHO_LATER, FORETELL, one_state


def is_realizable(text):
    game = qpt.parse(text)
    return qpt.solve(game).winner(game.start) == qpt.Player.EVEN


def explained(text):
    game = qpt.parse(text)
    return " ".join(qpt.explain(game, game.start).text.split())


@pytest.mark.parametrize("is_moore", [False, True])
def test_winners_and_words_of_random_games(is_moore):
    rng, answers = random.Random(6), set()
    for _ in range(60):
        automaton = random_automaton(rng)
        game = qpt.parse(automaton.as_game_of_spots(is_moore))
        expected = automaton.start in automaton.realizable_from(is_moore)
        explanation = qpt.explain(game, game.start)
        assert (explanation.winner == qpt.Player.EVEN) == expected
        assert automaton.accepts(explanation.word) == expected
        answers.add(expected)
    assert answers == {True, False}


def test_the_computer_wins_every_loop_when_the_controller_moves_first():
    rng, loops = random.Random(7), dict.fromkeys(qpt.Player, 0)
    for _ in range(60):
        automaton = random_automaton(rng)
        game = qpt.parse(automaton.as_game_of_spots(is_moore=True))
        indexed = as_indexed(game)
        strategies = Strategies(indexed, qpt.solve(game))
        duel = SignalDuel(Plan.at(Rounds.of(indexed), strategies, indexed.start_index))
        state, marks = automaton.start, []
        for _ in range(8):
            first_signals = duel.computer_signals
            assert set(first_signals) == set(
                automaton.outputs if duel.user == qpt.Player.ODD else ()
            )
            duel.play({signal for signal in duel.signals if rng.random() < 0.5})
            assert first_signals.items() <= duel.letters[-1].items()
            letter = tuple(duel.letters[-1][signal] for signal in range(automaton.signals))
            if letter not in automaton.table[state]:
                assert duel.user == qpt.Player.EVEN
                break
            state, new_marks = automaton.table[state][letter]
            marks.append(new_marks)
            if duel.loop is not None:
                is_met = accepts(automaton.formula, marks[duel.loop :])
                assert is_met == (duel.user == qpt.Player.ODD)
                loops[duel.user] += 1
    assert min(loops.values()) > 30


def test_a_moore_game_is_told_with_the_controller_first():
    text = explained(ECHO_LATER)
    assert "In each round the controller (Even) sets bell. Then the environment" in text
    assert "In s1, the controller sets: bell the environment answers: !knock → s0" in text
    assert re.search(r"bell [-01| ]+ knock [-01| ]+ The specification accepts", text)
    assert "How the environment answers each output" in explained(FORETELL)


@pytest.mark.parametrize("form", ["extended", "Mealy", "Moore"])
def test_random_automata_in_one_file_are_parts(form):
    rng, answers, is_moore = random.Random(form), [], form == "Moore"
    pool = [random_automaton(rng) for _ in range(40)]
    is_met = [part.start in part.realizable_from(is_moore) for part in pool]
    for _ in range(25):
        chosen = rng.choices(
            range(40), [9 if is_won else 1 for is_won in is_met], k=rng.randint(2, 3)
        )
        # The parts share their inputs, and each has outputs of its own.
        names = [
            {f"p{s}": f"p{s}_{number}" if s in pool[k].outputs else f"p{s}" for s in range(4)}
            for number, k in enumerate(chosen)
        ]
        texts = [
            pool[k].text if form == "extended" else pool[k].as_game_of_spots(is_moore)
            for k in chosen
        ]
        for number, renaming in enumerate(names):
            for old, new in renaming.items():
                texts[number] = texts[number].replace(f'"{old}"', f'"{new}"')
        game = qpt.parse("\n".join(texts))
        explanation, expected = qpt.explain(game, game.start), all(is_met[k] for k in chosen)
        assert (explanation.winner == qpt.Player.EVEN) == expected
        walk = [*explanation.stem, *explanation.cycle, explanation.cycle[0]]
        assert walk[0] == game.start
        assert all(b in game[a].successors for a, b in itertools.pairwise(walk))
        accepted = [
            pool[k].accepts(with_names(explanation.word, renaming))
            for k, renaming in zip(chosen, names, strict=True)
        ]
        assert all(accepted) == expected
        answers.append(expected)
    assert 3 < sum(answers) < 22


def with_names(word, renaming):
    return {
        key: [{old: letter.get(new) for old, new in renaming.items()} for letter in letters]
        for key, letters in word.items()
    }


@pytest.mark.parametrize(
    "labels",
    [
        ("0&2 | !0&!2", "1&3 | !1&!3"),
        # As ltlsynt writes an output that it has made a constant, or a copy of another signal.
        ("4&(0&2 | !0&!2)", "4&(1&3 | !1&!3)"),
        ("0&2&!4 | !0&!2&4", "(2&!4 | !2&4)&(1&3 | !1&!3)"),
        ("0&4 | !0&!4", "(0&4 | !0&!4)&(1&3 | !1&!3)"),
    ],
)
def test_parts_may_share_an_output_that_only_one_decides(labels):
    assert is_realizable(one_state(labels[0]) + one_state(labels[1]))


@pytest.mark.parametrize(
    "labels",
    [
        ("2", "!2"),
        ("0&2 | !0&!2", "1&2 | !1&!2"),
        ("0&2 | !0", "1&!2 | !1"),
        ("0&2 | !0", "!2"),
        ("2&3 | !2&!3", "0&2&!3 | !0"),
    ],
)
def test_automata_that_contend_for_an_output_are_refused(labels):
    # No controller meets both, but each alone is realizable.
    assert not is_realizable(one_state("({})&({})".format(*labels)))
    assert all(is_realizable(one_state(label)) for label in labels)
    with pytest.raises(qpt.InputError, match='several automata decide the output "x"'):
        qpt.parse(one_state(labels[0]) + one_state(labels[1]))


def test_other_automata_that_are_no_parts(monkeypatch):
    with pytest.raises(qpt.InputError, match='decide the output "knock"'):
        qpt.parse(ECHO_LATER + ECHO_LATER.replace('"bell" "knock"', '"knock" "door"'))
    with pytest.raises(qpt.InputError, match="automata 1 and 2 differ in who moves first"):
        qpt.parse(ECHO_LATER + one_state("t"))
    with pytest.raises(qpt.InputError, match=r":15: in a label: '9' is no proposition"):
        qpt.parse(ECHO_LATER + one_state("9"))
    monkeypatch.setattr(hoa, "MAX_PARTS", 2)
    with pytest.raises(qpt.LimitError, match="2 automata"):
        qpt.parse(one_state("t") * 3)


@pytest.mark.parametrize("extension", [".json", ".graphml"])
@pytest.mark.parametrize("text", [ECHO_LATER, ECHO_LATER + FORETELL])
def test_files_keep_parts_and_who_moves_first(text, extension, tmp_path):
    game = qpt.parse(text)
    qpt.write(game, tmp_path / f"game{extension}")
    for copy in (qpt.read(tmp_path / f"game{extension}"), pickle.loads(pickle.dumps(game))):
        assert copy == game
        assert qpt.explain(copy, copy.start).text == qpt.explain(game, game.start).text
    certificate = qpt.explain(game, game.start).certificate
    assert qpt.explain(certificate, game.start).word is not None


def test_version_2_of_a_stored_specification():
    stored = {"version": 2, "signals": ["a"], "outputs": [0], "start": 0, "semantics": "Moore"}
    stored |= {"decisions": [[0, 0, 1]], "conditions": [[1, 2, 2], [2, 1, 1]]}
    part = {"lowest_id": 1, "start": 1, "signals": [0], "unused": []}

    def read(**changes):
        document = {
            "graph": {"parity": "max", "specification": stored | {"parts": [part]} | changes},
            "nodes": [{"id": v, "colour": 0, "owner": (v + 1) % 2} for v in range(3)],
            "edges": [{"source": a, "target": b} for a, b in [(0, 1), (1, 2), (2, 1)]],
        }
        return qpt.parse(json.dumps(document))

    assert qpt.explain(read(), 0).word == {"stem": [], "cycle": [{"a": True}]}
    for parts in (3, [3], [{}], [part, part], [part | {"unused": [1]}], [part | {"start": "1"}]):
        with pytest.raises(qpt.InputError, match='damaged in its "parts"'):
            read(parts=parts)
    with pytest.raises(qpt.InputError, match='damaged in its "semantics"'):
        read(semantics="Milly")


def test_commands_say_which_part_fails(tmp_path):
    (file := tmp_path / "two.hoa").write_text(ECHO_LATER + FORETELL)
    solved = qpt_command("solve", file, "--json", "--verify")
    assert f"{file}: read as 2 parts, which must all be met" in solved.stderr
    assert f"{file}: unrealizable (part 2 fails)" in solved.stderr
    [report] = json_lines(solved.stdout)
    assert [(part["part"], part["realizable"]) for part in report["parts"]] == [(1, 1), (2, 0)]
    assert "read as 2 parts" in qpt_command("trace", file).stderr
    assert "must all be met; part 2 fails." in explained(ECHO_LATER + FORETELL)
    first = qpt.explain(qpt.read(file), report["parts"][0]["start"])
    assert "Part 1 is realizable" in first.text
    assert "lamp" not in first.text


def test_a_signal_that_is_never_used_is_named():
    assert "never uses" not in explained(ECHO_LATER)
    text = explained(one_state("0&2&3 | !0&!2 | 1&!1"))
    assert "The specification declares b and z, but never uses them." in text
    assert "--polarity=no --global-equivalence=no" in text
    # Another part does use it.
    deaf = FORETELL.replace("[!1] 0 [1] 4", "[t] 4").replace("[1] 0 [!1] 4", "[t] 4")
    assert "Part 2 declares knock, but never uses it." in explained(ECHO_LATER + deaf)


@pytest.mark.parametrize("dead_ends", ["refuse", "lose"])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("spot-stuck-environment", "is unrealizable"),
        ("spot-stuck-controller", "is unrealizable"),
        ("spot-decomposed", "is unrealizable: .* read as 2 parts.* part 1 fails"),
        ("moore-explain", r"is realizable: .* In each round the controller \(Even\) sets tea"),
    ],
)
def test_files_that_ltlsynt_wrote(corpus, name, words, dead_ends):
    game = qpt.read(corpus / "wild" / f"{name}.hoa", dead_ends=dead_ends)
    explanation = qpt.explain(game, game.start)
    assert re.search(words, " ".join(explanation.text.split()))
    assert explanation.word is not None

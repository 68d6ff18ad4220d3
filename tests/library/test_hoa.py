"""The HOA reader, against tables over all letters and the definition of acceptance."""

import concurrent.futures
import itertools
import os
import pickle
import random
import re
import subprocess
import sys

import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.formats.hoa import arena
from qpt.formats.hoa.acceptance import Acceptance
from qpt.games import logic
from qpt.games.game import as_indexed
from qpt.games.limits import MAX_ACCEPTANCE_SETS
from tests.support.automata import accepts, random_automaton

COPY = """HOA: v1
States: 1
Start: 0
AP: 2 "in" "out"
controllable-AP: 1
Acceptance: 1 Inf(0)
--BODY--
State: 0
[0&1 | !0&!1] 0 {0}
--END--
"""
SPOT = """HOA: v1
Start: 0
AP: 2 "in" "out"
Acceptance: 2 Fin(1) & Inf(0)
spot-state-player: 0 1 1
--BODY--
State: 0 [0] 1 [!0] 2
State: 1 [1] 0 {0} [!1] 0 {1}
State: 2 [t] 0 {0}
--END--
"""


def is_realizable(text, **options):
    game = qpt.parse(text, **options)
    return qpt.solve(game).winner(game.start) == qpt.Player.EVEN


def with_signals(count, outputs, body):
    names = " ".join(f'"p{signal}"' for signal in range(count))
    return (
        f"HOA: v1 Start: 0 AP: {count} {names} controllable-AP: {' '.join(map(str, outputs))} "
        f"Acceptance: 0 t --BODY--\nState: 0 {body} --END--"
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_winners_and_words_of_random_automata(seed):
    rng, answers = random.Random(seed), set()
    for _ in range(40):
        automaton = random_automaton(rng)
        game, expected = qpt.parse(automaton.text), automaton.realizable_from()
        states = range(len(automaton.table))
        assert [vertex for vertex in qpt.solve(game).even if vertex in states] == expected, (
            automaton.text
        )
        assert game.start == automaton.start
        state = rng.choice([automaton.start, rng.choice(states)])
        word = qpt.explain(game, state).word
        assert automaton.accepts(word, state) == (state in expected), automaton.text
        answers.add(state in expected)
    assert answers == {True, False}


def test_just_the_parity_conditions_are_taken_and_keep_their_meaning():
    rng, outcomes = random.Random(0), []
    subsets = [
        frozenset(subset) for n in range(4) for subset in itertools.combinations(range(3), n)
    ]

    def random_formula(depth):
        if not depth:
            return rng.choice(
                [*"tf", *(f"{a}({n})" for a in ("Inf", "Fin") for n in (0, 1, 2, 0, 1))]
            )
        left, right = random_formula(depth - 1), random_formula(rng.randrange(depth))
        return f"({left} {rng.choice('&|')} {right})"

    for _ in range(300):
        formula = random_formula(rng.randint(1, 4))
        verdict = {subset: accepts(formula, [subset]) for subset in subsets}
        pairs = list(itertools.product(subsets, repeat=2))
        # Zielonka: it is a parity condition if both verdicts are closed under union.
        outcomes.append(
            all(verdict[a | b] == verdict[a] for a, b in pairs if verdict[a] == verdict[b])
        )
        if not outcomes[-1]:
            with pytest.raises(qpt.InputError, match="not a parity condition"):
                Acceptance(3, formula)
            continue
        colour = Acceptance(3, formula).colour
        assert all((max(colour(a), colour(b)) % 2 == 0) == verdict[a | b] for a, b in pairs), (
            formula
        )
    assert 20 < sum(outcomes) < 280


def test_the_complement_of_a_set():
    assert not is_realizable(COPY.replace("Inf(0)", "Inf(!0)"))
    assert is_realizable(COPY.replace("Inf(0)", "Fin(!0)"))


def test_formulas_nest_thousands_deep():
    depth = 3001
    tests = (f"Fin({n}) & (" if n % 2 else f"Inf({n}) | (" for n in range(depth, 0, -1))
    text = COPY.replace("1 Inf(0)", f"{depth + 1} {''.join(tests)}Inf(0){')' * depth}")
    text = text.replace("0&1", "!(" * 5000 + "0&1" + ")" * 5000)
    assert [is_realizable(text.replace("{0}", f"{{{n}}}")) for n in (0, 2999, 3000)] == [1, 0, 1]


def test_many_inputs_are_not_enumerated():
    pairs = " | ".join(f"{2 * n}&{2 * n + 1}" for n in range(40))
    game = qpt.parse(with_signals(81, [80], f"[({pairs})&80 | !({pairs})&!80] 0"))
    assert (len(game), qpt.explain(game, 0).winner) == (4, qpt.Player.EVEN)


def test_the_owner_picks_the_edge_in_a_game_of_spots():
    assert is_realizable(SPOT)
    assert is_realizable(
        SPOT.replace("spot-", "spot.").replace("--BODY", "controllable-AP: 1 --BODY")
    )
    assert not is_realizable(SPOT.replace("0 1 1", "0 0 1"))
    assert not is_realizable(SPOT.replace("[1] 0", "[f] 0"))
    assert qpt.explain(qpt.parse(SPOT), 0).word == {
        "stem": [],
        "cycle": [{"in": True, "out": True}],
    }
    assert qpt.explain(qpt.parse(SPOT.replace("0 1 1", "0 0 1")), 0).word is None


@pytest.mark.parametrize("dead_ends", ["refuse", "lose"])
@pytest.mark.parametrize("players", ["0 1 0", "0 1 1"])
@pytest.mark.parametrize("stuck", ["State: 2", "State: 2 [f] 0 {0}", ""])
def test_a_state_of_spots_with_no_edge_rejects_whoever_owns_it(stuck, players, dead_ends):
    text = SPOT.replace("State: 2 [t] 0 {0}", stuck).replace("0 1 1", players)
    assert not is_realizable(text, dead_ends=dead_ends)
    # A controller who can keep away from it still wins.
    assert is_realizable(text.replace("player: 0", "player: 1"), dead_ends=dead_ends)


@pytest.mark.parametrize(
    "text",
    [
        "/* a /* nested */ comment */\n" + COPY,
        "/* one */ /* two */" + COPY.replace("0&1", "0 /* ] */ & 1"),
        COPY.replace("\n", "\r\n"),
        COPY.replace("\n", " ").replace(" --END", "--END"),
        COPY.replace("Start: 0", 'Start: 0\nStart: 0\ntool: "a /* b" "\\"1\\""\nmy-note: t 3'),
        COPY.replace("Inf(0)", "Inf ( 0 )"),
    ],
)
def test_other_ways_to_write_it(text):
    assert qpt.parse(text) == qpt.parse(COPY)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("--END--", "[0] 0\n--END--", r":10: .* not deterministic: state 0 .* \(in & out\)"),
        ("] 0 {0}", "] 0&0 {0}", ":9: the automaton is alternating"),
        ("Start: 0", "Start: 0 & 0", ":3: the automaton is alternating"),
        ("States: 1", "Start: 1", ":3: .* several start states"),
        ("Start: 0\n", "", "no start state"),
        ("controllable-AP: 1\n", "", ":6: the automaton gives no players"),
        ("AP: 1\n", "AP: 2\n", ":5: controllable-AP 2 is out of range"),
        ("1 Inf(0)", "2 Inf(0) & Inf(1)", ":6: .* generalized Büchi, not a parity condition"),
        ("1 Inf(0)", "2 Fin(0) | Fin(1)", "generalized co-Büchi"),
        ("1 Inf(0)", "4 Fin(0)&Inf(1) | Fin(2)&Inf(3) acc-name: Rabin 2", "Rabin with several"),
        ("Inf(0)", "Inf(1)", ":6: .* uses set 1, but declares 1"),
        ("{0}", "{1}", ":9: '1' is no acceptance set"),
        ("0&1", "0&2", ":9: in a label: '2' is no proposition"),
        ("0&1", "@a", ":9: in a label: the alias @a is not defined"),
        ("0&1", "(0&1", ":9: .* never closed"),
        ("0&1", "0 1", ":9: .* expected & or |"),
        ("] 0", "] 1", ":9: state 1 is out of range"),
        ("[0&1 | !0&!1]", "", r":8: .* needs 2\^2 edges"),
        ("--END--", "0 --END--", ":8: state 0 must have a label on each edge"),
        ("--END--", "State: 0 --END--", ":10: state 0 is defined twice"),
        ("--END--", "", ":9: the file is cut off"),
        ("--END--", "--ABORT--", ":10: the tool that wrote this file gave up"),
        ("--END--", "--END--\nHOA: v1", ":11: the file is cut off"),
        ("--END--", "--END--\nState: 1", ":11: expected another HOA: or nothing after --END--"),
        ("--END--", "/* --END--", ":10: a comment is never closed"),
        ('"out"', '"in"', ':4: two propositions are named "in"'),
        ("AP: 2", "AP: 3", ":4: AP: announces 3 propositions, and names 2"),
        ("v1", "v2", ":1: this is HOA 'v2'"),
    ],
)
def test_what_is_no_parity_game_is_refused_by_name(old, new, message):
    with pytest.raises(qpt.InputError, match=message):
        qpt.parse(COPY.replace(old, new))


def test_limits(monkeypatch):
    with pytest.raises(qpt.LimitError, match="1,001 propositions"):
        qpt.parse(with_signals(1001, [], ""))
    # The controller may answer any one of the inputs that are on.
    codes = (
        "&".join(f"{12 + k}" if n == k else f"!{12 + k}" for k in range(12)) for n in range(12)
    )
    coded_edges = " ".join(f"[{n}&{code}] {n}" for n, code in enumerate(codes))
    monkeypatch.setattr(arena, "MAX_INPUT_CLASSES", 1000)
    with pytest.raises(qpt.LimitError, match=r":2: state 0 .* 1,000 kinds of input"):
        qpt.parse(with_signals(24, range(12, 24), coded_edges))
    with pytest.raises(qpt.LimitError, match=f"{logic.MAX_BDD_NODES:,} BDD nodes"):
        qpt.parse(with_signals(60, [], "[" + "|".join(f"{n}&{n + 30}" for n in range(30)) + "] 0"))
    monkeypatch.setattr(arena, "MAX_HOA_EDGES", 4)
    with pytest.raises(qpt.LimitError, match="4 edges"):
        qpt.parse(COPY)


def test_what_could_change_the_meaning_is_not_passed_over_in_silence():
    with pytest.warns(qpt.QptWarning, match="header Fairness: on line 3"):
        qpt.parse(COPY.replace("Start:", "Fairness: 1\nStart:"))
    with pytest.warns(qpt.QptWarning, match="min-parity is ignored"):
        assert qpt.parse(COPY, min_parity=True) == qpt.parse(COPY)


@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
def test_keys_are_read_in_any_letter_case(case):
    for text in (COPY, SPOT, SPOT.replace("--BODY", "controllable-AP: 1 --BODY")):
        changed = re.sub(r"[\w-]+:", lambda key: case(key[0]), text)
        assert qpt.parse(changed) == qpt.parse(text)
    with pytest.raises(qpt.InputError, match="a second spot-state-player:"):
        qpt.parse(SPOT.replace("--BODY", f"{case('spot.state-player:')} 1 1 1 --BODY"))


@pytest.mark.parametrize(
    "header", ["state-player: 1", "semantics: Moore", "controllable-APs: 0", "parity: min"]
)
def test_an_unknown_header_about_the_game_is_reported(header):
    with pytest.warns(qpt.QptWarning, match=f"{header.split()[0]} on line 3 is not known"):
        assert qpt.parse(COPY.replace("Start:", f"{header}\nStart:")) == qpt.parse(COPY)


def test_a_name_that_contradicts_the_acceptance_is_reported():
    # From the specification of HOA.
    formulas = {
        "parity min even 5": "5 Inf(0) | (Fin(1) & (Inf(2) | (Fin(3) & Inf(4))))",
        "parity max even 5": "5 Inf(4) | (Fin(3) & (Inf(2) | (Fin(1) & Inf(0))))",
        "parity min odd 5": "5 Fin(0) & (Inf(1) | (Fin(2) & (Inf(3) | Fin(4))))",
        "parity max odd 5": "5 Fin(4) & (Inf(3) | (Fin(2) & (Inf(1) | Fin(0))))",
    }
    for kind in (formulas, {"Buchi": "1 Inf(0)", "co-Buchi": "1 Fin(0)"}):
        for name, formula in itertools.product(kind, kind.values()):
            unnamed = COPY.replace("1 Inf(0)", formula)
            with collected_warnings() as warnings:
                game = qpt.parse(unnamed.replace("--BODY", f"acc-name: {name}\n--BODY"))
            assert game == qpt.parse(unnamed)
            warning = f"acc-name: {name} on line 7 is ignored, as Acceptance: says otherwise"
            assert warnings == ([] if kind[name] == formula else [warning])


@pytest.mark.parametrize("extension", [".json", ".graphml"])
def test_files_keep_the_meaning(extension, tmp_path):
    rng = random.Random(extension)
    for _ in range(15):
        game = qpt.parse(random_automaton(rng).text)
        word = qpt.explain(game, game.start).word
        qpt.write(game, tmp_path / f"game{extension}")
        copies = [qpt.read(tmp_path / f"game{extension}"), pickle.loads(pickle.dumps(game))]
        for copy in (*copies, qpt.Game.from_networkx(game.to_networkx())):
            assert copy == game
            assert qpt.explain(copy, game.start).word == word
        assert as_indexed(game.with_min_parity()).specification is None
    with pytest.warns(qpt.QptWarning, match="holds no signals"):
        qpt.write(game, tmp_path / "game.pg")


def test_a_label_is_true_of_just_the_letters_that_take_its_edge():
    rng, checked = random.Random(1), 0

    def holds(label, letter):
        formula = label.replace("!", " not ").replace("&", "and").replace("|", "or")
        return eval(formula, {"any": True, **{f"p{n}": value for n, value in enumerate(letter)}})

    for _ in range(60):
        automaton = random_automaton(rng)
        graph = qpt.parse(automaton.text).to_networkx()
        if any("…" in label for _, _, label in graph.edges(data="label", default="")):
            continue
        for (state, row), letter in itertools.product(
            enumerate(automaton.table), automaton.letters()
        ):
            [choice] = [v for v, edge in graph[state].items() if holds(edge["label"], letter)]
            [target] = [v for v, edge in graph[choice].items() if holds(edge["label"], letter)]
            assert graph.nodes[target].get("state") == row.get(letter, [None])[0]
            checked += 1
    assert checked > 500


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on address space")
@pytest.mark.parametrize(
    ("spare_megabytes", "printed"), [(600, "4 vertices"), (30, "there is not enough memory")]
)
def test_reading_under_a_limit_on_address_space(spare_megabytes, printed):
    script = f"""
import resource, sys, psutil, qpt, qpt.formats.hoa
qpt.parse("0 0 0 0;")
limit = psutil.Process().memory_info().vms + {spare_megabytes} * 10**6
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
try:
    print(qpt.parse(sys.stdin.read()))
except qpt.LimitError as error:
    print(error)
"""
    environment = {key: value for key, value in os.environ.items() if key != "OXIDD_STACK_SIZE"}
    done = subprocess.run(
        [sys.executable, "-c", script], input=COPY, capture_output=True, text=True, env=environment
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert printed in done.stdout


def test_the_deepest_condition_fits_on_a_threads_stack():
    sets = range(MAX_ACCEPTANCE_SETS)
    some = "".join(f"Inf({n}) | (" for n in sets) + "f" + ")" * len(sets)
    # This disjunction goes down the whole diagram, to the last set.
    formula = f"({some}) | Fin({sets[-1]})"
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        text = COPY.replace("1 Inf(0)", f"{len(sets)} {formula}").replace("{0}", "")
        assert pool.submit(is_realizable, text).result()

"""What the lessons teach, checked by computation."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
from qpt.witnesses import counting
from tests.support import definitions
from tests.support.commands import json_lines, qpt_command
from tests.support.games import games

EVEN_ONLY = [2, 5, 13, 23, 46, 82, 190, 261, 382, 536]
LONGEST = {
    "calude": [4, 10, 26, 46, 92, 164, 380, 522, 764, 1072],
    "paper": [4, 8, 12, 22, 30, 84, 106, 144, 174, 328],
}


def test_the_ring_of_two():
    moves = json_lines(qpt_command("ring", 2, "--json").stdout)
    assert [move["vertex"] for move in moves] == [1, 2, 3, 4, 1, 2, 3, 4, 1, 2]
    assert " ".join(m["witness"] for m in moves) == "_,_ _,2 _,3 _,4 _,4 2,_ 3,_ 4,_ 4,_ won"


@pytest.mark.parametrize("n", range(1, 11))
def test_the_rings_table(n):
    plays = {rules: list(qpt.longest_ring_play(n, rules=rules)) for rules in LONGEST}
    assert {rules: len(play) for rules, play in plays.items()} == {
        rules: lengths[n - 1] for rules, lengths in LONGEST.items()
    }
    *even_only, _ = qpt.WitnessSpace(range(2, 2 * n + 1, 2), n)
    assert len(even_only) == EVEN_ONLY[n - 1]
    witnesses = dict.fromkeys(update.result for update in plays["calude"])
    assert [witness for witness in witnesses if witness in even_only] == even_only


def test_an_absurd_ring_is_refused():
    done = qpt_command("ring", 10**9)
    assert (done.returncode, "past the limit of n = 40" in done.stderr) == (2, True)


@settings(max_examples=40)
@given(st.sets(st.integers(0, 8), min_size=1, max_size=4), st.integers(1, 8), st.integers(0, 4))
def test_the_five_claims_on_truncation(colours, bound, half):
    space, x = qpt.WitnessSpace(colours, bound), 2 * half
    cut = {witness: space.truncate(witness, x) for witness in space}
    assert all(cut[a] <= cut[b] for a, b in itertools.pairwise(cut))
    for witness, colour in itertools.product(cut, colours):
        for update in (space.update, space.antagonistic_update):
            after = cut[update(witness, colour).result]
            if colour < x:
                assert after >= cut[witness]
            elif colour == x and not witness.won:
                assert after > cut[witness]


@settings(max_examples=300)
@given(st.lists(st.integers(0, 7), min_size=1, max_size=40), st.sampled_from(["paper", "calude"]))
def test_marked_positions_meet_their_definitions(colours, rules):
    evidence = qpt.Evidence(qpt.WitnessSpace(colours, 14, rules=rules), colours)
    read, witness = colours[: len(evidence.updates)], evidence.witness
    for i, positions in evidence.i_witnesses.items():
        assert definitions.is_i_witness(read, positions, i)
    joined = [position for positions in evidence.i_witnesses.values() for position in positions]
    assert joined == sorted(set(joined))
    assert definitions.is_even_chain(read, evidence.even_chain)
    if witness.won:
        assert len(evidence.even_chain) > 14
    else:
        entries = {i: entry for i, entry in enumerate(witness.entries[::-1]) if entry is not None}
        assert {i: read[positions[-1]] for i, positions in evidence.i_witnesses.items()} == entries
        assert len(evidence.even_chain) == witness.value


@pytest.mark.slow
@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("antagonistic", [False, True])
@settings(max_examples=50)
@given(game=games(max_vertices=5, max_colour=4), rng=st.randoms(use_true_random=True))
def test_the_winner_wins_each_update_game(backward, antagonistic, game, rng):
    solution, play = qpt.solve(game), [rng.choice(list(game)).id]
    while len(play) < 800:
        play.append(solution.strategy.get(play[-1], rng.choice(game[play[-1]].successors)))
    stops = (
        qpt.evaluate(game, play[:n], backward=backward, antagonistic=antagonistic)
        for n in (5, 40, 800)
    )
    reaches_won = any(updates[-1].result.won for updates in stops)
    assert reaches_won == (solution.winner(play[0]) == qpt.Player.EVEN)


def test_a_play_must_follow_edges():
    with pytest.raises(qpt.InputError, match="1 → 3 is not an edge"):
        qpt.evaluate(qpt.generate("ring", 2), [1, 3])


def test_the_papers_bound():
    assert [counting.papers_bound(*sizes) for sizes in ((2, 2), (3, 3), (4, 5))] == [9, 39, 322]


@given(st.sets(st.integers(0, 7), min_size=1, max_size=5), st.integers(0, 12), st.data())
def test_each_reduction_is_counted_exactly(colours, bound, data):
    top, lowest, last = (data.draw(st.booleans()) for _ in range(3))
    dropped = {
        c
        for c, on in ((max(colours), top), (min(colours), lowest and len(colours) > 1))
        if on and c % 2
    }
    words = definitions.Space(colours, bound).witnesses[:-1]
    kept = [w for w in words if not dropped & set(w) and not (last and (w[-1] or 0) % 2)]
    assert counting.witness_count(sorted(colours), bound, top, lowest, last) == len(kept) + 1


@pytest.mark.slow
def test_the_growth_that_the_last_lesson_states():
    def work(family, n, solver):
        return qpt.solve(qpt.generate(family, n), solver).work

    assert round(work("ladder", 21, "zielonka") / work("ladder", 20, "zielonka"), 1) == 1.6
    iterations = [work("trap", n, "strategy-improvement") for n in (10, 11)]
    assert iterations[0] < work("trap", 10, "qpt-plain") < work("trap", 11, "qpt-plain")
    assert work("trap", 11, "qpt-plain") < iterations[1] < 2.01 * iterations[0]

"""Plans and plays by signals, against the table of the automaton."""

import random

import qpt
import sample_games
from qpt.analysis import Plan, Rounds, SignalDuel, Strategies, fate
from qpt.games.game import as_indexed
from tests.support.automata import accepts, random_automaton


def plan_for(game):
    indexed = as_indexed(game)
    return Plan(Rounds.of(indexed), Strategies(indexed, qpt.solve(game)), indexed.start_index)


def test_every_answer_has_a_play_that_the_winner_wins():
    rng = random.Random(2)
    for _ in range(80):
        automaton = random_automaton(rng)
        plan = plan_for(qpt.parse(automaton.text))
        for step, round_ in enumerate(plan.steps):
            word = plan.word(step)
            assert round_ in word.rounds
            # What is said not to matter may have any value.
            letters = {
                part: [
                    {f"p{s}": plan.rounds.values(r).get(s, rng.random() < 0.5) for s in range(4)}
                    for r in rounds
                ]
                for part, rounds in word._asdict().items()
            }
            assert automaton.accepts(letters) == (plan.winner == qpt.Player.EVEN)


def test_nothing_changes_a_settled_outcome():
    rng, settled = random.Random(3), 0
    for _ in range(80):
        automaton = random_automaton(rng)
        plan = plan_for(qpt.parse(automaton.text))
        everything = automaton._replace(outputs=range(automaton.signals) if plan.winner else [])
        can_be_met = everything.realizable_from()
        for state in range(len(automaton.table)):
            assert (state in plan.settled) == ((state in can_be_met) != plan.winner)
            if state in plan.settled:
                settled += 1
    assert settled > 30


def test_the_computer_wins_every_loop_of_a_play_by_signals():
    rng, loops = random.Random(4), 0
    for _ in range(80):
        automaton = random_automaton(rng)
        duel = SignalDuel(plan_for(qpt.parse(automaton.text)))
        state, marks = automaton.start, []
        for _ in range(8):
            on = {signal for signal in duel.signals if rng.random() < 0.5}
            duel.play(on)
            letter = tuple(duel.letters[-1][signal] for signal in range(automaton.signals))
            assert {signal for signal in duel.signals if letter[signal]} == on
            if letter not in automaton.table[state]:
                assert duel.user == qpt.Player.EVEN
                break
            state, edge_marks = automaton.table[state][letter]
            marks.append(edge_marks)
            assert duel.state == state
            if duel.loop is not None:
                assert accepts(automaton.formula, marks[duel.loop :]) == (
                    duel.user == qpt.Player.ODD
                )
                loops += 1
    assert loops > 200


def test_why_the_hasty_arbiter_cannot_be_built():
    plan = plan_for(sample_games.load("hasty_arbiter"))
    assert [(*plan.rounds.texts(round_), fate(plan, round_)) for round_ in plan.steps] == [
        ("req & busy", "!grant", "owing"),
        ("req & busy", "grant", "violated"),
        ("busy", "any", "violated"),
    ]


def test_the_fair_arbiter_serves_whoever_asks():
    duel, rng = SignalDuel(plan_for(sample_games.load("fair_arbiter"))), random.Random(5)
    for _ in range(200):
        duel.play({client for client in (0, 1) if rng.random() < 0.6})
    for place, letter in enumerate(duel.letters[:-5]):
        assert not (letter[2] and letter[3])
        for client in (0, 1):
            assert not letter[client] or any(
                later[client + 2] for later in duel.letters[place:][:5]
            )


def test_a_certificate_does_not_claim_that_the_removed_moves_lose_too():
    game = sample_games.load("fair_arbiter")
    assert plan_for(qpt.explain(game, game.start).certificate).settled == set()

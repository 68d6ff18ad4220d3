"""Undo and Redo against plain lists of everything that was shown, and their memory."""

import random

import pytest

import qpt
import sample_games
from explorer.explore import calls as explore
from explorer.explore import menus as explore_menus
from explorer.shell.pages import PAGES
from explorer.web import budget, capacity, menus, undo
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from explorer.web.hosting import HOSTING
from explorer.web.screen import Screen
from explorer.web.visit import PAGES_OF_THE_GAME, Visit
from qpt.errors import collected_warnings
from qpt.games.game import as_indexed
from qpt.runs import RunOptions
from qpt.runs.interface.choices import Pick
from tests.support.games import seeded_game


def visit_of(game):
    return Visit(Bookmark(as_indexed(game)))


def shown(visit):
    """Describe a visit by what its run computes, which no bookmark holds."""
    exploration = visit.exploration
    exploration.run.extend(10**6)
    states = exploration.run.step(exploration.step, range(len(visit.game))).states
    measures = [str(state.measure) for state in states]
    return visit.game, visit.game.title, exploration.step, exploration.run.known_steps, measures


def liftable(visit):
    exploration = visit.exploration
    states = exploration.run.step(exploration.step, range(len(visit.game))).states
    return [vertex for vertex, state in enumerate(states) if state.is_liftable]


def replace_something(visit, rng):
    changes = [
        lambda: visit.open(as_indexed(seeded_game(rng.randrange(99), 8))),
        lambda: visit.follow(Bookmark(as_indexed(qpt.generate("ring", 2)), step=3), "explore"),
        lambda: menus.set_parity(visit, {"on": not visit.game.min_parity}),
        lambda: explore_menus.set_run(visit, {"run": rng.choice(["plain", "plain", "spm"])}),
        lambda: explore_menus.start_over(visit, {}),
    ]
    if visit.exploration.run.takes_choices:
        changes += [
            lambda: explore_menus.set_order(visit, {"order": rng.choice(["stack", "random"])}),
            lambda: explore_menus.set_seed(visit, {"text": str(rng.randrange(9))}),
            lambda: explore_menus.set_reduced(visit, {"on": rng.random() < 0.5}),
        ]
        if vertices := liftable(visit):
            request = {"step": visit.exploration.step, "vertices": [rng.choice(vertices)]}
            changes += [lambda: explore.lift(visit, request)] * 6
    rng.choice(changes)()


@pytest.mark.parametrize("seed", range(12))
def test_undo_and_redo_bring_back_what_was_shown(seed):
    rng, past, future = random.Random(seed), [], []
    visit = visit_of(seeded_game(seed, 8))
    for _ in range(60):
        visit.exploration.run.extend(10**6)
        visit.exploration.step = rng.randint(0, visit.exploration.run.known_steps)
        before, move = shown(visit), rng.choice(["replace", "replace", "undo", "redo"])
        if move == "replace":
            replace_something(visit, rng)
            past, future = [*past, before], []
            continue
        source, destination = (past, future) if move == "undo" else (future, past)
        getattr(visit, move)()
        if source:
            destination.append(before)
        assert shown(visit) == (source.pop() if source else before)


def test_many_lifts_by_hand_come_back_and_push_no_recent_game_out():
    visit = visit_of(sample_games.load("overflow"))
    visit.open(as_indexed(qpt.generate("ring", 12)))
    for step in range(250):
        visit.explore(visit.exploration.choosing(Pick(step, (liftable(visit)[-1],))))
    before = shown(visit)
    explore_menus.start_over(visit, {})
    assert undo.buttons(visit)["loss"] == "bring back 250 lifts by hand"
    visit.undo()
    assert (shown(visit), len(visit.exploration.choices)) == (before, 250)
    assert sample_games.load("overflow").title in str(undo.recent_games(visit, {}))


def test_a_recent_game_keeps_its_lifts_past_other_solvers_and_a_second_opening():
    game, other = (as_indexed(sample_games.load(name)) for name in ("two_regions", "overflow"))
    visit = Visit(Bookmark(game))
    explore.lift(visit, {"step": 0, "vertices": liftable(visit)[-1:]})
    before = shown(visit)
    for run in ("zielonka", "spm"):
        explore_menus.set_run(visit, {"run": run})
    for opened in (other, game, other, game, other):
        visit.open(opened)
    assert [left.bookmark.game for left in visit.history.recent] == [game, other, game]
    undo.reopen(visit, {"serial": visit.history.recent[0].details.serial})
    assert shown(visit) == before


def test_undoing_a_lift_leaves_a_moved_vertex_where_it_is():
    visit = visit_of(sample_games.load("two_regions"))
    explore.lift(visit, {"step": 0, "vertices": liftable(visit)[:1]})
    explore.move(visit, {"vertex": 0, "position": [5, 7]})
    visit.undo()
    assert (visit.exploration.choices, visit.game.vertex(0).position) == ((), (5, 7))


def test_kept_games_count_in_the_budget_and_the_oldest_go_first(monkeypatch):
    games = [as_indexed(qpt.generate("random", 30_000, seed=seed)) for seed in range(6)]
    size = max(budget.kept_bytes(game, None) for game in games)
    monkeypatch.setattr(budget, "MEMORY_BYTES", int(2.5 * size))
    monkeypatch.setattr(HOSTING, "memory_bytes", 10**12)
    visit = Visit(Bookmark(games[0]))
    for game in games[1:]:
        visit.open(game)
    assert [snapshot.bookmark.game for snapshot in visit.history.past] == games[3:5]
    assert size < capacity.room(visit.history) - capacity.room() <= 2 * size

    monkeypatch.setattr(budget, "MEMORY_BYTES", size // 2)
    with collected_warnings() as warnings:
        visit.open(games[0])
    assert warnings == ["The server has no room to keep “Random game 30000, seed 5” for Undo."]


def test_a_game_that_no_longer_fits_stays_for_a_later_undo(monkeypatch):
    visit = visit_of(qpt.generate("random", 5000))
    visit.open(as_indexed(sample_games.load("two_regions")))
    with monkeypatch.context() as full:
        full.setattr(HOSTING, "memory_bytes", 10**6)
        with pytest.raises(qpt.LimitError):
            visit.undo()
    assert len(visit.game) == 6
    visit.undo()
    assert len(visit.game) == 5000


def test_the_pages_of_the_game_are_those_whose_screens_follow_it():
    def kinds(kind):
        return [kind, *(below for child in kind.__subclasses__() for below in kinds(child))]

    following = {kind.address for kind in kinds(Screen) if kind.follows_current_game}
    assert following & {page.address for page in PAGES} == set(PAGES_OF_THE_GAME)


@pytest.mark.parametrize("name", ["two_regions", "ring_2", "ring_3"])
def test_a_samples_note_is_kept_but_shown_only_on_the_unchanged_sample(name):
    visit = visit_of(sample := sample_games.load(name))
    assert explore.show(visit, {})["hint"] == sample.note
    menus.set_parity(visit, {"on": True})
    assert (explore.show(visit, {})["hint"], visit.game.note) == ("", sample.note)


@pytest.mark.parametrize("name", sample_games.NAMES)
def test_an_exploration_knows_its_sample_and_which_solver_the_note_is_about(name):
    game = as_indexed(sample_games.load(name))
    solver = sample_games.RUNS.get(name, RunOptions.run)
    other_solver = "spm" if solver == "zielonka" else "zielonka"
    assert Exploration(game, RunOptions(solver)).note == game.note
    assert Exploration(game, RunOptions(other_solver)).note == ""
    rewritten = Exploration(game.replace(note="Mine"), RunOptions(other_solver))
    assert (rewritten.sample, rewritten.note) == (name, "Mine")
    assert Exploration(game.with_parity(True), RunOptions(solver)).sample is None

"""Components, attractor layers, the overview and small certificates."""

import networkx as nx
import numpy as np
import pytest

import qpt
from qpt.analysis.certificates import with_small_certificate
from qpt.analysis.overview import Overview
from qpt.analysis.plays import Strategies
from qpt.analysis.structure import OUTSIDE, attractor_layers, components
from qpt.games.game import as_indexed
from tests.support.games import seeded_game


def solved(game):
    return Strategies(as_indexed(game), qpt.solve(game))


@pytest.mark.parametrize("seed", range(30))
def test_components_and_layers_are_their_definitions(seed):
    game, player = seeded_game(seed), seed % 2
    numbers = components(as_indexed(game))
    ours = {frozenset(np.flatnonzero(numbers == number).tolist()) for number in numbers}
    assert ours == set(map(frozenset, nx.strongly_connected_components(game.to_networkx())))

    expected = {v.id: 0 for v in game if v.id % 5 == 0}
    for layer in range(1, len(game)):
        expected |= {
            v.id: layer
            for v in game
            if v.id not in expected
            and (any if v.owner == player else all)(s in expected for s in v.successors)
        }
    layers = attractor_layers(as_indexed(game), player, np.arange(len(game)) % 5 == 0)
    assert layers.tolist() == [expected.get(v.id, OUTSIDE) for v in game]


@pytest.mark.parametrize("by_layers", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_the_overview_is_a_partition_at_every_depth(seed, by_layers):
    game = seeded_game(seed, max_vertices=300)
    solution, overview = qpt.solve(game), Overview(as_indexed(game), solved(game))
    waiting = [overview.whole]
    for whole in waiting:
        parts = overview.split(whole, by_layers=by_layers)
        place = {v: number for number, part in enumerate(parts) for v in part.vertices.tolist()}
        assert sorted(v for part in parts for v in part.vertices) == whole.vertices.tolist()
        crossings = {(place[v], place[s]) for v in place for s in game[v].successors if s in place}
        assert overview.links(parts) == sorted(pair for pair in crossings if pair[0] != pair[1])
        for part in parts:
            winners = [solution.winner(v) for v in part.vertices.tolist()]
            assert part.won == (winners.count(0), winners.count(1))
        waiting += parts if len(parts) > 1 else []
    assert (overview.layer_of >= 0).all()


def test_small_certificates_win_and_are_never_larger():
    before = after = 0
    for game in (seeded_game(seed, max_vertices=60) for seed in range(40)):
        given = solved(game)
        small = with_small_certificate(given, 0)
        assert qpt.verify(game, small.solution)
        assert len(small.reach(0)) <= len(given.reach(0))
        before, after = before + len(given.reach(0)), after + len(small.reach(0))
    assert after < 0.9 * before

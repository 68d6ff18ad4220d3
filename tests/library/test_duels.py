import itertools

from hypothesis import given
from hypothesis import strategies as st

import qpt
from qpt.analysis.duel import Duel
from qpt.analysis.plays import Strategies
from qpt.games.game import as_indexed
from tests.support.definitions import even_region
from tests.support.games import games


@given(games(), st.randoms(use_true_random=True))
def test_the_loser_loses_every_duel(game, rng):
    indexed, vertices = as_indexed(game), list(game)
    start = rng.randrange(len(game))
    winner = qpt.Player(vertices[start].id not in even_region(game))
    duel = Duel(Strategies(indexed, qpt.solve(game)), start, winner.opponent)
    while duel.choices:
        assert vertices[duel.walk[-1]].owner != winner
        duel.move(rng.choice(duel.choices))

    lasso = duel.outcome
    assert lasso.walk == duel.walk
    assert all(vertices[b].id in vertices[a].successors for a, b in itertools.pairwise(duel.walk))
    deciding = (min if game.min_parity else max)(vertices[v].colour for v in lasso.cycle)
    assert (vertices[lasso.top].colour, deciding % 2) == (deciding, winner)

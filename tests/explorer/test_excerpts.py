import itertools

import pytest

from explorer.view.excerpts import Excerpts
from qpt import Game
from qpt.games.game import as_indexed


@pytest.mark.parametrize("size", [2, 11, 12, 13, 50])
def test_a_folded_edge_stands_for_exactly_the_vertices_left_out(size):
    game = Game((v, 2, 0, [(v + 1) % size]) for v in range(60))
    cycle = [*range(size), 0]
    # As on the Explain page, a small reach also asks for each of its edges.
    edges = list(itertools.pairwise(cycle)) if size <= 12 else []
    excerpts = Excerpts()

    drawn = excerpts.view(as_indexed(game), [cycle, *edges]).scene.slots
    hidden = list(itertools.chain.from_iterable(excerpts.folds.values()))

    assert sorted([*drawn, *hidden]) == list(range(size))
    assert bool(hidden) == (size > 12)

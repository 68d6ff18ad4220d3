import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
from tests.support.games import games

GAME = qpt.parse("0 1 0 0,1; 1 2 1 1,0; 2 3 1 2,0;")


def is_right_by_brute_force(game, winners, strategy):
    graph = nx.DiGraph()
    for v in game:
        moves = [strategy[v.id]] if winners[v.id] == v.owner else v.successors
        graph.add_edges_from((v.id, move) for move in moves)
    deciding = min if game.min_parity else max
    return all(winners[a] == winners[b] for a, b in graph.edges) and all(
        deciding(game[v].colour for v in cycle) % 2 == winners[cycle[0]]
        for cycle in nx.simple_cycles(graph)
    )


@pytest.mark.slow
@settings(max_examples=600)
@given(games(max_vertices=8, max_colour=12), st.randoms(use_true_random=True))
def test_verdict_equals_enumerating_all_cycles(game, rng):
    solution = qpt.solve(game)
    one_winner = rng.choice([None, None, 0, 1])
    winners = {v.id: solution.winner(v.id) if one_winner is None else one_winner for v in game}
    strategy = {v.id: rng.choice(v.successors) for v in game}
    verdict = qpt.verify(game, qpt.Solution(winners, strategy))
    assert verdict.ok == is_right_by_brute_force(game, winners, strategy)
    assert all(target in game[source].successors for source, target in verdict.edges)


@pytest.mark.parametrize(
    ("winners", "strategy", "message"),
    [
        ({0: 0, 1: 0}, {0: 1}, "Vertex 2 has no winner"),
        ({0: 0, 1: 0, 2: 1, 9: 1}, {0: 1, 2: 2}, "no vertex 9"),
        ({0: 0, 1: 0, 2: 1}, {2: 2}, "Even owns vertex 0 .* no move"),
        ({0: 0, 1: 0, 2: 1}, {0: 2, 2: 2}, "0 → 2 is not an edge"),
        ({0: 0, 1: 0, 2: 1}, {0: 1, 2: 0}, "Odd's move 2 → 0 leaves"),
        ({0: 1, 1: 0, 2: 1}, {2: 2}, "Even escapes from Odd's region by the edge 0 → 1"),
        ({0: 0, 1: 0, 2: 1}, {0: 0, 2: 2}, "cycle 0 → 0, whose highest colour, 1, is odd"),
    ],
)
def test_each_fault_is_named(winners, strategy, message):
    verdict = qpt.verify(GAME, qpt.Solution(winners, strategy))
    assert not verdict
    assert re.search(message, verdict.message)

import collections

import pytest

import qpt


def test_ring():
    assert qpt.generate("ring", 2) == qpt.parse("1 1 1 2; 2 2 1 1,3; 3 3 1 4; 4 4 1 1;")


@pytest.mark.parametrize("n", range(1, 7))
def test_sizes_and_winners_of_the_constructions(n):
    trap, ladder = qpt.generate("trap", n), qpt.generate("ladder", n)
    assert len(qpt.solve(trap).odd) == len(trap) == 4.5 * n * n + 10.5 * n + 5
    assert len(qpt.solve(ladder).even) == (5 * n if n % 2 else 0)
    assert len(qpt.solve(qpt.generate("ring", n)).even) == 2 * n


@pytest.mark.parametrize("n", [2, 3, 7, 8, 500])
def test_steady_games_keep_their_degrees(n):
    for seed in range(20):
        game = qpt.generate("steady", n, seed=seed)
        incoming = collections.Counter(s for vertex in game for s in vertex.successors)
        for vertex in game:
            assert vertex.colour == vertex.id not in vertex.successors
            assert 1 <= len(vertex.successors) <= 6
            assert 1 <= incoming[vertex.id] <= 6


@pytest.mark.parametrize("family", ["steady", "random"])
def test_the_seed_decides_the_game(family):
    first, again, other = (qpt.generate(family, 50, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("family", "n"), [("ring", 10**30), ("trap", 3000), ("random", 10**12)])
def test_absurd_sizes_are_refused_by_name(family, n):
    with pytest.raises(qpt.LimitError, match="20 million vertices"):
        qpt.generate(family, n)

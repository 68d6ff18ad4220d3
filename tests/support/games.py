"""Games for property tests."""

import random

from hypothesis import strategies as st

import qpt

AWKWARD_NAME = '<b>"x"</b> $_{\\%'


@st.composite
def games(draw, max_vertices=6, max_colour=6, min_parity=None):
    ids = draw(st.lists(st.integers(0, 30), min_size=1, max_size=max_vertices, unique=True))
    successors = st.lists(st.sampled_from(ids), min_size=1, max_size=3, unique=True)
    return qpt.Game(
        [
            (v, draw(st.integers(0, max_colour)), draw(st.integers(0, 1)), draw(successors))
            for v in ids
        ],
        min_parity=draw(st.booleans()) if min_parity is None else min_parity,
    )


def seeded_game(seed, max_vertices=40, max_colours=None):
    """Sparse and mostly local edges make games that preprocessing alone does not solve."""
    rng = random.Random(seed)
    size = rng.randint(1, max_vertices)
    colours = rng.choice([2, 3, 4, 6, size + 1, 3 * size]) if max_colours is None else max_colours
    reach, least, most = rng.choice([3, 8, size]), rng.choice([1, 2, 2]), rng.choice([2, 2, 3, 5])
    alternating = rng.random() < 0.4

    def successors(vertex):
        offsets = [rng.randint(-reach, reach) for _ in range(rng.randint(least, most))]
        return [(vertex + (offset | 1 if alternating else offset)) % size for offset in offsets]

    return qpt.Game(
        (v, rng.randrange(colours), v % 2 if alternating else rng.randrange(2), successors(v))
        for v in range(size)
    )


def sparse_game(size, seed, colours=None):
    """The players alternate, with two moves each, and by default as many colours as vertices."""
    rng, half = random.Random(seed), size // 2
    return qpt.Game(
        (
            v,
            rng.randrange(colours or size),
            v % 2,
            {2 * rng.randrange(half) + 1 - v % 2 for _ in range(2)},
        )
        for v in range(2 * half)
    )


def hub_chain(n):
    """Return a chain of rising colours, each owned by the player it is bad for, round a hub."""
    chain = [(v, v, 1 - v % 2, [0, v + 1][: 1 + (v < n)]) for v in range(1, n + 1)]
    return qpt.Game([(0, 0, 1, range(1, n + 1)), *chain])


def losing_pairs(n):
    """Return a ring of pairs whose owner loses by staying. Colours rise from the middle."""
    colours = [n // 2 + (1 + pair // 2) * (1 if pair % 2 else -1) for pair in range(n - n % 2)]
    return qpt.Game(
        (v, colours[v // 2], 1 - colours[v // 2] % 2, [v ^ 1, (v + 2) % (2 * len(colours))])
        for v in range(2 * len(colours))
    )

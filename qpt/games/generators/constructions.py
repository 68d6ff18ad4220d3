"""The three families that are built to be hard for some algorithm."""

from collections.abc import Iterator

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.rows import VertexRows
from qpt.games.vertex import Player
from qpt.runtime.arrays import Array

EVEN, ODD = Player
_NO_EDGE = -1


def ring(n: int) -> IndexedGame:
    """Return the paper's lower-bound game.

    Odd owns all of 1, …, 2n. Each leads to the next, and each even one also back to 1.
    """
    ids = np.arange(1, 2 * n + 1)
    back = np.where(ids % 2 == 0, 1, _NO_EDGE)
    onward = np.where(ids < 2 * n, ids + 1, _NO_EDGE)
    return _from_table(ids, ids, np.ones_like(ids), np.stack([back, onward], axis=1), None)


def ladder(n: int) -> IndexedGame:
    """Return Friedmann's ladder, on which Zielonka's algorithm takes exponential time."""
    layer = np.arange(n)
    parity = layer % 2
    c, d, e, a, b = (5 * layer + offset for offset in range(5))
    none = np.full(n, _NO_EDGE)

    def next_layer(vertices: Array) -> Array:
        return np.where(layer < n - 1, vertices + 5, _NO_EDGE)

    kinds = [
        (3 * layer + 5, 1 - parity, d, b, none),
        (3 * layer + 4, parity, np.where(layer > 0, d - 5, _NO_EDGE), e, next_layer(d)),
        (3 * layer + 3, 1 - parity, d, b, none),
        (parity, parity, d, b, none),
        (parity, 1 - parity, a, next_layer(c), none),
    ]
    table = np.array(kinds).transpose(2, 0, 1).reshape(5 * n, 5)
    names = [f"{kind}{i}" for i in range(n) for kind in "cdeab"]
    return _from_table(np.arange(5 * n), table[:, 0], table[:, 1], table[:, 2:], names)


def trap(n: int) -> IndexedGame:
    """Return Friedmann's trap, on which classic strategy improvement takes exponential time.

    Odd wins everywhere.
    """
    ids = {name: number for number, (name, *_) in enumerate(_trap_vertices(n))}
    rows = VertexRows.of(
        (ids[name], colour, owner, [ids[successor] for successor in successors], name)
        for name, colour, owner, successors in _trap_vertices(n)
    )
    return IndexedGame.from_rows(rows)


def _trap_vertices(n: int) -> Iterator[tuple[str, int, Player, list[str]]]:
    """Yield the name, colour, owner and successors of each vertex of a trap."""

    def back(i: int, j: int) -> str:
        earlier = j - 2 if j - 1 == i else j - 1
        return f"u({i},{earlier})" if earlier >= 0 else f"e{i}"

    yield "x", 1, ODD, ["x"]
    yield "z", 18 * n + 12, ODD, ["x"]
    yield "s", 10 * n + 8, EVEN, ["z", *(f"f{i}" for i in range(n))]
    yield "r", 10 * n + 10, EVEN, ["z", *(f"g{i}" for i in range(n))]
    yield "c", 10 * n + 6, EVEN, ["s", "r"]
    for k in range(3 * n):
        yield f"a{k}", 4 * n + 2 * k + 6, ODD, [f"t{k}"]
        yield f"t{k}", 4 * n + 2 * k + 5, EVEN, ["s", "r", f"t{k - 1}" if k else "c"]
    for i in range(n):
        lane = ["s", "r", *(f"a{k}" for k in range(3 * i + 3))]
        yield f"d({i},1)", 4 * i + 3, EVEN, [*lane, f"d({i},0)"]
        yield f"d({i},0)", 4 * i + 3, EVEN, [*lane, back(i, n)]
        yield f"e{i}", 4 * i + 6, ODD, [f"d({i},1)", f"h{i}"]
        yield f"f{i}", 12 * n + 6 * i + 13, ODD, [f"e{i}"]
        yield f"g{i}", 4 * i + 8, EVEN, [f"f{i}", f"k{i}"]
        yield f"h{i}", 12 * n + 6 * i + 16, ODD, [f"k{i}"]
        yield f"k{i}", 12 * n + 6 * i + 11, EVEN, ["z", *(f"g{j}" for j in range(i + 1, n))]
        yield f"m{i}", 10 * n + 2 * i + 11, ODD, [f"e{i}"]
        yield f"q{i}", 12 * n + 6 * i + 15, ODD, [f"h{i}"]
        for j in (j for j in range(n) if j != i):
            pair = f"({i},{j})"
            yield f"u{pair}", 3, EVEN, [f"v{pair}", f"w{pair}", *([f"b{pair}"] if j < i else [])]
            yield f"v{pair}", 3, ODD, [f"m{j}", back(i, j)]
            yield f"w{pair}", 2, ODD, [f"q{j}", back(i, j)]
            if j < i:
                yield f"b{pair}", 5, EVEN, [f"l{pair}", f"p{pair}", back(i, j)]
                yield f"l{pair}", 4, EVEN, [f"v{pair}"]
                yield f"p{pair}", 4, EVEN, [f"w{pair}"]


def _from_table(
    ids: Array, colours: Array, owners: Array, successors: Array, names: list[str] | None
) -> IndexedGame:
    """Return the game in which each row of `successors` is padded with `_NO_EDGE`."""
    is_edge = successors != _NO_EDGE
    rows = VertexRows(ids, colours, owners, is_edge.sum(axis=1), successors[is_edge], names)
    return IndexedGame.from_rows(rows)

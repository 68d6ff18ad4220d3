"""Which few vertices of a large game to show. They are indices."""

from collections.abc import Sequence

import numpy as np

from explorer.view.scene import MOST_EDGES, MOST_VERTICES
from qpt import LimitError
from qpt.games import IndexedGame
from qpt.runtime import Array

NEIGHBOURHOOD = 12
_UNFOLDED_AT_ONCE = 16


def neighbourhood(game: IndexedGame, focus: Sequence[int], size: int) -> list[int]:
    """The focus and the vertices nearest to it, successors before predecessors."""
    found, edges = dict.fromkeys(focus), 0
    queue = list(found)
    for vertex in queue:
        for (start, targets), share in ((game.successors, 2), (game.predecessors, 3)):
            near = targets[start[vertex] : start[vertex + 1]][: size // share]
            for neighbour in near.tolist():
                if len(found) >= size or edges > MOST_EDGES:
                    return queue
                if neighbour not in found:
                    found[neighbour] = None
                    queue.append(neighbour)
                    edges += min(len(found), int(np.diff(game.successors.start[neighbour:][:2])[0]))
    return queue


def unfolded(game: IndexedGame, shown: Sequence[int], vertex: int) -> list[int]:
    """With some more of a vertex's neighbours, successors first."""
    near = _neighbours(game, vertex)
    new = dict.fromkeys(near[~np.isin(near, shown)][: 2 * _UNFOLDED_AT_ONCE].tolist())
    return checked(game, [*shown, *list(new)[:_UNFOLDED_AT_ONCE]])


def folded(game: IndexedGame, shown: Sequence[int], vertex: int) -> list[int]:
    """Without a vertex's neighbours, but for the first shown and those that others hang on."""
    near = set(np.intersect1d(_neighbours(game, vertex), shown).tolist()) - {vertex, shown[0]}
    others = list(set(shown) - near - {vertex})
    loose = {
        neighbour for neighbour in near if not np.isin(others, _neighbours(game, neighbour)).any()
    }
    return [other for other in shown if other not in (loose or near)]


def checked(game: IndexedGame, vertices: list[int]) -> list[int]:
    """These, if the canvas can hold them."""
    is_shown = np.zeros(len(game), np.bool_)
    is_shown[vertices] = True
    start, targets = game.successors
    edges = sum(
        int(is_shown[targets[start[vertex] : start[vertex + 1]]].sum()) for vertex in vertices
    )
    if len(vertices) > MOST_VERTICES or edges > 2 * MOST_EDGES:
        raise LimitError("the canvas is full; fold some vertices first")
    return vertices


def _neighbours(game: IndexedGame, vertex: int) -> Array:
    sides = (game.successors, game.predecessors)
    return np.concatenate([targets[start[vertex] : start[vertex + 1]] for start, targets in sides])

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
    """Return the focus and the vertices nearest to it, successors before predecessors."""
    found, edges = dict.fromkeys(focus), 0
    queue = list(found)
    for vertex in queue:
        # One vertex may bring only a share of the neighbourhood.
        for (start, targets), most in (
            (game.successors, size // 2),
            (game.predecessors, size // 3),
        ):
            for neighbour in targets[start[vertex] : start[vertex + 1]][:most].tolist():
                if len(found) >= size or edges > MOST_EDGES:
                    return queue
                if neighbour not in found:
                    found[neighbour] = None
                    queue.append(neighbour)
                    edges += min(len(found), _out_degree(game, neighbour))
    return queue


def unfolded(game: IndexedGame, in_view: Sequence[int], vertex: int) -> list[int]:
    """Return the shown vertices and some more of a vertex's neighbours, successors first."""
    near = _neighbours(game, vertex)
    new = dict.fromkeys(near[~np.isin(near, in_view)][: 2 * _UNFOLDED_AT_ONCE].tolist())
    return checked(game, [*in_view, *list(new)[:_UNFOLDED_AT_ONCE]])


def folded(game: IndexedGame, in_view: Sequence[int], vertex: int) -> list[int]:
    """Return the shown vertices without a vertex's neighbours.

    The first shown vertex stays. So do neighbours that link to other shown vertices, unless then
    nothing would be folded.
    """
    near = set(np.intersect1d(_neighbours(game, vertex), in_view).tolist()) - {vertex, in_view[0]}
    others = list(set(in_view) - near - {vertex})
    loose = {
        neighbour for neighbour in near if not np.isin(others, _neighbours(game, neighbour)).any()
    }
    return [other for other in in_view if other not in (loose or near)]


def checked(game: IndexedGame, vertices: list[int]) -> list[int]:
    """Return the vertices unchanged, or raise a LimitError if the canvas cannot hold them."""
    is_shown = np.zeros(len(game), np.bool_)
    is_shown[vertices] = True
    start, targets = game.successors
    edges = sum(
        int(is_shown[targets[start[vertex] : start[vertex + 1]]].sum()) for vertex in vertices
    )
    if len(vertices) > MOST_VERTICES or edges > 2 * MOST_EDGES:
        raise LimitError("the canvas is full; fold some vertices first")
    return vertices


def _out_degree(game: IndexedGame, vertex: int) -> int:
    start = game.successors.start
    return int(start[vertex + 1] - start[vertex])


def _neighbours(game: IndexedGame, vertex: int) -> Array:
    sides = (game.successors, game.predecessors)
    return np.concatenate([targets[start[vertex] : start[vertex + 1]] for start, targets in sides])

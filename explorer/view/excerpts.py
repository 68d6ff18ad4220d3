"""A scene that shows a few paths of a game, however large. Vertices are indices."""

import itertools
from collections.abc import Sequence

from explorer.view.scene import Scene, scene_of
from explorer.view.view import View
from qpt.games import IndexedGame

_MOST_SHOWN_WHOLE = 40
_MOST_VERTICES = 18
_LONGEST_UNFOLDED = 4
LONGEST_WHOLE_PATH = 12


class Excerpts:
    """Makes views, and keeps the scene for as long as it stays the same."""

    def __init__(self) -> None:
        self._game: IndexedGame | None = None
        self._content: object = None
        self._scene: Scene | None = None
        self.folds: dict[tuple[int, int], list[int]] = {}
        """The vertices that each dashed edge stands for."""

    def view(
        self,
        game: IndexedGame,
        paths: Sequence[Sequence[int]],
        kept: Sequence[int] = (),
        *,
        is_part: bool = False,
    ) -> View:
        """A small game whole, unless `is_part`; otherwise the paths, the first of which matters
        most, with long stretches between the `kept` vertices folded into one edge."""
        self.folds, content = {}, None
        if is_part or len(game) > _MOST_SHOWN_WHOLE:
            content = self._folded(paths, set(kept))
        if self._scene is None or game is not self._game or content != self._content:
            self._game, self._content = game, content
            vertices, edges = content or (None, None)
            self._scene = scene_of(game, vertices, edges=edges, second_line=6)
        view = View(self._scene)
        for edge, hidden in self.folds.items():
            view.label_edge(edge, f"{len(hidden):,} more")
        if content:
            view.hint = (
                f"This is the part that matters: {len(view.scene.nodes)} of {len(game):,} vertices."
            )
        return view

    def shown(self, view: View, walk: Sequence[int]) -> list[int]:
        """A walk without the vertices that are folded away."""
        return [vertex for vertex in walk if vertex in view.scene.slots]

    def _folded(
        self, paths: Sequence[Sequence[int]], kept: set[int]
    ) -> tuple[list[int], list[tuple[int, int]]]:
        vertices: dict[int, None] = {}
        edges: dict[tuple[int, int], None] = {}
        for path in paths:
            stops = [
                p
                for p, v in enumerate(path)
                if v in kept or v in vertices or v in (path[0], path[-1])
            ]
            is_short = len(set(path)) <= LONGEST_WHOLE_PATH
            places = set(stops[: 2 * _MOST_VERTICES] + stops[-1:])
            for first, last in itertools.pairwise(sorted(places)):
                if last - first <= _LONGEST_UNFOLDED + 1 or is_short:
                    places.update(range(first, last))
                elif (path[first], path[last]) not in self.folds:
                    places.update((first + 1, last - 1))
            if vertices and len(vertices.keys() | {path[p] for p in places}) > _MOST_VERTICES:
                continue
            vertices.update(dict.fromkeys(path[place] for place in sorted(places)))
            for first, last in itertools.pairwise(sorted(places)):
                edge = path[first], path[last]
                if last > first + 1 and edge not in edges:
                    self.folds[edge] = list(path[first + 1 : last])
                edges[edge] = None
        return list(vertices), list(edges)

"""A scene that shows a few paths of a game, however large. Vertices are indices."""

import itertools
from collections.abc import Sequence

from explorer.view.scene import Scene, scene_of
from explorer.view.view import Legend, View
from qpt.games import IndexedGame

_MOST_SHOWN_WHOLE = 40
_MOST_VERTICES = 18
_LONGEST_UNFOLDED = 4
LONGEST_WHOLE_PATH = 12


class Excerpts:
    """An Excerpts makes views, and reuses its scene while the same vertices are shown."""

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
        """Return a view of the paths, or of the whole game if it is small and not `is_part`.

        The first path matters most; a later one is left out if there is no room for it. Long
        stretches between the `kept` vertices are folded into one edge.
        """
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

    def visible(self, view: View, walk: Sequence[int]) -> list[int]:
        """Return a walk without the vertices that are folded away."""
        return [vertex for vertex in walk if vertex in view.scene.slots]

    def legend(self) -> Legend:
        """Return the legend's line for folded edges, if the last view has any."""
        return [("folded", "folded path")] if self.folds else []

    def _folded(
        self, paths: Sequence[Sequence[int]], kept: set[int]
    ) -> tuple[list[int], list[tuple[int, int]]]:
        """Return the vertices and edges to draw, and note in `folds` what they leave out."""
        vertices: dict[int, None] = {}
        edges: dict[tuple[int, int], None] = {}
        for path in paths:
            places = self._places_to_draw(path, kept | vertices.keys())
            drawn = dict.fromkeys(path[place] for place in places)
            if vertices and len(vertices | drawn) > _MOST_VERTICES:
                continue
            vertices |= drawn
            for first, last in itertools.pairwise(places):
                edge = path[first], path[last]
                if last > first + 1 and edge not in edges:
                    self.folds[edge] = list(path[first + 1 : last])
                edges[edge] = None
        return list(vertices), list(edges)

    def _places_to_draw(self, path: Sequence[int], kept: set[int]) -> list[int]:
        """Return, in order, the positions on a path that are not folded away."""
        ends = (path[0], path[-1])
        stops = [place for place, vertex in enumerate(path) if vertex in kept or vertex in ends]
        is_short = len(set(path)) <= LONGEST_WHOLE_PATH
        places = set(stops[: 2 * _MOST_VERTICES] + stops[-1:])
        for first, last in itertools.pairwise(sorted(places)):
            if last - first <= _LONGEST_UNFOLDED + 1 or is_short:
                places.update(range(first, last))
            elif (path[first], path[last]) not in self.folds:
                places.update((first + 1, last - 1))
        return sorted(places)

"""A game of any size as a dozen parts, each of which splits again. Vertices are indices."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qpt.analysis.plays import Strategies
from qpt.analysis.structure import attractor_layers, components
from qpt.games.graph import breadth_first
from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runtime.arrays import Array

_MOST_COMPONENTS, _LARGEST_APART = 10, 4
_MOST_BANDS = 5
_DOMINANT_SHARE = 0.9


class Part(NamedTuple):
    """A Part is a set of vertices that the overview draws as one shape."""

    vertices: Array
    won: tuple[int, int] | None
    """How many of them Even and Odd win, if the game is solved."""
    components: int = 0
    """How many components with a cycle it consists of."""
    layers: tuple[int, int] | None = None
    """For a band of attractor layers, its first and its last."""

    @property
    def winner(self) -> Player | None:
        """Return the player who wins the whole part, if one does."""
        return Player(self.won.index(max(self.won))) if self.won and not all(self.won) else None


class Overview:
    """An Overview splits a game into parts, by components or by attractor layers."""

    def __init__(self, game: IndexedGame, strategies: Strategies | None) -> None:
        self.game, self.strategies = game, strategies
        self.whole = self._part(np.arange(len(game)))
        self.component_of = components(game)
        sources = self.component_of[game.successors.sources()]
        inner = sources[sources == self.component_of[game.successors.targets]]
        self.has_cycle = np.bincount(inner, minlength=self.component_of.max() + 1) > 0
        """Whether each component has a cycle."""

    @cached_property
    def layer_of(self) -> Array:
        """Return in how many moves each vertex's winner can force a colour that decides a cycle."""
        assert self.strategies
        winners, is_top = self.strategies.winners, self.strategies.is_top
        even, odd = (
            attractor_layers(self.game, player, is_top & (winners == player)) for player in Player
        )
        return np.where(winners, odd, even)

    @property
    def prefers_layers(self) -> bool:
        """Return whether to split by layers, as one component is nearly the whole game."""
        largest = np.bincount(self.component_of).max()
        return self.strategies is not None and bool(largest > _DOMINANT_SHARE * len(self.game))

    @cached_property
    def first_parts(self) -> tuple[list[Part], Array]:
        """Return the most useful split of the whole game, and its `places`."""
        parts = self.split(self.whole, by_layers=self.prefers_layers)
        return parts, self.places(parts)

    def split(self, part: Part, *, by_layers: bool) -> list[Part]:
        """Return the pieces of a part, by layers or by components.

        If that method gives just one piece, use the other. If both do, return the part alone.
        """
        methods = [self._by_components] if part.layers is None else []
        methods += [self._by_layers] if self.strategies else []
        for method in methods[::-1] if by_layers else methods:
            if len(parts := list(method(part.vertices))) > 1:
                return parts
        return [part]

    def links(self, parts: Sequence[Part]) -> list[tuple[int, int]]:
        """Return the pairs of parts, by their places in `parts`, that some edge leads between."""
        places, count = self.places(parts), len(parts)
        sources, targets = (
            places[self.game.successors.sources()],
            places[self.game.successors.targets],
        )
        pairs = (sources * count + targets)[(sources != targets) & (sources >= 0) & (targets >= 0)]
        return [divmod(pair, count) for pair in np.flatnonzero(np.bincount(pairs)).tolist()]

    def places(self, parts: Sequence[Part]) -> Array:
        """Return for each vertex the place in `parts` of the part that holds it, or −1."""
        places = np.full(len(self.game), -1)
        for place, part in enumerate(parts):
            places[part.vertices] = place
        return places

    def _by_components(self, vertices: Array) -> Iterator[Part]:
        """Return a part for each component, the largest first.

        If there are many, only the largest few stay alone. The others share a part if they agree
        in having a cycle, in leading to the largest, and in who wins them.
        """
        numbers, component_places, sizes = np.unique(
            self.component_of[vertices], return_inverse=True, return_counts=True
        )
        groups, is_cyclic = np.arange(len(numbers)), self.has_cycle[numbers]
        if len(numbers) > _MOST_COMPONENTS:
            largest = np.argsort(-np.where(is_cyclic, sizes, 0), kind="stable")[:_LARGEST_APART]
            largest = largest[is_cyclic[largest]]
            criteria = [self._leads_to(numbers[largest[:1]])[numbers], is_cyclic]
            if self.strategies:
                won_by_odd = np.bincount(component_places, self.strategies.winners[vertices])
                criteria = [won_by_odd == sizes, won_by_odd > 0, *criteria]
            kinds = np.ravel_multi_index(criteria, [2] * len(criteria))
            groups = np.where(np.isin(groups, largest), groups, len(numbers) + kinds)
        parts = [
            self._part(
                vertices[groups[component_places] == group], int(is_cyclic[groups == group].sum())
            )
            for group in np.unique(groups)
        ]
        return iter(sorted(parts, key=lambda part: -len(part.vertices)))

    def _leads_to(self, wanted: Array) -> Array:
        """Return for each component whether it can reach one of the `wanted` components."""
        leads, nowhere = np.zeros(len(self.has_cycle), np.bool_), np.zeros(len(self.game), np.bool_)
        for number in wanted:
            inside = int((self.component_of == number).argmax())
            sources = breadth_first(self.game.predecessors, inside, nowhere).order
            leads[self.component_of[sources]] = True
        return leads

    def _by_layers(self, vertices: Array) -> Iterator[Part]:
        """Yield a few bands of attractor layers for each winner. Layer 0 is a band by itself."""
        assert self.strategies
        for player in Player:
            region = vertices[self.strategies.winners[vertices] == player]
            layers = self.layer_of[region]
            present = np.unique(layers)
            core, rest = present[present == 0], present[present > 0]
            bands = [core, *np.array_split(rest, _MOST_BANDS - len(core))]
            for band in itertools.compress(bands, map(len, bands)):
                part = self._part(region[np.isin(layers, band)])
                yield part._replace(layers=(int(band[0]), int(band[-1])))

    def _part(self, vertices: Array, components: int = 0) -> Part:
        if self.strategies is None:
            return Part(vertices, None, components)
        odd = int(self.strategies.winners[vertices].sum())
        return Part(vertices, (len(vertices) - odd, odd), components)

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
    vertices: Array
    won: tuple[int, int] | None
    """How many of them Even and Odd win, if the game is solved."""
    components: int = 0
    """How many components with a cycle it consists of."""
    layers: tuple[int, int] | None = None
    """For a band of attractor layers, its first and its last."""

    @property
    def winner(self) -> Player | None:
        return Player(self.won.index(max(self.won))) if self.won and not all(self.won) else None


class Overview:
    def __init__(self, game: IndexedGame, strategies: Strategies | None) -> None:
        self.game, self.strategies = game, strategies
        self.whole = self._part(np.arange(len(game)))
        self.component_of = components(game)
        sources = self.component_of[game.successors.sources()]
        inner = sources[sources == self.component_of[game.successors.targets]]
        self.has_cycle = np.bincount(inner, minlength=self.component_of.max() + 1) > 0
        """By component."""

    @cached_property
    def layer_of(self) -> Array:
        """In how many moves its winner can force the play to a colour that decides a cycle."""
        assert self.strategies
        winners, is_top = self.strategies.winners, self.strategies.is_top
        even, odd = (attractor_layers(self.game, own, is_top & (winners == own)) for own in Player)
        return np.where(winners, odd, even)

    @property
    def prefers_layers(self) -> bool:
        """Components say little where one is nearly everything."""
        largest = np.bincount(self.component_of).max()
        return self.strategies is not None and bool(largest > _DOMINANT_SHARE * len(self.game))

    @cached_property
    def first_parts(self) -> tuple[list[Part], Array]:
        """The most telling split of the whole game, and its `places`."""
        parts = self.split(self.whole, by_layers=self.prefers_layers)
        return parts, self.places(parts)

    def split(self, part: Part, *, by_layers: bool) -> list[Part]:
        """In the other way if that gives just one part, and as it is if both do."""
        ways = [self._by_components] if part.layers is None else []
        ways += [self._by_layers] if self.strategies else []
        for way in ways[::-1] if by_layers else ways:
            if len(parts := list(way(part.vertices))) > 1:
                return parts
        return [part]

    def links(self, parts: Sequence[Part]) -> list[tuple[int, int]]:
        """The pairs of parts, by their places, that some edge leads between."""
        places, count = self.places(parts), len(parts)
        sources, targets = (
            places[self.game.successors.sources()],
            places[self.game.successors.targets],
        )
        pairs = (sources * count + targets)[(sources != targets) & (sources >= 0) & (targets >= 0)]
        return [divmod(pair, count) for pair in np.flatnonzero(np.bincount(pairs)).tolist()]

    def places(self, parts: Sequence[Part]) -> Array:
        """For each vertex, which of these it is in, or −1."""
        places = np.full(len(self.game), -1)
        for place, part in enumerate(parts):
            places[part.vertices] = place
        return places

    def _by_components(self, vertices: Array) -> Iterator[Part]:
        """The largest alone. The rest by cycles, winners and whether they lead to the largest."""
        numbers, own, sizes = np.unique(
            self.component_of[vertices], return_inverse=True, return_counts=True
        )
        groups, is_cyclic = np.arange(len(numbers)), self.has_cycle[numbers]
        if len(numbers) > _MOST_COMPONENTS:
            largest = np.argsort(-sizes * is_cyclic, kind="stable")[:_LARGEST_APART]
            largest = largest[is_cyclic[largest]]
            kinds = is_cyclic + 2 * self._leads_to(numbers[largest[:1]])[numbers]
            if self.strategies:
                odd = np.bincount(own, self.strategies.winners[vertices])
                kinds += 4 * (odd > 0) + 4 * (odd == sizes)
            groups = np.where(np.isin(groups, largest), groups, len(numbers) + kinds)
        parts = [
            self._part(vertices[groups[own] == group], int(is_cyclic[groups == group].sum()))
            for group in np.unique(groups)
        ]
        return iter(sorted(parts, key=lambda part: -len(part.vertices)))

    def _leads_to(self, wanted: Array) -> Array:
        """By component: whether it can reach the one wanted, if there is one."""
        leads, nowhere = np.zeros(len(self.has_cycle), np.int64), np.zeros(len(self.game), np.bool_)
        for number in wanted:
            inside = int((self.component_of == number).argmax())
            leads[
                self.component_of[breadth_first(self.game.predecessors, inside, nowhere).order]
            ] = 1
        return leads

    def _by_layers(self, vertices: Array) -> Iterator[Part]:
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

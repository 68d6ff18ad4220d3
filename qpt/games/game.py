"""The parity game: arrays inside, the user's ids and names outside."""

from __future__ import annotations

import copy
import enum
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from qpt.errors import InputError, check_type
from qpt.games.graph import reverse
from qpt.games.listing import Listing
from qpt.runtime.arrays import Adjacency, Array, frozen

if TYPE_CHECKING:
    import networkx as nx

Position = tuple[float, float]

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


class Player(enum.IntEnum):
    """Numbered as in PGSolver's format, and so by the parity that each player wants."""

    EVEN = 0
    ODD = 1

    @property
    def opponent(self) -> Player:
        return Player(1 - self)

    def __str__(self) -> str:
        return self.name.capitalize()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


class Vertex(NamedTuple):
    """One vertex. Its successors are ids; its position is where it is drawn, y downwards."""

    id: int
    colour: int
    owner: Player
    successors: tuple[int, ...]
    name: str | None = None
    position: Position | None = None


class Game:
    """An immutable parity game.

    Even wins a play when the highest colour seen infinitely often is even; with `min_parity`,
    the lowest. Each vertex is a `Vertex`, or a tuple of the same fields.

    >>> game = Game([(0, 2, 0, [1]), (1, 1, 1, [0, 1], "idle")])
    >>> len(game), game.edge_count, game[1].name
    (2, 3, 'idle')
    """

    # The library works on indices, which number the vertices from 0 in the order of their ids.
    _ids: Array
    _colours: Array
    _max_colours: Array
    _owners: Array
    _successors: Adjacency
    _predecessors: Adjacency
    _names: Sequence[str] | None
    _positions: Array | None

    start: int | None
    min_parity: bool
    title: str
    note: str

    def __init__(
        self,
        vertices: Iterable[Sequence[Any]],
        *,
        start: int | None = None,
        min_parity: bool = False,
        title: str = "",
        note: str = "",
    ) -> None:
        self._adopt(Listing.of(vertices, start))
        self.__dict__.update(min_parity=bool(min_parity), title=title, note=note)
        self._convert_colours()

    @classmethod
    def _from_listing(cls, listing: Listing) -> Game:
        game = cls.__new__(cls)
        game._adopt(listing)
        game.__dict__.update(min_parity=False, title="", note="", _max_colours=game._colours)
        return game

    def _adopt(self, listing: Listing) -> None:
        listing.check_no_dead_end()
        listing, edges = listing.resolved()
        successors = Adjacency(*(frozen(array, np.int32) for array in edges))
        self.__dict__.update(
            _ids=frozen(listing.ids, np.int64),
            _colours=frozen(listing.colours, np.int64),
            _owners=frozen(listing.owners, np.int8),
            _successors=successors,
            _predecessors=reverse(successors),
            _names=listing.names if listing.names and any(listing.names) else None,
            _positions=None if listing.positions is None else frozen(listing.positions, float),
            start=listing.start,
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Game is immutable")

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        for array in (
            self._colours,
            self._max_colours,
            self._owners,
            *self._successors,
            *self._predecessors,
        ):
            array.flags.writeable = False

    def __len__(self) -> int:
        return len(self._ids)

    def __iter__(self) -> Iterator[Vertex]:
        """The vertices in the order of their ids."""
        return map(self._vertex, range(len(self)))

    def __contains__(self, vertex: object) -> bool:
        if not isinstance(vertex, int | np.integer) or not 0 <= vertex <= self._ids[-1]:
            return False
        return bool(self._ids[self._ids.searchsorted(vertex)] == vertex)

    def __getitem__(self, vertex: int) -> Vertex:
        return self._vertex(self._index(vertex))

    def __eq__(self, other: object) -> bool:
        """Games are equal when they differ at most in title, note and positions."""
        if not isinstance(other, Game):
            return NotImplemented
        mine = (self._ids, self._colours, self._owners, *self._successors)
        theirs = (other._ids, other._colours, other._owners, *other._successors)
        return (
            (self.start, self.min_parity) == (other.start, other.min_parity)
            and all(map(np.array_equal, mine, theirs))
            and list(self._names or ()) == list(other._names or ())
        )

    def __hash__(self) -> int:
        return hash((self._colours.tobytes(), self._successors.targets.tobytes()))

    def __repr__(self) -> str:
        return f"<Game with {len(self)} vertices and {self.edge_count} edges>"

    @property
    def edge_count(self) -> int:
        return len(self._successors.targets)

    def find(self, text: str) -> int:
        """The id that `text` means: an id, or else a name. `name:32` forces a name."""
        check_type(text, str, "a string")
        if text.isascii() and text.isdigit() and len(text) < 20 and int(text) in self:
            return int(text)
        name = text.removeprefix("name:")
        matches = [self._id(i) for i, own in enumerate(self._names or ()) if own and own == name]
        if not matches:
            what = "id or name" if name == text else "name"
            raise InputError(f'no vertex has the {what} "{name}"')
        if len(matches) > 1:
            listed = ", ".join(map(str, matches[:20])) + (", …" if len(matches) > 20 else "")
            raise InputError(f'{len(matches)} vertices are named "{name}"; give an id: {listed}')
        return matches[0]

    def with_min_parity(self, min_parity: bool = True) -> Game:
        """The same graph and colours under the given convention."""
        return self._with(min_parity=bool(min_parity))

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph[Any]) -> Game:
        """Read a directed graph whose nodes have a `colour` (or `priority`) and an `owner`.

        Nodes that are not numbers are numbered from 0 and kept as names.
        """
        from qpt.formats.graphs import from_networkx

        return from_networkx(graph)

    def to_networkx(self) -> nx.DiGraph[int]:
        """A directed graph on the ids, with `colour`, `owner` and any `name`, `x` and `y`."""
        from qpt.formats.graphs import to_networkx

        return to_networkx(self)

    def _with(self, **changes: Any) -> Game:
        game = copy.copy(self)
        game.__dict__.update(changes)
        if "min_parity" in changes:
            game._convert_colours()
        return game

    def _index(self, vertex: int) -> int:
        if vertex not in self:
            raise InputError(f"the game has no vertex {vertex!r}")
        return int(self._ids.searchsorted(vertex))

    def _id(self, index: int) -> int:
        return int(self._ids[index])

    def _name(self, index: int) -> str:
        return self._names[index] if self._names else ""

    def _label(self, index: int) -> str:
        """What to call a vertex: its name, but its id if the name is a number or is shared."""
        name, number = _CONTROLS.sub(" ", self._name(index)), str(self._id(index))
        if not name or name.isdigit():
            return number
        return name if self._names_identify else f"{number} “{name}”"

    @cached_property
    def _names_identify(self) -> bool:
        names = [name for name in self._names or () if name and not name.isdigit()]
        return len(set(names)) == len(names)

    def _vertex(self, index: int) -> Vertex:
        position = None
        if self._positions is not None and not np.isnan(self._positions[index, 0]):
            position = (float(self._positions[index, 0]), float(self._positions[index, 1]))
        return Vertex(
            self._id(index),
            int(self._colours[index]),
            Player(self._owners[index]),
            tuple(self._ids[self._successors.of(index)].tolist()),
            self._name(index) or None,
            position,
        )

    @cached_property
    def _mirror(self) -> int:
        """T, the least even number that is at least the top colour."""
        top = int(self._colours.max())
        return top + top % 2

    def _convert_colours(self) -> None:
        """For max-parity, which all solvers take: a min-parity game's c becomes T − c."""
        colours = self._mirror - self._colours if self.min_parity else self._colours
        self.__dict__["_max_colours"] = frozen(colours, np.int64)

    def _edited(self, index: int, vertex: Vertex) -> Game:
        """The game with another colour, owner or list of successors at one vertex."""
        start, targets = self._successors
        colours, owners, degrees = self._colours.copy(), self._owners.copy(), np.diff(start)
        colours[index], owners[index] = vertex.colour, vertex.owner
        degrees[index] = len(vertex.successors)
        before, after = self._ids[targets[: start[index]]], self._ids[targets[start[index + 1] :]]
        edges = np.concatenate([before, np.array(vertex.successors, np.int64), after])
        listing = Listing(self._ids, colours, owners, degrees, edges, start=self.start)
        return Game._from_listing(listing)._with(
            min_parity=self.min_parity,
            title=self.title,
            _names=self._names,
            _positions=self._positions,
        )

    def _restricted(self, kept: Array, kept_edges: Array | None = None) -> Game:
        """The subgame on a mask of vertices, each of which must keep a successor."""
        sources, targets = self._successors.sources(), self._successors.targets
        edges = kept[sources] & kept[targets]
        if kept_edges is not None:
            edges &= kept_edges
        indices = np.flatnonzero(kept)
        listing = Listing(
            self._ids[indices],
            self._colours[indices],
            self._owners[indices],
            np.bincount(sources[edges], minlength=len(self))[indices],
            self._ids[targets[edges]],
            names=[self._names[i] for i in indices.tolist()] if self._names else None,
            positions=None if self._positions is None else self._positions[indices],
            start=self.start if self.start is not None and kept[self._index(self.start)] else None,
        )
        return Game._from_listing(listing)._with(min_parity=self.min_parity, title=self.title)

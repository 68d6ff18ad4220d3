"""The form of a game that everything behind the public API works on."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from qpt.errors import InputError
from qpt.games.decisions import TRUE
from qpt.games.graph import reverse
from qpt.games.indexing import check_dead_ends, indexed_edges, with_losing_loops
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification
from qpt.games.values import printable
from qpt.games.vertex import Player, Vertex
from qpt.runtime.arrays import Adjacency, Array, frozen

_OUTSIDE_THE_RECIPE = {"min_parity", "is_parity_assumed", "specification"}


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class IndexedGame:
    """An IndexedGame holds a game as read-only arrays.

    They are by *index*, which numbers the vertices from 0 in the order of their ids.
    """

    ids: Array
    colours: Array
    owners: Array
    successors: Adjacency
    predecessors: Adjacency
    names: tuple[str, ...] = ()
    """Empty if no vertex has a name."""
    positions: Array | None = None
    start: int | None = None
    """The id of the start vertex."""
    min_parity: bool = False
    title: str = ""
    note: str = ""
    specification: Specification | None = None
    is_parity_assumed: bool = False
    """Whether it is max-parity only because its file did not say."""
    dead_ends: frozenset[int] = frozenset()
    """The ids of the vertices that its file gave no successor, and that have a losing loop."""
    first_listed: int | None = None
    """The id of its file's first vertex, if the file names no start and that id is not the lowest.
    Some tools mean it as the start."""
    recipe: tuple[str, int, int] | None = None
    """The family, size and seed that generate it, under either parity convention."""
    max_colours: Array = dataclasses.field(init=False)
    """The colours under max-parity, which all solvers use. Min-parity's c becomes `mirror` − c."""

    def __post_init__(self) -> None:
        converted = self.mirror - self.colours if self.min_parity else self.colours
        object.__setattr__(self, "max_colours", converted)
        arrays = (self.ids, self.colours, self.owners, *self.successors, *self.predecessors)
        for array in (*arrays, self.positions, converted):
            if array is not None:
                array.flags.writeable = False

    def __reduce__(self) -> tuple[type[IndexedGame], tuple[Any, ...]]:
        """Pickle through the constructor, as unpickled arrays would be writable."""
        names = (field.name for field in dataclasses.fields(self) if field.init)
        return IndexedGame, tuple(getattr(self, name) for name in names)

    @classmethod
    def from_rows(cls, rows: VertexRows, dead_ends_lose: bool = False) -> IndexedGame:
        """Check that the rows make a game, and return it."""
        dead_ends = frozenset(rows.ids[rows.degrees == 0].tolist())
        if dead_ends_lose and dead_ends:
            rows = with_losing_loops(rows)
        if not len(rows.ids):
            raise InputError("the game has no vertices", rows.source)
        order, edges = indexed_edges(rows)
        check_dead_ends(rows, dead_ends_lose)
        successors = Adjacency(*(frozen(array, np.int32) for array in edges))
        names = rows.names if rows.names and any(rows.names) else None
        return cls(
            frozen(rows.ids[order], np.int64),
            frozen(rows.colours[order], np.int64),
            frozen(rows.owners[order], np.int8),
            successors,
            reverse(successors),
            tuple(map(names.__getitem__, order.tolist())) if names else (),
            None if rows.positions is None else frozen(rows.positions[order], float),
            rows.start,
            dead_ends=dead_ends,
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __eq__(self, other: object) -> bool:
        """Games are equal when they differ at most in title, note and positions."""
        if not isinstance(other, IndexedGame):
            return NotImplemented
        if other is self:
            return True
        mine = (self.ids, self.colours, self.owners, *self.successors)
        theirs = (other.ids, other.colours, other.owners, *other.successors)
        return (
            (self.start, self.min_parity) == (other.start, other.min_parity)
            and all(map(np.array_equal, mine, theirs))
            and (self.names, self.specification) == (other.names, other.specification)
        )

    def __hash__(self) -> int:
        return hash((self.colours.tobytes(), self.successors.targets.tobytes()))

    @property
    def edge_count(self) -> int:
        return len(self.successors.targets)

    @property
    def start_index(self) -> int:
        """Return the index of the start vertex, or else of the vertex with the lowest id."""
        return 0 if self.start is None else self.index(self.start)

    @cached_property
    def mirror(self) -> int:
        """Return the least even number that is at least the highest colour."""
        top = int(self.colours.max())
        return top + top % 2

    def top_of(self, cycle: Iterable[int]) -> int:
        """Return the first vertex of a cycle with the colour that decides the cycle."""
        return max(cycle, key=lambda index: self.max_colours[index])

    def favoured(self, index: int) -> Player:
        """Return the winner of a cycle that this vertex is the top of."""
        return Player(self.colours[index] % 2)

    def is_realizable(self, vertex: int, winner: Player) -> bool | None:
        """Return whether the specification is realizable, given the winner of its start.

        Return None if the vertex is not the start of a specification.
        """
        if self.specification is None or self.specification.start != self.id(vertex):
            return None
        return winner == Player.EVEN

    def has_id(self, vertex: object) -> bool:
        if not isinstance(vertex, int | np.integer) or not 0 <= vertex <= self.ids[-1]:
            return False
        return bool(self.ids[self.ids.searchsorted(vertex)] == vertex)

    def index(self, vertex: int) -> int:
        """Return the index of the vertex with this id."""
        if not self.has_id(vertex):
            raise InputError(f"the game has no vertex {vertex!r}")
        return int(self.ids.searchsorted(vertex))

    def find(self, text: str) -> int:
        """Return the index that `text` means: an id, or else a name. `name:32` forces a name."""
        if text.isascii() and text.isdigit() and len(text) < 20 and self.has_id(int(text)):
            return self.index(int(text))
        name = text.removeprefix("name:")
        matches = [index for index, other in enumerate(self.names) if other and other == name]
        if not matches:
            what = "id or name" if name == text else "name"
            raise InputError(f'no vertex has the {what} "{name}"')
        if len(matches) > 1:
            ids = ", ".join(map(str, self.ids[matches[:20]]))
            if len(matches) > 20:
                ids += ", …"
            raise InputError(f'{len(matches)} vertices are named "{name}"; give an id: {ids}')
        return matches[0]

    def id(self, index: int) -> int:
        return int(self.ids[index])

    def owner(self, index: int) -> Player:
        return Player(self.owners[index])

    def name(self, index: int) -> str:
        return self.names[index] if self.names else ""

    def label(self, index: int) -> str:
        """Return what to call a vertex: its name, with its id if two vertices share a name.

        A vertex with no name, or with a number as its name, goes by its id alone.
        """
        name, number = printable(self.name(index)), str(self.id(index))
        if not name or name.isdigit():
            return number
        return name if self._names_identify else f"{number} “{name}”"

    def vertex(self, index: int) -> Vertex:
        position = None
        if self.positions is not None and not np.isnan(self.positions[index, 0]):
            position = (float(self.positions[index, 0]), float(self.positions[index, 1]))
        return Vertex(
            self.id(index),
            int(self.colours[index]),
            self.owner(index),
            tuple(self.ids[self.successors.of(index)].tolist()),
            self.name(index) or None,
            position,
        )

    def vertices(self) -> Iterator[Vertex]:
        return map(self.vertex, range(len(self)))

    def replace(self, **changes: Any) -> IndexedGame:
        """Return the same graph with other fields. Nothing is checked again."""
        if not changes.keys() <= _OUTSIDE_THE_RECIPE:
            changes.setdefault("recipe", None)
        return dataclasses.replace(self, **changes)

    def with_parity(self, min_parity: bool) -> IndexedGame:
        """Return the game under a convention. Changing that drops its specification."""
        kept = self.specification if min_parity == self.min_parity else None
        return self.replace(min_parity=min_parity, specification=kept, is_parity_assumed=False)

    def edge_label(self, source: int, target: int) -> str:
        """Return a short formula for the signals that take an edge, or "" if it has none."""
        if self.specification is None:
            return ""
        edges = self.specification.edges
        if (number := edges.get((self.id(source), self.id(target)))) is None:
            return ""
        # An answer need not repeat the inputs that it answers.
        given = TRUE
        askers = self.predecessors.of(source) if self.owners[source] == Player.EVEN else []
        if len(askers) == 1 and self.owners[askers[0]] == Player.ODD:
            given = edges.get((self.id(askers[0]), self.id(source)), TRUE)
        return self.specification.conditions.text(number, given)

    def edited(self, index: int, vertex: Vertex) -> IndexedGame:
        """Return the game with another colour, owner or list of successors at one vertex."""
        start, targets = self.successors
        colours, owners, degrees = self.colours.copy(), self.owners.copy(), np.diff(start)
        colours[index], owners[index] = vertex.colour, vertex.owner
        degrees[index] = len(vertex.successors)
        before, after = self.ids[targets[: start[index]]], self.ids[targets[start[index + 1] :]]
        edges = np.concatenate([before, np.array(vertex.successors, np.int64), after])
        rows = VertexRows(self.ids, colours, owners, degrees, edges, start=self.start)
        return self.from_rows(rows).replace(
            min_parity=self.min_parity,
            title=self.title,
            note=self.note,
            names=self.names,
            positions=self.positions,
        )

    def restricted(self, kept: Array, kept_edges: Array | None = None) -> IndexedGame:
        """Return the subgame on a mask of vertices, each of which must keep a successor."""
        sources, targets = self.successors.sources(), self.successors.targets
        edges = kept[sources] & kept[targets]
        if kept_edges is not None:
            edges &= kept_edges
        indices = np.flatnonzero(kept)
        rows = VertexRows(
            self.ids[indices],
            self.colours[indices],
            self.owners[indices],
            np.bincount(sources[edges], minlength=len(self))[indices],
            self.ids[targets[edges]],
            names=[self.names[index] for index in indices.tolist()] if self.names else None,
            positions=None if self.positions is None else self.positions[indices],
            start=self.start if kept[self.start_index] else None,
        )
        part = self.from_rows(rows).replace(min_parity=self.min_parity, title=self.title)
        if self.specification is None:
            return part
        pairs = zip(self.ids[sources[edges]].tolist(), rows.targets.tolist(), strict=True)
        return part.replace(
            specification=self.specification.restricted(set(rows.ids.tolist()), pairs)
        )

    @cached_property
    def _names_identify(self) -> bool:
        names = [name for name in self.names if name and not name.isdigit()]
        return len(set(names)) == len(names)

"""Vertices as a file or a caller lists them, and the checks that make them a game."""

from __future__ import annotations

import dataclasses
import math
import operator
import reprlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from qpt.errors import InputError, LimitError
from qpt.games.graph import without_repeats
from qpt.games.limits import NUMBER_LIMIT, check_size
from qpt.runtime.arrays import Adjacency, Array, offsets

_MAX_COORDINATE = 1e9


@dataclasses.dataclass
class Listing:
    ids: Array
    colours: Array
    owners: Array
    degrees: Array
    targets: Array
    """The ids of all successors, vertex after vertex."""
    names: list[str] | None = None
    positions: Array | None = None
    start: int | None = None
    source: str | None = None
    lines: Array | None = None
    start_line: int | None = None

    @classmethod
    def of(cls, vertices: Iterable[Sequence[Any]], start: int | None = None) -> Listing:
        ids, colours, owners, degrees, names, positions = [], [], [], [], [], []
        targets: list[int] = []
        for vertex in vertices:
            if not isinstance(vertex, Sequence) or not 4 <= len(vertex) <= 6:
                raise InputError(
                    f"{reprlib.repr(vertex)} is not (id, colour, owner, successors[, name])"
                )
            number, colour, owner, successors, name, position = _padded(vertex)
            ids.append(number := natural(number, "an id"))
            colours.append(natural(colour, f"the colour of vertex {number}"))
            owners.append(_owner(owner, number))
            if not isinstance(successors, Iterable):
                raise InputError(f"the successors of vertex {number} are not a list")
            own_targets = [natural(s, f"a successor of vertex {number}") for s in successors]
            degrees.append(len(own_targets))
            targets += own_targets
            names.append("" if name is None else valid_text(name))
            positions.append(valid_position(position, number))
        placed = np.array(positions, float)
        return cls(
            np.array(ids, np.int64),
            np.array(colours, np.int64),
            np.array(owners, np.int64),
            np.array(degrees, np.int64),
            np.array(targets, np.int64),
            names=names,
            positions=None if np.isnan(placed).all() else placed,
            start=None if start is None else natural(start, "the start vertex"),
        )

    def check_no_dead_end(self) -> None:
        if not len(self.ids):
            raise InputError("the game has no vertices", self.source)
        if not self.degrees.all():
            row = int(self.degrees.argmin())
            raise self._error(
                row, f"vertex {self.ids[row]} has no successor; every vertex needs an edge out"
            )

    def sorting(self) -> Array | None:
        """The rows in the order of their ids, or None if they are so already."""
        if (self.ids[1:] > self.ids[:-1]).all():
            return None
        rows = np.argsort(self.ids, kind="stable")
        repeated = rows[1:][self.ids[rows[1:]] == self.ids[rows[:-1]]]
        if len(repeated):
            row = int(repeated.min())
            first = int((self.ids == self.ids[row]).argmax())
            where = "" if self.lines is None else f" (first on line {self.lines[first]})"
            raise self._error(row, f"vertex {self.ids[row]} is defined twice{where}")
        return rows

    def resolved(self) -> tuple[Listing, Adjacency]:
        """The listing sorted by id, and its edges between indices, each edge once."""
        check_size(len(self.ids), len(self.targets), self.source)
        rows = self.sorting()
        ids = self.ids if rows is None else self.ids[rows]
        if self.start is not None and self.start not in ids:
            cause = f"the start vertex {self.start} is never defined"
            raise InputError(cause, self.source, self.start_line)
        edges = Adjacency(offsets(self.degrees), self._target_indices(ids))
        if rows is None:
            return self, without_repeats(edges, np.arange(len(ids)))
        listing = dataclasses.replace(
            self,
            ids=ids,
            colours=self.colours[rows],
            owners=self.owners[rows],
            names=self.names and [self.names[row] for row in rows.tolist()],
            positions=None if self.positions is None else self.positions[rows],
        )
        return listing, without_repeats(edges, rows)

    def _target_indices(self, ids: Array) -> Array:
        if not len(ids):
            return np.zeros(0, np.int32)
        lowest, span = ids[0], int(ids[-1] - ids[0]) + 1
        if span <= 4 * len(ids):
            table = np.zeros(span, np.int32)
            table[ids - lowest] = np.arange(len(ids))
            indices: Array = table.take(self.targets - lowest, mode="clip")
        else:
            indices = np.minimum(ids.searchsorted(self.targets), len(ids) - 1).astype(np.int32)
        undefined = ids[indices] != self.targets
        if undefined.any():
            edge = int(undefined.argmax())
            row = int(offsets(self.degrees).searchsorted(edge, "right")) - 1
            raise self._error(
                row,
                f"vertex {self.ids[row]} has an edge to {self.targets[edge]}, "
                "which is never defined",
            )
        return indices

    def _error(self, row: int, cause: str) -> InputError:
        return InputError(cause, self.source, None if self.lines is None else int(self.lines[row]))


def natural(value: Any, what: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or isinstance(value, bool):
        raise InputError(f"{what} must be a whole number, not {reprlib.repr(value)}")
    if abs(number) >= NUMBER_LIMIT:
        raise LimitError(f"{what} is past the limit: ids and colours stay below 2^62")
    if number < 0:
        raise InputError(f"{what} is negative ({number})")
    return number


def valid_text(value: object) -> str:
    """JSON can spell half a surrogate pair, which no file could hold afterwards."""
    return str(value).encode("utf-8", "replace").decode("utf-8")


def _padded(vertex: Sequence[Any]) -> list[Any]:
    return [*vertex, None, None][:6]


def _owner(owner: Any, vertex: int) -> int:
    if not isinstance(owner, int | np.integer) or owner not in (0, 1):
        raise InputError(
            f"the owner of vertex {vertex} is {reprlib.repr(owner)}; it must be 0 (Even) or 1 (Odd)"
        )
    return int(owner)


def valid_position(position: Any, vertex: int) -> tuple[float, float]:
    if position is None:
        return math.nan, math.nan
    try:
        x, y = map(float, position)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if not (abs(x) <= _MAX_COORDINATE and abs(y) <= _MAX_COORDINATE):
        raise InputError(f"the position of vertex {vertex} must be two numbers within ±10^9")
    return x, y

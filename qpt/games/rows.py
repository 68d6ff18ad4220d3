"""Vertices as a file or a caller lists them: in any order, and not yet known to be a game."""

from __future__ import annotations

import dataclasses
import reprlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from qpt.errors import InputError
from qpt.games.values import natural, valid_owner, valid_position, valid_text
from qpt.runtime.arrays import Array


@dataclasses.dataclass
class VertexRows:
    """VertexRows hold a row for each vertex, by id, as parallel arrays."""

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
    def of(cls, vertices: Iterable[Sequence[Any]], start: int | None = None) -> VertexRows:
        """Return the rows of tuples (id, colour, owner, successors[, name[, position]])."""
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
            owners.append(valid_owner(owner, number))
            if not isinstance(successors, Iterable):
                raise InputError(f"the successors of vertex {number} are not a list")
            successor_ids = [natural(s, f"a successor of vertex {number}") for s in successors]
            degrees.append(len(successor_ids))
            targets += successor_ids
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

    def error(self, row: int, cause: str) -> InputError:
        return InputError(cause, self.source, self.line(row))

    def line(self, row: int) -> int | None:
        return None if self.lines is None else int(self.lines[row])


def _padded(vertex: Sequence[Any]) -> list[Any]:
    return [*vertex, None, None][:6]

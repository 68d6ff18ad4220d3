"""From rows to a game: the checks that the rows fit together, and ids turned into indices."""

import dataclasses
from collections.abc import Callable

import numpy as np

from qpt.errors import DeadEndError, InputError
from qpt.games.graph import without_repeats
from qpt.games.limits import check_size
from qpt.games.rows import VertexRows
from qpt.runtime.arrays import Adjacency, Array, offsets


def check_dead_ends(
    rows: VertexRows,
    dead_ends_lose: bool,
    name_and_line: Callable[[int], tuple[object, int | None]] | None = None,
) -> None:
    """Refuse a vertex with no successor, unless its owner is to lose there.

    Call this after all other checks, as a `DeadEndError` tells the user that only this is amiss.
    """
    if dead_ends_lose or rows.degrees.all():
        return
    row = int(rows.degrees.argmin())
    vertex, line = name_and_line(row) if name_and_line else (rows.ids[row], rows.line(row))
    if len(rows.ids) > 1 and not rows.degrees.any():
        cause = f"vertex {vertex} has no successor, and nor has any other: no edges were found"
        raise InputError(cause, rows.source, line)
    cause = f"vertex {vertex} has no successor; every vertex needs an edge out"
    raise DeadEndError(cause, rows.source, line)


def with_losing_loops(rows: VertexRows) -> VertexRows:
    """Return the rows with a self-loop at each dead end, which its owner loses.

    A dead end whose colour favours its owner gets the neighbouring colour of the other parity. No
    cycle but that loop passes through it, so this holds under either convention.
    """
    is_dead = rows.degrees == 0
    needs_other_parity = is_dead & (rows.colours % 2 == rows.owners)
    return dataclasses.replace(
        rows,
        colours=np.where(needs_other_parity, rows.colours ^ 1, rows.colours),
        degrees=np.maximum(rows.degrees, 1),
        targets=np.insert(rows.targets, offsets(rows.degrees)[:-1][is_dead], rows.ids[is_dead]),
    )


def id_order(rows: VertexRows) -> Array:
    """Return the numbers of the rows in the order of their ids. Refuse a repeated id."""
    if (rows.ids[1:] > rows.ids[:-1]).all():
        return np.arange(len(rows.ids))
    order = np.argsort(rows.ids, kind="stable")
    repeated = order[1:][rows.ids[order[1:]] == rows.ids[order[:-1]]]
    if len(repeated):
        row = int(repeated.min())
        first = int((rows.ids == rows.ids[row]).argmax())
        where = "" if rows.lines is None else f" (first on line {rows.lines[first]})"
        raise rows.error(row, f"vertex {rows.ids[row]} is defined twice{where}")
    return order


def indexed_edges(rows: VertexRows) -> tuple[Array, Adjacency]:
    """Return `id_order`, and the edges between indices, each once. Dead ends are allowed."""
    check_size(len(rows.ids), len(rows.targets), rows.source)
    order = id_order(rows)
    ids = rows.ids[order]
    if rows.start is not None and rows.start not in ids:
        cause = f"the start vertex {rows.start} is never defined"
        raise InputError(cause, rows.source, rows.start_line)
    edges = Adjacency(offsets(rows.degrees), _target_indices(rows, ids))
    return order, without_repeats(edges, order)


def _target_indices(rows: VertexRows, ids: Array) -> Array:
    """Return the index of each edge's target among the sorted `ids`. Refuse an undefined one."""
    if not len(ids):
        return np.zeros(0, np.int32)
    lowest, span = ids[0], int(ids[-1] - ids[0]) + 1
    if span <= 4 * len(ids):
        table = np.zeros(span, np.int32)
        table[ids - lowest] = np.arange(len(ids))
        indices: Array = table.take(rows.targets - lowest, mode="clip")
    else:
        indices = np.minimum(ids.searchsorted(rows.targets), len(ids) - 1).astype(np.int32)
    undefined = ids[indices] != rows.targets
    if undefined.any():
        edge = int(undefined.argmax())
        row = int(offsets(rows.degrees).searchsorted(edge, "right")) - 1
        target = rows.targets[edge]
        raise rows.error(
            row, f"vertex {rows.ids[row]} has an edge to {target}, which is never defined"
        )
    return indices

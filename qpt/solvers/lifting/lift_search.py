"""Searching value iteration for a kind of lift while it runs, at almost no cost to it."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record
from qpt.runtime.jit import inlined

ANY_VERTEX = -1

QUERY = fields(
    flags=np.int64,  # a lift matches if its offer has one of these
    vertex=np.int64,  # and it lifts this vertex
    stops=np.bool_,  # whether the iteration ends with the first step that has a match
    last_match=np.int64,  # the last such step so far, or 0
)


class LiftSearch(NamedTuple):
    query: Record
    last_lifts: Array
    """For each vertex, the latest step that is known to lift it. Empty if nobody will ask."""


def new_lift_search(vertices: int = 0) -> LiftSearch:
    return LiftSearch(record(QUERY), np.zeros(vertices, np.int64))


@inlined
def observe(search: LiftSearch, step: int, vertex: int, flags: int) -> None:
    """Tell the search of a lift."""
    query = search.query
    if len(search.last_lifts):
        # A run is replayed from its checkpoints, so an earlier step can come later.
        search.last_lifts[vertex] = max(step, search.last_lifts[vertex])
    if query.flags & flags and query.vertex in (vertex, ANY_VERTEX):
        query.last_match = step


@inlined
def has_stopped(search: LiftSearch) -> bool:
    return bool(search.query.stops and search.query.last_match > 0)

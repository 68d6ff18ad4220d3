"""Watching value iteration for a kind of lift, at almost no cost to it."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record
from qpt.runtime.jit import inlined

ANY_VERTEX = -1

SEARCH = fields(
    traits=np.int64,  # a lift is sighted if its offer has one of these
    vertex=np.int64,  # and it lifts this one
    stops=np.bool_,  # whether the iteration ends with the first step that has such a lift
    sighted=np.int64,  # the last such step so far, or 0
)


class Lookout(NamedTuple):
    search: Record
    last_lifts: Array
    """For each vertex, the latest step that is known to lift it. Empty if nobody will ask."""


def new_lookout(vertices: int = 0) -> Lookout:
    return Lookout(record(SEARCH), np.zeros(vertices, np.int64))


@inlined
def observe(lookout: Lookout, step: int, vertex: int, traits: int) -> None:
    search = lookout.search
    if len(lookout.last_lifts):
        # A run is replayed from its checkpoints, so an earlier step can come later.
        lookout.last_lifts[vertex] = max(step, lookout.last_lifts[vertex])
    if search.traits & traits and search.vertex in (vertex, ANY_VERTEX):
        search.sighted = step


@inlined
def has_stopped(lookout: Lookout) -> bool:
    return bool(lookout.search.stops and lookout.search.sighted > 0)

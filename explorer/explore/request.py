"""The requests that many of Explore's calls share, and reading a step or a vertex from one.

A request's type says what our JavaScript sends, and tsc holds it to that. Anyone can send anything,
though, so a call reads each field with `request.get` and checks it, as the functions here do.
"""

from typing import TypedDict

from explorer.web.exploration import Exploration
from explorer.web.request import within


class StepRequest(TypedDict):
    """A StepRequest asks about one step of the run."""

    step: int


class VertexRequest(StepRequest):
    """A VertexRequest asks about one vertex, by its index, after one step."""

    vertex: int


class VerticesRequest(StepRequest):
    """A VerticesRequest asks about some vertices, by their indices, after one step."""

    vertices: list[int]


def checked_step(exploration: Exploration, request: StepRequest) -> int:
    """Return the request's step, or raise an InputError unless the run is known to have it."""
    return within(request.get("step"), 0, exploration.run.known_steps)


def checked_vertex(exploration: Exploration, vertex: object) -> int:
    """Return a vertex's index, or raise an InputError unless the game has that vertex."""
    return within(vertex, 0, len(exploration.game) - 1)

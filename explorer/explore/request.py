"""The step and the vertex that a call of Explore's names."""

from explorer.view.blocks import Json
from explorer.web.exploration import Exploration
from explorer.web.request import within


def step_in(own: Exploration, request: Json) -> int:
    return within(request.get("step"), 0, own.run.known_steps)


def vertex_in(own: Exploration, vertex: object) -> int:
    return within(vertex, 0, len(own.game) - 1)

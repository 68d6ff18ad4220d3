"""A window of steps for the browser, which moves within it and asks ahead for the next."""

from collections.abc import Iterable, Sequence

from explorer.render.canvas import edge_id
from explorer.view.blocks import Json
from explorer.view.looks import EdgeLook, Look
from explorer.view.steps import StepView
from explorer.view.view import Edge
from qpt.runs import Run


def window(first: int, steps: Iterable[StepView]) -> Json:
    """Each frame lists only what differs from the one before; see `FrameWindow` in types.d.ts."""
    numbers: dict[Look, int] = {}
    former: Sequence[object] = ()
    former_edges: dict[Edge, EdgeLook] = {}
    frames = []
    for step in steps:
        looks = (numbers.setdefault(look, len(numbers)) for look in step.view.looks())
        cells = list(zip(looks, step.places, step.liftable, strict=True))
        edges = step.view.edge_looks()
        frames.append(
            {
                "cells": [
                    (s, *own) for s, own in enumerate(cells) if not former or own != former[s]
                ],
                "edges": {
                    edge_id(edge): edges.get(edge)
                    for edge in former_edges | edges
                    if edges.get(edge) != former_edges.get(edge)
                },
                "changed": step.changed,
                "passed": step.passed,
                "story": step.story,
                "hasItsEdge": step.has_its_edge,
                "panel": step.view.panel,
            }
        )
        former, former_edges = cells, edges
    return {"first": first, "looks": list(numbers), "frames": frames}


def progress(run: Run) -> Json:
    return {"total": run.known_steps, "complete": run.is_complete}

"""A window of steps for the browser, which moves within it and asks ahead for the next."""

from collections.abc import Hashable, Iterable, Sequence

from explorer.render.canvas import edge_id
from explorer.view.blocks import Json
from explorer.view.looks import EdgeLook
from explorer.view.steps import StepView
from explorer.view.view import Edge
from qpt.runs import Measure, MeasureSpace, Run


def window(first: int, steps: Iterable[StepView]) -> Json:
    """See `FrameWindow` in types.d.ts.

    A frame lists only the vertices and edges that differ from the one before. Looks and the parts
    of scales recur, so they are sent once, in a pool, and go by their numbers there.
    """
    pool: dict[Hashable, int] = {}
    levels: dict[str, Measure] = {}
    spaces: set[MeasureSpace] = set()

    def pooled(parts: Iterable[Hashable]) -> list[int]:
        return [pool.setdefault(part, len(pool)) for part in parts]

    former: Sequence[object] = ()
    former_edges: dict[Edge, EdgeLook] = {}
    frames = []
    for step in steps:
        cells = list(zip(step.view.marks, step.measures, step.liftable, strict=True))
        changes = []
        for slot, (marks, measure, is_liftable) in enumerate(cells):
            if not former or former[slot] != (marks, measure, is_liftable):
                levels |= {measure.text: measure} if measure else {}
                look = pooled([step.view.look(slot)])[0]
                changes.append((slot, look, measure.text if measure else "", is_liftable))
        edges, (caption, *parts) = step.view.edge_looks(), step.scale
        spaces |= {step.space} if step.space else set()
        frames.append(
            {
                "cells": changes,
                "edges": {
                    edge_id(edge): edges.get(edge)
                    for edge in former_edges | edges
                    if edges.get(edge) != former_edges.get(edge)
                },
                "scale": [caption, *map(pooled, parts)],
                "changed": step.changed,
                "featured": step.featured,
                "holdsFocus": step.holds_focus,
                "source": step.source,
                "isFresh": step.is_fresh,
                "panel": step.view.panel,
            }
        )
        former, former_edges = cells, edges
    fixed = [space.top for space in spaces]
    if len(spaces) == 1:
        fixed += spaces.pop().listed
    return {
        "first": first,
        "pool": list(pool),
        "levels": [own.text for own in sorted((levels | {m.text: m for m in fixed}).values())],
        "fixedLevels": sorted({own.text for own in fixed}),
        "frames": frames,
    }


def progress(run: Run) -> Json:
    return {"total": run.known_steps, "complete": run.is_complete}

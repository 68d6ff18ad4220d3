"""A window of steps for the browser, which moves within it and asks ahead for the next.

To keep it small, a frame lists only the vertices and edges that differ from the frame before, and
whatever recurs is sent once, in a pool. static/frames.js puts the whole frames together again.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Generic, TypedDict, TypeVar

from explorer.render.canvas import SceneJson, edge_id
from explorer.view.block_types import Arrow, Block, Cell, Scale, Span, Token
from explorer.view.looks import EdgeLook, Look
from explorer.view.messages import JsonObject, json_object
from explorer.view.steps import StepView
from explorer.view.view import Edge
from qpt.runs import Measure, MeasureSpace, Run

Value = TypeVar("Value", bound=Hashable)


class Pools(TypedDict):
    """Pools hold each distinct value of a window once. Frames name a value by its index here."""

    looks: list[JsonObject[Look]]
    edgeLooks: list[JsonObject[EdgeLook]]
    texts: list[str]
    cells: list[JsonObject[Cell]]
    stacks: list[list[JsonObject[Token]]]
    arrows: list[JsonObject[Arrow]]


class VertexChange(TypedDict):
    slot: int
    look: int
    """An index into the pool `looks`."""
    measure: str
    """Its text, or "" if the vertex has none."""
    isLiftable: bool


class Splice(TypedDict):
    """A Splice turns one list into another: it replaces the part from `start` up to `stop`."""

    start: int
    stop: int
    replacement: list[int]


class PooledScale(TypedDict):
    """A PooledScale is a Scale with indices into the pools. Its texts are in the pool `texts`."""

    caption: Sequence[Span]
    columns: list[int]
    rowNames: list[int]
    cells: list[int]
    stacks: list[int]
    arrows: list[int]
    items: Splice
    """How they differ from those of the frame before. There can be hundreds."""


class FrameFacts(TypedDict):
    """FrameFacts are the fields that every frame has in full."""

    panel: Sequence[Block]
    changed: list[int]
    """The slots that the step changes."""
    featured: list[int]
    """The slots that must be readable at any zoom, the main one first."""
    holdsFocus: bool
    """Whether the scene holds the vertices that the step is about."""
    source: int | None
    """The vertex whose measure the step read, if an earlier step wrote that."""
    isFresh: bool
    """Whether the measures have started again, in another space."""


class PackedFrame(FrameFacts):
    vertices: list[VertexChange]
    """Those that differ from the frame before."""
    edges: dict[str, int | None]
    """Likewise, by id: an index into the pool `edgeLooks`, or none for an edge that is plain."""
    scale: PooledScale


class PackedFrames(TypedDict):
    first: int
    """The step of the first frame."""
    frames: list[PackedFrame]
    pools: Pools
    levels: list[str]
    """The measures that occur, lowest first."""
    fixedLevels: list[str]
    """Those that the timeline shows even if no vertex holds them."""


class Progress(TypedDict):
    """Progress says how much of a run has been computed."""

    total: int
    complete: bool


class FrameWindow(PackedFrames, Progress):
    scene: SceneJson | None
    """None if the browser has it already."""


def window(first: int, steps: Iterable[StepView]) -> PackedFrames:
    """Return the frames of some steps, of which the first has the number `first`."""
    packer = _Packer()
    frames = [packer.pack(step) for step in steps]
    fixed = packer.fixed_measures()
    measures = packer.measures | {measure.text: measure for measure in fixed}
    return {
        "first": first,
        "frames": frames,
        "pools": packer.pools(),
        "levels": [measure.text for measure in sorted(measures.values())],
        "fixedLevels": sorted({measure.text for measure in fixed}),
    }


def progress(run: Run) -> Progress:
    return {"total": run.known_steps, "complete": run.is_complete}


class _Pool(Generic[Value]):
    """A _Pool numbers distinct values in the order in which it first gets them."""

    def __init__(self) -> None:
        self.values: dict[Value, int] = {}

    def index(self, value: Value) -> int:
        return self.values.setdefault(value, len(self.values))

    def indices(self, values: Iterable[Value]) -> list[int]:
        return [self.values.setdefault(value, len(self.values)) for value in values]


class _Packer:
    """A _Packer packs the frames of one window, in order."""

    def __init__(self) -> None:
        self.measures: dict[str, Measure] = {}
        """All that vertices have held, by their texts."""
        self._spaces: set[MeasureSpace] = set()
        self._vertices_before: Sequence[object] = ()
        self._edge_looks_before: dict[Edge, EdgeLook] = {}
        self._items_before: Sequence[str] = ()
        self._looks = _Pool[Look]()
        self._edge_looks = _Pool[EdgeLook]()
        self._texts = _Pool[str]()
        self._cells = _Pool[Cell]()
        self._stacks = _Pool[tuple[Token, ...]]()
        self._arrows = _Pool[Arrow]()

    def pack(self, step: StepView) -> PackedFrame:
        if step.space:
            self._spaces.add(step.space)
        return {
            "vertices": self._vertex_changes(step),
            "edges": self._edge_changes(step),
            "scale": self._pooled_scale(step.scale),
            "panel": step.view.panel,
            "changed": step.changed,
            "featured": step.featured,
            "holdsFocus": step.holds_focus,
            "source": step.source,
            "isFresh": step.is_fresh,
        }

    def pools(self) -> Pools:
        return {
            "looks": [json_object(look) for look in self._looks.values],
            "edgeLooks": [json_object(look) for look in self._edge_looks.values],
            "texts": list(self._texts.values),
            "cells": [json_object(cell) for cell in self._cells.values],
            "stacks": [[json_object(token) for token in stack] for stack in self._stacks.values],
            "arrows": [json_object(arrow) for arrow in self._arrows.values],
        }

    def fixed_measures(self) -> list[Measure]:
        """Return the top of each space. If there is only one space, add all that it lists."""
        fixed = [space.top for space in self._spaces]
        if len(self._spaces) == 1:
            (space,) = self._spaces
            fixed += space.listed
        return fixed

    def _vertex_changes(self, step: StepView) -> list[VertexChange]:
        before = self._vertices_before
        states = list(zip(step.view.marks, step.measures, step.liftable, strict=True))
        self._vertices_before = states
        changes: list[VertexChange] = []
        for slot, state in enumerate(states):
            if before and before[slot] == state:
                continue
            _, measure, is_liftable = state
            if measure:
                self.measures[measure.text] = measure
            changes.append(
                {
                    "slot": slot,
                    "look": self._looks.index(step.view.look(slot)),
                    "measure": measure.text if measure else "",
                    "isLiftable": is_liftable,
                }
            )
        return changes

    def _edge_changes(self, step: StepView) -> dict[str, int | None]:
        before, looks = self._edge_looks_before, step.view.edge_looks()
        self._edge_looks_before = looks
        return {
            edge_id(edge): self._edge_looks.index(looks[edge]) if edge in looks else None
            for edge in before | looks
            if looks.get(edge) != before.get(edge)
        }

    def _pooled_scale(self, scale: Scale) -> PooledScale:
        return {
            "caption": scale.caption,
            "columns": self._texts.indices(scale.columns),
            "rowNames": self._texts.indices(scale.row_names),
            "cells": self._cells.indices(scale.cells),
            "stacks": self._stacks.indices(scale.stacks),
            "arrows": self._arrows.indices(scale.arrows),
            "items": self._item_changes(scale.items),
        }

    def _item_changes(self, items: Sequence[str]) -> Splice:
        before, self._items_before = self._items_before, items
        start = _common_start(before, items)
        common_end = _common_start(before[start:][::-1], items[start:][::-1])
        replacement = self._texts.indices(items[start : len(items) - common_end])
        return {"start": start, "stop": len(before) - common_end, "replacement": replacement}


def _common_start(first: Sequence[str], second: Sequence[str]) -> int:
    """Return for how many places two lists agree from their start."""
    for place, (left, right) in enumerate(zip(first, second, strict=False)):
        if left != right:
            return place
    return min(len(first), len(second))

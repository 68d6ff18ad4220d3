"""Automatic layouts. Points are complex numbers, in pixels, with y downwards."""

import math
from collections.abc import Sequence

import networkx as nx
import numpy as np

from explorer.view.geometry import Box
from qpt.runtime import Array

LAYOUTS = ("force", "layered", "circle")
_GAP = 50
_ASPECT = 1.8
_CANVAS_WIDTH, _CANVAS_ASPECT = 1100, 2.5
_MOST_ROWS = 5


def lay_out(size: int, edges: Sequence[tuple[int, int]], box: Box, kind: str = "force") -> Array:
    """Return a point for each vertex, by one of the `LAYOUTS`."""
    graph: nx.Graph[int] = nx.empty_graph(size)
    graph.add_edges_from((source, target) for source, target in edges if source != target)
    if kind == "circle" or size < 3:
        points = _circle(size, box)
    else:
        points = _layered(graph, box) if kind == "layered" else _stress(graph, box)
    rounded: Array = np.round(points)
    return rounded


def completed(points: Array, edges: Sequence[tuple[int, int]], box: Box) -> Array:
    """Return the points, with a free place near its neighbours for each one that is NaN."""
    is_known = ~np.isnan(points)
    if not is_known.any() or len(np.unique(points[is_known])) < is_known.sum() / 2:
        return lay_out(len(points), edges, box)
    points = points.copy()
    gaps = abs(points[is_known, None] - points[is_known])
    gaps[gaps == 0] = np.inf
    # Other tools' coordinates may be far too close together, as NetworkX's are, within ±1.
    if (typical_gap := np.median(gaps.min(axis=1))) < box.height / 2:
        points *= (box.width + 2 * _GAP) / max(typical_gap, 1e-6)
    for vertex in np.flatnonzero(~is_known).tolist():
        near = [target for source, target in edges if source == vertex and is_known[target]]
        near += [source for source, target in edges if target == vertex and is_known[source]]
        centre = points[near].mean() if near else points[is_known].mean()
        points[vertex] = np.round(_free_point(centre, points[is_known], box))
        is_known[vertex] = True
    return points


def _free_point(centre: complex, taken: Array, box: Box) -> complex:
    """Return the first point on a spiral round `centre` that is clear of all taken points."""
    for distance in range(10_000):
        offset = 5 * distance * np.exp(0.7j * distance)
        point = centre + complex(_ASPECT * offset.real, offset.imag)
        if _room(taken - point, box).min() > 1.15:
            return point
    return centre


def _room(offsets: Array, box: Box) -> Array:
    """Return the room at each offset between two vertices. 1 is just the usual gap."""
    across, down = abs(offsets.real) / (box.width + _GAP), abs(offsets.imag) / (box.height + _GAP)
    room: Array = np.maximum(across, down)
    return room


def top_down(size: int, edges: Sequence[tuple[int, int]], box: Box) -> Array:
    """Lay out a small acyclic graph in rows, with all edges downwards. Others get `lay_out`."""
    graph: nx.DiGraph[int] = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from(edges)
    rows = list(nx.topological_generations(graph)) if nx.is_directed_acyclic_graph(graph) else []
    if not 0 < len(rows) <= _MOST_ROWS or max(map(len, rows)) > _MOST_ROWS - 1:
        return lay_out(size, edges, box)
    points = np.zeros(size, complex)

    def mean_of_parents(vertex: int) -> float:
        parents = list(graph.predecessors(vertex))
        return float(points.real[parents].mean()) if parents else 0

    for depth, row in enumerate(rows):
        row.sort(key=mean_of_parents)
        across = (np.arange(len(row)) - (len(row) - 1) / 2) * (box.width + _GAP)
        points[row] = across + 1j * depth * (box.height + 1.2 * _GAP)
    return points


def winding(size: int, box: Box, gap: float) -> Array:
    """Lay out one path in rows that run forth and back, as many as show it largest."""

    def in_columns(count: int) -> Array:
        rows, places = np.divmod(np.arange(size), count)
        columns = np.where(rows % 2, count - 1 - places, places)
        points: Array = columns * (box.width + gap) + 1j * rows * (box.height + 1.5 * _GAP)
        return points

    return min(
        map(in_columns, range(size, 0, -1)),
        key=lambda points: max(_room_needed(points, box), _CANVAS_WIDTH / 1.5),
    )


def wrapped(points: Array, box: Box) -> Array:
    """Cut a long, thin layout into rows, if that shows it larger. Every other row runs back."""

    def in_rows(count: int) -> Array:
        width, placed, top = np.ptp(points.real) / count + 1, points.copy(), 0.0
        rows, across = np.divmod(points.real - points.real.min(), width)
        for row in np.unique(rows):
            is_in_row = rows == row
            down = points.imag[is_in_row] - points.imag[is_in_row].min() + top
            placed[is_in_row] = (
                width - across[is_in_row] if row % 2 else across[is_in_row]
            ) + 1j * down
            top = down.max() + box.height + 1.5 * _GAP
        return placed

    best = min(map(in_rows, range(2, _MOST_ROWS + 1)), key=lambda placed: _room_needed(placed, box))
    is_wanted = _room_needed(points, box) > max(1.25 * _room_needed(best, box), _CANVAS_WIDTH)
    return np.round(best) if is_wanted else points


def _room_needed(points: Array, box: Box) -> float:
    """Return the width of a canvas that shows these points at full size."""
    across, down = np.ptp(points.real) + box.width, np.ptp(points.imag) + box.height
    return float(max(across, _CANVAS_ASPECT * down))


def _circle(size: int, box: Box) -> Array:
    """Return points on an ellipse, because screens are wide. The first is on the left."""
    angles = math.pi + math.tau * np.arange(size) / size
    points: Array = 1.5 * np.cos(angles) + 1j * np.sin(angles)
    steps = np.diff(points, append=points[:1]) if size > 1 else np.ones(1, complex)
    room = np.maximum(abs(steps.real) / (box.width + 50), abs(steps.imag) / (box.height + 50))
    spread: Array = points * max(1 / room.min(), 110)
    return spread


def _layered(graph: "nx.Graph[int]", box: Box) -> Array:
    """Return columns by distance from the first vertex, each sorted by its neighbours' rows."""
    points = np.zeros(len(graph), complex)
    roots = [min(component) for component in nx.connected_components(graph)]
    for column, layer in enumerate(nx.bfs_layers(graph, roots)):
        rows = {vertex: np.mean(points.imag[list(graph[vertex])].tolist() or 0) for vertex in layer}
        for row, vertex in enumerate(sorted(layer, key=lambda member: float(rows[member]))):
            down = (row - (len(layer) - 1) / 2) * (box.height + 60)
            points[vertex] = complex(column * (box.width + 100), down)
    return points


def _stress(graph: "nx.Graph[int]", box: Box) -> Array:
    """Return a force layout, by stress majorisation. NetworkX's Kamada–Kawai needs SciPy."""
    size = len(graph)
    distances = nx.floyd_warshall_numpy(graph, nodelist=range(size))
    distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() + 1
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    # Start from classical scaling, with a nudge so that no two points coincide.
    centred = np.eye(size) - 1 / size
    axes = np.linalg.eigh(centred @ distances**2 @ centred)[1]
    points = axes[:, 0] + 1j * axes[:, 1] + 0.02 * np.exp(2.4j * np.arange(size))
    for _ in range(150 if size < 80 else 40):
        offsets = points[:, None] - points
        wanted = points + distances * offsets / np.maximum(abs(offsets), 1e-9)
        points = (points + (weights * wanted).sum(axis=1) / weights.sum(axis=1)) / 2
    # Turn the longest axis level, and stretch it towards the shape of a screen.
    points -= points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))
    stretch = np.clip(_ASPECT * np.ptp(points.imag) / np.ptp(points.real), 1, 1.5)
    return separated((points.real * stretch + 1j * points.imag) * (box.width + 75), box)


def separated(points: Array, box: Box, widths: Array | None = None) -> Array:
    """Return the points, pushed apart until none overlap. `widths` may exceed the box's."""
    halves = np.maximum(np.zeros(len(points)) if widths is None else widths, box.width) / 2
    across = halves[:, None] + halves + _GAP
    for _ in range(300):
        offsets = points[:, None] - points
        room = np.maximum(abs(offsets.real) / across, abs(offsets.imag) / (box.height + _GAP))
        np.fill_diagonal(room, 1)
        if room.min() > 0.95:
            break
        pushes = np.maximum(1 - room, 0) * offsets / np.maximum(abs(offsets), 1e-9)
        points = 1.003 * points + 40 * pushes.sum(axis=1)
    return points

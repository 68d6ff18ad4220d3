"""Cycles that pump their witnesses up: each vertex is lifted by reading the next, over and over."""

import itertools
import time
from collections.abc import Iterator, Sequence

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface.run import Pump
from qpt.runs.plain.seeking import SeekableIteration
from qpt.solvers.lifting.orders import STEP, VERTEX, VIA

_LIFTS_RETRACED, _ROWS_RETRACED = 60, 10_000
_FIRST_SLICE, _LARGEST_SLICE = 256, 65_536


def pump_at(iteration: SeekableIteration, step: int, seconds: float) -> Pump | None:
    """Return the pump that the lift of a step belongs to, if its witness came round a cycle."""
    game, vertex = iteration.game, int(iteration.rows_of(step)[0, VERTEX])
    lifts = iteration.lifts_behind(step, vertex, _LIFTS_RETRACED, _ROWS_RETRACED)
    cycles = list(_cycles_in([lift.vertex for lift in lifts]))
    if lifts[0].update.result.won:
        evens = [cycle for cycle in cycles if game.favoured(game.top_of(cycle)) == Player.EVEN]
        return Pump(evens[:1], is_winning=True) if evens else None
    if not cycles:
        return None
    # One cycle is the plainer story, but ties can send the witness round several in turn.
    joined = _joined(cycles)
    alone = _with_lifts_counted(iteration, Pump(joined[:1], False), step, seconds / 2)
    if len(joined) == 1 or not alone.is_counted:
        return alone
    together = _with_lifts_counted(iteration, Pump(joined, False), step, seconds / 2)
    return together if together.lifts > 2 * len(joined) * alone.lifts else alone


def _cycles_in(play: Sequence[int]) -> Iterator[list[int]]:
    """Yield each simple cycle that the play closes, and cut it out of the play."""
    path: list[int] = []
    for vertex in play:
        if vertex in path:
            first = path.index(vertex)
            yield path[first:]
            del path[first:]
        path.append(vertex)


def _joined(cycles: Sequence[list[int]]) -> list[list[int]]:
    """Return the first cycle, and each later one that shares a vertex with those taken so far."""
    joined, members = {frozenset(cycles[0]): cycles[0]}, set(cycles[0])
    for cycle in cycles:
        if members.intersection(cycle):
            joined.setdefault(frozenset(cycle), cycle)
            members.update(cycle)
    return list(joined.values())


def _with_lifts_counted(
    iteration: SeekableIteration, pump: Pump, step: int, seconds: float
) -> Pump:
    """Return the pump with a count of its lifts after `step`."""
    is_member = np.zeros(len(iteration.game), np.bool_)
    is_member[list(itertools.chain(*pump.cycles))] = True
    deadline, size = time.perf_counter() + seconds, _FIRST_SLICE
    while len(rows := iteration.rows(step, size)):
        step, size = int(rows[-1, STEP]), min(4 * size, _LARGEST_SLICE)
        rows = rows[is_member[rows[:, VERTEX]]]
        outside_reads = rows[~is_member[rows[:, VIA]], STEP]
        inside = (
            rows[rows[:, STEP] < outside_reads[0], STEP] if len(outside_reads) else rows[:, STEP]
        )
        if len(inside):
            pump = pump._replace(lifts=pump.lifts + len(inside), last_step=int(inside[-1]))
        if len(outside_reads):
            break
        if time.perf_counter() > deadline:
            return pump._replace(is_counted=False)
    return pump

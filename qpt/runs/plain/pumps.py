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
    game, vertex = iteration.game, int(iteration.rows_of(step)[0, VERTEX])
    lifts = iteration.lifts_behind(step, vertex, _LIFTS_RETRACED, _ROWS_RETRACED)
    cycles = list(_cycles_in([own.vertex for own in lifts]))
    if lifts[0].update.result.won:
        evens = [own for own in cycles if game.favoured(game.top_of(own)) == Player.EVEN]
        return Pump(evens[:1], is_winning=True) if evens else None
    if not cycles:
        return None
    # One cycle is the plainer story, but ties can send the witness round several in turn.
    joined = _joined(cycles)
    alone = _ahead(iteration, Pump(joined[:1], False), step, seconds / 2)
    if len(joined) == 1 or not alone.is_counted:
        return alone
    together = _ahead(iteration, Pump(joined, False), step, seconds / 2)
    return together if together.lifts > 2 * len(joined) * alone.lifts else alone


def _cycles_in(play: Sequence[int]) -> Iterator[list[int]]:
    """Each simple cycle that the play closes, cut out as it closes."""
    path: list[int] = []
    for vertex in play:
        if vertex in path:
            first = path.index(vertex)
            yield path[first:]
            del path[first:]
        path.append(vertex)


def _joined(cycles: Sequence[list[int]]) -> list[list[int]]:
    """The first, and the others that hang together with it."""
    joined, members = {frozenset(cycles[0]): cycles[0]}, set(cycles[0])
    for own in cycles:
        if members.intersection(own):
            joined.setdefault(frozenset(own), own)
            members.update(own)
    return list(joined.values())


def _ahead(iteration: SeekableIteration, pump: Pump, step: int, seconds: float) -> Pump:
    is_member = np.zeros(len(iteration.game), np.bool_)
    is_member[list(itertools.chain(*pump.cycles))] = True
    deadline, size = time.perf_counter() + seconds, _FIRST_SLICE
    while len(rows := iteration.rows(step, size)):
        step, size = int(rows[-1, STEP]), min(4 * size, _LARGEST_SLICE)
        rows = rows[is_member[rows[:, VERTEX]]]
        ends = rows[~is_member[rows[:, VIA]], STEP]
        inside = rows[rows[:, STEP] < ends[0], STEP] if len(ends) else rows[:, STEP]
        if len(inside):
            pump = pump._replace(lifts=pump.lifts + len(inside), last_step=int(inside[-1]))
        if len(ends):
            break
        if time.perf_counter() > deadline:
            return pump._replace(is_counted=False)
    return pump

"""Who holds which witness in a whole game, of which a view may show only a part."""

import bisect
import collections
from collections.abc import Iterable, Sequence

from qpt.runs.interface.lift_context import LiftContext
from qpt.runs.interface.measures import MOST_HOLDERS, Bucket
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.witnesses.packed_space import Packed

MOST_VERTICES = 100_000
_MOST_WITNESSES = 2000


class Histogram:
    """It follows a progress measure from step to step, at the cost of what each step changes."""

    def __init__(
        self, measure: ProgressMeasure, members: Sequence[int], context: LiftContext
    ) -> None:
        self.context, self._measure = context, measure
        self._held = dict(zip(members, measure.all_packed(members), strict=True))
        self._holders: dict[Packed, list[int]] = collections.defaultdict(list)
        for vertex in sorted(self._held):
            self._holders[self._held[vertex]].append(vertex)
        self._buckets: dict[Packed, Bucket] = {}

    def after(self, changed: Iterable[int]) -> list[Bucket] | None:
        """In ⊑ order, or None if there are too many."""
        moved = [vertex for vertex in changed if vertex in self._held]
        for vertex, new in zip(moved, self._measure.all_packed(moved), strict=True):
            old, self._held[vertex] = self._held[vertex], new
            del self._holders[old][bisect.bisect_left(self._holders[old], vertex)]
            bisect.insort(self._holders[new], vertex)
            self._buckets.pop(old, None)
            self._buckets.pop(new, None)
            if not self._holders[old]:
                del self._holders[old]
        if len(self._holders) > _MOST_WITNESSES:
            return None
        return [self._buckets.get(own) or self._count(own) for own in sorted(self._holders)]

    def _count(self, packed: Packed) -> Bucket:
        holders, witness = self._holders[packed], self._measure.space.unpack(packed)
        own = Bucket(self.context.measure(witness), tuple(holders[:MOST_HOLDERS]), len(holders))
        self._buckets[packed] = own
        return own

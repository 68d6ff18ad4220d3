"""Which vertices hold which witness in a whole game, of which a view may show only a part."""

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
    """A Histogram groups vertices by their witness.

    It follows a progress measure from step to step, and an update costs only what the step changed.
    """

    def __init__(
        self, measure: ProgressMeasure, members: Sequence[int], context: LiftContext
    ) -> None:
        self.context, self._measure = context, measure
        self._witness_of = dict(zip(members, measure.all_packed(members), strict=True))
        self._holders: dict[Packed, list[int]] = collections.defaultdict(list)
        for vertex in sorted(self._witness_of):
            self._holders[self._witness_of[vertex]].append(vertex)
        self._buckets: dict[Packed, Bucket] = {}

    def after(self, changed: Iterable[int]) -> list[Bucket] | None:
        """Take in a step that changed these vertices, and return the buckets in ⊑ order.

        Return None if there are too many buckets.
        """
        members = [vertex for vertex in changed if vertex in self._witness_of]
        for vertex, new in zip(members, self._measure.all_packed(members), strict=True):
            old, self._witness_of[vertex] = self._witness_of[vertex], new
            del self._holders[old][bisect.bisect_left(self._holders[old], vertex)]
            bisect.insort(self._holders[new], vertex)
            self._buckets.pop(old, None)
            self._buckets.pop(new, None)
            if not self._holders[old]:
                del self._holders[old]
        if len(self._holders) > _MOST_WITNESSES:
            return None
        return [
            self._buckets.get(packed) or self._new_bucket(packed)
            for packed in sorted(self._holders)
        ]

    def _new_bucket(self, packed: Packed) -> Bucket:
        holders, witness = self._holders[packed], self._measure.space.unpack(packed)
        bucket = Bucket(self.context.measure(witness), tuple(holders[:MOST_HOLDERS]), len(holders))
        self._buckets[packed] = bucket
        return bucket

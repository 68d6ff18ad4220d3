"""The paper's lower bound: how long Odd can put off losing the forward update game on the ring.

The states (vertex, witness) have no cycle, so his longest play is a longest path through them.
"""

from collections.abc import Iterator

import numpy as np

from qpt.errors import InputError, LimitError
from qpt.games.values import natural
from qpt.runtime.arrays import Array, Record
from qpt.runtime.jit import compiled, inlined
from qpt.runtime.watch import Watch, spend
from qpt.witnesses.encoding import WON, ColourTable, pack, unpack
from qpt.witnesses.packed_space import PackedSpace
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.update_rules import up
from qpt.witnesses.witness import Rule, Rules, Update, Witness

LARGEST_RING = 40
_VERTEX_BITS = 7


def longest_ring_play(n: int, *, rules: Rules = "calude") -> Iterator[Update]:
    """Yield Odd's longest play from vertex 1 of ring n, as the update at each vertex read.

    A vertex of the ring is its own colour. On a tie, Odd goes back to 1.

    >>> [str(update.result) for update in longest_ring_play(1)]
    ['_,_', '_,2', '_,2', 'won']
    """
    return Ring(n, rules).longest_play()


class Ring:
    def __init__(self, n: int, rules: Rules) -> None:
        if isinstance(n, int) and n > LARGEST_RING:
            raise LimitError(f"ring {n} is past the limit of n = {LARGEST_RING} for longest plays")
        if natural(n, "the size of the ring") < 1:
            raise InputError("the size of the ring is at least 1")
        self.n = n
        self.space = space = WitnessSpace(range(1, 2 * n + 1), n, rules=rules)
        self._packed = packed = PackedSpace(np.arange(1, 2 * n + 1), n, rules=rules)
        self.start = Update(space.blank, space.blank, 0, Rule.STALE, None, space.blank)
        """Before vertex 1 is read, the token stands on a vertex 0 that leads only there."""
        watch, buckets = Watch(), 1 << 12
        witness = np.zeros(packed.length + 1, np.int32)
        while True:
            self._states, self._lengths = np.zeros(buckets, np.int64), np.zeros(buckets, np.int32)
            start, stack = self._state(0, space.blank), np.empty(buckets, np.int64)
            arrays = (self._states, self._lengths, stack, witness)
            if _measure_plays(packed.record, packed.colour_table, start, *arrays, watch.control):
                break
            buckets *= 4

    def successors(self, vertex: int) -> list[int]:
        back = [1] if vertex and vertex % 2 == 0 else []
        return back + ([vertex + 1] if vertex < 2 * self.n else [])

    def options(self, last: Update) -> list[tuple[Update, int]]:
        """Return each move after an update, with the length of the longest play that it begins."""
        if last.result.won:
            return []
        updates = (
            self.space.update(last.result, vertex) for vertex in self.successors(last.colour)
        )
        return [(update, 1 + self.moves_left(update)) for update in updates]

    def moves_left(self, last: Update) -> int:
        if last.result.won:
            return 0
        if last is self.start:
            return self.options(last)[0][1]
        state = self._state(last.colour, last.result)
        return int(self._lengths[_find_bucket(self._states, state)])

    def best_move(self, last: Update) -> Update:
        return max(self.options(last), key=lambda option: option[1])[0]

    def longest_play(self) -> Iterator[Update]:
        last = self.start
        while not last.result.won:
            yield (last := self.best_move(last))

    def _state(self, vertex: int, witness: Witness) -> int:
        return self._packed.pack(witness.entries)[0] << _VERTEX_BITS | vertex


@inlined
def _bucket(states: Array, state: int) -> int:
    """Return where a state is in the hash table, or where it would go, by open addressing."""
    # These bits of the product are the same whether or not it is cut to 64.
    bucket = (int(state) * 0x2545F4914F6CDD1D >> 30) & (len(states) - 1)
    while states[bucket] != 0 and states[bucket] != state:
        bucket = (bucket + 1) & (len(states) - 1)
    return bucket


_find_bucket = compiled(_bucket)


@compiled
def _measure_plays(
    space: Record,
    table: ColourTable,
    start: int,
    states: Array,
    lengths: Array,
    stack: Array,
    witness: Array,
    control: Record,
) -> bool:
    """Store the moves left from each reachable state. Return False if there is too little room.

    `stack` and `witness` are working memory.
    """
    stack[0], depth, stored = start, 1, 0
    while depth:
        if 3 * stored > 2 * len(states) or depth == len(stack):
            return False
        spend(control, 8)
        state = stack[depth - 1]
        vertex, longest, unknown = state & ((1 << _VERTEX_BITS) - 1), 0, 0
        for is_onward in range(2):
            target = vertex + 1 if is_onward else 1
            if (target == 1 and vertex & 1) or target > space.colour_count:
                continue
            unpack(space, witness, 0, state >> _VERTEX_BITS)
            up(space, table, witness, target - 1)
            packed = pack(space, witness, 0)
            if packed != WON:
                bucket = _bucket(states, packed << _VERTEX_BITS | target)
                longest = max(longest, lengths[bucket])
                if not states[bucket]:
                    unknown = packed << _VERTEX_BITS | target
        if unknown:
            stack[depth] = unknown
            depth += 1
        else:
            bucket = _bucket(states, state)
            states[bucket], lengths[bucket] = state, longest + 1
            depth, stored = depth - 1, stored + 1
    return True

"""How kernels hold a progress measure ι: a packed witness for each vertex.

The first word of a witness is its *head*, and mostly the only one. Any others are its *tail*,
which is kept apart so that short witnesses do not pay for it. The tail of `won` means nothing.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import inlined
from qpt.witnesses.encoding import MAX_LENGTH, WON, ColourTable

DECIDED = -1
"""The head of a vertex that has left the game. Lifts ignore such a vertex."""

NODE = fields(
    head=np.int64,  # of ι(v)
    height=np.int32,  # of the colour of v
    maximises=np.bool_,  # whether v is Even's, or in a phase on the dual game Odd's
    is_waiting=np.bool_,  # whether value iteration has yet to try v
    # Only phases use the rest. It is here because they always read it along with the head.
    is_free=np.bool_,  # whether a jump or a leap under way may move v
    threshold=np.int64,  # a successor whose head is at most this offers v nothing new
    via=np.int32,  # the best successor, as far as is known
    cursor=np.int32,  # the edge at which the next search for a low successor starts
)
OFFER = fields(
    head=np.int64,
    tail=(np.int64, (MAX_LENGTH,)),
    raised_head=np.int64,  # of the witness that the antagonist raised ι(s) to
    flags=np.int64,
)
"""What a successor s *offers* a vertex v: au(ι(s), the colour of v)."""

RAISES, WINS = 1 << 7, 1 << 8
"""An offer's flags: the antagonist raised ι(s); the offer is `won`; and 1 << r for its rule r."""
ANY_FLAG = 2 * WINS - 1


class Lifting(NamedTuple):
    """This is a progress measure ι, with all that is needed to lift it."""

    space: Record
    colour_table: ColourTable
    nodes: Records
    """For each vertex, a `NODE`."""
    tails: Array
    """For each vertex, the words of its witness after the head."""
    offer: Record
    """The offer that was computed last."""
    update: Record
    """The argument and the answer of `au`."""
    memo: Records


@inlined
def is_below(lifting: Lifting, first: int, second: int) -> bool:
    """Return whether ι(first) ⊏ ι(second)."""
    head, other = lifting.nodes[first].head, lifting.nodes[second].head
    if head != other or lifting.space.words == 1 or head == WON:
        return bool(head < other)
    return _tail_precedes(lifting.space, lifting.tails[first], lifting.tails[second])


@inlined
def is_below_offer(lifting: Lifting, vertex: int) -> bool:
    """Return whether ι(vertex) ⊏ the offer."""
    head, other = lifting.nodes[vertex].head, lifting.offer.head
    if head != other or lifting.space.words == 1 or head == WON:
        return bool(head < other)
    return _tail_precedes(lifting.space, lifting.tails[vertex], lifting.offer.tail[:])


@inlined
def store(lifting: Lifting, vertex: int, head: int, tail: Array) -> None:
    """Set ι(vertex)."""
    lifting.nodes[vertex].head = head
    for word in range(lifting.space.words - 1):
        lifting.tails[vertex, word] = tail[word]


@inlined
def _tail_precedes(space: Record, first: Array, second: Array) -> bool:
    word = 0
    while word < space.words - 2 and first[word] == second[word]:
        word += 1
    return bool(first[word] < second[word])

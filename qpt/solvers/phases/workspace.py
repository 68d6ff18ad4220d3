"""The scratch arrays of the phases. Kernels allocate nothing, so all are made here.

`run_phases` fills in what must have a value from the start.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields, record
from qpt.solvers.arena import small_ranks
from qpt.solvers.components import SEARCH
from qpt.solvers.lifting.memo import new_memo
from qpt.solvers.lifting.storage import NODE, OFFER, Lifting
from qpt.witnesses.encoding import SPACE, WORD_BITS, new_alphabet
from qpt.witnesses.update_rules import UPDATE

ABSENT = -1
JUMPER = fields(
    old_head=np.int64,  # the witness from before the jump
    first_edge=np.int32,  # the edges that the jump keeps: all, or a maximiser's best one
    end_edge=np.int32,
    place=np.int32,  # in a leap's heap
    is_queued=np.bool_,
)

_HEAP_ROW = fields(head=np.int64, vertex=np.int32)


class Workspace(NamedTuple):
    ranks: Array
    """Small numbers with the order and the parity of the colours."""
    heights: Array
    """By rank, while a phase compresses its colours; otherwise ABSENT."""
    search: Records
    jumpers: Records
    """By vertex."""
    jump_order: Array
    """The vertices of a jump, component after component."""
    ends_component: Array
    """By place in `jump_order`."""
    heap: Records
    scratch: Array
    """For a stack or a queue that one step of a phase needs. It keeps nothing between steps.
    Its length is a power of two."""
    control: Record


def allocate(colours: Array, control: Record) -> tuple[Workspace, Lifting]:
    size, (ranks, top) = len(colours), small_ranks(colours)
    most_colours = min(top + 1, size)
    most_words = (size + 1).bit_length() // (WORD_BITS // most_colours.bit_length()) + 1
    workspace = Workspace(
        ranks,
        np.full(top + 1, ABSENT, np.int32),
        np.empty(size, SEARCH),
        np.empty(size, JUMPER),
        np.empty(size, np.int32),
        np.empty(size, np.bool_),
        np.empty(size, _HEAP_ROW),
        np.empty(2 << size.bit_length(), np.int32),
        control,
    )
    lifting = Lifting(
        record(SPACE),
        new_alphabet(most_colours),
        np.empty(size, NODE),
        np.empty((size, most_words - 1), np.int64),
        record(OFFER),
        record(UPDATE),
        new_memo(min(size, 8 * most_colours**2)),
    )
    return workspace, lifting

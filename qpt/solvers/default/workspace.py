"""The records and scratch arrays of the phases. Kernels allocate nothing, so Python makes them."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields, record
from qpt.solvers.arena import small_ranks
from qpt.solvers.components import SEARCH
from qpt.solvers.lifting.memo import new_memo
from qpt.solvers.lifting.storage import NODE, OFFER, Lifting
from qpt.witnesses.encoding import SPACE, WORD_BITS, new_colour_table
from qpt.witnesses.update_rules import UPDATE

ABSENT = -1
NO_LIMIT = 2**62
LEAP_PASSES = 64
"""The most passes that one leap may cost."""

# *Effort* is counted in vertices and edges visited. A *pass* is the effort of visiting each member
# of the phase, and each of its edges, once.
PHASE = fields(
    # The plan, which `plan_phase` or `plan_local_phase` sets.
    player=np.int64,  # who wins the vertices that stay below `won`
    bound=np.int64,  # the greatest value of a witness
    is_local=np.bool_,  # whether members may have undecided successors that are not members
    is_heuristic=np.bool_,  # whether it leaps, where an exact phase jumps
    has_many_colours=np.bool_,
    most_passes=np.int64,  # before it gives up; or NO_LIMIT
    leap_passes=np.int64,
    # The progress, which `blank_witnesses` resets.
    pass_effort=np.int64,  # the members and their edges
    effort=np.int64,
    effort_limit=np.int64,
    is_blank=np.bool_,  # whether all members and their undecided successors are still blank
    has_given_up=np.bool_,
)
WORKLIST = fields(front=np.int64, back=np.int64, is_queue=np.bool_)
DESCENT = fields(
    old_head=np.int64,  # the witness from before the jump or the leap
    first_edge=np.int32,  # the edges that a jump keeps: all, or a maximiser's best one
    end_edge=np.int32,
    heap_place=np.int32,
    is_waiting=np.bool_,  # in a jump's worklist or a leap's heap
)
"""What a jump or a leap keeps for a vertex while it solves the equations from above."""
_HEAP_ROW = fields(head=np.int64, vertex=np.int32)


class Workspace(NamedTuple):
    """A workspace holds all that phases need besides the game and the progress measure."""

    phase: Record
    """The phase under way, or the last one."""
    ranks: Array
    """For each vertex, a small number with the order and the parity of its colour."""
    heights: Array
    """For each rank, its height while a phase compresses its colours; otherwise ABSENT."""
    search: Records
    """For each vertex, its state in a search for strongly connected components."""
    descent: Records
    """For each vertex, a `DESCENT`."""
    jump_order: Array
    """The vertices of a jump, component after component."""
    ends_component: Array
    """For each place in `jump_order`, whether it is the last of its component."""
    heap: Records
    """The vertices that a leap has yet to visit."""
    worklist: Record
    """Where the worklist begins and ends in `scratch`."""
    scratch: Array
    """Room for the worklist, a sort or a search, one at a time. Its length is a power of two."""
    control: Record
    """The record through which a `Watch` follows the work, and can stop it."""


def allocate(colours: Array, control: Record) -> tuple[Workspace, Lifting]:
    """Return room for any phase on a game with these colours, mostly uninitialised."""
    size = len(colours)
    ranks, top_rank = small_ranks(colours)
    most_colours = min(top_rank + 1, size)
    entries_per_word = WORD_BITS // most_colours.bit_length()
    most_tail_words = (size + 1).bit_length() // entries_per_word
    work = Workspace(
        phase=record(PHASE),
        ranks=ranks,
        heights=np.full(top_rank + 1, ABSENT, np.int32),
        search=np.empty(size, SEARCH),
        descent=np.empty(size, DESCENT),
        jump_order=np.empty(size, np.int32),
        ends_component=np.empty(size, np.bool_),
        heap=np.empty(size, _HEAP_ROW),
        worklist=record(WORKLIST),
        scratch=np.empty(2 << size.bit_length(), np.int32),
        control=control,
    )
    work.phase["leap_passes"] = LEAP_PASSES
    lifting = Lifting(
        space=record(SPACE),
        colour_table=new_colour_table(most_colours),
        nodes=np.empty(size, NODE),
        tails=np.empty((size, most_tail_words), np.int64),
        offer=record(OFFER),
        update=record(UPDATE),
        memo=new_memo(min(size, 8 * most_colours**2)),
    )
    return work, lifting

"""`au` on the packed witnesses of a progress measure, with its recent answers remembered.

Many vertices share a colour and a witness, so most calls repeat an earlier one. The memo is a
hash table in which a new answer simply replaces the one that was in its row.
"""

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import helper, inlined
from qpt.solvers.lifting.storage import RAISES, WINS, Lifting
from qpt.witnesses.encoding import WON, ColourTable, pack, precedes, unpack
from qpt.witnesses.update_rules import ALREADY_WON, au

MEMO = fields(
    # The question. A phase redefines the space, and the generation then disowns all old rows.
    given=np.int64,
    height=np.int32,
    generation=np.int32,
    # The answer.
    result=np.int64,
    raised=np.int64,
    flags=np.int64,
)


def new_memo(vertices: int) -> Records:
    """Return an empty memo whose length is a power of two."""
    return np.zeros(1 << min((8 * vertices).bit_length(), 14), MEMO)


@inlined
def remembered_au(lifting: Lifting, successor: int, height: int) -> None:
    """Put au(ι(successor), the colour of this height) in `lifting.offer`."""
    space, offer, given = lifting.space, lifting.offer, lifting.nodes[successor].head
    if given == WON:
        offer.head = offer.raised_head = WON
        offer.flags = WINS | 1 << ALREADY_WON
        return
    # The bits that are used are the same whether or not the products are cut to 64.
    mixed = int(given) * 0x2545F491 + int(space.generation << 26 | height) * 0x61C88647
    row = lifting.memo[(mixed >> 18) & (len(lifting.memo) - 1)]
    if row.given == given and row.height == height and row.generation == space.generation:
        offer.head, offer.raised_head, offer.flags = row.result, row.raised, row.flags
        return
    tail = lifting.tails[successor]
    _packed_au(space, lifting.colour_table, lifting.update, given, tail, height, offer)
    if space.words == 1:  # A row has no room for tails.
        row.given, row.height, row.generation = given, height, space.generation
        row.result, row.raised, row.flags = offer.head, offer.raised_head, offer.flags


@helper
def _packed_au(
    space: Record,
    table: ColourTable,
    update: Record,
    head: int,
    tail: Array,
    height: int,
    offer: Record,
) -> None:
    for word in range(space.words):
        unpack(space, update.given, word, tail[word - 1] if word else head)
    au(space, table, update, height)
    offer.head, offer.raised_head = pack(space, update.result, 0), pack(space, update.raised, 0)
    is_raised = precedes(space, update.given, update.raised)
    offer.flags = 1 << update.rule
    if is_raised:
        offer.flags |= RAISES
    if offer.head == WON:
        offer.flags |= WINS
    for word in range(1, space.words):
        offer.tail[word - 1] = pack(space, update.result, word)

"""How kernels hold colours and witnesses, with ⊑ and the value of a witness.

A colour goes by one of two small numbers. Its *height* is its place in numerical order, which
the update rules compare. Its *entry* is its place in the paper's order ≺, which ⊑ compares:

    colour    _   5   3   2   6   8
    entry     0   1   2   3   4   5
    height        2   1   0   3   4

A *witness* is an array with the entry of b_i at index i, so the paper's left is the high end.
One more element, at index `length`, is 1 for `won` and otherwise 0. With the colours above:

    6,_,2  is  [3, 0, 4, 0]
    won    is  [0, 0, 0, 1]

To be stored, a witness is *packed*: its entries go side by side into *words* of 62 bits, the
leftmost in the highest bits of the first word. Comparing words as integers is then ⊑. Here an
entry takes three bits, so `6,_,2` is the one word 0b100_000_011. Few witnesses need a second.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import helper, inlined

BLANK = 0
WORD_BITS = 62
WON = 1 << WORD_BITS
"""The first word of `won`. All other first words are smaller."""
MAX_LENGTH = 62
WITNESS = (np.int32, (MAX_LENGTH + 2,))
"""The type of a record's field that holds a witness."""

SPACE = fields(
    bound=np.int64,  # the greatest value of a witness: the paper's e
    length=np.int64,  # the paper's l
    colour_count=np.int64,
    greatest_odd=np.int64,  # the entries above this one are even
    greatest_entry=np.int64,
    entry_bits=np.int64,
    entries_per_word=np.int64,
    words=np.int64,  # of one witness
    generation=np.int64,  # how often this record has been defined, for a memo to tell
    is_reduced=np.bool_,  # whether the paper's three reductions apply
    is_calude=np.bool_,  # whether only even colours overflow
)

# Whether the reduced space leaves a colour out of its witnesses.
KEPT, DROPPED_AS_TOP, DROPPED_AS_LOWEST = range(3)

COLOUR = fields(
    entry=np.int32,  # if it is kept
    least_below=np.int32,  # the least entry among the lower colours, if there is one
    status=np.int8,
    is_odd=np.bool_,
)


class ColourTable(NamedTuple):
    """The table takes the colours of a space from heights to entries, and back."""

    colours: Records
    """For each height, a `COLOUR`. The row after the top colour has only a `least_below`."""
    heights: Array
    """For each entry, its height. The blank counts as above every colour, as in the rules."""


def new_colour_table(most_colours: int) -> ColourTable:
    return ColourTable(np.empty(most_colours + 1, COLOUR), np.empty(most_colours + 1, np.int32))


@helper
def define_space(
    space: Record, table: ColourTable, colour_count: int, bound: int, is_reduced: bool
) -> None:
    """Make `space` and `table` describe W. The caller has set `is_odd` for each height."""
    space.colour_count, space.bound, space.is_reduced = colour_count, bound, is_reduced
    space.generation += 1
    # The paper's ⌈log2(e + 1)⌉ is one short when e = 2^k − 1: no value could then pass e.
    space.length = _bit_length(bound + 1)
    _number_entries(space, table)
    space.entry_bits = _bit_length(space.greatest_entry | 1)
    space.entries_per_word = WORD_BITS // space.entry_bits
    space.words = (space.length + space.entries_per_word - 1) // space.entries_per_word


@inlined
def value(space: Record, witness: Array) -> int:
    """Return the sum of 2^i over the even entries b_i."""
    total = 0
    for position in range(space.length):
        if witness[position] > space.greatest_odd:
            total += 1 << position
    return total


@inlined
def precedes(space: Record, first: Array, second: Array) -> bool:
    """Return whether first ⊏ second. The flag for `won` is compared first, like an entry."""
    position = space.length
    while position > 0 and first[position] == second[position]:
        position -= 1
    return bool(first[position] < second[position])


@inlined
def is_won(space: Record, witness: Array) -> bool:
    return bool(witness[space.length])


@inlined
def write_entry(witness: Array, position: int, entry: int) -> None:
    """Set one entry and blank all that are right of it, as every update and raise does."""
    witness[position] = entry
    for right in range(position):
        witness[right] = BLANK


@inlined
def copy_witness(space: Record, source: Array, target: Array) -> None:
    for position in range(space.length + 1):
        target[position] = source[position]


@inlined
def pack(space: Record, witness: Array, word: int) -> int:
    """Return the word of a witness that has this number, counted from 0."""
    if is_won(space, witness):
        return 0 if word else WON
    packed = 0
    leftmost = space.length - 1 - word * space.entries_per_word
    for position in range(leftmost, max(leftmost - space.entries_per_word, -1), -1):
        packed = packed << space.entry_bits | witness[position]
    return packed


@inlined
def unpack(space: Record, witness: Array, word: int, packed: int) -> None:
    """Fill the part of `witness` that one word holds. Word 0 must come first."""
    if word == 0:
        witness[space.length] = packed == WON
    end, mask = space.length - word * space.entries_per_word, (1 << space.entry_bits) - 1
    for position in range(max(end - space.entries_per_word, 0), end):
        witness[position] = BLANK if is_won(space, witness) else packed & mask
        packed >>= space.entry_bits


@inlined
def _number_entries(space: Record, table: ColourTable) -> None:
    """Count along ≺: the blank, the odd colours downwards, and then the even ones upwards."""
    (colours, heights), top = table, space.colour_count - 1
    entry, heights[BLANK] = BLANK, top + 1
    for height in range(top, -1, -1):
        colour = colours[height]
        colour.entry, colour.status = BLANK, KEPT
        if colour.is_odd and space.is_reduced and height in (top, 0):
            colour.status = DROPPED_AS_TOP if height == top else DROPPED_AS_LOWEST
        elif colour.is_odd:
            entry += 1
            colour.entry, heights[entry] = entry, height
    space.greatest_odd = entry
    least_below = entry + 1
    for height in range(top + 1):
        colour = colours[height]
        colour.least_below = least_below
        if not colour.is_odd:
            entry += 1
            colour.entry, heights[entry] = entry, height
        elif colour.status == KEPT:
            least_below = colour.entry
    colours[top + 1].least_below = least_below
    space.greatest_entry = entry


@helper
def _bit_length(number: int) -> int:
    length = 0
    while number >> length:
        length += 1
    return length

"""Witnesses, ⊑, value, `up` and `au`: the only implementation of the update rules.

A colour is given by its *height*, its place among the colours of the game in numerical order.
An *entry* is a place in ≺: 0 is the blank, then come the odd colours from large to small, then
the even colours from small to large. A witness is an array with b_i at index i, and at index
`length` a flag that is set for `won` alone, so ⊑ compares from that index down.
"""

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import helper, inlined

BLANK = 0
STALE, LOCAL, OVERFLOW, TOP_ODD, LOWEST_ODD, ODD_LAST, ALREADY_WON = range(7)

WON = 1 << 62
"""The first word of `won` when packed; all other first words are smaller."""
MAX_LENGTH = 62

_WITNESS = (np.int32, (MAX_LENGTH + 2,))
SPACE = fields(
    bound=np.int64,
    length=np.int64,
    colours=np.int64,
    odd_entries=np.int64,
    entries=np.int64,  # the greatest entry
    odd_last=np.int64,  # whether b_0 may be odd
    odd_overflow=np.int64,  # off under Calude's rules
    bits=np.int64,  # packing: bits an entry, entries a word, words a witness
    per_word=np.int64,
    words=np.int64,
    generation=np.int64,  # counts the definitions of this record, for a memo to tell apart
    rule=np.int64,  # what the last update did
    position=np.int64,
    given=_WITNESS,
    candidate=_WITNESS,
    trial=_WITNESS,
    raised=_WITNESS,
    result=_WITNESS,
)
LETTER = fields(
    odd=np.int32,  # by height: its parity,
    entry=np.int32,  # its entry, or minus the reduction that leaves it out,
    odd_below=np.int32,  # and the entry of the largest odd colour below it
    height=np.int32,  # by entry
)

DROP_TOP_ODD, DROP_LOWEST_ODD, DROP_ODD_LAST = 1, 2, 4
ALL_REDUCTIONS = 7


@helper
def define_space(
    space: Record, alphabet: Records, colours: int, bound: int, reductions: int
) -> None:
    """Set up W, given the parity of each height in `alphabet`, which has a spare row."""
    space.colours, space.bound = colours, bound
    space.generation += 1
    # The paper's ⌈log2(e + 1)⌉ is one short when e = 2^k − 1: no value could then pass e.
    space.length = _bit_length(bound + 1)
    space.odd_last = not reductions & DROP_ODD_LAST
    space.odd_overflow = True
    entry = 0
    for height in range(colours - 1, -1, -1):
        letter = alphabet[height]
        if letter.odd and height == colours - 1 and reductions & DROP_TOP_ODD:
            letter.entry = -TOP_ODD
        elif letter.odd and height == 0 and colours > 1 and reductions & DROP_LOWEST_ODD:
            letter.entry = -LOWEST_ODD
        elif letter.odd:
            entry += 1
            letter.entry, alphabet[entry].height = entry, height
    space.odd_entries = entry
    odd_below = entry + 1
    for height in range(colours):
        letter = alphabet[height]
        letter.odd_below = odd_below
        if not letter.odd:
            entry += 1
            letter.entry, alphabet[entry].height = entry, height
        elif letter.entry > 0:
            odd_below = letter.entry
    alphabet[colours].odd_below = odd_below
    space.entries = entry
    space.bits = _bit_length(entry | 1)
    space.per_word = 62 // space.bits
    space.words = (space.length + space.per_word - 1) // space.per_word


@inlined
def value(space: Record, witness: Array) -> int:
    """The sum of 2^i over the even entries b_i."""
    total = 0
    for position in range(space.length):
        if witness[position] > space.odd_entries:
            total += 1 << position
    return total


@inlined
def precedes(space: Record, first: Array, second: Array) -> bool:
    """Whether first ⊏ second."""
    position = space.length
    while position > 0 and first[position] == second[position]:
        position -= 1
    return bool(first[position] < second[position])


@inlined
def update(space: Record, alphabet: Records, witness: Array, colour: int) -> tuple[int, int]:
    """`up`, in place. Returns the rule that fired and the position that it wrote, or -1."""
    entry = alphabet[colour].entry
    if witness[space.length]:
        return ALREADY_WON, -1
    if entry == -LOWEST_ODD:
        return LOWEST_ODD, -1
    if entry == -TOP_ODD:
        _blank_below(witness, space.length)
        return TOP_ODD, -1

    # The local rule writes the leftmost entry that is a smaller number than the colour.
    rule, position = LOCAL, space.length - 1
    while position >= 0 and (
        witness[position] == BLANK or alphabet[witness[position]].height >= colour
    ):
        position -= 1
    # Overflow writes the first entry from the right that is not even. That gives the ⊑-larger
    # result when it is further left, unless the entry is this very colour already.
    carry = 0
    while witness[carry] > space.odd_entries:
        carry += 1
    is_odd = entry <= space.odd_entries
    if carry > position and witness[carry] != entry and (space.odd_overflow or not is_odd):
        rule, position = OVERFLOW, carry
    if position == 0 and is_odd and not space.odd_last:
        rule, entry = ODD_LAST, BLANK
    if position < 0 or witness[position] == entry:
        return STALE, -1

    witness[position] = entry
    _blank_below(witness, position)
    if value(space, witness) > space.bound:
        _blank_below(witness, space.length)
        witness[space.length] = 1
    return rule, position


@inlined
def make_candidate(space: Record, alphabet: Records, position: int, below: int) -> bool:
    """Into `candidate`: the ⊑-least witness of W that first exceeds `given` at this position,
    with a colour there whose height is less than `below`. False if there is none."""
    given, candidate = space.given, space.candidate
    total = 1 << position
    for left in range(space.length, position, -1):
        candidate[left] = given[left]
        if given[left] != BLANK:
            below = min(below, alphabet[given[left]].height + 1)
        if given[left] > space.odd_entries:
            total += 1 << left
    entry = max(given[position] + 1, alphabet[below].odd_below)
    if position == 0 and not space.odd_last:
        entry = max(entry, space.odd_entries + 1)
    if entry > space.entries or alphabet[entry].height >= below:
        return False
    if entry > space.odd_entries and total > space.bound:
        return False
    candidate[position] = entry
    _blank_below(candidate, position)
    return True


@inlined
def antagonistic_update(space: Record, alphabet: Records, colour: int) -> None:
    """`au(given, colour)` into `result`; into `raised`, the ⊑-least c ⊒ given that yields it.

    The paper's shortcut tries one other witness and misses the minimum. Two a position suffice.
    """
    _copy(space, space.given, space.raised)
    _copy(space, space.given, space.result)
    space.rule, space.position = update(space, alphabet, space.result, colour)
    if space.rule in (ALREADY_WON, TOP_ODD, LOWEST_ODD):
        return
    entry = alphabet[colour].entry
    # A raise left of all that `result` changed can only give more, unless it lets an odd colour
    # rewrite its own entry. The same goes for any raise, once the local or stale rule has fired.
    reach = space.length if space.result[space.length] else space.position
    if space.rule == LOCAL and reach < space.length:
        reach = -1
    for attempt in range(2 * space.length):
        raised_at = attempt >> 1
        if raised_at > reach and (space.given[raised_at] != entry or entry > space.odd_entries):
            continue
        if not make_candidate(space, alphabet, raised_at, colour if attempt & 1 else space.colours):
            continue
        _copy(space, space.candidate, space.trial)
        rule, position = update(space, alphabet, space.trial, colour)
        if precedes(space, space.trial, space.result):
            _copy(space, space.candidate, space.raised)
            _copy(space, space.trial, space.result)
            space.rule, space.position = rule, position
            reach = -1 if rule == LOCAL and position > raised_at else max(position, raised_at)


@inlined
def pack(space: Record, witness: Array, word: int) -> int:
    """One of the integers that hold a witness. Comparing them in turn is ⊑."""
    if witness[space.length]:
        return 0 if word else WON
    packed = 0
    top = space.length - 1 - word * space.per_word
    for position in range(top, max(top - space.per_word, -1), -1):
        packed = packed << space.bits | witness[position]
    return packed


@inlined
def unpack(space: Record, witness: Array, word: int, packed: int) -> None:
    if word == 0:
        witness[space.length] = packed == WON
    end = space.length - word * space.per_word
    for position in range(max(end - space.per_word, 0), end):
        witness[position] = 0 if witness[space.length] else packed & (1 << space.bits) - 1
        packed >>= space.bits


@inlined
def _blank_below(witness: Array, position: int) -> None:
    for lower in range(position):
        witness[lower] = BLANK


@inlined
def _copy(space: Record, source: Array, target: Array) -> None:
    for position in range(space.length + 1):
        target[position] = source[position]


@helper
def _bit_length(number: int) -> int:
    length = 0
    while number >> length:
        length += 1
    return length

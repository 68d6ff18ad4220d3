"""The paper's `up` and `au`: the only implementation of the update rules.

As in the paper, b is the witness and d the colour that is read. Here d comes as a height, and b
as an array of entries with b_i at index i; `qpt.witnesses.encoding` shows both by example. A colour
is *lower* than d if it is a smaller number, whatever ≺ says. docs/algorithm.md has the proofs.
"""

import numpy as np

from qpt.runtime.arrays import Array, Record, fields
from qpt.runtime.jit import inlined
from qpt.witnesses.encoding import (
    BLANK,
    DROPPED_AS_LOWEST,
    DROPPED_AS_TOP,
    WITNESS,
    ColourTable,
    copy_witness,
    is_won,
    precedes,
    value,
    write_entry,
)

# In the order of `qpt.witnesses.witness.Rule`.
STALE, LOCAL, OVERFLOW, TOP_ODD, LOWEST_ODD, ODD_LAST, ALREADY_WON = range(7)
NOWHERE = -1
"""The position of an update that wrote nothing."""

UPDATE = fields(
    given=WITNESS,  # b
    raised=WITNESS,  # the c ⊒ b that the antagonist picks
    result=WITNESS,  # up(c, d),
    rule=np.int64,  # by this rule,
    position=np.int64,  # which wrote here
    candidate=WITNESS,  # the c that is being tried,
    candidate_result=WITNESS,  # and its up(c, d)
)
"""The argument, the answer and the working memory of `au`."""


@inlined
def up(space: Record, table: ColourTable, witness: Array, height: int) -> tuple[int, int]:
    """Change `witness` from b to up(b, d). Return the rule and the position that it wrote.

    up(b, d) is the ⊑-largest result of the paper's three rules, or `won` if the value of that
    passes the bound. The overflow and local rules write d somewhere and blank all right of it:

        overflow   _,4,2 and 6 give 6,_,_   d carries over the even entries on the right
        local      8,3,2 and 5 give 8,5,_   d replaces the leftmost lower colour
        stale      8,7,5 and 5 give 8,7,5   nothing changes

    The reduced space adds three: the lowest odd colour is ignored, the top odd colour blanks
    everything, and an odd colour is written to b_0 as a blank.
    """
    colour = table.colours[height]
    if is_won(space, witness):
        return ALREADY_WON, NOWHERE
    if colour.status == DROPPED_AS_LOWEST:
        return LOWEST_ODD, NOWHERE
    if colour.status == DROPPED_AS_TOP:
        write_entry(witness, space.length - 1, BLANK)
        return TOP_ODD, NOWHERE

    rule, position = _best_rule(space, table, witness, height)
    entry = colour.entry
    if position == 0 and colour.is_odd and space.is_reduced:
        rule, entry = ODD_LAST, BLANK
    if position == NOWHERE or witness[position] == entry:
        return STALE, NOWHERE
    write_entry(witness, position, entry)
    if not colour.is_odd and value(space, witness) > space.bound:
        write_entry(witness, space.length, 1)  # The flag for `won`.
    return rule, position


@inlined
def _best_rule(space: Record, table: ColourTable, witness: Array, height: int) -> tuple[int, int]:
    """Return the rule with the ⊑-largest result, and where it writes d.

    No rule may leave a lower colour standing, so the local rule has one place, and overflow must
    be left of it. There, overflow replaces a blank or an odd colour ≥ d, which is a gain in ≺
    unless that colour is d itself. Writing d over an even colour ≥ d is never a gain.
    """
    colour = table.colours[height]
    lower = _leftmost_lower(space, table, witness, height)
    carry = _rightmost_not_even(space, witness)
    may_overflow = not (colour.is_odd and space.is_calude)
    if may_overflow and carry > lower and witness[carry] != colour.entry:
        return OVERFLOW, carry
    return (STALE if lower == NOWHERE else LOCAL), lower


@inlined
def _leftmost_lower(space: Record, table: ColourTable, witness: Array, height: int) -> int:
    """Return the leftmost position with a colour lower than d, or NOWHERE."""
    position = space.length - 1
    while position > NOWHERE and table.heights[witness[position]] >= height:
        position -= 1
    return int(position)


@inlined
def _rightmost_not_even(space: Record, witness: Array) -> int:
    """Return the rightmost blank or odd position. With none, the value would pass the bound."""
    position = 0
    while witness[position] > space.greatest_odd:
        position += 1
    return position


@inlined
def au(space: Record, table: ColourTable, update: Record, height: int) -> None:
    """From b in `update.given`, put au(b, d) in `update.result`, and fill the rest of `update`.

    au(b, d) is the ⊑-least up(c, d) over all c ⊒ b in W: the antagonist may raise b first. With
    colours 2 to 8, reading 2 would overflow 6,_,2 to 6,2,_. He raises it to 6,5,_ and gets 6,5,2.

    The paper tries b and one other c, which can miss the minimum. With colours 1 to 3, reading 3
    takes 3,_ to 3,3, and its shortcut finds nothing less. But a raise to 1,_ gives 3,_.

    What does suffice is b and two raises at each position: the least one, and the least one to a
    colour lower than d. A greater raise of the same kind never updates to less. The kinds differ
    because d will overwrite a lower colour. The candidates come in ⊑ order, so `update.raised` is
    the least c that does best.
    """
    copy_witness(space, update.given, update.raised)
    copy_witness(space, update.given, update.result)
    update.rule, update.position = up(space, table, update.result, height)
    if update.rule in (ALREADY_WON, TOP_ODD, LOWEST_ODD):
        return  # These are monotone in b, so no raise helps.
    for position in range(space.length):
        if _is_worth_raising(space, table.colours[height], update, position):
            for limit in (space.colour_count, height):  # Any colour, and then one lower than d.
                if least_raise(space, table, update.given, position, limit, update.candidate):
                    _keep_if_better(space, table, update, height)


@inlined
def _is_worth_raising(space: Record, colour: Record, update: Record, position: int) -> bool:
    """Return whether a raise at this position can beat the best result so far.

    `up` is the local and stale rules, with overflow and the bound on top. Under the first two
    alone a greater witness gives no less, with one exception. So a raise can only pay by avoiding
    the bound, by avoiding an overflow, or through that exception.
    """
    escapes_won = is_won(space, update.result)
    # An overflow further right has kept b at this position, where a raise can only give more.
    stops_overflow = update.rule == OVERFLOW and update.position >= position
    # The exception: raise an odd d to a lower colour, and the local rule puts d back and blanks
    # all right of it. Reading 3 leaves 3,3 as it is, but takes the greater 2,_ to 3,_.
    clears_the_right = colour.is_odd and update.given[position] == colour.entry
    return bool(escapes_won or stops_overflow or clears_the_right)


@inlined
def least_raise(
    space: Record, table: ColourTable, given: Array, position: int, limit: int, raised: Array
) -> bool:
    """Put in `raised` the ⊑-least witness of W that first exceeds `given` at this position, by a
    colour whose height is under `limit`. Return whether there is one.

    It is `given` left of the position, then the least entry that will do, then blanks.
    """
    raised[space.length] = given[space.length]  # The flag for `won`.
    for left in range(position + 1, space.length):
        raised[left] = given[left]
        limit = min(limit, table.heights[given[left]] + 1)  # Colours never rise to the right.
    # The colours under a limit are consecutive in ≺, so only the first possible entry is tried.
    entry = max(given[position] + 1, table.colours[limit].least_below)
    if position == 0 and space.is_reduced:
        entry = max(entry, space.greatest_odd + 1)
    if entry > space.greatest_entry or table.heights[entry] >= limit:
        return False
    write_entry(raised, position, entry)
    return bool(entry <= space.greatest_odd or value(space, raised) <= space.bound)


@inlined
def _keep_if_better(space: Record, table: ColourTable, update: Record, height: int) -> None:
    """Make the candidate the antagonist's pick if it updates to less than his pick so far."""
    copy_witness(space, update.candidate, update.candidate_result)
    rule, position = up(space, table, update.candidate_result, height)
    if precedes(space, update.candidate_result, update.result):
        copy_witness(space, update.candidate, update.raised)
        copy_witness(space, update.candidate_result, update.result)
        update.rule, update.position = rule, position

"""Which of the colours read stand behind each entry of a witness, also after raises."""

from collections.abc import Sequence
from typing import NamedTuple

from qpt.witnesses.witness import Rule, Update


class Group(NamedTuple):
    """A group is the 2^i visits that an entry b_i stands for: if all were read, an i-witness."""

    colour: int
    visits: tuple[int, ...] = ()
    """Places in the sequence of updates."""
    granted: int = 0
    """Visits that were never made: a raise wrote them into the witness."""
    earlier: int = 0
    """Those that the first witness already stood for."""


def groups_after(updates: Sequence[Update]) -> dict[int, Group]:
    """Return the group at each position, after updates that each take the last one's result.

    Reading stops at `won`, so that the groups show how the value passed the bound. The
    constructions are those in the proofs of the paper's overflow and local lemmas.
    """
    first = updates[0].given.entries if updates else ()
    positions = zip(reversed(range(len(first))), first, strict=True)
    groups = {i: Group(entry, earlier=1 << i) for i, entry in positions if entry is not None}
    for visit, update in enumerate(updates):
        if update.given.won:
            break
        if (raised := update.given.deciding_position(update.raised)) is not None:
            colour = update.raised.entries[-1 - raised] or 0
            groups = _left_of(raised, groups) | {raised: Group(colour, granted=1 << raised)}
        groups = _reading(groups, update, visit)
    return groups


def _reading(groups: dict[int, Group], update: Update, visit: int) -> dict[int, Group]:
    if update.rule == Rule.TOP_ODD:
        return {}
    if (position := update.position) is None:
        return groups
    if update.rule == Rule.ODD_LAST:
        return _left_of(position, groups)
    if update.rule == Rule.LOCAL:
        parts = [_without_its_last(groups[position])]
    else:
        parts = [group for i, group in groups.items() if i < position]
    written = Group(
        update.colour,
        (*(earlier for part in parts for earlier in part.visits), visit),
        sum(part.granted for part in parts),
        sum(part.earlier for part in parts),
    )
    return _left_of(position, groups) | {position: written}


def _without_its_last(group: Group) -> Group:
    if group.visits:
        return group._replace(visits=group.visits[:-1])
    if group.granted:
        return group._replace(granted=group.granted - 1)
    return group._replace(earlier=group.earlier - 1)


def _left_of(position: int, groups: dict[int, Group]) -> dict[int, Group]:
    return {i: group for i, group in groups.items() if i > position}

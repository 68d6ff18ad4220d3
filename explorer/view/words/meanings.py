"""What a witness means, and which visits of a play stand behind it."""

import re
from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.block_types import DotsRow
from explorer.view.blocks import Block, Span
from explorer.view.markup import aside, paragraph, spans
from explorer.view.words.dispatch import measure_blocks, scale_caption
from qpt import Update
from qpt.games import counted
from qpt.runs import LiftContext
from qpt.witnesses import Group

_MOST_GROUPS_LISTED = 4


@scale_caption.register
def _caption(context: LiftContext) -> list[Span]:
    if context.listed:
        return spans("The [scale]: all {} witnesses, in [⊑ order|⊑].", len(context.listed))
    size = "" if context.size is None else f" {large_number(context.size)}"
    return spans("The [scale] of{} witnesses, in [⊑ order|⊑]; ⋯ skips some.", size)


def large_number(number: int) -> str:
    """Return the number in full if it has up to 15 digits, and else like 1.8 × 10¹⁹."""
    digits = str(number)
    if len(digits) <= 15:
        return f"{number:,}"
    exponent = str(len(digits) - 1).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{digits[0]}.{digits[1]} × 10{exponent}"


@measure_blocks.register
def _meaning(context: LiftContext, text: str) -> list[Block]:
    bound, heading = context.space.bound, blocks.heading(blocks.witness(text))
    if text == context.top.text:
        return [heading, _top(context)]
    if not re.fullmatch(r"(_|[0-9]{1,19})(,(_|[0-9]{1,19})){0,61}", text):
        return []
    groups = [
        (2**position, int(entry))
        for position, entry in enumerate(reversed(text.split(",")))
        if entry != "_"
    ]
    groups.reverse()
    sizes = [size for size, colour in groups if colour % 2 == 0]
    total = f"{sum(sizes):,}"
    if len(sizes) > 1:
        total = f"{' + '.join(map(str, sizes))} = {total}"
    against = f"e = {bound:,}" if context.phase is None else f"this phase’s bound, {bound:,},"
    odd = " A group that ends in an odd colour does not count." if len(sizes) < len(groups) else ""
    return [
        heading,
        _groups_sentence(groups),
        paragraph(
            "Its **value** is {}{}{}",
            blocks.strong(total),
            f", and has to pass {against} to be {context.top.text}.",
            odd,
        ),
    ]


def _top(context: LiftContext) -> Block:
    if context.phase is not None:
        return paragraph(
            "The value has passed this phase’s small bound, {}. That proves nothing.",
            context.space.bound,
        )
    return paragraph(
        "The value has passed e = {}, the number of even vertices. So one of them was counted "
        "twice, and between the two visits lies a cycle whose highest colour is even.",
        f"{context.space.bound:,}",
    )


def _groups_sentence(groups: Sequence[tuple[int, int]]) -> Block:
    """Return the sentence that lists a witness's groups, each given as (size, colour)."""
    if not groups:
        return blocks.text("Every entry is blank: nothing has been counted.")
    sentence: list[Span] = ["It stands for "]
    for place, (size, colour) in enumerate(groups[:_MOST_GROUPS_LISTED]):
        visits = counted(size - 1 if colour % 2 else size, "even visit")
        if size == 1:
            words = "one visit to colour "
        elif colour % 2:
            words = f"a group of {size:,}, made of {visits} and one to colour "
        else:
            words = f"a group of {visits} that ends in colour "
        sentence += [", then " if place else "", words, blocks.entry(colour)]
    rest = len(groups) - _MOST_GROUPS_LISTED
    more = f", then {counted(rest, 'more group')}" if rest > 0 else ""
    return blocks.text(
        *sentence, f"{more}. No colour read after a group is higher than that group’s last colour."
    )


def dots(
    updates: Sequence[Update], groups: dict[int, Group], names: Sequence[str] = (), most: int = 40
) -> Block:
    """Return a table of the colours in the order read, with a row of dots for each group.

    `names` go above the colours. Of more than `most` visits, only the last ones with a dot are
    shown.
    """
    dotted = sorted(visit for group in groups.values() for visit in group.visits)
    visits = range(len(updates))
    visible = list(visits) if len(updates) <= most else dotted[-most:] or list(visits[-most:])
    columns: list[int | None] = []  # None stands for visits that are left out.
    for former, visit in zip([-1, *visible], visible, strict=False):
        columns += [visit] if visit == former + 1 else [None, visit]
    if visible and visible[-1] < len(updates) - 1:
        columns.append(None)

    def row(position: int, group: Group) -> DotsRow:
        unseen = sum(visit < visible[0] for visit in group.visits) + group.earlier
        counts = ((unseen, "earlier"), (group.granted, "granted"))
        notes = [f"{count:,} {word}" for count, word in counts if count]
        return {
            "words": [blocks.entry(group.colour), f" group of {1 << position:,}"],
            "fill": blocks.entry_tone(group.colour),
            "dots": [place for place, visit in enumerate(columns) if visit in group.visits],
            "note": " + ".join(["", *notes]).strip(),
        }

    return {
        "kind": "dots",
        "names": [names[visit] if visit is not None else "" for visit in columns] if names else [],
        "colours": [
            "⋯" if visit is None else blocks.entry(updates[visit].colour) for visit in columns
        ],
        "rows": [row(position, group) for position, group in groups.items()],
    }


def raise_note(
    context: LiftContext, updates: Sequence[Update], groups: dict[int, Group]
) -> list[Block]:
    """Return a note on the raises among the updates, which the dots cannot show."""
    raises = [update for update in updates if update.raised != update.given]
    if not raises:
        return []
    last, granted = raises[-1], sum(group.granted for group in groups.values())
    how_often = "" if len(raises) == 1 else f" {len(raises)} times on the way, last"
    effect = (
        "So the witness counts some visits that were only granted: the play never made them."
        if granted
        else "But the witness no longer counts any visit that a raise added."
    )
    return [
        aside(
            "{} raised the witness{} from {} to {}. {}",
            context.antagonist,
            how_often,
            last.given,
            last.raised,
            effect,
        )
    ]

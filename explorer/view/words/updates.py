"""The words for one update of a witness, wherever it is made."""

from collections.abc import Callable, Sequence

from explorer.view import blocks
from explorer.view.blocks import Block, Span, entry_name
from explorer.view.markup import callout, spans
from explorer.view.scale import Hop
from qpt import Rule, Update, Witness, WitnessSpace
from qpt.games import parity
from qpt.runs import LiftContext

LONGEST_SHORT_WITNESS = 4
"""A witness of more entries needs room of its own."""


def witness_span(
    context: LiftContext, witness: Witness, marked_position: int | None = None
) -> Span:
    """Return a witness as a span. In a phase, the top of the order is called "over"."""
    return blocks.witness(context.top.text if witness.won else witness, marked_position)


def update_chain(context: LiftContext, update: Update, origin: Sequence[Span]) -> Block:
    """Return the rows of an update: the given witness, Odd's raise if any, and the result.

    `origin` is the words beside the given witness.
    """
    rows = [(origin, update.given)]
    if update.raised != update.given:
        rows.append((raise_spans(context, update), update.raised))
    reading = spans("**Read colour** {}. ", blocks.entry(update.colour))
    rows.append(([*reading, *rule_spans(context, update)], update.result))
    return blocks.chain(
        [(words, witness, context.measure(witness).text) for words, witness in rows]
    )


def update_hops(context: LiftContext, update: Update, raising: str, reading: str) -> list[Hop]:
    """Return an update's arrows on the scale, labelled `raising` and `reading`."""
    given, raised, result = map(context.measure, (update.given, update.raised, update.result))
    read = Hop(raised, result, reading)
    if raised == given:
        return [read]
    return [Hop(given, raised, raising, parity(context.antagonist), True), read]


def raise_spans(context: LiftContext, update: Update) -> list[Span]:
    """Return the sentence that says why the witness is raised."""
    return spans(
        "{} [raises|raise] it, for a lower result. With no raise it would become {}.",
        context.antagonist,
        witness_span(context, context.space.update(update.given, update.colour).result),
    )


def rule_spans(context: LiftContext, update: Update) -> list[Span]:
    """Return what reading the colour does, in everyday words and by the paper's name."""
    sentences = _rule_spans(update, context.top.text)
    if update.result.won and not update.given.won:
        bound = spans("[e] =") if context.phase is None else ["the bound"]
        sentences += [*spans(" The [value] now passes "), *bound, f" {context.space.bound}."]
    return sentences


def _rule_spans(update: Update, top: str) -> list[Span]:
    position = update.position or 0
    entry = entry_name(position)
    replaced = update.raised.entries[-1 - position] if update.raised.entries else None
    match update.rule:
        case Rule.OVERFLOW if position:
            return spans(
                "It joins the even entries on the right in one [group] of {} ([overflow] at {}).",
                1 << position,
                entry,
            )
        case Rule.OVERFLOW:
            return spans(
                "It starts a [group] of 1, in the last [entry] (the paper counts that as an "
                "[overflow])."
            )
        case Rule.LOCAL:
            return spans(
                "It replaces the lower {} in {}{} ([local rule] at {}).",
                replaced or 0,
                update.raised,
                ", and clears the entries to its right" if position else "",
                entry,
            )
        case Rule.STALE:
            return spans("It changes nothing ([stale rule]).")
        case Rule.TOP_ODD:
            return spans(
                "It is the highest colour and odd, so it clears every entry (a [reduction])."
            )
        case Rule.LOWEST_ODD:
            return spans("It is the lowest colour and odd, so it is ignored (a [reduction]).")
        case Rule.ODD_LAST:
            return spans("It is odd, so it leaves the last entry blank (a [reduction]).")
    return spans("No colour changes {}.", blocks.witness(top))


def comparison(
    context: LiftContext, first: Witness, second: Witness, names: tuple[str, str] = ("", "")
) -> list[Block]:
    """Return the two witnesses with ⊏, = or ⊐ between them, and the reason for that sign."""
    position = first.deciding_position(second)
    sign = "⊏" if first < second else "=" if first == second else "⊐"
    line = (blocks.large if context.space.length <= LONGEST_SHORT_WITNESS + 1 else blocks.text)(
        {"kind": "small", "text": f"{names[0]} " if names[0] else ""},
        witness_span(context, first, position),
        " ",
        {"kind": "term", "text": sign, "term": "⊑"},
        " ",
        witness_span(context, second, position),
        {"kind": "small", "text": f" {names[1]}" if names[1] else ""},
    )
    return [line, blocks.aside(*order_spans(context, *sorted((first, second))))]


def order_spans(context: LiftContext, lower: Witness, higher: Witness) -> list[Span]:
    """Return why one witness is below another, or nothing if they are equal."""
    if (position := lower.deciding_position(higher)) is None:
        is_top = higher.won and not lower.won
        return spans("{} is above every witness.", witness_span(context, higher)) if is_top else []
    below, above = (witness.entries[-1 - position] for witness in (lower, higher))
    return spans(
        "The first entry that differs decides: {} ≺ {}, as {}.",
        *map(blocks.entry, (below, above)),
        entry_rule(below, above or 0),
    )


def entry_rule(below: int | None, above: int) -> str:
    """Return the clause that says why one entry is ≺ another."""
    if below is None:
        return "a blank is lowest"
    if below % 2 != above % 2:
        return "even beats odd"
    return "the smaller odd colour is better" if above % 2 else "the larger even colour is better"


def feedback_blocks(
    space: WitnessSpace,
    update: Update,
    typed: str,
    explain_guess: Callable[[Witness], str] = lambda _: "",
) -> list[Block]:
    """Return feedback on a guess at an update's result.

    `explain_guess` may return a sentence on where a wrong guess comes from.
    """
    guess = space.witness(typed)
    if guess == update.result:
        return [blocks.callout("✓ Right: ", blocks.witness(guess), tone="good")]
    position = guess.deciding_position(update.result)
    if guess == space.update(update.given, update.colour).result:
        reason = (
            f"Your guess would be right with no raise, but Odd first raises to {update.raised}."
        )
    elif guess == update.given:
        reason = f"Your guess is the witness before colour {update.colour} is read."
    elif guess.won:
        reason = f"The value is only {update.result.value}, and has to pass {space.bound}."
    elif update.result.won:
        reason = f"The value passes {space.bound} here."
    else:
        reason = explain_guess(guess) or "The two first differ at the marked entry."
    both = (blocks.witness(witness, position) for witness in (guess, update.result))
    return [callout("✗ You said {}; it is {}. {}", *both, reason, tone="bad")]

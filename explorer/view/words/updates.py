"""The words for one update of a witness, wherever it is made."""

from collections.abc import Callable

from explorer.view import blocks
from explorer.view.blocks import Block, Span, entry_name
from qpt import Rule, Update, Witness, WitnessSpace
from qpt.runs import Setting


def shown(setting: Setting, witness: Witness, marked_position: int | None = None) -> Span:
    return blocks.witness(setting.top_text if witness.won else witness, marked_position)


def raise_blocks(setting: Setting, update: Update) -> list[Block]:
    if update.raised == update.given:
        return []
    return [
        blocks.text(
            blocks.strong("Raise. "),
            "As it is, ",
            shown(setting, update.given),
            " would give ",
            shown(setting, setting.space.update(update.given, update.colour).result),
            f", so {setting.antagonist} first raises it to ",
            shown(setting, update.raised),
            ".",
        )
    ]


def rule_spans(setting: Setting, update: Update) -> list[Span]:
    colour, position = update.colour, update.position or 0
    entry = entry_name(position)
    replaced = update.raised.entries[-1 - position] if update.raised.entries else None
    cleared = ", and all right of it is cleared" if position else ""
    name, reason = {
        Rule.OVERFLOW: (
            f"Overflow at {entry}",
            f"All right of {entry} is even, so {colour} carries there."
            if position
            else f"Nothing has to carry: the last entry is free for {colour}.",
        ),
        Rule.LOCAL: (
            f"Local rule at {entry}",
            f"{colour} replaces the smaller {replaced}{cleared}.",
        ),
        Rule.STALE: (
            "Stale rule",
            f"Colour {colour} changes nothing, so the witness is passed on.",
        ),
        Rule.TOP_ODD: ("Reduction", f"The top colour, {colour}, is odd, and clears every entry."),
        Rule.LOWEST_ODD: ("Reduction", f"The lowest colour, {colour}, is odd, and is ignored."),
        Rule.ODD_LAST: ("Reduction", f"b₀ is never odd, so {colour} leaves a blank there."),
        Rule.ALREADY_WON: ("No rule is needed", f"No colour changes “{setting.top_text}”."),
    }[update.rule]
    if update.result.won and not update.given.won:
        bound = "e =" if setting.phase is None else "the bound"
        reason += f" Its value then passes {bound} {setting.space.bound}."
    return [blocks.strong(f"{name}. "), reason]


def comparison(setting: Setting, first: Witness, second: Witness) -> Block:
    position = first.deciding_position(second)
    sign = " ⊏ " if first < second else " = " if first == second else " ⊐ "
    spans = [shown(setting, first, position), sign, shown(setting, second, position)]
    if position is not None:
        spans.append({"kind": "small", "text": f" decided at {entry_name(position)}"})
    return blocks.large(*spans)


def feedback_blocks(
    space: WitnessSpace, update: Update, typed: str, others: Callable[[Witness], str] = lambda _: ""
) -> list[Block]:
    """Feedback on a guess at an update's result. `others` may name what a wrong guess was."""
    guess = space.witness(typed)
    if guess == update.result:
        return [blocks.callout("✓ Right: ", blocks.witness(guess), tone="good")]
    position = guess.deciding_position(update.result)
    if guess == space.update(update.given, update.colour).result:
        reason = "That is the update with no raise, but Odd raises the witness first."
    elif guess == update.given:
        reason = f"That is the witness before colour {update.colour} is read."
    elif guess.won:
        reason = f"The value is only {update.result.value}, and has to pass {space.bound}."
    elif update.result.won:
        reason = f"The value passes {space.bound} here."
    else:
        reason = others(guess) or f"They first differ at {entry_name(position or 0)}."
    spans = (
        "✗ Not ",
        blocks.witness(guess, position),
        " but ",
        blocks.witness(update.result, position),
    )
    return [blocks.callout(*spans, f". {reason}", tone="bad")]

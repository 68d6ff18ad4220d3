"""The words for one lift, or for a lift that could be made."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from explorer.view import blocks
from explorer.view.blocks import Block, Line, Span, entry_name
from explorer.view.scene import shortened
from qpt import Player, Rule, Update, Witness, WitnessSpace
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import colour_of
from qpt.solvers.lifting.measure import ProgressMeasure, Prospect
from qpt.witnesses.packed_space import PackedSpace

_MOST_ROWS = 5


class Voice(NamedTuple):
    """In a phase the antagonist may be Even, and passing the bound is no win."""

    antagonist: Player = Player.ODD
    won: str = "won"

    def witness(self, shown: Witness, marked_position: int | None = None) -> Span:
        return blocks.witness(self.won if shown.won else shown, marked_position)


PLAIN = Voice()


def vertex_heading(verb: str, game: IndexedGame, vertex: int, colour: str = "") -> Block:
    owner = game.owner(vertex)
    return blocks.heading(
        f"{verb} {shortened(game.label(vertex))}: ",
        blocks.player(owner, f"{owner}’s"),
        f", colour {colour or colour_of(game, vertex)}",
    )


def lift_blocks(measure: ProgressMeasure, prospect: Prospect, voice: Voice = PLAIN) -> list[Block]:
    """`measure` may be from before or after the lift: only the vertex itself differs."""
    update = prospect.update
    return [
        *offer_blocks(measure, prospect, voice),
        *raise_blocks(measure.space, update, voice),
        blocks.text(*rule_spans(measure.space, update, voice)),
        comparison(prospect.old, update.result, voice),
    ]


def offer_blocks(
    measure: ProgressMeasure,
    prospect: Prospect,
    voice: Voice = PLAIN,
    *,
    hides_results: bool = False,
) -> list[Block]:
    game, vertex = measure.game, prospect.vertex
    successors = measure.successors(vertex)
    shown = successors[:_MOST_ROWS]
    if prospect.via not in shown:
        shown[-1] = prospect.via

    def cells(successor: int) -> Sequence[Line]:
        given = prospect.old if successor == vertex else measure[successor]
        offer = measure.space.au(measure.space.pack(given.entries), prospect.update.colour)
        known = [f"→ {shortened(game.label(successor))}", voice.witness(given)]
        if hides_results:
            return known
        raised: Line = "–" if offer.raised == given else ["↗ ", voice.witness(offer.raised)]
        tick = " ✓" if successor == prospect.via else ""
        return [*known, raised, [voice.witness(offer.result), tick]]

    owner = game.owner(vertex)
    choice = f"{owner} takes the {'greatest' if prospect.maximises else 'least'} offer."
    head = ["successor", "witness", f"{voice.antagonist} raises", "offer"]
    return [
        blocks.text("There is one successor." if len(successors) == 1 else choice),
        blocks.table(
            head[:2] if hides_results else head,
            map(cells, shown),
            None if hides_results else shown.index(prospect.via),
        ),
        *more(len(successors) - len(shown), "successors"),
    ]


def more(count: int, noun: str) -> list[Block]:
    return [blocks.aside(f"… and {count:,} more {noun}.")] if count > 0 else []


def raise_blocks(space: PackedSpace, update: Update, voice: Voice = PLAIN) -> list[Block]:
    if update.raised == update.given:
        return []
    return [
        blocks.text(
            blocks.strong("Raise. "),
            "As it is, ",
            voice.witness(update.given),
            " would give ",
            voice.witness(space.up(space.pack(update.given.entries), update.colour).result),
            f", so {voice.antagonist} first raises it to ",
            voice.witness(update.raised),
            ".",
        )
    ]


def rule_spans(
    space: WitnessSpace | PackedSpace, update: Update, voice: Voice = PLAIN
) -> list[Span]:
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
        Rule.ALREADY_WON: ("No rule is needed", f"No colour changes “{voice.won}”."),
    }[update.rule]
    if update.result.won and not update.given.won:
        bound = f"e = {space.bound}" if voice == PLAIN else f"the bound {space.bound}"
        reason += f" Its value then passes {bound}."
    return [blocks.strong(f"{name}. "), reason]


def comparison(first: Witness, second: Witness, voice: Voice = PLAIN) -> Block:
    position = first.deciding_position(second)
    sign = " ⊏ " if first < second else " = " if first == second else " ⊐ "
    spans = [voice.witness(first, position), sign, voice.witness(second, position)]
    if position is not None:
        spans.append({"kind": "small", "text": f" decided at {entry_name(position)}"})
    return blocks.large(*spans)


def prospect_blocks(measure: ProgressMeasure, vertex: int, voice: Voice = PLAIN) -> list[Block]:
    """What a lift would give, or why there is none."""
    if measure[vertex].won:
        return [blocks.text(f"It cannot be lifted: “{voice.won}” is the top of the order.")]
    prospect = measure.prospect(vertex)
    if prospect.is_liftable:
        return [
            blocks.callout("Liftable. A lift would do this:"),
            *lift_blocks(measure, prospect, voice),
        ]
    return [
        blocks.callout("Not liftable: the offer that counts is not above its witness."),
        *offer_blocks(measure, prospect, voice),
        comparison(prospect.old, prospect.update.result, voice),
    ]


def guess_blocks(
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

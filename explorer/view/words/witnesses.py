"""The words for a lift of a witness: made, possible, or to be guessed."""

from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.scene import shortened
from explorer.view.words.dispatch import (
    guess_blocks,
    lift_blocks,
    more,
    question_blocks,
    standing_blocks,
    vertex_heading,
)
from explorer.view.words.updates import comparison, feedback_blocks, raise_blocks, rule_spans, shown
from qpt import Update, Witness
from qpt.games import IndexedGame
from qpt.runs import Setting, WitnessOffers


def phase_title(setting: Setting) -> str:
    return f"Phase {setting.phase:,}, for {setting.antagonist}, bound {setting.space.bound}"


@lift_blocks.register
def _lift(before: WitnessOffers, game: IndexedGame, verb: str) -> list[Block]:
    phase = [] if before.setting.phase is None else [blocks.aside(phase_title(before.setting))]
    return [_heading(verb, before, game), *_working(before, game), *phase]


@standing_blocks.register
def _standing(own: WitnessOffers, game: IndexedGame) -> list[Block]:
    heading, prospect = _heading("Vertex", own, game), own.prospect
    if prospect.old.won:
        top = own.setting.top_text
        return [heading, blocks.text(f"It cannot be lifted: “{top}” is the top of the order.")]
    if prospect.is_liftable:
        return [heading, blocks.callout("Liftable. A lift would do this:"), *_working(own, game)]
    return [
        heading,
        blocks.callout("Not liftable: the offer that counts is not above its witness."),
        *_offers(own, game),
        comparison(own.setting, prospect.old, prospect.update.result),
    ]


@question_blocks.register
def _question(before: WitnessOffers, game: IndexedGame) -> list[Block]:
    return [
        _heading("Predict", before, game),
        blocks.text("Its witness is ", blocks.witness(before.prospect.old), " now."),
        *_offers(before, game, hides_results=True),
        blocks.field("New witness", "Check", "guess", takes_focus=True),
        blocks.aside("Write it as 6,_,2 or won. → shows the answer."),
    ]


@guess_blocks.register
def _guess(before: WitnessOffers, game: IndexedGame, typed: str) -> list[Block]:
    offered_by = {offer.result: successor for successor, offer in before.offers.items()}

    def whose(guess: Witness) -> str:
        if guess not in offered_by:
            return ""
        return f"That is the offer of {game.label(offered_by[guess])}, but {_rule(before, game)}."

    return feedback_blocks(before.setting.space, before.prospect.update, typed, whose)


def _heading(verb: str, own: WitnessOffers, game: IndexedGame) -> Block:
    in_phase = f"{game.colours[own.vertex]} (here {own.prospect.update.colour})"
    return vertex_heading(verb, game, own.vertex, "" if own.setting.phase is None else in_phase)


def _rule(own: WitnessOffers, game: IndexedGame) -> str:
    return f"{game.owner(own.vertex)} takes the {'greatest' if own.prospect.maximises else 'least'}"


def _working(own: WitnessOffers, game: IndexedGame) -> list[Block]:
    setting, update = own.setting, own.prospect.update
    return [
        *_offers(own, game),
        *raise_blocks(setting, update),
        blocks.text(*rule_spans(setting, update)),
        comparison(setting, own.prospect.old, update.result),
    ]


def _offers(own: WitnessOffers, game: IndexedGame, *, hides_results: bool = False) -> list[Block]:
    setting, via = own.setting, own.prospect.via

    def cells(successor: int, offer: Update) -> Sequence[Line]:
        known = [f"→ {shortened(game.label(successor))}", shown(setting, offer.given)]
        if hides_results:
            return known
        raised: Line = "–" if offer.raised == offer.given else ["↗ ", shown(setting, offer.raised)]
        return [*known, raised, [shown(setting, offer.result), " ✓" if successor == via else ""]]

    head = ["successor", "witness", f"{setting.antagonist} raises", "offer"]
    choice = "There is one successor." if own.successor_count == 1 else f"{_rule(own, game)} offer."
    return [
        blocks.text(choice),
        blocks.table(
            head[:2] if hides_results else head,
            (cells(*offer) for offer in own.offers.items()),
            None if hides_results else list(own.offers).index(via),
        ),
        *more(own.successor_count - len(own.offers), "successors"),
    ]

"""The words for a lift of a witness: made, possible, or to be guessed."""

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.markup import callout, paragraph, spans
from explorer.view.scale import Hop
from explorer.view.scene import shortened
from explorer.view.words.dispatch import (
    guess_blocks,
    lift_blocks,
    lift_hops,
    more,
    question_blocks,
    report_blocks,
    vertex_heading,
)
from explorer.view.words.offers import offers_sentence
from explorer.view.words.updates import (
    LONGEST_SHORT_WITNESS,
    comparison,
    feedback_blocks,
    update_chain,
    update_hops,
    witness_span,
)
from qpt import Witness
from qpt.games import IndexedGame
from qpt.runs import LiftContext, WitnessOffers


def phase_title(context: LiftContext) -> str:
    return f"Phase {context.phase:,}, for {context.antagonist}, bound {context.space.bound}"


@lift_blocks.register
def _lift(before: WitnessOffers, game: IndexedGame, verb: str) -> list[Block]:
    phase = [] if before.context.phase is None else [blocks.aside(phase_title(before.context))]
    return [_heading(verb, before, game), *_working(before, game), *phase]


@report_blocks.register
def _report(report: WitnessOffers, game: IndexedGame) -> list[Block]:
    heading, preview = _heading("", report, game), report.preview
    if preview.old.won:
        top = report.context.top.text
        return [heading, blocks.text(f"It cannot be lifted: “{top}” is the top of the order.")]
    verdict = (
        callout("It can be [lifted|lift], like this:")
        if preview.is_liftable
        else callout("It cannot be [lifted|lift] now: the offer is no higher than its witness.")
    )
    return [heading, verdict, *_working(report, game)]


@lift_hops.register
def _hops(before: WitnessOffers, game: IndexedGame) -> list[Hop]:
    context, update = before.context, before.preview.update
    given = f"the witness of {shortened(game.label(before.preview.via))}"
    reading = (
        f"{given if update.raised == update.given else 'then it'} reads colour {update.colour}"
    )
    return update_hops(context, update, f"{context.antagonist} raises {given}", reading)


@question_blocks.register
def _question(before: WitnessOffers, game: IndexedGame) -> list[Block]:
    return [
        _heading("Predict", before, game),
        blocks.text("Its witness is ", blocks.witness(before.preview.old), " now."),
        *_successors(before, game),
        blocks.field("New witness", "Check", "guess", takes_focus=True),
        blocks.aside(f"Write it like {before.preview.old}, or won. → shows the answer."),
    ]


@guess_blocks.register
def _guess(before: WitnessOffers, game: IndexedGame, typed: str) -> list[Block]:
    offered_by = {offer.result: successor for successor, offer in before.offers.items()}

    def explain_guess(guess: Witness) -> str:
        if guess not in offered_by:
            return ""
        offerer = game.label(offered_by[guess])
        return f"Your guess is the offer of {offerer}, but {_rule(before, game)}."

    return feedback_blocks(before.context.space, before.preview.update, typed, explain_guess)


def _heading(verb: str, report: WitnessOffers, game: IndexedGame) -> Block:
    in_phase = f"{game.colours[report.vertex]} (here {report.preview.update.colour})"
    return vertex_heading(
        verb, game, report.vertex, "" if report.context.phase is None else in_phase
    )


def _rule(report: WitnessOffers, game: IndexedGame) -> str:
    """Return the start of a sentence, such as "Even takes the highest"."""
    extreme = "highest" if report.preview.maximises else "lowest"
    return f"{game.owner(report.vertex)} takes the {extreme}"


def _working(report: WitnessOffers, game: IndexedGame) -> list[Block]:
    """Return the steps of a lift: choose an offer, update it, compare with the old witness."""
    context, (_, _, old, via, update) = report.context, report.preview
    origin = spans("Start from the [witness] of {}.", blocks.strong(shortened(game.label(via))))
    names = ("old", "new") if report.preview.is_liftable else ("held", "offered")
    return [
        *_choice(report, game),
        update_chain(context, update, origin),
        *comparison(context, old, update.result, names),
    ]


def _choice(report: WitnessOffers, game: IndexedGame) -> list[Block]:
    """Return the sentence that compares the offers, or nothing if there is only one."""
    if report.successor_count == 1:
        return []
    is_long = report.context.space.length > LONGEST_SHORT_WITNESS
    successors = [report.preview.via, *report.rivals][: 2 if is_long else None]
    offers = {
        successor: witness_span(report.context, report.offers[successor].result)
        for successor in successors
    }
    opening = spans("{} [offer]: ", _rule(report, game))
    return [offers_sentence(opening, game, offers, report.successor_count)]


def _successors(report: WitnessOffers, game: IndexedGame) -> list[Block]:
    """Return a table of the successors' witnesses, from which to work out a lift."""
    rows = (
        [f"→ {shortened(game.label(successor))}", witness_span(report.context, offer.given)]
        for successor, offer in report.offers.items()
    )
    return [
        *([paragraph("{} [offer].", _rule(report, game))] if report.successor_count > 1 else []),
        blocks.table(["successor", "its witness"], rows),
        *more(report.successor_count - len(report.offers), "successors"),
    ]

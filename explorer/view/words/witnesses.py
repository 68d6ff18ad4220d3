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
    standing_blocks,
    vertex_heading,
)
from explorer.view.words.offers import offers_sentence
from explorer.view.words.updates import (
    SHORT,
    comparison,
    feedback_blocks,
    shown,
    update_chain,
    update_hops,
)
from qpt import Witness
from qpt.games import IndexedGame
from qpt.runs import Setting, WitnessOffers


def phase_title(setting: Setting) -> str:
    return f"Phase {setting.phase:,}, for {setting.antagonist}, bound {setting.space.bound}"


@lift_blocks.register
def _lift(before: WitnessOffers, game: IndexedGame, verb: str) -> list[Block]:
    phase = [] if before.setting.phase is None else [blocks.aside(phase_title(before.setting))]
    return [_heading(verb, before, game), *_working(before, game), *phase]


@standing_blocks.register
def _standing(standing: WitnessOffers, game: IndexedGame) -> list[Block]:
    heading, prospect = _heading("", standing, game), standing.prospect
    if prospect.old.won:
        top = standing.setting.top.text
        return [heading, blocks.text(f"It cannot be lifted: “{top}” is the top of the order.")]
    verdict = (
        callout("It can be [lifted|lift], like this:")
        if prospect.is_liftable
        else callout("It cannot be [lifted|lift] now: the offer is no higher than what it holds.")
    )
    return [heading, verdict, *_working(standing, game)]


@lift_hops.register
def _hops(before: WitnessOffers, game: IndexedGame) -> list[Hop]:
    setting, update = before.setting, before.prospect.update
    given = f"the witness of {shortened(game.label(before.prospect.via))}"
    reading = (
        f"{given if update.raised == update.given else 'then it'} reads colour {update.colour}"
    )
    return update_hops(setting, update, f"{setting.antagonist} raises {given}", reading)


@question_blocks.register
def _question(before: WitnessOffers, game: IndexedGame) -> list[Block]:
    return [
        _heading("Predict", before, game),
        blocks.text("Its witness is ", blocks.witness(before.prospect.old), " now."),
        *_successors(before, game),
        blocks.field("New witness", "Check", "guess", takes_focus=True),
        blocks.aside(f"Write it like {before.prospect.old}, or won. → shows the answer."),
    ]


@guess_blocks.register
def _guess(before: WitnessOffers, game: IndexedGame, typed: str) -> list[Block]:
    offered_by = {offer.result: successor for successor, offer in before.offers.items()}

    def whose(guess: Witness) -> str:
        if guess not in offered_by:
            return ""
        offerer = game.label(offered_by[guess])
        return f"Your guess is the offer of {offerer}, but {_rule(before, game)}."

    return feedback_blocks(before.setting.space, before.prospect.update, typed, whose)


def _heading(verb: str, standing: WitnessOffers, game: IndexedGame) -> Block:
    in_phase = f"{game.colours[standing.vertex]} (here {standing.prospect.update.colour})"
    return vertex_heading(
        verb, game, standing.vertex, "" if standing.setting.phase is None else in_phase
    )


def _rule(standing: WitnessOffers, game: IndexedGame) -> str:
    extreme = "highest" if standing.prospect.maximises else "lowest"
    return f"{game.owner(standing.vertex)} takes the {extreme}"


def _working(standing: WitnessOffers, game: IndexedGame) -> list[Block]:
    setting, (_, _, old, via, update) = standing.setting, standing.prospect
    origin = spans("Start from the [witness] of {}.", blocks.strong(shortened(game.label(via))))
    names = ("old", "new") if standing.prospect.is_liftable else ("held", "offered")
    return [
        *_choice(standing, game),
        update_chain(setting, update, origin),
        *comparison(setting, old, update.result, names),
    ]


def _choice(standing: WitnessOffers, game: IndexedGame) -> list[Block]:
    if standing.successor_count == 1:
        return []
    is_long = standing.setting.space.length > SHORT
    told = [standing.prospect.via, *standing.rivals][: 2 if is_long else None]
    offers = {
        successor: shown(standing.setting, standing.offers[successor].result) for successor in told
    }
    opening = spans("{} [offer]: ", _rule(standing, game))
    return [offers_sentence(opening, game, offers, standing.successor_count)]


def _successors(standing: WitnessOffers, game: IndexedGame) -> list[Block]:
    rows = (
        [f"→ {shortened(game.label(successor))}", shown(standing.setting, offer.given)]
        for successor, offer in standing.offers.items()
    )
    return [
        *(
            [paragraph("{} [offer].", _rule(standing, game))]
            if standing.successor_count > 1
            else []
        ),
        blocks.table(["successor", "its witness"], rows),
        *more(standing.successor_count - len(standing.offers), "successors"),
    ]

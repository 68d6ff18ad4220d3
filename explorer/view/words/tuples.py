"""The words for small and succinct progress measures."""

import re

from explorer.view import blocks
from explorer.view.blocks import Block, Span
from explorer.view.markup import aside, callout, paragraph, spans
from explorer.view.scale import Hop
from explorer.view.scene import shortened
from explorer.view.view import Legend
from explorer.view.words.dispatch import (
    event_blocks,
    guess_blocks,
    legend,
    lift_blocks,
    lift_hops,
    measure_blocks,
    more,
    question_blocks,
    report_blocks,
    scale_caption,
    vertex_heading,
)
from explorer.view.words.meanings import large_number
from explorer.view.words.offers import offers_sentence
from qpt import InputError, Player
from qpt.games import IndexedGame, counted, listed, parity
from qpt.runs import Measure, PassBegun, PassEnded, SuccinctSpace, TupleOffers, TupleRun, TupleSpace

_MOST_ALIGNED = 7
_MOST_COUNTERS_TOLD = 4


@legend.register
def _legend(run: TupleRun) -> Legend:
    return (
        ("height", "height on the scale"),
        ("current", "just lifted"),
        ("dashed", "can be lifted"),
        ("leaning", "won"),
    )


@scale_caption.register
def _caption(space: TupleSpace) -> list[Span]:
    size, skips = large_number(space.size or 0), "" if space.listed else "; ⋯ skips some"
    return spans("{}’s pass: its {} [measures|measure] in order{}.", space.player, size, skips)


@event_blocks.register
def _begun(event: PassBegun, game: IndexedGame) -> list[Block]:
    space, opponent = event.space, event.space.player.opponent
    colours = listed(list(map(str, space.colours[:5])), len(space.colours)) or "there is none"
    counters = spans(
        "Each vertex has a [measure]: a counter for each {} [colour] ({}). ",
        parity(opponent),
        colours,
    )
    if isinstance(space, SuccinctSpace):
        counters += spans(
            "A counter is a [string] of bits, or ε for none, and a measure has only {} in all.",
            counted(space.bits, "bit"),
        )
    else:
        counters += spans(
            "It counts the visits that {} can force, before a stronger colour. With more visits "
            "than vertices of that colour, one was visited twice: a cycle that {} wins.",
            *(opponent, opponent),
        )
    if space.player == Player.ODD:
        return [
            blocks.heading("The second pass, for ", blocks.player(Player.ODD)),
            paragraph(
                "Odd wins the {} at [⊤], but ⊤ does not say how. To find his moves, the same is "
                "done on them with the roles swapped.",
                counted(event.size, "vertex"),
            ),
            blocks.text(*counters),
        ]
    kind = "Succinct" if isinstance(space, SuccinctSpace) else "Small"
    return [
        blocks.heading(f"{kind} progress measures"),
        blocks.text(*counters),
        paragraph(
            "[Lifts|measure’s lift] raise the measures. A high one is good for "
            "Odd: he wins where they reach [⊤], and Even where they stay below."
        ),
        callout("Press → for the first lift."),
    ]


@event_blocks.register
def _ended(event: PassEnded, game: IndexedGame) -> list[Block]:
    player = event.space.player
    return [
        blocks.heading(blocks.player(player, f"{player}’s"), " pass: nothing can be lifted"),
        paragraph(
            "Below [⊤], {} moves to the successor with the lowest [offer|measure’s offer]. Then no "
            "cycle has an {} top colour, or its counter would have kept rising.",
            *(player, parity(player.opponent)),
        ),
        *(
            [paragraph("At ⊤: {}. The second pass is next.", counted(event.left, "vertex"))]
            * bool(event.left)
        ),
    ]


@lift_blocks.register
def _lift(before: TupleOffers, game: IndexedGame, verb: str) -> list[Block]:
    return [vertex_heading(verb, game, before.vertex), *_working(before, game)]


@report_blocks.register
def _report(own: TupleOffers, game: IndexedGame) -> list[Block]:
    heading = vertex_heading("", game, own.vertex)
    if own.old == own.space.top:
        return [heading, paragraph("It cannot be lifted: [⊤] is the top of the order.")]
    verdict = (
        callout("It can be [lifted|measure’s lift], like this:")
        if own.offers[own.via][1] > own.old
        else callout("It cannot be [lifted|measure’s lift] now: the offer is no higher.")
    )
    return [heading, verdict, *_working(own, game)]


@lift_hops.register
def _hops(before: TupleOffers, game: IndexedGame) -> list[Hop]:
    name, colour = shortened(game.label(before.via)), game.colours[before.vertex]
    return [Hop(*before.offers[before.via], f"the measure of {name} reads colour {colour}")]


@question_blocks.register
def _question(before: TupleOffers, game: IndexedGame) -> list[Block]:
    rows = (
        [f"→ {shortened(game.label(successor))}", _shown(held)]
        for successor, (held, _) in before.offers.items()
    )
    empty = ", e for ε" * isinstance(before.space, SuccinctSpace)
    return [
        vertex_heading("Predict", game, before.vertex),
        paragraph("Its [measure] is {} now. {}", _shown(before.old), _limits(before.space)),
        *[paragraph("{} [offer|measure’s offer].", _rule(before, game))]
        * (before.successor_count > 1),
        blocks.table(["successor", "its measure"], rows),
        *more(before.successor_count - len(before.offers), "successors"),
        blocks.field("New measure", "Check", "guess", takes_focus=True),
        blocks.aside(f"Write it like {before.old.text}{empty}, or T for ⊤. → shows the answer."),
    ]


@guess_blocks.register
def _guess(before: TupleOffers, game: IndexedGame, typed: str) -> list[Block]:
    guess = re.sub(r"[\s()]", "", typed).casefold()
    guess = "⊤" if guess in ("t", "top") else guess.replace("e", "ε")
    given, new = before.offers[before.via]
    count = len(before.space.bottom.entries)
    if not re.fullmatch(rf"⊤|([0-9]+|ε)(,([0-9]+|ε)){{{count - 1}}}", guess):
        raise InputError(f"write {counted(count, 'counter')}, like {before.old.text}, or T for ⊤")
    if guess == new.text:
        return [blocks.callout("✓ Right: ", _shown(new), tone="good")]
    reason = "Your guess is the measure before the colour is read." * (guess == given.text)
    for successor, (_, offer) in before.offers.items():
        if offer.text == guess:
            reason = f"That is the offer of {game.label(successor)}, but {_rule(before, game)}."
    return [callout("✗ You said {}; it is {}. {}", guess, _shown(new), reason, tone="bad")]


@measure_blocks.register
def _meaning(space: TupleSpace, text: str) -> list[Block]:
    heading, opponent = blocks.heading(blocks.witness(text)), space.player.opponent
    if text == space.top.text:
        said = "No counter had room to rise: {} can force a cycle whose top colour is {}."
        return [heading, blocks.text(said.format(opponent, parity(opponent)))]
    entries = text.split(",")
    if len(entries) != len(space.colours):
        return [] if space.colours else [heading, blocks.text("There is no colour to count.")]
    pairs = list(zip(entries, space.colours, strict=True))
    if isinstance(space, SuccinctSpace):
        told = [f"{own} for colour {colour}" for own, colour in pairs if own != "ε"]
        return [
            heading,
            paragraph(
                "Its [strings|string]: {}. They count no visits; only their order matters. {}",
                listed(told + ["ε for the rest"] * (0 < len(told) < len(pairs))) or "all are ε",
                _limits(space),
            ),
        ]
    told = [
        f"{counted(int(own), 'visit')} to colour {c}"
        for own, c in pairs
        if own.strip("0").isdecimal()
    ]
    visits = listed(told[:_MOST_COUNTERS_TOLD], len(told))
    counted_so_far = (
        paragraph(
            "From here {} can force the equal of {}, with no stronger colour between them. A "
            "counter that is full carries into the one on its left.",
            *(opponent, visits),
        )
        if told
        else paragraph("Nothing is known that {} can force.", opponent)
    )
    return [heading, counted_so_far, aside("{}", _limits(space))]


def _limits(space: TupleSpace) -> str:
    if isinstance(space, SuccinctSpace):
        return f"A measure has at most {counted(space.bits, 'bit')}."
    limits = [
        f"{own} for colour {colour}"
        for colour, own in zip(space.colours, space.limits, strict=False)
    ]
    told = listed(limits[:_MOST_COUNTERS_TOLD], len(limits))
    return f"A counter goes up to the number of vertices with its colour: {told}." if told else ""


def _shown(measure: Measure) -> Span:
    return blocks.witness(measure.text)


def _rule(own: TupleOffers, game: IndexedGame) -> str:
    owner = game.owner(own.vertex)
    return f"{owner} takes the {'lowest' if owner == own.space.player else 'highest'}"


def _working(own: TupleOffers, game: IndexedGame) -> list[Block]:
    space, (given, new) = own.space, own.offers[own.via]
    rows = [
        (
            spans("Start from the [measure] of {}.", blocks.strong(shortened(game.label(own.via)))),
            given,
        ),
        (spans("**Read colour** {}. ", int(game.colours[own.vertex])) + _reading(own), new),
    ]
    if len(space.colours) > _MOST_ALIGNED:
        chain = [blocks.text(*words, " ", _shown(measure)) for words, measure in rows]
    else:
        cells = [
            (
                words,
                [{"kind": "entry paper", "text": str(e)} for e in measure.entries],
                measure.text,
            )
            for words, measure in rows
        ]
        fill = f"{parity(space.player.opponent)}-fill"
        chain = [blocks.aligned(space.entry_names, cells, "measure", fill)]
    sign = "<" if own.old < new else "=" if own.old == new else ">"
    names = ("old", "new") if own.old < new else ("held", "offered")
    change = (blocks.large if len(space.colours) <= _MOST_COUNTERS_TOLD else blocks.text)(
        {"kind": "small", "text": f"{names[0]} "},
        *(_shown(own.old), f" {sign} ", _shown(new)),
        {"kind": "small", "text": f" {names[1]}"},
    )
    return [*_choice(own, game), *chain, change]


def _choice(report: TupleOffers, game: IndexedGame) -> list[Block]:
    if report.successor_count == 1:
        return []
    is_long = len(report.space.colours) > 3
    told = list(dict.fromkeys([report.via, *report.offers]))[: 2 if is_long else None]
    offers = {successor: _shown(report.offers[successor][1]) for successor in told}
    opening = spans("{} [offer|measure’s offer]: ", _rule(report, game))
    return [offers_sentence(opening, game, offers, report.successor_count)]


def _reading(own: TupleOffers) -> list[Span]:
    space, (given, new) = own.space, own.offers[own.via]
    if given == space.top:
        return spans("No colour changes [⊤].")
    weaker = space.entry_names[own.length : len(space.colours)]
    resetting = f"the counters of weaker colours ({listed(weaker[:3], len(weaker))})"
    if not own.is_counted:
        effect = f"only resets {resetting}" if weaker else "changes nothing"
        return [f"It is {parity(space.player)}, so it {effect}."]
    is_small = not isinstance(space, SuccinctSpace)
    if new == space.top:
        return spans(
            "Its counter must rise, but it is full, and so is every counter on its left: [⊤]."
        )
    pairs = enumerate(zip(given.entries, new.entries, strict=True))
    risen = next(place for place, (before, now) in pairs if before != now)
    rising = ["rises by 1"] if is_small else spans("goes to the next [string] that fits")
    if risen == own.length - 1:
        return ["Its counter ", *rising, f", and {resetting} start again." if weaker else "."]
    limit = f", at one visit for each vertex of its colour ({given.entries[own.length - 1]})"
    return [
        f"Its counter is full{limit * is_small}. So it carries: {space.entry_names[risen]} ",
        *rising,
        ", and all right of that start again.",
    ]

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
_MOST_COUNTERS_LISTED = 4


@legend.register
def _legend(run: TupleRun) -> Legend:
    return (
        ("height", "level on the scale"),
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
            "A counter is a [string] of bits, or ε for none, and a whole measure has only {}.",
            counted(space.bits, "bit"),
        )
    else:
        counters += spans(
            "A counter says how many visits to its colour {} can force before a stronger colour "
            "comes. With more visits than vertices of that colour, some vertex repeats: a cycle "
            "that {} wins.",
            opponent,
            opponent,
        )
    if space.player == Player.ODD:
        return [
            blocks.heading("The second pass, for ", blocks.player(Player.ODD)),
            paragraph(
                "Odd wins the {} at [⊤], but ⊤ does not say how. To find Odd’s moves, this pass "
                "lifts those vertices again, with the players’ roles swapped.",
                counted(event.size, "vertex"),
            ),
            blocks.text(*counters),
        ]
    kind = "Succinct" if isinstance(space, SuccinctSpace) else "Small"
    return [
        blocks.heading(f"{kind} progress measures"),
        blocks.text(*counters),
        paragraph(
            "[Lifts|measure’s lift] make the measures higher, which is good for Odd. Odd wins "
            "where they reach [⊤], and Even where they stay below."
        ),
        callout("Press → for the first lift."),
    ]


@event_blocks.register
def _ended(event: PassEnded, game: IndexedGame) -> list[Block]:
    player = event.space.player
    panel = [
        blocks.heading(blocks.player(player, f"{player}’s"), " pass: nothing can be lifted"),
        paragraph(
            "Below [⊤], {} moves to the successor with the lowest [offer|measure’s offer]. Then "
            "no cycle’s strongest colour is {}, or that colour’s counter would have kept rising.",
            player,
            parity(player.opponent),
        ),
    ]
    if event.left:
        panel.append(paragraph("At ⊤: {}. The second pass is next.", counted(event.left, "vertex")))
    return panel


@lift_blocks.register
def _lift(before: TupleOffers, game: IndexedGame, verb: str) -> list[Block]:
    return [vertex_heading(verb, game, before.vertex), *_working(before, game)]


@report_blocks.register
def _report(report: TupleOffers, game: IndexedGame) -> list[Block]:
    heading = vertex_heading("", game, report.vertex)
    if report.old == report.space.top:
        return [heading, paragraph("It cannot be lifted: [⊤] is the top of the order.")]
    verdict = (
        callout("It can be [lifted|measure’s lift], like this:")
        if report.offers[report.via][1] > report.old
        else callout(
            "It cannot be [lifted|measure’s lift] now: the offer is no higher than its measure."
        )
    )
    return [heading, verdict, *_working(report, game)]


@lift_hops.register
def _hops(before: TupleOffers, game: IndexedGame) -> list[Hop]:
    name, colour = shortened(game.label(before.via)), game.colours[before.vertex]
    return [Hop(*before.offers[before.via], f"the measure of {name} reads colour {colour}")]


@question_blocks.register
def _question(before: TupleOffers, game: IndexedGame) -> list[Block]:
    rows = (
        [f"→ {shortened(game.label(successor))}", _measure_span(measure)]
        for successor, (measure, _) in before.offers.items()
    )
    empty = ", e for ε" if isinstance(before.space, SuccinctSpace) else ""
    rule = paragraph("{} [offer|measure’s offer].", _rule(before, game))
    return [
        vertex_heading("Predict", game, before.vertex),
        paragraph("Its [measure] is {} now. {}", _measure_span(before.old), _limits(before.space)),
        *([rule] if before.successor_count > 1 else []),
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
        return [blocks.callout("✓ Right: ", _measure_span(new), tone="good")]
    reason = "Your guess is the measure before the colour is read." if guess == given.text else ""
    for successor, (_, offer) in before.offers.items():
        if offer.text == guess:
            reason = f"That is the offer of {game.label(successor)}, but {_rule(before, game)}."
    return [callout("✗ You said {}; it is {}. {}", guess, _measure_span(new), reason, tone="bad")]


@measure_blocks.register
def _meaning(space: TupleSpace, text: str) -> list[Block]:
    heading, opponent = blocks.heading(blocks.witness(text)), space.player.opponent
    if text == space.top.text:
        sentence = "No counter had room to rise: {} can force a cycle whose strongest colour is {}."
        return [heading, blocks.text(sentence.format(opponent, parity(opponent)))]
    entries = text.split(",")
    if len(entries) != len(space.colours):
        return [] if space.colours else [heading, blocks.text("There is no colour to count.")]
    pairs = list(zip(entries, space.colours, strict=True))
    if isinstance(space, SuccinctSpace):
        phrases = [f"{entry} for colour {colour}" for entry, colour in pairs if entry != "ε"]
        if 0 < len(phrases) < len(pairs):
            phrases.append("ε for the rest")
        return [
            heading,
            paragraph(
                "Its [strings|string]: {}. They count no visits; only their order matters. {}",
                listed(phrases) or "all are ε",
                _limits(space),
            ),
        ]
    phrases = [
        f"{counted(int(entry), 'visit')} to colour {colour}"
        for entry, colour in pairs
        if entry.strip("0").isdecimal()
    ]
    visits = listed(phrases[:_MOST_COUNTERS_LISTED], len(phrases))
    counted_so_far = (
        paragraph(
            "From here {} can force {} (or something as good), with no stronger colour between "
            "them. A counter that is full carries into the one on its left.",
            opponent,
            visits,
        )
        if phrases
        else paragraph("So far, {} is not known to force any visit.", opponent)
    )
    return [heading, counted_so_far, aside("{}", _limits(space))]


def _limits(space: TupleSpace) -> str:
    """Return the sentence that says how large a measure's counters can get."""
    if isinstance(space, SuccinctSpace):
        return f"A measure has at most {counted(space.bits, 'bit')}."
    limits = [
        f"{limit} for colour {colour}"
        for colour, limit in zip(space.colours, space.limits, strict=False)
    ]
    listing = listed(limits[:_MOST_COUNTERS_LISTED], len(limits))
    return (
        f"A counter goes up to the number of vertices with its colour: {listing}."
        if listing
        else ""
    )


def _measure_span(measure: Measure) -> Span:
    return blocks.witness(measure.text)


def _rule(report: TupleOffers, game: IndexedGame) -> str:
    """Return the start of a sentence, such as "Even takes the lowest"."""
    owner = game.owner(report.vertex)
    return f"{owner} takes the {'lowest' if owner == report.space.player else 'highest'}"


def _working(report: TupleOffers, game: IndexedGame) -> list[Block]:
    """Return the steps of a lift: choose an offer, read the colour, compare with the old."""
    space, (given, new) = report.space, report.offers[report.via]
    rows = [
        (
            spans(
                "Start from the [measure] of {}.", blocks.strong(shortened(game.label(report.via)))
            ),
            given,
        ),
        (spans("**Read colour** {}. ", int(game.colours[report.vertex])) + _reading(report), new),
    ]
    if len(space.colours) > _MOST_ALIGNED:
        chain = [blocks.text(*words, " ", _measure_span(measure)) for words, measure in rows]
    else:
        cells = [
            (
                words,
                [blocks.plain_entry(str(entry)) for entry in measure.entries],
                measure.text,
            )
            for words, measure in rows
        ]
        fill = f"{parity(space.player.opponent)}-fill"
        chain = [blocks.aligned(space.entry_names, cells, "measure", fill)]
    sign = "<" if report.old < new else "=" if report.old == new else ">"
    names = ("old", "new") if report.old < new else ("held", "offered")
    change = (blocks.large if len(space.colours) <= _MOST_COUNTERS_LISTED else blocks.text)(
        {"kind": "small", "text": f"{names[0]} "},
        _measure_span(report.old),
        f" {sign} ",
        _measure_span(new),
        {"kind": "small", "text": f" {names[1]}"},
    )
    return [*_choice(report, game), *chain, change]


def _choice(report: TupleOffers, game: IndexedGame) -> list[Block]:
    """Return the sentence that compares the offers, or nothing if there is only one."""
    if report.successor_count == 1:
        return []
    is_long = len(report.space.colours) > 3
    successors = list(dict.fromkeys([report.via, *report.offers]))[: 2 if is_long else None]
    offers = {successor: _measure_span(report.offers[successor][1]) for successor in successors}
    opening = spans("{} [offer|measure’s offer]: ", _rule(report, game))
    return [offers_sentence(opening, game, offers, report.successor_count)]


def _reading(report: TupleOffers) -> list[Span]:
    """Return what reading the vertex's colour does to the chosen successor's measure."""
    space, (given, new) = report.space, report.offers[report.via]
    if given == space.top:
        return spans("No colour changes [⊤].")
    weaker = space.entry_names[report.length : len(space.colours)]
    resetting = f"the counters of weaker colours ({listed(weaker[:3], len(weaker))})"
    if not report.is_counted:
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
    if risen == report.length - 1:
        return ["Its counter ", *rising, f", and {resetting} start again." if weaker else "."]
    limit = ""
    if is_small:
        limit = f", at one visit for each vertex of its colour ({given.entries[report.length - 1]})"
    return [
        f"Its counter is full{limit}. So it carries: {space.entry_names[risen]} ",
        *rising,
        ", and the counters to its right start again.",
    ]

"""The words for Zielonka's algorithm."""

from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.blocks import Block, Line, Span
from explorer.view.markup import aside, callout, paragraph, spans
from explorer.view.view import Legend
from explorer.view.words.dispatch import event_blocks, legend, report_blocks, vertex_heading
from qpt import Player
from qpt.games import IndexedGame, counted, listed, named, parity, top
from qpt.runs import AttractorGrown, Call, Called, InCall, RecursionBegun, Returned, ZielonkaRun

_MOST_CALLS_SHOWN = 4
_MOST_NAMED = 4


@legend.register
def _legend(run: ZielonkaRun) -> Legend:
    return (
        ("current", "just added"),
        ("leaning", "who wins, so far"),
        ("aside", "outside the subgame"),
        ("move", "strategy"),
    )


@event_blocks.register
def _start(event: RecursionBegun, game: IndexedGame) -> list[Block]:
    return [
        blocks.heading("Zielonka’s algorithm"),
        paragraph(
            "It solves a game by solving smaller ones. The {} [colour] is good for one player. A "
            "[call] sets aside the [attractor]: the vertices from which that player can force a "
            "visit to that colour. A new call solves the rest.",
            top(game),
        ),
        paragraph(
            "The opponent may win a part of the rest, and be able to force the play there from "
            "the attractor. Then the opponent keeps that part, and a second call solves what is "
            "left."
        ),
        callout("Press → to begin."),
    ]


@event_blocks.register
def _called(event: Called, game: IndexedGame) -> list[Block]:
    call, caller = event.call, event.call.caller
    origin = spans("Its [subgame] is the whole game.")
    if caller and call.is_second:
        origin = spans(
            "This is the **second call** that call {} makes. Its [subgame] leaves out what {} has "
            "won, and the [attractor] of that.",
            caller.number,
            caller.player.opponent,
        )
    elif caller:
        origin = spans(
            "Call {} makes this call, and waits. The new [subgame] is what lies outside {}’s "
            "[attractor].",
            caller.number,
            caller.player,
        )
    where = _named(game, event.vertices)
    colours = sorted(
        {int(game.colours[vertex]) for vertex in event.vertices}, reverse=not game.min_parity
    )
    sentences = spans("The {} [colour] here is {}, at {}.", top(game), call.colour, where)
    if len(colours) > 1:
        sentences = spans(
            "The {} [colours|colour] here are {}, at {}. No {} colour lies between them, so they "
            "count as one colour.",
            top(game),
            listed(list(map(str, colours[:3])), len(colours)),
            where,
            parity(call.player.opponent),
        )
    sentences += spans(
        " That is {}, so {} wants to come back there for ever.", parity(call.player), call.player
    )
    if not event.is_attractor:
        rest = paragraph("Next: from which vertices can {} force a visit there?", call.player)
    elif left := call.size - len(event.vertices):
        rest = paragraph(
            "From no other vertex can {} force a visit there, so this is the whole [attractor]. {}",
            call.player,
            _new_call_sentence(left),
        )
    else:
        rest = paragraph("There is no other vertex.")
    heading = blocks.heading(f"Call {call.number:,}, on {counted(call.size, 'vertex')}")
    return [heading, blocks.text(*origin), blocks.text(*sentences), rest, *_stack(call)]


@event_blocks.register
def _grown(event: AttractorGrown, game: IndexedGame) -> list[Block]:
    player, call = event.player, event.call
    goal = f"colour {call.colour}" if player == call.player else f"what {player} has won"
    panel = [
        blocks.heading(
            *spans("Call {}: {}’s [attractor], layer {}", f"{call.number:,}", player, event.layer)
        ),
        paragraph("{} can force the play to {} in {}.", player, goal, counted(event.layer, "move")),
    ]
    if chosen := [vertex for vertex in event.vertices if game.owner(vertex) == player]:
        panel.append(
            paragraph(
                "At {}, {} chooses, and can move into the attractor.", _named(game, chosen), player
            )
        )
    if forced := [vertex for vertex in event.vertices if game.owner(vertex) != player]:
        panel.append(
            paragraph(
                "At {}, {} chooses, but every move in the [subgame] goes into the attractor.",
                _named(game, forced),
                player.opponent,
            )
        )
    if event.is_last:
        panel.append(_attractor_complete(event))
    is_over = player != call.player and not event.left
    return [*panel, *_stack(call, "returns" if is_over else "running")]


def _attractor_complete(event: AttractorGrown) -> Block:
    if not event.left:
        return callout("That is the whole subgame. Nothing is left for another call.")
    if event.player == event.call.player:
        return callout("Nothing more joins. {}", _new_call_sentence(event.left))
    return callout(
        "Nothing more joins. {} wins this whole attractor. Removing it may change who wins the "
        "rest ({}), so a **second call** solves the rest afresh.",
        event.player,
        counted(event.left, "vertex"),
    )


def _new_call_sentence(left: int) -> str:
    return f"A new call solves the rest: {counted(left, 'vertex')}."


@event_blocks.register
def _returned(event: Returned, game: IndexedGame) -> list[Block]:
    call = event.call
    if not any(event.regions.values()):
        return [
            blocks.heading(f"Call {call.number:,} returns"),
            paragraph(
                "{}’s [attractor] is the whole [subgame], so {} can come back to colour {} for "
                "ever, and wins all of it.",
                call.player,
                call.player,
                call.colour,
            ),
            *_stack(call, "returns"),
        ]
    result: list[Span] = [f"Call {call.number + 1:,} has returned:"]
    for player, region in event.regions.items():
        where = _named(game, region) if region else "nothing"
        result += spans(" {} wins {}{}", player, where, ";" if player == Player.EVEN else ".")
    heading = blocks.heading(f"Back in call {call.number:,}")
    stack = _stack(call, "running" if event.escape else "returns")
    return [heading, blocks.text(*result), *_verdict(event, game), *stack]


def _verdict(event: Returned, game: IndexedGame) -> list[Block]:
    """Return the words on whether the first inner call's answer makes a second call needed."""
    call, player = event.call, event.call.player
    opponent = player.opponent
    if event.escape:
        source, target = (_named(game, [vertex]) for vertex in event.escape)
        move = (
            spans("{} can move to {}", opponent, target)
            if game.owner(event.escape[0]) == opponent
            else spans("{} can move only into that region, such as to {}", player, target)
        )
        verdict = "A second call is needed." if event.left else "The attractor is lost."
        return [
            paragraph(
                "{} keeps that region in this larger [subgame]. If {} could move from there into "
                "the [attractor], that vertex would have joined the attractor.",
                opponent,
                player,
            ),
            blocks.callout(
                blocks.strong(verdict),
                *spans(
                    " This call took {} as won by {}, for colour {}. But there ",
                    source,
                    player,
                    call.colour,
                ),
                *move,
                *spans(
                    ". So {} wins {} too, and whatever relied on that vertex is in doubt.",
                    opponent,
                    source,
                ),
            ),
        ]
    why = spans(" {} won nothing.", opponent)
    if event.regions[opponent]:
        why = spans(
            " {} keeps that region, but cannot force the play there from {}.",
            opponent,
            _named(game, event.attractor),
        )
    plays = spans("A play there keeps coming back to the [attractor]")
    if event.regions[player]:
        plays = spans(
            "A play either stays where call {} found that {} wins, or keeps coming back to the "
            "[attractor]",
            f"{call.number + 1:,}",
            player,
        )
    return [
        blocks.callout(blocks.strong("No second call is needed."), *why),
        blocks.text(
            *spans("So {} wins {}. ", player, "the rest" if event.regions[opponent] else "it all"),
            *plays,
            f", and from there to colour {call.colour}.",
        ),
    ]


@report_blocks.register
def _report(report: InCall, game: IndexedGame) -> list[Block]:
    call = report.call
    if not report.is_member:
        sentences = spans("It is outside the [subgame] of call {}.", call.number)
    else:
        sentences = spans("It is in the [subgame] of call {}", call.number)
        sentences += (
            spans(", in layer {} of the [attractor].", report.layer) if report.layer else ["."]
        )
    if report.leaning is not None:
        sentences += spans(
            " For now it counts as won by {}. A second call may undo that.", report.leaning
        )
    return [vertex_heading("", game, report.vertex), blocks.text(*sentences), *_stack(call)]


def _stack(call: Call, state: str = "running") -> list[Block]:
    """Return a table of a call and the calls that wait for it. `state` is the top one's."""
    rows: list[list[Line]] = []
    current: Call | None = call
    while current and len(rows) < _MOST_CALLS_SHOWN:
        colour = blocks.player(current.player, str(current.colour))
        rows.append([f"call {current.number:,}", f"{current.size:,}", colour, state])
        state = f"waits for call {current.number:,}"
        current = current.caller
    table = blocks.table(["the stack", "vertices", "colour", ""], rows, 0)
    return [
        table,
        *([aside("… and {} more on the stack.", f"{current.depth + 1:,}")] if current else []),
    ]


def _named(game: IndexedGame, vertices: Sequence[int]) -> Span:
    return blocks.strong(named(game, vertices, _MOST_NAMED))

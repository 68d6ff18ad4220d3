"""The questions that a page can ask about a run. The modules beside this one register answers."""

import functools
from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.blocks import Block, Span
from explorer.view.markup import callout, spans
from explorer.view.scale import Hop
from explorer.view.scene import shortened
from explorer.view.view import Legend
from qpt.errors import InputError
from qpt.games import IndexedGame, colour_of, named, parity
from qpt.runs import Decided, Event, Lifted, MeasureSpace, Run, VertexReport, Won


@functools.singledispatch
def legend(run: Run) -> Legend:
    """Return the legend under a run's graph."""
    return (
        ("height", "level on the scale"),
        ("current", "just lifted"),
        ("dashed", "can be lifted"),
        ("even", "won"),
        ("move", "strategy"),
    )


def step_blocks(game: IndexedGame, events: Sequence[Event]) -> list[Block]:
    """Return a step's panel. The latest event, such as the end of the run, is on top."""
    return [block for event in reversed(events) for block in event_blocks(event, game)]


@functools.singledispatch
def event_blocks(event: Event, game: IndexedGame) -> list[Block]:
    """Return the words for one event. Every type of event must register them."""
    raise TypeError(f"no words are registered for {type(event).__name__}")


@event_blocks.register
def _decided(event: Decided, game: IndexedGame) -> list[Block]:
    if not event.vertices:
        return []
    who, where = event.winner, named(game, event.vertices, 4)
    return [callout("Decided: {} wins {}.", who, where, tone=parity(who))]


@functools.singledispatch
def report_blocks(report: VertexReport, game: IndexedGame) -> list[Block]:
    """Return the panel for a vertex that the user has selected."""
    heading = vertex_heading("", game, report.vertex)
    return [heading, blocks.text("Its winner is not known yet, and this step does not work on it.")]


@report_blocks.register
def _won(won: Won, game: IndexedGame) -> list[Block]:
    link = blocks.link(f"step {won.since:,}", "step", step=won.since)
    sentence = blocks.text(blocks.player(won.winner), " wins it, as ", link, " found.")
    return [vertex_heading("", game, won.vertex), sentence]


@functools.singledispatch
def lift_blocks(before: VertexReport, game: IndexedGame, verb: str) -> list[Block]:
    """Return the working of a lift, from the report on its vertex just before it."""
    return [vertex_heading(verb, game, before.vertex)]


@event_blocks.register
def _lifted(lift: Lifted, game: IndexedGame) -> list[Block]:
    return lift_blocks(lift.before, game, lift_verb(lift.is_by_hand))


@functools.singledispatch
def question_blocks(before: VertexReport, game: IndexedGame) -> list[Block]:
    """Return a lift without its result, and a box for the user's guess."""
    raise InputError("this step cannot be predicted")


@functools.singledispatch
def guess_blocks(before: VertexReport, game: IndexedGame, typed: str) -> list[Block]:
    """Return feedback on the user's guess at the result of a lift."""
    raise InputError("this step cannot be predicted")


@functools.singledispatch
def event_hops(event: Event, game: IndexedGame) -> list[Hop]:
    """Return the arrows that an event draws on the scale."""
    return []


@functools.singledispatch
def lift_hops(before: VertexReport, game: IndexedGame) -> list[Hop]:
    """Return the arrows that a lift draws on the scale."""
    return []


@event_hops.register
def _lifted_hops(lift: Lifted, game: IndexedGame) -> list[Hop]:
    return lift_hops(lift.before, game)


@functools.singledispatch
def scale_caption(space: MeasureSpace | None) -> list[Span]:
    """Return the caption of the scale of these measures."""
    return ["The measures, from low to high."]


@functools.singledispatch
def measure_blocks(space: MeasureSpace | None, text: str) -> list[Block]:
    """Return what the measure with this text means, or nothing if it is no measure."""
    return []


def lift_verb(is_by_hand: bool) -> str:
    return "You lift" if is_by_hand else "Lift"


def vertex_heading(verb: str, game: IndexedGame, vertex: int, colour: str = "") -> Block:
    """Return a heading such as "Lift vertex a: Even's, colour 2". `verb` may be empty."""
    owner, opening = game.owner(vertex), f"{verb} vertex" if verb else "Vertex"
    return blocks.heading(
        f"{opening} {shortened(game.label(vertex))}: ",
        blocks.player(owner, f"{owner}’s"),
        *spans(", [colour] {}", colour or colour_of(game, vertex)),
    )


def more(count: int, noun: str) -> list[Block]:
    """Return a note that `count` more things are left out, or nothing if none are."""
    return [blocks.aside(f"… and {count:,} more {noun}.")] if count > 0 else []

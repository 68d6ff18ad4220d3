"""The words for the run that `qpt solve` makes."""

from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.scene import shortened
from explorer.view.words.dispatch import event_blocks, more
from explorer.view.words.witnesses import phase_title
from qpt import Player
from qpt.games import IndexedGame, colour_of, counted, named, parity, path, top
from qpt.runs import (
    Attracted,
    CycleDecided,
    DefaultRunBegun,
    GaveUp,
    Jumped,
    Leapt,
    OneParityLeft,
    PhaseBegun,
    PhaseEnded,
    Recoloured,
    RunEnded,
    SelfLoopsDecided,
    Split,
)

_JUMPS = {
    Jumped: (
        "Jump",
        "These lie on or before cycles that only pump their own witnesses. They go straight to "
        "where lifting would take them, and never past the fixed point.",
    ),
    Leapt: (
        "Leap",
        "With many colours, a cycle raises its witnesses by one odd entry a lap, until that entry "
        "is its own top colour. These witnesses skip those laps.",
        "They may land too high, which is safe: only staying low proves a win. A later phase finds "
        "what this one misses.",
    ),
    GaveUp: (
        "Giving up",
        "This phase has used its share of work, so all that can still be lifted goes straight "
        "over the bound. That is safe, as only staying low proves a win. Both players then get "
        "twice the share.",
    ),
}


def _titled(title: str, *paragraphs: str) -> list[Block]:
    return [blocks.heading(title), *map(blocks.text, paragraphs)]


@event_blocks.register
def _start(event: DefaultRunBegun, game: IndexedGame) -> list[Block]:
    return [
        *_titled(
            "The default solver",
            "These are the steps of qpt solve. It lifts witnesses in phases with small "
            "bounds, for both players in turn, and removes what each phase decides.",
            f"This game takes {counted(event.phase_count, 'phase')}.",
        ),
        blocks.callout("Press → for the first step."),
    ]


@event_blocks.register
def _end(event: RunEnded, game: IndexedGame) -> list[Block]:
    cut = "The run goes on, but is too long to step any further."
    return [
        blocks.callout(blocks.strong(cut if event.is_cut_short else "Every vertex is decided."))
    ]


@event_blocks.register
def _phase(event: PhaseBegun, game: IndexedGame) -> list[Block]:
    player = event.context.antagonist
    where = f"Value iteration starts from blanks on {named(game, event.members)}."
    if event.centre is not None:
        where = (
            f"{game.label(event.centre)} has just lost a successor, so this phase tries only the "
            f"{counted(len(event.members), 'vertex')} nearest to it. The rest count as over."
        )
    dual = ", and shifted by one: in the dual game Even takes Odd’s part"
    return _titled(
        phase_title(event.context),
        where,
        f"Whatever stays within the bound is {player}’s. A witness whose value passes "
        f"{event.context.space.bound} is only “over”: that is no win for {player.opponent}.",
        f"Colours are compressed{dual if player == Player.EVEN else ''}. "
        "From near, each vertex shows its own colour → its colour here.",
    )


@event_blocks.register
def _jump(event: Jumped, game: IndexedGame) -> list[Block]:
    title, *paragraphs = _JUMPS[type(event)]
    rows: list[list[Line]] = [
        [shortened(game.label(vertex)), [blocks.witness(old.text), " ⊏ ", blocks.witness(new.text)]]
        for vertex, old, new in event.examples
    ]
    return [
        *_titled(f"{title}: {counted(len(event.vertices), 'vertex')}", *paragraphs),
        blocks.table(["vertex", "old ⊏ new"], rows),
        *more(len(event.vertices) - len(rows), "vertices"),
        blocks.aside(phase_title(event.context)),
    ]


@event_blocks.register
def _phase_end(event: PhaseEnded, game: IndexedGame) -> list[Block]:
    outcome = (
        f"{named(game, event.vertices)} stayed within the bound, so {event.winner} wins there, "
        "by moving to a least witness."
        if event.vertices
        else "Every witness went over the bound. That proves nothing, and decides nothing."
    )
    return _titled(f"Phase {event.context.phase:,}: nothing is liftable", outcome)


@event_blocks.register
def _attractor(event: Attracted, game: IndexedGame) -> list[Block]:
    player = event.winner
    return _titled(
        f"{player}’s attractor",
        f"From {named(game, event.vertices)}, {player} can force the play into what {player} has "
        f"won: at {player}’s own vertices by one edge, and at {player.opponent}’s "
        "because all edges lead there.",
    )


@event_blocks.register
def _self_loops(event: SelfLoopsDecided, game: IndexedGame) -> list[Block]:
    return _titled(
        "Preprocessing: self-loops",
        f"At {named(game, event.vertices)} the only edge is a self-loop, and the colour is "
        f"{parity(event.winner)}. {event.winner} wins there.",
    )


@event_blocks.register
def _cycle(event: CycleDecided, game: IndexedGame) -> list[Block]:
    cycle, player = event.vertices, event.winner
    return _titled(
        "Preprocessing: a controlled cycle",
        f"On {path(game, [*cycle, cycle[0]])}, {player.opponent} has no choice left, and the "
        f"{top(game)} colour, {game.colours[game.top_of(cycle)]}, is {parity(player)}. "
        f"{player} wins there.",
    )


@event_blocks.register
def _one_parity(event: OneParityLeft, game: IndexedGame) -> list[Block]:
    return _titled(
        "Preprocessing: one parity",
        f"Every colour that is left is {parity(event.winner)}, so {event.winner} wins the rest: "
        f"{named(game, event.vertices)}.",
    )


@event_blocks.register
def _components(event: Split, game: IndexedGame) -> list[Block]:
    return _titled(
        "Preprocessing: components",
        f"What is left falls into {event.component_count:,} strongly connected components. They "
        f"are solved from the bottom up, starting with {named(game, event.lowest)}.",
    )


@event_blocks.register
def _propagation(event: Recoloured, game: IndexedGame) -> list[Block]:
    first = event.vertices[0]
    return _titled(
        "Preprocessing: colour propagation",
        "A vertex whose successors all have stronger colours takes the weakest of those, "
        f"which changes no cycle’s winner. {game.label(first)}, of colour "
        f"{colour_of(game, first)}, takes that of {game.label(event.donor)}. This applies "
        f"to {named(game, event.vertices)}.",
    )

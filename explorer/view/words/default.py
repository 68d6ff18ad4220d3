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
        "These vertices lie on or before cycles that would lift them again and again. They jump "
        "straight to where lifting would take them, and never past the least fixed point.",
    ),
    Leapt: (
        "Leap",
        "With many colours, each lap of a cycle lifts its witnesses by only one odd entry, until "
        "that entry is the cycle’s highest colour. This phase is heuristic, and skips those laps.",
        "The witnesses may pass the least fixed point. That is safe, as only a witness within the "
        "bound proves a win. A later phase finds any win that this one misses.",
    ),
    GaveUp: (
        "Giving up",
        "This phase has reached its limit of work, so every vertex that can still be lifted goes "
        "straight over the bound. That is safe, as only a witness within the bound proves a win. "
        "Later phases get a higher limit.",
    ),
}


def _titled(title: str, *paragraphs: str) -> list[Block]:
    return [blocks.heading(title), *map(blocks.text, paragraphs)]


@event_blocks.register
def _start(event: DefaultRunBegun, game: IndexedGame) -> list[Block]:
    return [
        *_titled(
            "The default solver",
            "These are the steps of qpt solve. It lifts witnesses in phases, for each player in "
            "turn. A phase puts a small bound on their value, and the vertices that it decides "
            "are removed.",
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
            f"{counted(len(event.members), 'vertex')} nearest to it. All others count as over the "
            "bound."
        )
    dual = ", and shifted by one so that the players swap roles (the dual game)"
    return _titled(
        phase_title(event.context),
        where,
        f"{player} wins the vertices that stay within the bound. A witness whose value passes "
        f"{event.context.space.bound} is only “over”: that is no win for {player.opponent}.",
        f"Colours are compressed{dual if player == Player.EVEN else ''}. Zoomed in, each vertex "
        "shows its colour in the game → its colour in this phase.",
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
        f"{named(game, event.vertices)} stayed within the bound, so {event.winner} wins there, by "
        "always moving to a successor with the lowest offer."
        if event.vertices
        else "Every witness went over the bound. That proves nothing, and decides nothing."
    )
    return _titled(f"Phase {event.context.phase:,}: nothing can be lifted", outcome)


@event_blocks.register
def _attractor(event: Attracted, game: IndexedGame) -> list[Block]:
    player = event.winner
    return _titled(
        f"{player}’s attractor",
        f"From {named(game, event.vertices)}, {player} can force the play into the region that "
        f"{player} has won. At {player}’s vertices some edge leads there, and at "
        f"{player.opponent}’s every edge does.",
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
        f"What is left falls into {event.component_count:,} strongly connected components. Each "
        f"is solved after those that it leads to, starting with {named(game, event.lowest)}.",
    )


@event_blocks.register
def _propagation(event: Recoloured, game: IndexedGame) -> list[Block]:
    first = event.vertices[0]
    return _titled(
        "Preprocessing: colour propagation",
        "A vertex whose successors all have stronger colours takes the weakest of those colours. "
        f"That changes no cycle’s winner. {game.label(first)}, of colour "
        f"{colour_of(game, first)}, takes the colour of {game.label(event.donor)}. This applies "
        f"to {named(game, event.vertices)}.",
    )

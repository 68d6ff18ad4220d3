"""The words for the start and the end of the paper's algorithm, and for a concurrent step."""

from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.markup import paragraph, spans
from explorer.view.scene import shortened
from explorer.view.words.dispatch import event_blocks, lift_verb, more
from qpt import Player
from qpt.games import IndexedGame, counted, named, top
from qpt.runs import FixedPointReached, IterationBegun, LiftedTogether

_WHY = {Player.EVEN: " (won)", Player.ODD: " (stuck below won)"}


@event_blocks.register
def _start(event: IterationBegun, game: IndexedGame) -> list[Block]:
    mapping = f"This game is min-parity, so witnesses hold {game.mirror} − c for colour c."
    return [
        blocks.heading("Who wins this parity game?"),
        paragraph(
            "{} and {} move a token for ever. Even wins if the {} [colour] (in brackets) that "
            "keeps coming back is even.",
            *Player,
            top(game),
        ),
        paragraph(
            "The solver gives each vertex a [witness] of Even’s progress, blank at first, and "
            "[lifts|lift] it up the scale. Even wins where it reaches [won]."
        ),
        *([blocks.text(mapping)] if game.min_parity else []),
        blocks.callout("Press → for the first lift."),
        blocks.aside("Point at or tap any witness or dotted word to have it explained."),
    ]


@event_blocks.register
def _together(event: LiftedTogether, game: IndexedGame) -> list[Block]:
    rows: list[list[Line]] = []
    for lift in event.examples:
        old, update = lift.old, lift.update
        position = old.deciding_position(update.result)
        rule = "–" if update.given.won else str(update.rule)
        edge = " → ".join(shortened(game.label(end)) for end in (lift.vertex, lift.via))
        change: Line = [
            blocks.witness(old, position),
            " ⊏ ",
            blocks.witness(update.result, position),
        ]
        rows.append([edge, change, f"raise, {rule}" if update.raised != update.given else rule])
    count = len(event.vertices)
    return [
        blocks.heading(f"{lift_verb(event.is_by_hand)} {counted(count, 'vertex')} at once"),
        blocks.text("Each vertex reads its successors’ witnesses as they were before this step."),
        blocks.table(["edge", "old ⊏ new", "rule"], rows),
        *more(count - len(event.examples), "lifts"),
    ]


@event_blocks.register
def _end(event: FixedPointReached, game: IndexedGame) -> list[Block]:
    sentences = spans("[Fixed point.|fixed point]")
    for player, region in event.regions.items():
        where = named(game, region, 3) if all(event.regions.values()) else "everywhere"
        if region:
            sentences += spans(" {} wins {}{}.", player, where, _WHY[player])
    return [blocks.callout(*sentences)]

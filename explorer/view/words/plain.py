"""The words for the start and the end of the paper's algorithm, and for a concurrent lift."""

from explorer.view import blocks
from explorer.view.blocks import Block, Line, Span
from explorer.view.scene import shortened
from explorer.view.words.dispatch import event_blocks, lift_verb, more
from qpt.games import IndexedGame, counted, named
from qpt.runs import FixedPointReached, IterationBegun, LiftedTogether


@event_blocks.register
def _start(event: IterationBegun, game: IndexedGame) -> list[Block]:
    bound = event.setting.space.bound
    mapping = f"This game is min-parity, so witnesses hold {game.mirror} − c for colour c."
    return [
        blocks.heading("Every witness starts blank"),
        blocks.text(
            "A witness counts the even colours that Even can force. This game has ",
            blocks.strong(f"e = {bound:,}"),
            f" even-coloured {'vertex' if bound == 1 else 'vertices'}. "
            "Once a count passes e, one of them repeats, and the witness is ",
            blocks.witness("won"),
            ".",
        ),
        *([blocks.text(mapping)] if game.min_parity else []),
        blocks.callout("Press → for the first lift."),
        blocks.aside(
            "Click a vertex to see what a lift would give, and double-click to lift it. "
            "Shift-click picks several."
        ),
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
        blocks.text("Each reads its successors’ witnesses from before this step."),
        blocks.table(["edge", "old ⊏ new", "rule"], rows),
        *more(count - len(event.examples), "lifts"),
    ]


@event_blocks.register
def _end(event: FixedPointReached, game: IndexedGame) -> list[Block]:
    spans: list[Span] = [blocks.strong("Fixed point.")]
    for player, region in event.regions.items():
        where = named(game, region, 3) if all(event.regions.values()) else "everywhere"
        spans += [" ", blocks.player(player), f" wins {where}."] if region else []
    return [blocks.callout(*spans)]

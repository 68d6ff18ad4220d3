"""The words for a play in which a witness reads the colours that the token passes."""

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.words.dispatch import event_blocks
from explorer.view.words.updates import rule_spans
from qpt.games import IndexedGame
from qpt.runs import Moved, PlayBegun

RULES_IN_WORDS = {
    "calude": "Under Calude’s rules an odd colour never overflows; it only replaces.",
    "paper": "Under this paper’s rules any colour overflows, as in Explore.",
}


@event_blocks.register
def _start(event: PlayBegun, game: IndexedGame) -> list[Block]:
    space = event.setting.space
    return [
        blocks.counter(space.blank, space.length, None),
        blocks.text(
            "The witness reads each colour that the token passes. Even has won once its value "
            f"is above {space.bound}. How long can Odd put that off?"
        ),
        blocks.text(RULES_IN_WORDS[space.rules]),
    ]


@event_blocks.register
def _move(event: Moved, game: IndexedGame) -> list[Block]:
    space, update = event.setting.space, event.update
    value = f" The value is {update.result.value}, and has to pass {space.bound}."
    return [
        blocks.counter(update.result, space.length, update.position),
        blocks.text(*rule_spans(event.setting, update), "" if update.result.won else value),
    ]

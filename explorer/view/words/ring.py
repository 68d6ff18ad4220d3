"""The words for a play in which a witness reads the colours that the token passes."""

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.markup import paragraph
from explorer.view.words.dispatch import event_blocks
from explorer.view.words.updates import update_chain
from qpt.games import IndexedGame
from qpt.runs import Moved, PlayBegun

RULES_IN_WORDS = {
    "calude": "Calude, Jain, Khoussainov, Li and Stephan found the first quasi-polynomial "
    "algorithm, in 2017. Under their rules an odd colour never overflows, unlike in Lesson 2. "
    "That makes the witness’s climb easier to see.",
    "paper": "Under the rules of Lesson 2 and of the solver, an odd colour overflows too. That is "
    "the only difference from Calude’s rules, and it usually shortens Odd’s longest play.",
}


@event_blocks.register
def _start(event: PlayBegun, game: IndexedGame) -> list[Block]:
    space = event.context.space
    return [
        paragraph(
            "The [witness] reads each colour that the token passes, and is `won` once its [value] "
            "passes [e] = {}. How long can Odd put that off?",
            space.bound,
        ),
        blocks.aside(RULES_IN_WORDS[space.rules]),
    ]


@event_blocks.register
def _move(event: Moved, game: IndexedGame) -> list[Block]:
    return [update_chain(event.context, event.update, ["The witness so far."])]

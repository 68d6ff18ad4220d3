"""The sentence that compares the offers of a vertex's successors, for any kind of measure."""

from collections.abc import Mapping

from explorer.view import blocks
from explorer.view.blocks import Block, Span
from explorer.view.scene import shortened
from qpt.games import IndexedGame


def offers_sentence(
    opening: list[Span], game: IndexedGame, offers: Mapping[int, Span], successor_count: int
) -> Block:
    """Name the offer that is taken, then those that equal it, then those that are worse.

    `offers` holds the successors to name, with the one that is taken first.
    """
    via, *rivals = offers
    tied = [rival for rival in rivals if offers[rival] == offers[via]]
    worse = [rival for rival in rivals if rival not in tied]
    sentence = list(opening)
    for lead, group in (("", [via]), (", tied with ", tied), (", against ", worse)):
        for place, successor in enumerate(group):
            name = shortened(game.label(successor))
            sentence += [", " if place else lead, offers[successor], f" from {name}"]
    unnamed = successor_count - len(offers)
    if unnamed:
        sentence.append(f"; {unnamed:,} more {'offers' if unnamed == 1 else 'offer'} no better")
    return blocks.text(*sentence, ".")

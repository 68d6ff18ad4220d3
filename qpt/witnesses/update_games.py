"""The paper's four update games: forward or backward, basic or antagonistic."""

import itertools
from collections.abc import Sequence

from qpt.errors import InputError
from qpt.games.game import Game, as_indexed
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Update


def evaluate(
    game: Game, play: Sequence[int], *, backward: bool = False, antagonistic: bool = False
) -> list[Update]:
    """Return the updates with which Even evaluates a finite play of ids, in the order read.

    Even has won the update game if the last result is `won`.

    >>> from qpt import parse
    >>> [str(update.result) for update in evaluate(parse("0 2 0 1; 1 1 1 0;"), [0, 1, 0])]
    ['_,2', '1,_', 'won']
    """
    indexed = as_indexed(game)
    indices = [indexed.index(vertex) for vertex in play]
    for source, target in set(itertools.pairwise(indices)):
        if target not in indexed.successors.of(source):
            raise InputError(
                f"{indexed.id(source)} → {indexed.id(target)} is not an edge of the game"
            )
    colours = indexed.max_colours[indices].tolist()
    return read_colours(WitnessSpace.of(game), colours[::-1] if backward else colours, antagonistic)


def read_colours(space: WitnessSpace, colours: Sequence[int], antagonistic: bool) -> list[Update]:
    apply = space.antagonistic_update if antagonistic else space.update
    updates: list[Update] = []
    for colour in colours:
        updates.append(apply(updates[-1].result if updates else space.blank, colour))
    return updates

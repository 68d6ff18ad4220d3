"""Colour propagation, a rule of preprocessing that leaves fewer distinct colours.

With few colours it has been measured to cost more lifts than it saves.
"""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.log import PROPAGATION, RECOLOURED, note

_MOST_PASSES = 8


@helper
def propagate_colours(arena: Arena, ranks: Array, part: Array) -> None:
    """Raise each colour to the least of its successors'. No cycle's top colour changes."""
    changes = 0
    for _ in range(_MOST_PASSES):
        changes_before = changes
        for vertex in part:
            least = _successor_of_least_colour(arena, ranks, vertex)
            if ranks[least] > ranks[vertex]:
                if changes == 0:
                    note(arena.log, PROPAGATION, 0, 0, 0)
                note(arena.log, RECOLOURED, 0, vertex, least)
                ranks[vertex] = ranks[least]
                changes += 1
        if changes == changes_before:
            return


@inlined
def _successor_of_least_colour(arena: Arena, ranks: Array, vertex: int) -> int:
    start, targets = arena.successors
    least = -1
    for target in targets[start[vertex] : start[vertex + 1]]:
        if arena.winners[target] == UNDECIDED and (least < 0 or ranks[target] < ranks[least]):
            least = target
    return least

"""Taking attractors off the top of a game, each at the cost of its own edges.

Regions lie one after another on a stack. A vertex that is not on it is *free*, and the free
vertices are the subgame. The stack has a second half, for a solver that keeps the players apart.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record, unsigned
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import NO_MOVE, UNDECIDED, Arena, small_ranks
from qpt.solvers.attractors import attract, give

FREE, OUTSIDE = 2**31 - 1, -1
"""Places that are not on the stack. Those that the arena has decided are outside."""
_BLOCK_BITS = 5
_STATE = fields(
    size=np.int64,  # of the undecided game, and of each half of the stack
    half=np.int64,  # that is being added to
    stack_end=np.int64,  # the place after its last vertex
    other_stack_end=np.int64,
    effort=np.int64,
    depth=np.int64,  # of the recursion, if any
)


class Regions(NamedTuple):
    """The first six arrays have an entry for each vertex."""

    places: Array
    """Its place on the stack, or FREE or OUTSIDE."""
    players: Array
    """The player whose region it is in."""
    moves: Array
    watched: Array
    """An edge that led to a free vertex when last seen. Freeing vertices keeps that true."""
    colour_places: Array
    """Its place in `by_colour`."""
    ranks: Array
    by_colour: Array
    """The undecided vertices, the top colour first."""
    free_counts: Array
    """How many are free in each block of `by_colour`, so that a small subgame is searched fast."""
    rank_counts: Array
    stack: Array
    state: Record


def new_regions(arena: Arena) -> Regions:
    size, (ranks, top) = len(arena.winners), small_ranks(arena.colours)
    return Regions(
        places=np.empty(size, np.int32),
        players=np.empty(size, np.int8),
        moves=np.empty(size, np.int32),
        watched=np.empty(size, np.int32),
        colour_places=np.empty(size, np.int32),
        ranks=ranks,
        by_colour=np.empty(size, np.int32),
        free_counts=np.empty((size >> _BLOCK_BITS) + 1, np.int32),
        rank_counts=np.empty(top + 1, np.int32),
        stack=np.empty(2 * size, np.int32),
        state=record(_STATE),
    )


@helper
def start_over(arena: Arena, regions: Regions) -> None:
    """Make the undecided vertices the subgame."""
    counts, ranks, state = regions.rank_counts, regions.ranks, regions.state
    # A counting sort.
    for rank in range(len(counts)):
        counts[rank] = 0
    for vertex in range(len(ranks)):
        if arena.winners[vertex] == UNDECIDED:
            counts[unsigned(ranks[vertex])] += 1
    size = 0
    for rank in range(len(counts) - 1, -1, -1):
        counts[rank], size = size, size + counts[rank]
    for vertex in range(len(ranks)):
        regions.places[vertex] = OUTSIDE
        if arena.winners[vertex] == UNDECIDED:
            colour_place = counts[unsigned(ranks[vertex])]
            counts[unsigned(ranks[vertex])] += 1
            regions.by_colour[unsigned(colour_place)], regions.colour_places[vertex] = (
                vertex,
                colour_place,
            )
            regions.places[vertex], regions.watched[vertex] = FREE, arena.successors.start[vertex]
    for block in range(len(regions.free_counts)):
        regions.free_counts[block] = min(size - (block << _BLOCK_BITS), 1 << _BLOCK_BITS)
    state.half = state.stack_end = state.depth = 0
    state.size = state.other_stack_end = size
    state.effort += len(ranks)


@inlined
def is_any_free(state: Record) -> bool:
    return bool(state.stack_end + state.other_stack_end < 2 * state.size)


@inlined
def switch_to_half(state: Record, half: int) -> None:
    if half != state.half:
        state.half, state.stack_end, state.other_stack_end = (
            half,
            state.other_stack_end,
            state.stack_end,
        )


@inlined
def next_top(regions: Regions, colour_place: int) -> int:
    """Return the first place in `by_colour`, from this one on, of a free vertex. There is one."""
    while regions.places[unsigned(regions.by_colour[unsigned(colour_place)])] != FREE:
        colour_place += 1
        while not regions.free_counts[unsigned(colour_place >> _BLOCK_BITS)]:
            colour_place = ((colour_place >> _BLOCK_BITS) + 1) << _BLOCK_BITS  # The next block.
    return colour_place


@inlined
def take(regions: Regions, vertex: int, player: int, move: int) -> None:
    """Put a free vertex on the stack, as the player's and with the player's move."""
    index, place = unsigned(vertex), regions.state.stack_end
    regions.places[index], regions.players[index], regions.moves[index] = place, player, move
    regions.free_counts[unsigned(regions.colour_places[index] >> _BLOCK_BITS)] -= 1
    regions.stack[unsigned(place)], regions.state.stack_end = vertex, place + 1


@inlined
def free(regions: Regions, vertex: int) -> None:
    """Return a vertex to the subgame. The caller shortens the stack."""
    regions.places[unsigned(vertex)] = FREE
    regions.free_counts[unsigned(regions.colour_places[unsigned(vertex)] >> _BLOCK_BITS)] += 1


@inlined
def take_predecessors(arena: Arena, regions: Regions, vertex: int, player: int) -> None:
    """Take the predecessors of a vertex that the player can now force off the subgame."""
    start, sources = arena.predecessors
    first, end = unsigned(start[unsigned(vertex)]), unsigned(start[unsigned(vertex + 1)])
    regions.state.effort += 2 + int(end - first)
    for edge in range(first, end):
        source = unsigned(sources[edge])
        if regions.places[source] == FREE:
            if arena.owners[source] == player:
                take(regions, int(source), player, vertex)
            elif not _can_stay(arena, regions, int(source)):
                take(regions, int(source), player, NO_MOVE)


@inlined
def _can_stay(arena: Arena, regions: Regions, vertex: int) -> bool:
    """Return whether a vertex still has a free successor."""
    start, targets = arena.successors
    watched = edge = regions.watched[unsigned(vertex)]
    while regions.places[unsigned(targets[unsigned(edge)])] != FREE:
        edge = edge + 1 if edge + 1 < start[unsigned(vertex + 1)] else start[unsigned(vertex)]
        if edge == watched:
            return False
    regions.watched[unsigned(vertex)] = edge
    return True


@helper
def settle(arena: Arena, regions: Regions, vertices: Array, is_end: bool) -> None:
    """Tell the arena that these are won for good. At the end, nothing is left to attract."""
    for player in range(2):
        count = 0
        for vertex in vertices:
            if regions.players[vertex] == player and arena.winners[vertex] == UNDECIDED:
                count = give(arena, vertex, player, regions.moves[vertex], count)
        if is_end:
            arena.tally.undecided -= count
        else:
            attract(arena, player, count)

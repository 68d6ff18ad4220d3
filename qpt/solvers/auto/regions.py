"""Taking attractors off the top of a game, each at the cost of its own edges.

Regions lie one after another on a stack. A vertex that is not on it is *free*, and the free
vertices are the subgame. The stack has a second half, for a solver that keeps the players apart.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, fields, record
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import NO_MOVE, UNDECIDED, Arena, small_ranks
from qpt.solvers.attractors import attract, give

FREE, OUTSIDE = 2**31 - 1, -1
"""In place of a place on the stack. A vertex is outside if the arena has decided it."""
_BLOCK_BITS = 5
_STATE = fields(
    size=np.int64,  # of the undecided game, and of each half of the stack
    half=np.int64,  # that is being added to
    height=np.int64,  # the place after its last vertex
    other_height=np.int64,
    effort=np.int64,
    depth=np.int64,  # of the recursion, if any
)


class Regions(NamedTuple):
    places: Array
    players: Array
    moves: Array
    watched: Array
    """An edge that led to a free vertex when last seen. Freeing vertices keeps that true."""
    turns: Array
    """The place of each vertex in `by_colour`."""
    ranks: Array
    by_colour: Array
    """The undecided vertices, the top colour first."""
    free_counts: Array
    """By block of `by_colour`, so that a small subgame is searched quickly."""
    rank_counts: Array
    stack: Array
    state: Record


def new_regions(arena: Arena) -> Regions:
    size, (ranks, top) = len(arena.winners), small_ranks(arena.colours)
    places, moves, watched, turns, by_colour = (np.empty(size, np.int32) for _ in range(5))
    return Regions(
        *(places, np.empty(size, np.int8), moves, watched, turns, ranks, by_colour),
        *(np.empty((size >> _BLOCK_BITS) + 1, np.int32), np.empty(top + 1, np.int32)),
        *(np.empty(2 * size, np.int32), record(_STATE)),
    )


@helper
def start_over(arena: Arena, regions: Regions) -> None:
    """Make the undecided vertices the subgame."""
    counts, ranks, state = regions.rank_counts, regions.ranks, regions.state
    for rank in range(len(counts)):
        counts[rank] = 0
    for vertex in range(len(ranks)):
        counts[np.uint32(ranks[vertex])] += arena.winners[vertex] == UNDECIDED
    size = 0
    for rank in range(len(counts) - 1, -1, -1):
        counts[rank], size = size, size + counts[rank]
    for vertex in range(len(ranks)):
        regions.places[vertex] = OUTSIDE
        if arena.winners[vertex] == UNDECIDED:
            turn = counts[np.uint32(ranks[vertex])]
            counts[np.uint32(ranks[vertex])] += 1
            regions.by_colour[np.uint32(turn)], regions.turns[vertex] = vertex, turn
            regions.places[vertex], regions.watched[vertex] = FREE, arena.successors.start[vertex]
    for block in range(len(regions.free_counts)):
        regions.free_counts[block] = min(size - (block << _BLOCK_BITS), 1 << _BLOCK_BITS)
    state.half = state.height = state.depth = 0
    state.size = state.other_height = size
    state.effort += len(ranks)


@inlined
def is_any_free(state: Record) -> bool:
    return bool(state.height + state.other_height < 2 * state.size)


@inlined
def turn_to_half(state: Record, half: int) -> None:
    if half != state.half:
        state.half, state.height, state.other_height = half, state.other_height, state.height


@inlined
def next_top(regions: Regions, turn: int) -> int:
    """The first turn of a free vertex from this one on. There must be one."""
    while regions.places[np.uint32(regions.by_colour[np.uint32(turn)])] != FREE:
        turn += 1
        while not regions.free_counts[np.uint32(turn >> _BLOCK_BITS)]:
            turn = (turn | (1 << _BLOCK_BITS) - 1) + 1
    return turn


@inlined
def take(regions: Regions, vertex: int, player: int, move: int) -> None:
    own, height = np.uint32(vertex), regions.state.height
    regions.places[own], regions.players[own], regions.moves[own] = height, player, move
    regions.free_counts[np.uint32(regions.turns[own] >> _BLOCK_BITS)] -= 1
    regions.stack[np.uint32(height)], regions.state.height = vertex, height + 1


@inlined
def free(regions: Regions, vertex: int) -> None:
    """The caller lowers the stack."""
    regions.places[np.uint32(vertex)] = FREE
    regions.free_counts[np.uint32(regions.turns[np.uint32(vertex)] >> _BLOCK_BITS)] += 1


@inlined
def take_predecessors(arena: Arena, regions: Regions, vertex: int, player: int) -> None:
    """One step of an attractor: those that the player can now force off the subgame."""
    start, sources = arena.predecessors
    first, end = np.uint32(start[np.uint32(vertex)]), np.uint32(start[np.uint32(vertex + 1)])
    regions.state.effort += 2 + int(end - first)
    for edge in range(first, end):
        source = np.uint32(sources[edge])
        if regions.places[source] == FREE:
            if arena.owners[source] == player:
                take(regions, int(source), player, vertex)
            elif not _can_stay(arena, regions, int(source)):
                take(regions, int(source), player, NO_MOVE)


@inlined
def _can_stay(arena: Arena, regions: Regions, vertex: int) -> bool:
    start, targets = arena.successors
    watched = edge = regions.watched[np.uint32(vertex)]
    while regions.places[np.uint32(targets[np.uint32(edge)])] != FREE:
        edge = edge + 1 if edge + 1 < start[np.uint32(vertex + 1)] else start[np.uint32(vertex)]
        if edge == watched:
            return False
    regions.watched[np.uint32(vertex)] = edge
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

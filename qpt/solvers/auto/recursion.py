"""Zielonka's algorithm, tuned: a call costs only the edges of its attractor, and can pause.

Unlike the textbook's (`qpt.solvers.zielonka`), a call goes on attracting for as long as the top
colour that is left is its player's.
"""

import numpy as np

from qpt.runtime.arrays import Record, Records, fields, unsigned
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import Watch, spend
from qpt.solvers.arena import NO_MOVE, Arena
from qpt.solvers.auto.regions import (
    Regions,
    free,
    is_any_free,
    new_regions,
    next_top,
    settle,
    start_over,
    switch_to_half,
    take,
    take_predecessors,
)

# Each player's winnings so far lie on their own half of the stack, so a second call need not touch
# the opponent's. A call's subgame is what is free, and both halves from their `begins` on. Its
# attractor ends at `middle`, and its top vertex is at `colour_place` in `by_colour`.
_CALL = fields(begins=(np.int32, (2,)), middle=np.int32, player=np.int32, colour_place=np.int32)


class Recursion:
    """The recursion is a partner in `auto`. It starts again if another has decided vertices."""

    def __init__(self, arena: Arena) -> None:
        self._arena, self._regions = arena, new_regions(arena)
        self._calls = np.empty(len(arena.winners) + 1, _CALL)
        self._undecided: int | None = None

    def take_turn(self, watch: Watch, share: int) -> None:
        is_stale = self._undecided != int(self._arena.tally["undecided"])
        _recurse(self._arena, self._regions, self._calls, watch.control, share, is_stale)
        self._undecided = int(self._arena.tally["undecided"])


@compiled
def _recurse(
    arena: Arena, regions: Regions, calls: Records, control: Record, share: int, is_stale: bool
) -> None:
    """Recurse until the share is spent. A pause comes just before a second call, `calls[depth]`."""
    state = regions.state
    if is_stale:
        start_over(arena, regions)
        calls[0].colour_place = 0
    while True:
        state.effort = 0
        _descend(arena, regions, calls)
        while state.depth and not _opponent_spreads(arena, regions, calls[state.depth - 1]):
            state.depth -= 1
        spend(control, state.effort)
        share -= state.effort
        is_end = not state.depth
        # The second call is the last thing that a call does, so it takes the call's place.
        if not is_end:
            state.depth -= 1
        if is_end or share < 0:
            break
    for half in range(2):
        switch_to_half(state, half)
        won = calls[0].begins[half] if state.depth else state.stack_end
        settle(arena, regions, regions.stack[half * state.size : won], is_end)


@helper
def _descend(arena: Arena, regions: Regions, calls: Records) -> None:
    """Make first calls until no vertex is free."""
    state, colour_place, player = regions.state, calls[regions.state.depth].colour_place, -1
    while is_any_free(state):
        colour_place = next_top(regions, colour_place)
        top = regions.by_colour[colour_place]
        if regions.ranks[top] & 1 != player:
            player, call = regions.ranks[top] & 1, calls[state.depth]
            switch_to_half(state, player)
            call.begins[player], call.begins[1 - player] = state.stack_end, state.other_stack_end
            call.player, call.colour_place = player, colour_place
            state.depth += 1
            state.effort += 8
        take(regions, top, player, NO_MOVE)
        _attract(arena, regions, state.stack_end - 1, player)
        calls[state.depth - 1].middle = state.stack_end


@inlined
def _attract(arena: Arena, regions: Regions, done: int, player: int) -> None:
    while done < regions.state.stack_end and is_any_free(regions.state):
        take_predecessors(arena, regions, regions.stack[unsigned(done)], player)
        done += 1


@helper
def _opponent_spreads(arena: Arena, regions: Regions, call: Record) -> bool:
    """Return whether the opponent's winnings attract more. If so, set up the second call."""
    state, opponent, begin, lost = regions.state, 1 - call.player, call.begins[call.player], 0
    for vertex in regions.stack[begin : call.middle]:
        if _is_lost(arena, regions, vertex, call):
            arena.queue[lost] = vertex
            lost += 1
    state.effort += call.middle - begin
    if not lost:
        return False
    switch_to_half(state, call.player)
    for vertex in regions.stack[begin : state.stack_end]:
        free(regions, vertex)
    state.stack_end = begin
    switch_to_half(state, opponent)
    for vertex in arena.queue[:lost]:
        take(regions, vertex, opponent, regions.moves[vertex])
    _attract(arena, regions, state.stack_end - lost, opponent)
    return True


@inlined
def _is_lost(arena: Arena, regions: Regions, vertex: int, call: Record) -> bool:
    """Return whether the opponent can force a move into their winnings. Set the owner's move."""
    (start, targets), index = arena.successors, unsigned(vertex)
    owner = arena.owners[index]
    if regions.moves[index] != NO_MOVE:
        return False  # The attractor's own move.
    for edge in range(unsigned(start[index]), unsigned(start[index + 1])):
        target = unsigned(targets[edge])
        if regions.places[target] >= call.begins[owner] and regions.players[target] == owner:
            regions.moves[index] = target
            return bool(owner != call.player)
    return bool(owner == call.player)

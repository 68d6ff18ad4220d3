"""Zielonka's algorithm, tuned: a call costs only the edges of its attractor, and can pause.

Unlike the textbook's (`qpt.solvers.zielonka`), a call goes on attracting for as long as the top
colour that is left is its player's.
"""

import numpy as np

from qpt.runtime.arrays import Record, Records, fields
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import Watch, spend
from qpt.solvers.arena import NO_MOVE, Arena
from qpt.solvers.auto.regions import (
    Regions,
    free,
    new_regions,
    next_top,
    settle,
    start_over,
    take,
    take_predecessors,
)

# A call's subgame is the stack from `begin` on, and all that is free. Its attractor ends at
# `middle`, and `turn` is that of its top vertex.
_CALL = fields(begin=np.int32, middle=np.int32, player=np.int32, turn=np.int32)


class Recursion:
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
    """It pauses just before a second call, which is then `calls[depth]`."""
    state = regions.state
    if is_stale:
        start_over(arena, regions)
        calls[0].turn = 0
    while True:
        state.effort = 0
        _descend(arena, regions, calls)
        while state.depth and not _give_way(arena, regions, calls[state.depth - 1]):
            state.depth -= 1
        spend(control, state.effort)
        share -= state.effort
        if not state.depth:
            settle(arena, regions, state.height)
            return
        # The second call is the last thing that a call does, so it takes the call's place.
        state.depth -= 1
        if share < 0:
            settle(arena, regions, calls[0].begin if state.depth else state.height)
            return


@helper
def _descend(arena: Arena, regions: Regions, calls: Records) -> None:
    """Make first calls until no vertex is free."""
    state, turn, player = regions.state, calls[regions.state.depth].turn, -1
    while state.height < state.size:
        turn = next_top(regions, turn)
        top, begin = regions.by_colour[turn], state.height
        if regions.ranks[top] & 1 != player:
            player, call = regions.ranks[top] & 1, calls[state.depth]
            call.begin, call.player, call.turn = begin, player, turn
            state.depth += 1
            state.effort += 8
        take(regions, top, player, NO_MOVE)
        _attract(arena, regions, begin, player)
        calls[state.depth - 1].middle = state.height


@inlined
def _attract(arena: Arena, regions: Regions, done: int, player: int) -> None:
    while done < regions.state.height < regions.state.size:
        take_predecessors(arena, regions, regions.stack[np.uint32(done)], player)
        done += 1


@helper
def _give_way(arena: Arena, regions: Regions, call: Record) -> bool:
    """If the opponent's winnings attract more, keep only their attractor on the stack."""
    state, opponent, lost = regions.state, 1 - call.player, 0
    for vertex in regions.stack[call.begin : call.middle]:
        if _is_lost(arena, regions, vertex, call):
            arena.queue[lost] = vertex
            lost += 1
    state.effort += call.middle - call.begin
    if not lost:
        return False
    state.effort += state.height - call.begin
    kept = call.begin
    for vertex in regions.stack[call.begin : state.height]:
        if regions.players[np.uint32(vertex)] == opponent:
            regions.stack[kept], regions.places[np.uint32(vertex)] = vertex, kept
            kept += 1
        else:
            free(regions, vertex)
    state.height = kept
    for vertex in arena.queue[:lost]:
        take(regions, vertex, opponent, regions.moves[vertex])
    _attract(arena, regions, kept, opponent)
    return True


@inlined
def _is_lost(arena: Arena, regions: Regions, vertex: int, call: Record) -> bool:
    """Whether the opponent can force one move into their winnings. It sets the owner's move."""
    (start, targets), own = arena.successors, np.uint32(vertex)
    owner = arena.owners[own]
    if regions.moves[own] != NO_MOVE:
        return False  # The attractor's own move.
    for edge in range(np.uint32(start[own]), np.uint32(start[own + 1])):
        target = np.uint32(targets[edge])
        if regions.places[target] >= call.begin and regions.players[target] == owner:
            regions.moves[own] = target
            return bool(owner != call.player)
    return bool(owner == call.player)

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
    is_any_free,
    new_regions,
    next_top,
    settle,
    start_over,
    take,
    take_predecessors,
    turn_to_half,
)

# Each player's winnings so far lie on their own half of the stack, so a second call need not touch
# the opponent's. A call's subgame is what is free, and both halves from their `begins` on. Its
# attractor ends at `middle`, and `turn` is that of its top vertex.
_CALL = fields(begins=(np.int32, (2,)), middle=np.int32, player=np.int32, turn=np.int32)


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
        is_end = not state.depth
        # The second call is the last thing that a call does, so it takes the call's place.
        state.depth -= not is_end
        if is_end or share < 0:
            break
    for half in range(2):
        turn_to_half(state, half)
        won = calls[0].begins[half] if state.depth else state.height
        settle(arena, regions, regions.stack[half * state.size : won], is_end)


@helper
def _descend(arena: Arena, regions: Regions, calls: Records) -> None:
    """Make first calls until no vertex is free."""
    state, turn, player = regions.state, calls[regions.state.depth].turn, -1
    while is_any_free(state):
        turn = next_top(regions, turn)
        top = regions.by_colour[turn]
        if regions.ranks[top] & 1 != player:
            player, call = regions.ranks[top] & 1, calls[state.depth]
            turn_to_half(state, player)
            call.begins[player], call.begins[1 - player] = state.height, state.other_height
            call.player, call.turn = player, turn
            state.depth += 1
            state.effort += 8
        take(regions, top, player, NO_MOVE)
        _attract(arena, regions, state.height - 1, player)
        calls[state.depth - 1].middle = state.height


@inlined
def _attract(arena: Arena, regions: Regions, done: int, player: int) -> None:
    while done < regions.state.height and is_any_free(regions.state):
        take_predecessors(arena, regions, regions.stack[np.uint32(done)], player)
        done += 1


@helper
def _give_way(arena: Arena, regions: Regions, call: Record) -> bool:
    """If the opponent's winnings attract more, free the player's and take that attractor."""
    state, opponent, begin, lost = regions.state, 1 - call.player, call.begins[call.player], 0
    for vertex in regions.stack[begin : call.middle]:
        if _is_lost(arena, regions, vertex, call):
            arena.queue[lost] = vertex
            lost += 1
    state.effort += call.middle - begin
    if not lost:
        return False
    turn_to_half(state, call.player)
    for vertex in regions.stack[begin : state.height]:
        free(regions, vertex)
    state.height = begin
    turn_to_half(state, opponent)
    for vertex in arena.queue[:lost]:
        take(regions, vertex, opponent, regions.moves[vertex])
    _attract(arena, regions, state.height - lost, opponent)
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
        if regions.places[target] >= call.begins[owner] and regions.players[target] == owner:
            regions.moves[own] = target
            return bool(owner != call.player)
    return bool(owner == call.player)

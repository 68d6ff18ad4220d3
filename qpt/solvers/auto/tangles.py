"""Tangle learning (van Dijk 2018).

A *tangle* is a strongly connected set in which a player's fixed moves win every cycle, so the
opponent must leave it by one of its *escapes*. Each pass cuts the game into attractors from the
top colour down, attracting known tangles whole, and learns those that it finds in them. A tangle
with no escape is won.
"""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Array, Record, Records, fields, record
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import Watch, spend
from qpt.solvers.arena import NO_MOVE, UNDECIDED, Arena
from qpt.solvers.auto.regions import (
    FREE,
    Regions,
    new_regions,
    next_top,
    settle,
    start_over,
    take,
    take_predecessors,
)
from qpt.solvers.components import SEARCH, split_into_components

_TANGLE = fields(begin=np.int32, end=np.int32, player=np.int32, open_escapes=np.int32)
_MEMBER = fields(vertex=np.int32, move=np.int32)
_ESCAPE = fields(tangle=np.int32, target=np.int32, next=np.int32)
_COUNTS = fields(tangles=np.int64, members=np.int64, escapes=np.int64)
_NONE = -1
_SPARE_ROOM = 1 << 19


class Tangles(NamedTuple):
    rows: Records
    members: Records
    escapes: Records
    first_escapes: Array
    """For each vertex, where the list of the escapes to it begins."""
    counts: Record
    search: Records
    is_last: Array
    scratch: Array


class TangleLearning:
    """Tangle learning is a partner in `auto`. It keeps its tangles from turn to turn."""

    def __init__(self, arena: Arena) -> None:
        size, edges = len(arena.winners), len(arena.successors.targets)
        self._arena, self._regions = arena, new_regions(arena)
        self._tangles = Tangles(
            np.empty(2 * size + _SPARE_ROOM, _TANGLE),
            np.empty(2 * size + _SPARE_ROOM, _MEMBER),
            np.empty(min(2 * edges + _SPARE_ROOM, 2**31 - 1), _ESCAPE),
            np.full(size, _NONE, np.int32),
            record(_COUNTS),
            np.zeros(size, SEARCH),
            np.empty(size, np.bool_),
            np.empty(2 * size, np.int32),
        )

    def take_turn(self, watch: Watch, share: int) -> None:
        _learn(self._arena, self._regions, self._tangles, watch.control, share)


@compiled
def _learn(arena: Arena, regions: Regions, tangles: Tangles, control: Record, share: int) -> None:
    state = regions.state
    while arena.tally.undecided:
        state.effort = 0
        _begin_pass(arena, regions, tangles)
        _take_what_is_won(arena, regions, tangles)
        if state.stack_end:
            settle(arena, regions, regions.stack[: state.stack_end], state.stack_end == state.size)
        elif share < 0:
            return
        else:
            _make_room(arena, tangles)
            _cut_into_regions(arena, regions, tangles)
        spend(control, state.effort)
        share -= state.effort


@helper
def _begin_pass(arena: Arena, regions: Regions, tangles: Tangles) -> None:
    start_over(arena, regions)
    for number in range(tangles.counts.tangles):
        tangles.rows[number].open_escapes = 0
    for number in range(tangles.counts.escapes):
        escape = tangles.escapes[number]
        if arena.winners[escape.target] == UNDECIDED:
            tangles.rows[escape.tangle].open_escapes += 1
    regions.state.effort += tangles.counts.escapes


@helper
def _make_room(arena: Arena, tangles: Tangles) -> None:
    """Forget all tangles, if one more pass might not fit. The other solvers make sure of an end."""
    counts, size = tangles.counts, len(arena.winners)
    most_escapes = counts.escapes + len(arena.successors.targets)
    if counts.members + size > len(tangles.members) or most_escapes > len(tangles.escapes):
        counts.tangles = counts.members = counts.escapes = 0
        for vertex in range(size):
            tangles.first_escapes[vertex] = _NONE


@helper
def _take_what_is_won(arena: Arena, regions: Regions, tangles: Tangles) -> None:
    """Take the tangles with no escape, and their attractors."""
    for number in range(tangles.counts.tangles):
        tangle, begin = tangles.rows[number], regions.state.stack_end
        if not tangle.open_escapes:
            _take_tangle(regions, tangles, tangle, begin)
            _attract(arena, regions, tangles, begin, tangle.player)


@helper
def _cut_into_regions(arena: Arena, regions: Regions, tangles: Tangles) -> None:
    state, colour_place = regions.state, 0
    while state.stack_end < state.size:
        colour_place, begin = next_top(regions, colour_place), state.stack_end
        rank = regions.ranks[regions.by_colour[colour_place]]
        while colour_place < state.size and regions.ranks[regions.by_colour[colour_place]] == rank:
            if regions.places[regions.by_colour[colour_place]] == FREE:
                take(regions, regions.by_colour[colour_place], rank & 1, NO_MOVE)
            colour_place += 1
        tops, may_be_closed = regions.stack[begin : state.stack_end], False
        _attract(arena, regions, tangles, begin, rank & 1)
        for top in tops:
            may_be_closed |= _stays(arena, regions, top, begin)
        if may_be_closed:
            _learn_from(arena, regions, tangles, begin)


@helper
def _attract(arena: Arena, regions: Regions, tangles: Tangles, begin: int, player: int) -> None:
    done = begin
    while done < regions.state.stack_end:
        vertex = regions.stack[done]
        done += 1
        take_predecessors(arena, regions, vertex, player)
        number = tangles.first_escapes[vertex]
        while number != _NONE:
            tangle = tangles.rows[tangles.escapes[number].tangle]
            number = tangles.escapes[number].next
            tangle.open_escapes -= 1
            regions.state.effort += 1
            if not tangle.open_escapes and tangle.player == player:
                _take_tangle(regions, tangles, tangle, begin)


@helper
def _take_tangle(regions: Regions, tangles: Tangles, tangle: Record, begin: int) -> None:
    """Take a tangle into the region from `begin`, unless a part of it has left the subgame."""
    for place in range(tangle.begin, tangle.end):
        regions.state.effort += 1
        if regions.places[tangles.members[place].vertex] < begin:
            return
    for place in range(tangle.begin, tangle.end):
        member = tangles.members[place]
        if regions.places[member.vertex] == FREE:
            take(regions, member.vertex, tangle.player, member.move)


@inlined
def _stays(arena: Arena, regions: Regions, top: int, begin: int) -> bool:
    """Return whether the region's player can keep the play from going lower, and set the move."""
    start, targets = arena.successors
    is_players = arena.owners[top] == regions.players[top]
    for target in targets[start[top] : start[top + 1]]:
        if is_players and begin <= regions.places[target] < FREE:
            regions.moves[top] = target
            return True
        if not is_players and regions.places[target] == FREE:
            return False
    return not is_players


@helper
def _learn_from(arena: Arena, regions: Regions, tangles: Tangles, begin: int) -> None:
    """Remember each component of a region, under its player's moves, that escapes only upwards."""
    (start, targets), end = arena.successors, regions.state.stack_end
    for place in range(begin, end):
        vertex = regions.stack[place]
        visit, tangles.is_last[place] = tangles.search[vertex], False
        visit.edge, visit.end = start[vertex], start[vertex + 1]
        regions.state.effort += 4 + 2 * (visit.end - visit.edge)
        if regions.moves[vertex] != NO_MOVE:
            while targets[visit.edge] != regions.moves[vertex]:
                visit.edge += 1
            visit.end = visit.edge + 1
    region, is_last = regions.stack[begin:end], tangles.is_last[begin:end]
    split_into_components(targets, region, is_last, tangles.search, tangles.scratch)
    for place in range(begin, end):
        regions.places[regions.stack[place]] = place
    first = begin
    for place in range(begin, end):
        if tangles.is_last[place]:
            if _is_bottom(arena, regions, begin, first, place + 1):
                _remember(arena, regions, tangles, first, place + 1)
            first = place + 1


@inlined
def _is_bottom(arena: Arena, regions: Regions, begin: int, first: int, end: int) -> bool:
    """Return whether every move from `stack[first:end]` stays there, or goes before `begin`."""
    start, targets = arena.successors
    for vertex in regions.stack[first:end]:
        move = regions.moves[vertex]
        if arena.owners[vertex] == regions.players[vertex]:
            if move == NO_MOVE or not first <= regions.places[move] < end:
                return False
            continue
        for target in targets[start[vertex] : start[vertex + 1]]:
            if regions.places[target] >= begin and not first <= regions.places[target] < end:
                return False
    return True


@inlined
def _remember(arena: Arena, regions: Regions, tangles: Tangles, first: int, end: int) -> None:
    """Store `stack[first:end]` as a tangle, with its moves and its escapes."""
    (start, targets), counts = arena.successors, tangles.counts
    number, tangle = counts.tangles, tangles.rows[counts.tangles]
    tangle.begin, tangle.end = counts.members, counts.members + end - first
    tangle.player = regions.players[regions.stack[first]]
    counts.tangles += 1
    for vertex in regions.stack[first:end]:
        member = tangles.members[counts.members]
        member.vertex, member.move = vertex, regions.moves[vertex]
        counts.members += 1
        if member.move != NO_MOVE:
            continue
        for target in targets[start[vertex] : start[vertex + 1]]:
            former = tangles.first_escapes[target]
            is_known = former != _NONE and tangles.escapes[former].tangle == number
            if 0 <= regions.places[target] < first and not is_known:
                escape = tangles.escapes[counts.escapes]
                escape.tangle, escape.target, escape.next = number, target, former
                tangles.first_escapes[target] = counts.escapes
                counts.escapes += 1

"""Preprocessing: three rules that decide vertices in linear time, without any witness.

Two more rules apply between phases: `default/parts.py` and `default/many_colours/propagation.py`.
"""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array, Records, fields, unsigned
from qpt.runtime.jit import compiled, helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena, new_arena
from qpt.solvers.attractors import attract, give
from qpt.solvers.log import CYCLE, ONE_PARITY, SINKS, Log, note

_FRAME = fields(vertex=np.int32, edge=np.int32, higher=np.int32)
"""A vertex on the search path; `higher` is the depth of the last one with a higher colour."""

_UNSEEN, _FINISHED = 0, -1
"""These stand for the depth of a vertex that is not on the search path."""
_LOOK_BACK = 32
"""This bounds the search for a cycle's top colour, which keeps the rule linear."""


def preprocessed(game: IndexedGame, preprocess: bool, log: Log | None = None) -> Arena:
    """Return a new arena in which, if `preprocess`, the rules have decided what they can."""
    size, arena = len(game), new_arena(game, log)
    _preprocess(arena, np.empty(size, _FRAME), np.empty(size, np.int32), preprocess)
    return arena


@compiled
def _preprocess(arena: Arena, path: Records, scratch: Array, applies_rules: bool) -> None:
    """Start with every vertex undecided, and then apply the rules."""
    start = arena.successors.start
    for vertex in range(len(arena.winners)):
        arena.winners[vertex] = UNDECIDED
        arena.exits[vertex] = start[vertex + 1] - start[vertex]
    if not applies_rules:
        return
    _sinks(arena, scratch)
    top_player = _one_parity(arena)
    for attempt in range(2):
        player = 1 - top_player if attempt else top_player
        while arena.tally.undecided:
            before = arena.tally.undecided
            _controlled_cycles(arena, player, scratch, path)
            # A gain takes choices from the opponent, so a second search may find more. Searching
            # again only after a large gain keeps the rule linear.
            if before - arena.tally.undecided <= before // 16:
                break
        _one_parity(arena)


@helper
def _sinks(arena: Arena, sinks: Array) -> None:
    """A vertex whose only edge is a self-loop is won by the player whom its colour favours."""
    (start, targets), sink_count = arena.successors, 0
    for vertex in range(len(arena.winners)):
        if targets[unsigned(start[vertex])] == vertex and arena.exits[vertex] == 1:
            sinks[sink_count] = vertex
            sink_count += 1
    for player in range(2):
        count = 0
        for vertex in sinks[:sink_count]:
            if arena.colours[vertex] & 1 == player:
                if not count:
                    note(arena.log, SINKS, player, 0, 0)
                count = give(arena, vertex, player, vertex, count)
        if count:
            attract(arena, player, count)


@helper
def _one_parity(arena: Arena) -> int:
    """If all undecided colours have one parity, give that player all that is left.

    Return the player of the top undecided colour in any case.
    """
    if not arena.tally.undecided:
        return 0
    top = odd_count = 0
    for vertex in range(len(arena.winners)):
        colour = arena.colours[vertex]
        if arena.winners[vertex] != UNDECIDED:
            colour = 0  # This changes neither result, and is faster than skipping the vertex.
        top = max(top, colour)
        odd_count += colour & 1
    player = top & 1
    if 0 < odd_count < arena.tally.undecided:
        return player
    note(arena.log, ONE_PARITY, player, 0, 0)
    start, targets = arena.successors
    for vertex in range(len(arena.winners)):
        if arena.winners[vertex] == UNDECIDED:
            edge = start[vertex]
            while arena.winners[targets[edge]] == 1 - player and arena.owners[vertex] == player:
                edge += 1
            give(arena, vertex, player, targets[edge], 0)
    arena.tally.undecided = 0
    return player


@helper
def _controlled_cycles(arena: Arena, player: int, depths: Array, path: Records) -> None:
    """A player wins a cycle with their own top colour on which the opponent has no choice.

    One depth-first search over such vertices tries each cycle that it closes.
    """
    start, targets = arena.successors
    for vertex in range(len(arena.winners)):
        is_controlled = (arena.owners[vertex] == player) | (arena.exits[vertex] == 1)
        is_open = is_controlled & (arena.winners[vertex] == UNDECIDED)
        depths[vertex] = _UNSEEN if is_open else _FINISHED
    for root in range(len(arena.winners)):
        if depths[root] != _UNSEEN:
            continue
        _extend_path(arena.colours, path, 0, root, start[root])
        depth = depths[root] = 1
        while depth:
            frame = path[unsigned(depth - 1)]
            edge, end = frame.edge, start[unsigned(frame.vertex + 1)]
            while edge < end and depths[unsigned(targets[unsigned(edge)])] == _FINISHED:
                edge += 1
            if edge == end:
                depths[unsigned(frame.vertex)] = _FINISHED
                depth -= 1
                continue
            vertex, frame.edge = targets[edge], edge + 1
            if depths[vertex] == _UNSEEN:
                _extend_path(arena.colours, path, depth, vertex, start[vertex])
                depth += 1
                depths[vertex] = depth
            elif _top_parity(arena.colours, path, depths[vertex] - 1, depth - 1) == player:
                _give_cycle(arena, player, depths, path[depths[vertex] - 1 : depth])
                depth = 0  # The rest of the path leads to the cycle, and has been attracted.


@inlined
def _give_cycle(arena: Arena, player: int, depths: Array, cycle: Records) -> None:
    note(arena.log, CYCLE, player, 0, 0)
    for place in range(len(cycle)):
        move = arena.successors.targets[cycle[place].edge - 1]
        give(arena, cycle[place].vertex, player, move, place)
    for vertex in arena.queue[: attract(arena, player, len(cycle))]:
        depths[unsigned(vertex)] = _FINISHED


@inlined
def _extend_path(colours: Array, path: Records, depth: int, vertex: int, edge: int) -> None:
    """Put a vertex on the path, with the edge that the search tries next."""
    higher = depth - 1
    for _ in range(_LOOK_BACK):
        if higher < 0 or colours[path[higher].vertex] > colours[vertex]:
            break
        higher = path[higher].higher
    frame = path[depth]
    frame.vertex, frame.edge, frame.higher = vertex, edge, higher


@inlined
def _top_parity(colours: Array, path: Records, first: int, last: int) -> int:
    """Return the parity of the top colour between two depths, or -1 if it is not quickly found."""
    top = 0
    for _ in range(_LOOK_BACK):
        top = max(top, colours[path[last].vertex])
        last = path[last].higher
        if last < first:
            return top & 1
    return -1

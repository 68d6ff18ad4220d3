"""`zielonka`: the recursive algorithm (Zielonka 1998), with an explicit stack."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array, Record, Records, fields, unsigned
from qpt.runtime.jit import compiled, helper
from qpt.runtime.watch import Watch, spend
from qpt.solvers import Options, Outcome
from qpt.solvers.arena import UNDECIDED, Arena, new_arena
from qpt.solvers.attractors import attract, give
from qpt.solvers.log import CALLED, MEMBER, MOVE, RETURN, Log, is_logging, note

UNIT = "recursive calls"

# A subgame is `order[begin:]`. The attractor of its top colours ends at `middle`.
CALL = fields(begin=np.int32, middle=np.int32, player=np.int32)


def solve(game: IndexedGame, watch: Watch, options: Options, log: Log | None = None) -> Outcome:
    arena, size = new_arena(game, log), len(game)
    order, places = np.arange(size, dtype=np.int32), np.arange(size, dtype=np.int32)
    _recurse(arena, order, places, np.empty(size + 1, CALL), watch.control)
    return Outcome(arena.winners, arena.moves)


@compiled
def _recurse(arena: Arena, order: Array, places: Array, calls: Records, control: Record) -> None:
    """Solve the whole game. `places` is the inverse of `order`, and `calls` the stack."""
    depth = begin = 0
    is_second = False
    while True:
        while begin < len(order):
            control.work += 1
            spend(control, 4 * (len(order) - begin))
            call = calls[depth]
            call.begin, call.player = begin, _top_player(arena, order[begin:])
            _note_call(arena, order[begin:], call.player, is_second)
            call.middle = begin = _remove(arena, order, places, begin, call.player, True)
            depth, is_second = depth + 1, False
        while depth and not _opponent_spreads(arena, order, places, calls[depth - 1]):
            depth -= 1
            note(arena.log, RETURN, calls[depth].player, 0, 0)
        if not depth:
            return
        # The second recursive call is the last thing a call does, so it takes the call's place.
        depth, is_second = depth - 1, True
        note(arena.log, RETURN, calls[depth].player, 0, 1)
        begin = _remove(arena, order, places, calls[depth].begin, 1 - calls[depth].player, False)


@helper
def _note_call(arena: Arena, subgame: Array, player: int, is_second: bool) -> None:
    note(arena.log, CALLED, player, int(is_second), 0)
    if is_logging(arena.log):
        for vertex in subgame:
            note(arena.log, MEMBER, player, vertex, 0)


@helper
def _top_player(arena: Arena, subgame: Array) -> int:
    top = 0
    for vertex in subgame:
        top = max(top, arena.colours[vertex])
    return top & 1


@helper
def _remove(
    arena: Arena, order: Array, places: Array, begin: int, player: int, is_top: bool
) -> int:
    """Move the player's attractor to the front of the subgame, and return where it ends.

    It is that of the top colours if `is_top`, and otherwise of what the player has won so far.
    """
    (start, targets), opponents_top, count = arena.successors, -1, 0
    if is_top:
        for vertex in order[begin:]:
            if arena.colours[vertex] & 1 != player:
                opponents_top = max(opponents_top, arena.colours[vertex])
    for vertex in order[begin:]:
        if not is_top and arena.winners[vertex] == player:
            count = give(arena, vertex, player, arena.moves[vertex], count)
        elif is_top and arena.colours[vertex] > opponents_top:
            edge = start[vertex]
            while places[targets[edge]] < begin:
                edge += 1
            count = give(arena, vertex, player, targets[edge], count)
        else:
            exits = start[vertex + 1] - start[vertex]
            if begin and arena.owners[vertex] != player:
                for edge in range(unsigned(start[vertex]), unsigned(start[vertex + 1])):
                    if places[unsigned(targets[edge])] < begin:
                        exits -= 1
            arena.winners[vertex], arena.exits[vertex] = UNDECIDED, exits
    arena.tally.undecided = len(order) - begin
    for vertex in arena.queue[: attract(arena, player, count)]:
        displaced, place = order[begin], places[vertex]
        order[place], places[displaced] = displaced, place
        order[begin], places[vertex] = vertex, begin
        begin += 1
    return begin


@helper
def _opponent_spreads(arena: Arena, order: Array, places: Array, call: Record) -> bool:
    """Return whether what the opponent won in the first recursive call attracts anything more."""
    start, targets = arena.successors
    for vertex in order[call.begin : call.middle]:
        is_players = arena.owners[vertex] == call.player
        if is_players and arena.winners[arena.moves[vertex]] == call.player:
            continue
        for target in targets[start[vertex] : start[vertex + 1]]:
            if (
                places[target] >= call.begin
                and (arena.winners[target] == call.player) == is_players
            ):
                if not is_players:
                    return True
                arena.moves[vertex] = target
                note(arena.log, MOVE, call.player, vertex, target)
                break
        else:
            if is_players:
                return True
    return False

"""The phases on one part of the game: for which player, under which bound, for how long."""

import numpy as np

from qpt.runtime.arrays import Array, Record, fields
from qpt.runtime.jit import helper, inlined
from qpt.solvers.arena import UNDECIDED, Arena
from qpt.solvers.lifting.storage import Lifting
from qpt.solvers.log import PHASE, PROPAGATION, RECOLOURED, note
from qpt.solvers.phases.phase import NO_LIMIT, run_phase
from qpt.solvers.phases.workspace import Workspace

_MANY_COLOURS = 16
_PROPAGATION_PASSES = 8
_FIRST_PASSES = 64
_PLAIN, _TURNS = 2, 4
"""A round has up to four turns: two bold phases, and from this place on two plain ones."""

ROUNDS = fields(
    least_bound=np.int64,
    bounds=(np.int64, (_TURNS,)),  # of bold phases by player, and then of plain ones
    has_failed=(np.int8, (_TURNS,)),  # in this round, without giving up
    player=np.int64,  # of the next phase, or -1
    passes=np.int64,  # that a bold phase may take
)


@helper
def begin_rounds(rounds: Record) -> None:
    for place in range(_TURNS):
        # With many colours even bound 2 is dear, so the one before it, 0, is worth a try.
        rounds.bounds[place] = (
            rounds.least_bound if place >= _PLAIN else rounds.least_bound // 2 - 1
        )
    rounds.player, rounds.passes = -1, _FIRST_PASSES


@helper
def run_rounds(
    arena: Arena,
    work: Workspace,
    lifting: Lifting,
    part: Array,
    rounds: Record,
    plan: Record,
    preprocess: bool,
) -> int:
    """Until a phase decides something. Returns what `run_phase` does.

    In a round each player has a phase. If neither gains, a bound b becomes 2b + 2, the greatest
    that one more entry can hold. With many colours, a phase of the player who loses may be very
    long, so phases give up, and get twice as long in the next round. There each player first has
    a bold phase. The plain ones make sure of an end, and join once bound 2 has had its round.
    """
    top, least = 0, work.ranks[part[0]]
    for vertex in part:
        top, least = max(top, work.ranks[vertex]), min(least, work.ranks[vertex])
    has_many_colours = min(top - least, len(part)) > _MANY_COLOURS
    for place in range(_TURNS):
        rounds.has_failed[place] = False
    rounds.player = top & 1 if rounds.player < 0 else rounds.player
    first, end = (0, _PLAIN) if has_many_colours else (_PLAIN, _TURNS)
    while True:
        # With few colours, propagation has been measured to cost more lifts than it saves.
        if preprocess and has_many_colours and rounds.bounds[0]:
            _propagate_colours(arena, work.ranks, part)
        has_given_up = False
        for turn in range(first, end):
            plan.is_bold, plan.is_closed, plan.most_passes = turn < _PLAIN, True, NO_LIMIT
            plan.is_queue = has_many_colours
            if has_many_colours:
                plan.most_passes = rounds.passes if plan.is_bold else rounds.passes // 2
            gained = _next_phase(arena, work, lifting, part, rounds, plan)
            if gained:
                return gained
            has_given_up |= plan.has_given_up
        end = _TURNS if rounds.bounds[0] else end
        for place in range(_TURNS):
            if rounds.has_failed[place]:
                rounds.bounds[place] = min(2 * rounds.bounds[place] + 2, len(arena.winners))
                rounds.has_failed[place] = False
        rounds.passes <<= has_given_up


@inlined
def _next_phase(
    arena: Arena, work: Workspace, lifting: Lifting, part: Array, rounds: Record, plan: Record
) -> int:
    plan.player, rounds.player = rounds.player, 1 - rounds.player
    place, even_count = plan.player + (0 if plan.is_bold else _PLAIN), 0
    # At the paper's own bound, e, a plain phase finds all that the player wins.
    for vertex in part:
        even_count += work.ranks[np.uint32(vertex)] & 1 != plan.player
    plan.bound = min(rounds.bounds[place], even_count)
    note(arena.log, PHASE, plan.player, 0, plan.bound)
    gained = run_phase(arena, work, lifting, part, plan)
    rounds.has_failed[place] = not (gained or plan.has_given_up)
    return gained


@helper
def _propagate_colours(arena: Arena, ranks: Array, part: Array) -> None:
    """A vertex may take the least colour of its successors: no cycle's top colour changes."""
    (start, targets), changes = arena.successors, 0
    for _ in range(_PROPAGATION_PASSES):
        changes_before = changes
        for vertex in part:
            least = -1
            for target in targets[start[vertex] : start[vertex + 1]]:
                if arena.winners[target] == UNDECIDED and (
                    least < 0 or ranks[target] < ranks[least]
                ):
                    least = target
            if ranks[least] > ranks[vertex]:
                if not changes:
                    note(arena.log, PROPAGATION, 0, 0, 0)
                note(arena.log, RECOLOURED, 0, vertex, least)
                ranks[vertex] = ranks[least]
                changes += 1
        if changes == changes_before:
            return

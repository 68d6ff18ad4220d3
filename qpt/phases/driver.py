"""The default solver from Python: special cases first, then phases on what they leave."""

import numpy as np

from qpt.arrays import Record, record
from qpt.game import Game
from qpt.phases.arena import EVENT, RUN, Arena
from qpt.phases.schedule import Agenda, run_phases
from qpt.phases.special_cases import FRAME, decide_special_cases, open_arena
from qpt.phases.workspace import allocate


def solve_in_phases(
    game: Game, control: Record, *, preprocess: bool, log_rows: int = 0, log_lifts: bool = False
) -> Arena:
    size = len(game)
    run = record(RUN)
    run["undecided"], run["log_lifts"] = size, log_lifts
    arena = Arena(
        game._successors,
        game._predecessors,
        game._owners,
        game._max_colours,
        np.empty(size, np.int8),
        np.empty(size, np.int32),
        np.empty(2 * size + 1, np.int32),
        run,
        np.empty(log_rows, EVENT),
    )
    open_arena(arena, preprocess)
    if preprocess and run["undecided"]:
        decide_special_cases(arena, np.zeros(size, np.int32), np.empty(size, FRAME))
    if run["undecided"]:
        run_phases(arena, *allocate(arena.colours, control), Agenda.allocate(size), preprocess)
    return arena

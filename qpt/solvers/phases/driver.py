"""The default solver from Python: special cases first, then phases on what they leave."""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Record
from qpt.solvers.arena import Arena, new_arena
from qpt.solvers.phases.schedule import Agenda, first_bound, run_phases
from qpt.solvers.phases.special_cases import FRAME, decide_special_cases
from qpt.solvers.phases.workspace import allocate


def solve_in_phases(
    game: IndexedGame, control: Record, *, preprocess: bool, log_rows: int = 0
) -> Arena:
    size, arena = len(game), new_arena(game, log_rows)
    decide_special_cases(arena, np.empty(size, FRAME), np.empty(size, np.int32), preprocess)
    if arena.tally["undecided"]:
        work, lifting = allocate(arena.colours, control)
        run_phases(arena, work, lifting, Agenda.allocate(size), first_bound(lifting), preprocess)
    return arena

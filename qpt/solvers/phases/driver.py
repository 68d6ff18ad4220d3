"""The default solver from Python: special cases first, then phases on what they leave."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Record
from qpt.solvers.arena import Arena
from qpt.solvers.log import Log
from qpt.solvers.phases.schedule import Agenda, run_phases
from qpt.solvers.phases.special_cases import preprocessed
from qpt.solvers.phases.workspace import allocate

FIRST_BOUND = 2


def solve_in_phases(
    game: IndexedGame, control: Record, *, preprocess: bool, log: Log | None = None
) -> Arena:
    arena = preprocessed(game, preprocess, log)
    finish_in_phases(arena, control, preprocess=preprocess)
    return arena


def finish_in_phases(arena: Arena, control: Record, *, preprocess: bool) -> None:
    """Wherever `control` interrupts it, the arena holds all that has been decided."""
    if arena.tally["undecided"]:
        work, lifting = allocate(arena.colours, control)
        agenda = Agenda.allocate(len(arena.winners))
        run_phases(arena, work, lifting, agenda, FIRST_BOUND, preprocess)

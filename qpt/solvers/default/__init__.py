"""`qpt`, the default solver. Read `algorithm.py` first; this module calls it from Python."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Record
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.arena import Arena
from qpt.solvers.default.algorithm import run_phases
from qpt.solvers.default.parts import new_parts
from qpt.solvers.default.schedule import new_schedule
from qpt.solvers.default.windows import new_windows
from qpt.solvers.default.workspace import allocate
from qpt.solvers.log import Log
from qpt.solvers.preprocessing import preprocessed

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options, log: Log | None = None) -> Outcome:
    """Preprocess the game, and run phases on what is left."""
    arena = preprocessed(game, options.preprocess, log)
    decide_the_rest(arena, watch.control, preprocess=options.preprocess)
    return Outcome(arena.winners, arena.moves)


def decide_the_rest(arena: Arena, control: Record, *, preprocess: bool) -> None:
    """Run phases on the undecided vertices. If they are stopped, the arena keeps their gains."""
    if arena.tally["undecided"]:
        size = len(arena.winners)
        work, lifting = allocate(arena.colours, control)
        parts, windows = new_parts(size), new_windows(size)
        run_phases(arena, work, lifting, parts, windows, new_schedule(), preprocess)


class Phases:
    """The default solver as a partner in `auto`. Each turn starts again from the least bound."""

    def __init__(self, arena: Arena) -> None:
        self._arena = arena

    def take_turn(self, watch: Watch, share: int) -> None:
        with watch.until_spent(share):
            decide_the_rest(self._arena, watch.control, preprocess=True)

"""`qpt`, the default: the paper's value iteration in phases."""

from qpt.games.indexed import IndexedGame
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.arena import Arena
from qpt.solvers.phases.driver import finish_in_phases, solve_in_phases

UNIT = "lifts"


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    arena = solve_in_phases(game, watch.control, preprocess=options.preprocess)
    return Outcome(arena.winners, arena.moves)


class Phases:
    """As a partner in `auto`. Each turn starts again from the least bound."""

    def __init__(self, arena: Arena) -> None:
        self._arena = arena

    def take_turn(self, watch: Watch, share: int) -> None:
        with watch.rationed(share):
            finish_in_phases(self._arena, watch.control, preprocess=True)

"""The plain algorithm from Python, where it can be paused, steered, copied and resumed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.names import ORDERS, check_choice
from qpt.runtime.arrays import Array, Record, record
from qpt.runtime.random_numbers import seed_state
from qpt.runtime.watch import Watch
from qpt.solvers.lifting import orders, worklist
from qpt.solvers.lifting.lift_search import LiftSearch, new_lift_search
from qpt.solvers.lifting.measure import ProgressMeasure

UNLIMITED = 2**62


class Checkpoint(NamedTuple):
    steps: int
    state: Record
    heads: Array
    tails: Array
    is_waiting: Array
    waiting: Array


class Iteration:
    """An iteration lifts one progress measure towards ι_min, in a lift order."""

    def __init__(
        self,
        measure: ProgressMeasure,
        order: str,
        seed: int = 0,
        lift_search: LiftSearch | None = None,
    ) -> None:
        self.measure, self._lift_search = measure, lift_search or new_lift_search()
        size, self._columns = len(measure.game), orders.WITNESSES + 3 * measure.space.words
        self._state = record(worklist.STATE)
        self._state["random"] = seed_state(seed)
        self._is_waiting = measure.lifting.nodes["is_waiting"]
        self._worklist = worklist.Worklist(
            self._state,
            np.empty(size, np.int32),
            measure.game.max_colours,
            np.empty(size, np.int64),
        )
        self._pending = np.empty((size, self._columns), np.int64)
        self.switch_to(order)

    @property
    def steps(self) -> int:
        return int(self._state["steps"])

    @property
    def lifts(self) -> int:
        return int(self._state["lifts"])

    @property
    def is_finished(self) -> bool:
        return not (self._state["waiting"] or self._state["chosen"])

    def switch_to(self, order: str) -> None:
        """Go on in another order, with all vertices waiting as at the start."""
        check_choice(order, ORDERS, "a lift order")
        vertices = self._worklist.vertices
        self._state["order"] = ORDERS.index(order)
        self._state["front"] = self._state["swept"] = 0
        self._state["waiting"] = len(vertices)
        self._is_waiting[:] = True
        if self._state["order"] == worklist.HIGHEST_COLOUR:
            vertices[:] = np.argsort(-self._worklist.colours, kind="stable")
        else:
            vertices[:] = np.arange(len(vertices))

    def choose(self, vertices: Sequence[int]) -> None:
        """Make the next step a concurrent lift of these vertices."""
        self._worklist.batch[: len(vertices)] = vertices
        self._state["chosen"] = len(vertices)

    def run(
        self,
        last_step: int = UNLIMITED,
        most_lifts: int = UNLIMITED,
        *,
        logged: bool = False,
        watch: Watch | None = None,
    ) -> Array:
        """Stop at a step, or after the step that makes `most_lifts`. Return the log's rows."""
        game, watch = self.measure.game, watch or Watch()
        log = np.empty((most_lifts + len(game) if logged else 0, self._columns), np.int64)
        self._state["logged"] = 0
        orders.advance(
            self.measure.lifting,
            game.successors,
            game.predecessors,
            self._worklist,
            watch.control,
            self._lift_search,
            last_step,
            self.lifts + most_lifts,
            self._pending,
            log,
        )
        rows: Array = log[: self._state["logged"]]
        if len(rows) and rows[-1, orders.STEP] - rows[0, orders.STEP] + 1 < len(rows):
            rows = rows[np.lexsort((rows[:, orders.VERTEX], rows[:, orders.STEP]))]
        return rows

    def checkpoint(self) -> Checkpoint:
        arrays = (self.measure.heads, self.measure.tails, self._is_waiting, self._worklist.vertices)
        return Checkpoint(self.steps, self._state.copy(), *(array.copy() for array in arrays))

    def restore(self, checkpoint: Checkpoint) -> None:
        for field in worklist.STATE.names or ():
            self._state[field] = checkpoint.state[field]
        self.measure.heads[:], self.measure.tails[:] = checkpoint.heads, checkpoint.tails
        self._is_waiting[:], self._worklist.vertices[:] = checkpoint.is_waiting, checkpoint.waiting

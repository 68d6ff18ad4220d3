"""Stepping through what the default solver did, from the log that it kept."""

import bisect
import time
from typing import NamedTuple

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs.interface.goals import NEVER, Searched, nearest
from qpt.runtime.arrays import Array, Records
from qpt.runtime.jit import compiled
from qpt.runtime.watch import Watch
from qpt.solvers import Options, default, log
from qpt.solvers.arena import NO_MOVE
from qpt.solvers.lifting.lift import lift_via
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.witnesses.encoding import WON
from qpt.witnesses.packed_space import PackedSpace


class LoggedStep(NamedTuple):
    """A LoggedStep is a row of `qpt.solvers.log` that begins a step, with its rows of details."""

    kind: int
    player: Player
    vertex: int
    number: int
    details: Records


class Phase(NamedTuple):
    """A Phase is one value iteration of the default solver, on `members` and under a bound."""

    first_step: int
    player: Player
    members: Array
    measure: ProgressMeasure


class Replay:
    """A Replay solves a game with a log, and can then rebuild the witnesses at any step.

    Steps count from 1, and vertices are indices. A run that needs more than `most_rows` rows of log
    is cut short.
    """

    def __init__(
        self,
        game: IndexedGame,
        watch: Watch,
        most_rows: int | None = log.MOST_ROWS,
        *,
        preprocess: bool = True,
    ) -> None:
        self.game = game

        def solve(watch: Watch, solver_log: log.Log) -> object:
            return default.solve(game, watch, Options(preprocess=preprocess), solver_log)

        rows, self.is_whole = log.logged(solve, watch, most_rows)
        kinds = rows["kind"]
        is_idle = (kinds == log.ATTRACTOR) & (np.append(kinds[1:], 0) != log.GIVEN)
        is_idle |= (kinds == log.GIVE_UP) & (np.append(kinds[1:], 0) != log.JUMPED)
        self._log: Records = rows[~is_idle]
        kinds = self._log["kind"]
        starts = np.flatnonzero(kinds < log.MEMBER)
        self._starts = np.append(starts, len(kinds)) if self.is_whole else starts
        self._kinds = kinds[self._starts[:-1]]
        self.step_count = len(self._kinds)
        self._phase_steps = (np.flatnonzero(self._kinds <= log.LOCAL_PHASE) + 1).tolist()
        self._end_steps = (np.flatnonzero(self._kinds == log.FIXED_POINT) + 1).tolist()
        given = np.flatnonzero(kinds[: self._starts[-1]] == log.GIVEN)
        self.decided_at = np.full(len(game), NEVER)
        self.decided_at[self._log["vertex"][given]] = self._starts.searchsorted(given)
        self.winners, self.moves = np.zeros(len(game), np.int8), np.full(len(game), NO_MOVE)
        decisions = self._log[given]
        self.winners[decisions["vertex"]] = decisions["player"]
        self.moves[decisions["vertex"]] = decisions["number"]
        self._flags = np.zeros(len(kinds), np.int16)
        """The flags of each row that is a lift, filled in as it is replayed."""
        self._phase: Phase | None = None
        self._replayed_to = 0

    @property
    def phase_count(self) -> int:
        return len(self._phase_steps)

    def lifts_by(self, step: int) -> int:
        """Return how many lifts have been made by a step."""
        return int(np.count_nonzero(self._kinds[:step] == log.LIFT))

    def phase_number(self, step: int) -> int:
        """Return how many phases have begun by a step."""
        return bisect.bisect_right(self._phase_steps, step)

    def logged(self, step: int) -> LoggedStep:
        first, end = self._starts[step - 1 : step + 1]
        kind, player, vertex, number = self._log[first].tolist()
        return LoggedStep(kind, Player(player), vertex, number, self._log[first + 1 : end])

    def phase(self, step: int) -> Phase | None:
        """Return the phase of a step, if it has one, with the witnesses after that step."""
        number = self.phase_number(step)
        if not number or (number <= len(self._end_steps) and step > self._end_steps[number - 1]):
            return None
        first_step = self._phase_steps[number - 1]
        if self._phase is None or self._phase.first_step != first_step or self._replayed_to > step:
            self._phase, self._replayed_to = self._begin(first_step), first_step
        rows = slice(self._starts[self._replayed_to], self._starts[step])
        _apply(self._phase.measure.lifting, self._log[rows], self._flags[rows])
        self._replayed_to = step
        return self._phase

    def order_of_deciding(self) -> Array:
        """Return for each vertex how many vertices were decided before it."""
        given = self._log["vertex"][self._log["kind"] == log.GIVEN]
        places = np.full(len(self.game), NEVER)
        places[given] = np.arange(len(given))
        return places

    def phase_spans(self) -> list[tuple[int, int, Player]]:
        """Return the first step, the last step and the player of each phase."""
        players = map(
            Player, self._log["player"][self._starts[np.array(self._phase_steps, int) - 1]]
        )
        return list(
            zip(self._phase_steps, [*self._end_steps, self.step_count], players, strict=False)
        )

    def steps_writing(self, vertex: int | None) -> Array:
        """Return the steps that write the witness of a vertex, or of any, by any means."""
        rows = self._rows_of(vertex)
        return self._steps_of(rows[np.isin(self._log["kind"][rows], (log.LIFT, log.JUMPED))])

    def search(
        self, flags: int, vertex: int | None, step: int, is_forward: bool, seconds: float
    ) -> Searched:
        """Search as `Run.search` does, for a lift with one of these flags.

        This replays one phase at a time, and checks the time after each.
        """
        deadline, spans = time.perf_counter() + seconds, self.phase_spans()
        for first, last, _ in spans if is_forward else reversed(spans):
            is_passed = last <= step if is_forward else first >= step
            if is_passed:
                continue
            self.phase(last)
            rows = np.arange(self._starts[first], self._starts[last])
            is_wanted = self._flags[rows] & flags > 0
            if vertex is not None:
                is_wanted &= self._log["vertex"][rows] == vertex
            if (found := nearest(self._steps_of(rows[is_wanted]), step, is_forward)).is_found:
                return found
            if time.perf_counter() > deadline:
                return Searched(last if is_forward else first)
        return Searched(step, is_exhausted=True)

    def _rows_of(self, vertex: int | None) -> Array:
        vertices = self._log["vertex"][: self._starts[-1]]
        return np.arange(len(vertices)) if vertex is None else np.flatnonzero(vertices == vertex)

    def _steps_of(self, rows: Array) -> Array:
        steps: Array = self._starts.searchsorted(rows, "right")
        return steps

    def _begin(self, first_step: int) -> Phase:
        """Return the phase that begins at a step, with blank witnesses."""
        step = self.logged(first_step)
        members, member_colours = step.details["vertex"], step.details["number"]
        colours = np.full(len(self.game), member_colours[0])
        colours[members] = member_colours
        space = PackedSpace(member_colours, step.number, reduced=True)
        measure = ProgressMeasure(self.game, space, colours, self.game.owners != step.player)
        measure.heads[:] = np.where(self.decided_at < first_step, DECIDED, WON)
        measure.heads[members] = 0
        return Phase(first_step, step.player, members, measure)


@compiled
def _apply(lifting: Lifting, rows: Records, flags: Array) -> None:
    """Redo the lifts and jumps in these rows, and write each lift's flags into `flags`."""
    for place in range(len(rows)):
        row = rows[place]
        if row.kind == log.LIFT:
            lift_via(lifting, row.vertex, row.number)
            flags[place] = lifting.offer.flags
        elif row.kind == log.JUMPED:
            lifting.nodes[row.vertex].head = row.number

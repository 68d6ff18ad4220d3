"""Value iteration that is computed only as far as it is asked, and seeks through checkpoints."""

from __future__ import annotations

import bisect
import contextlib
import copy
import time
from collections.abc import Iterator

import numpy as np

from qpt.errors import InputError, check_type
from qpt.games.indexed import IndexedGame
from qpt.names import ORDERS, check_choice
from qpt.runs.interface.choices import Choice, Pick, Reorder
from qpt.runs.interface.goals import Searched
from qpt.runtime.arrays import Array, Record
from qpt.solvers.lifting.iteration import UNLIMITED, Checkpoint, Iteration
from qpt.solvers.lifting.lift_search import ANY_VERTEX, new_lift_search
from qpt.solvers.lifting.measure import LiftPreview, ProgressMeasure
from qpt.solvers.lifting.orders import STEP, VERTEX, WITNESSES
from qpt.solvers.lifting.storage import WINS
from qpt.witnesses.encoding import WON
from qpt.witnesses.packed_space import PackedSpace

_SLICE_LIFTS = 20_000
_LIFTS_AFTER_A_CHOICE = 64
"""Another choice may follow at once and discard the rest, so the slices begin small again."""
_NEARBY_STEPS = 30_000
_SEARCH_LIFTS = 65_536
_MOST_RETRACED = 200
_MOST_ROWS_SEARCHED = 500_000
_CHECKPOINT_BYTES = 32 << 20
_MOST_CHECKPOINTS = 512


class SeekableIteration:
    """A SeekableIteration is the paper's algorithm on one game, and can seek to any step.

    One `Iteration`, the cursor, does all the lifting. To go back, it restores a checkpoint and
    lifts forward again. Vertices are indices. Use it from one thread at a time.
    """

    def __init__(
        self, game: IndexedGame, order: str = "queue", seed: int = 0, reduced: bool = False
    ) -> None:
        self.game, self.space = game, PackedSpace.of(game, reduced=reduced)
        self.choices: tuple[Choice, ...] = ()
        self.is_complete = False
        self.order, self._seed = order, seed
        self._lift_search = new_lift_search(len(game))
        self._cursor = self._new_cursor()
        # A checkpoint is taken before any choice at its step. The frontier is the furthest known.
        self._frontier = self._cursor.checkpoint()
        self._checkpoints = [self._frontier]
        self._nearby = self._frontier
        """A checkpoint just before the last far seek, as those of a long run are far apart."""
        self._slice_lifts = _SLICE_LIFTS
        self._spacing = max(_SLICE_LIFTS, len(game))

    @property
    def known_steps(self) -> int:
        return self._frontier.steps

    def extend(self, step: int, seconds: float = float("inf")) -> None:
        """Compute until the run is known beyond a step, is complete, or the time is up."""
        deadline = time.perf_counter() + seconds
        if self.is_complete or self.known_steps > step:
            return
        self._cursor.restore(self._frontier)
        while not self.is_complete and self.known_steps <= step:
            self._advance(UNLIMITED, self._slice_lifts)
            self._slice_lifts = min(4 * self._slice_lifts, _SLICE_LIFTS)
            self._frontier = self._cursor.checkpoint()
            self.is_complete = self._cursor.is_finished
            if self._cursor.lifts >= self._checkpoints[-1].state["lifts"] + self._spacing:
                self._keep(self._frontier)
            if time.perf_counter() > deadline:
                return

    def seek(self, step: int) -> ProgressMeasure:
        """Return ι after a step. It is not a copy, so the next call changes it."""
        check_type(step, (int, np.integer), "a whole number as the step")
        self.extend(step - 1)
        if not 0 <= step <= self.known_steps:
            raise InputError(f"there is no step {step}: the run has {self.known_steps} steps")
        place = bisect.bisect_right(self._checkpoints, step, key=lambda kept: kept.steps)
        nearest = self._frontier if step == self.known_steps else self._checkpoints[place - 1]
        if nearest.steps < self._nearby.steps <= step:
            nearest = self._nearby
        if not nearest.steps <= self._cursor.steps <= step:
            self._cursor.restore(nearest)
        if step - self._cursor.steps > 2 * _NEARBY_STEPS:
            self._advance_to(step - _NEARBY_STEPS)
            self._nearby = self._cursor.checkpoint()
        self._advance_to(step)
        return self._cursor.measure

    def lifts_by(self, step: int) -> int:
        """Return how many lifts have been made by a step."""
        self.seek(step)
        return self._cursor.lifts

    def rows(self, after: int, most_lifts: int, last_step: int = UNLIMITED) -> Array:
        """Return a row for each lift of the next whole steps, up to about `most_lifts` lifts.

        There are no rows only at the end of the run.
        """
        self.seek(after)
        return self._advance(last_step, most_lifts, logged=True)

    def rows_of(self, step: int) -> Array:
        """Return a row for each lift of one step."""
        return self.rows(step - 1, 1, step)

    def preview_in(self, row: list[int]) -> LiftPreview:
        """Return the lift that a row records."""
        _, vertex, via = row[:WITNESSES]
        words = self.space.words
        old = self.space.unpack(tuple(row[WITNESSES : WITNESSES + words]))
        given = tuple(row[WITNESSES + words : WITNESSES + 2 * words])
        update = self.space.au(given, int(self.game.max_colours[vertex]))
        return LiftPreview(vertex, not self.game.owners[vertex], old, via, update)

    def search(
        self, flags: int, vertex: int | None, step: int, is_forward: bool, seconds: float
    ) -> Searched:
        """Search as `Run.search` does, for a lift with one of these flags.

        This replays from one checkpoint to the next, and checks the time after each such stretch.
        """
        deadline = time.perf_counter() + seconds
        while True:
            checkpoints = [*self._checkpoints, self._frontier]
            # The step to be looked at first is the one after `previous`.
            previous = step if is_forward else min(step - 2, self.known_steps - 1)
            if previous < 0 or (previous >= self.known_steps and self.is_complete):
                return Searched(step, is_exhausted=True)
            place = bisect.bisect_right(checkpoints, previous, key=lambda kept: kept.steps)
            if place == len(checkpoints):
                with self._searching(flags, vertex, stops=True) as query:
                    self.extend(step)
                found, step = int(query["last_match"]), self.known_steps
            else:
                start, end = checkpoints[place - 1 : place + 1]
                first, last = (step, end.steps) if is_forward else (start.steps, previous + 1)
                found = 0
                if _may_differ(start, end, flags, vertex):
                    found = self._search_between(first, last, flags, vertex, is_forward)
                step = last if is_forward else first + 1
            if found or time.perf_counter() > deadline:
                return Searched(found or step, is_found=found > 0)

    def _search_between(
        self, after: int, last: int, flags: int, vertex: int | None, is_forward: bool
    ) -> int:
        """Return the first matching step of a stretch, or going backward the last, or else 0."""
        self.seek(after)
        with self._searching(flags, vertex, stops=is_forward) as query:
            while self._cursor.steps < last:
                self._advance(last, UNLIMITED)
                if is_forward and query["last_match"]:
                    break
        return int(query["last_match"])

    def last_lifts(self) -> tuple[Array, Array]:
        """Return for each vertex the last known step that lifts it, or 0, and whether it is won."""
        return self._lift_search.last_lifts, self._frontier.heads == WON

    def lifts_behind(
        self,
        step: int,
        vertex: int,
        most: int = _MOST_RETRACED,
        most_rows: int = _MOST_ROWS_SEARCHED,
    ) -> list[LiftPreview]:
        """Return the lift that wrote a vertex's witness, the lift that it read from, and so on.

        They end with a lift that read a blank witness, unless that lies too far back.
        """
        lifts: list[LiftPreview] = []
        witness, blank = self.seek(step)[vertex], self.space.unpack(self.space.blank)
        reach, searched = 16, 0
        while witness != blank and len(lifts) < most and searched < most_rows:
            first = max(0, step - reach)
            rows = self._rows_between(first, step)
            searched, reach = searched + len(rows), 4 * reach
            while len(lifts) < most:
                found = np.flatnonzero((rows[:, VERTEX] == vertex) & (rows[:, STEP] <= step))
                if not len(found):
                    break
                lifts.append(self.preview_in(rows[found[-1]].tolist()))
                vertex, witness = lifts[-1].via, lifts[-1].update.given
                step = int(rows[found[-1], STEP]) - 1
            step = first
        return lifts

    def choosing(self, choice: Choice) -> SeekableIteration:
        """Return a new iteration that follows this one up to the choice, and makes it."""
        if isinstance(choice, Reorder):
            check_choice(choice.order, ORDERS, "a lift order")
        else:
            choice = self._checked(choice)
        self.seek(choice.step)
        branch: SeekableIteration = copy.copy(self)
        branch._branch_off(choice)
        return branch

    def _rows_between(self, after: int, last: int) -> Array:
        parts = [self.rows(after, _SEARCH_LIFTS, last)]
        while (reached := int(parts[-1][-1, STEP])) < last:
            parts.append(self.rows(reached, _SEARCH_LIFTS, last))
        return np.concatenate(parts)

    def _checked(self, pick: Pick) -> Pick:
        """Return the pick with its vertices sorted, or refuse it unless all are liftable."""
        vertices = tuple(sorted(set(pick.vertices)))
        if not vertices:
            raise InputError("choose at least one vertex to lift")
        if not (is_liftable := self.seek(pick.step).liftable(vertices)).all():
            stuck = self.game.id(vertices[is_liftable.argmin()])
            raise InputError(f"vertex {stuck} is not liftable after step {pick.step}")
        return Pick(pick.step, vertices)

    def _branch_off(self, choice: Choice) -> None:
        """Forget all that comes after the choice's step, at which the cursor must stand."""

        def is_kept(earlier: Choice) -> bool:
            if earlier.step == choice.step:
                return isinstance(earlier, Reorder) and isinstance(choice, Pick)
            return earlier.step < choice.step

        self.choices = (*filter(is_kept, self.choices), choice)
        self._frontier, self.is_complete = self._cursor.checkpoint(), False
        self._checkpoints = [kept for kept in self._checkpoints if kept.steps <= choice.step]
        self._nearby, self._slice_lifts = self._frontier, _LIFTS_AFTER_A_CHOICE
        # Every order ends in the same witnesses, so what was lifted later will be lifted again.
        last_lifts = self._lift_search.last_lifts
        self._lift_search = new_lift_search(len(self.game))
        self._lift_search.last_lifts[:] = np.where(last_lifts <= choice.step, last_lifts, 0)
        self._cursor = self._new_cursor()

    def _new_cursor(self) -> Iteration:
        measure = ProgressMeasure.plain(self.game, self.space)
        return Iteration(measure, self.order, self._seed, self._lift_search)

    @contextlib.contextmanager
    def _searching(self, flags: int, vertex: int | None, *, stops: bool) -> Iterator[Record]:
        """Make the cursor note matching lifts in the query, and stop at one if `stops`."""
        query = self._lift_search.query
        query["flags"], query["vertex"] = flags, ANY_VERTEX if vertex is None else vertex
        query["stops"], query["last_match"] = stops, 0
        try:
            yield query
        finally:
            query["flags"], query["stops"] = 0, False

    def _advance_to(self, step: int) -> None:
        while self._cursor.steps < step:
            self._advance(step, UNLIMITED)

    def _advance(self, last_step: int, most_lifts: int, *, logged: bool = False) -> Array:
        """Move the cursor by at least one step if there is one, but not past the next choice."""
        for choice in self.choices:
            if choice.step > self._cursor.steps:
                last_step = min(last_step, choice.step)
            elif choice.step == self._cursor.steps and isinstance(choice, Reorder):
                self._cursor.switch_to(choice.order)
            elif choice.step == self._cursor.steps and isinstance(choice, Pick):
                self._cursor.choose(choice.vertices)
        try:
            return self._cursor.run(last_step, most_lifts, logged=logged)
        except BaseException:
            self._cursor.restore(self._checkpoints[0])  # It was interrupted in mid-step.
            raise

    def _keep(self, checkpoint: Checkpoint) -> None:
        """Add a checkpoint. If that makes too many, drop every other one."""
        self._checkpoints.append(checkpoint)
        size = len(self.game) * (8 * self.space.words + 5)
        if len(self._checkpoints) > max(4, min(_MOST_CHECKPOINTS, _CHECKPOINT_BYTES // size)):
            self._checkpoints = self._checkpoints[::2]
            self._spacing *= 2


def _may_differ(start: Checkpoint, end: Checkpoint, flags: int, vertex: int | None) -> bool:
    """Return whether a lift that the search wants can lie between two checkpoints.

    Witnesses only rise, so one that is the same at both ends was not lifted in between.
    """
    vertices = slice(None) if vertex is None else slice(vertex, vertex + 1)
    if flags == WINS:
        return not np.array_equal(start.heads[vertices] == WON, end.heads[vertices] == WON)
    return vertex is None or not (
        start.heads[vertex] == end.heads[vertex]
        and (start.tails[vertices] == end.tails[vertices]).all()
    )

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
    """The paper's algorithm on one game. Vertices are indices. For one thread at a time."""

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
        """A little before the last far seek, as the checkpoints of a long run are far apart."""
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
        """ι after a step. It is this object's own, and changes with the next call."""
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
        self.seek(step)
        return self._cursor.lifts

    def rows(self, after: int, most_lifts: int, last_step: int = UNLIMITED) -> Array:
        """A row for each lift of some whole steps that follow a step. Empty only at the end."""
        self.seek(after)
        return self._advance(last_step, most_lifts, logged=True)

    def rows_of(self, step: int) -> Array:
        return self.rows(step - 1, 1, step)

    def preview_in(self, row: list[int]) -> LiftPreview:
        """The lift that a row records."""
        _, vertex, via = row[:WITNESSES]
        words = self.space.words
        old = self.space.unpack(tuple(row[WITNESSES : WITNESSES + words]))
        given = tuple(row[WITNESSES + words : WITNESSES + 2 * words])
        update = self.space.au(given, int(self.game.max_colours[vertex]))
        return LiftPreview(vertex, not self.game.owners[vertex], old, via, update)

    def search(
        self, flags: int, vertex: int | None, step: int, is_forward: bool, seconds: float
    ) -> Searched:
        """As `Run.search`, for a lift with one of these flags. It replays a stretch at a time."""
        deadline = time.perf_counter() + seconds
        while True:
            kept = [*self._checkpoints, self._frontier]
            behind = step if is_forward else min(step - 2, self.known_steps - 1)
            if behind < 0 or (behind >= self.known_steps and self.is_complete):
                return Searched(step, is_exhausted=True)
            place = bisect.bisect_right(kept, behind, key=lambda own: own.steps)
            if place == len(kept):
                with self._looking(flags, vertex, stops=True) as search:
                    self.extend(step)
                found, step = int(search["last_match"]), self.known_steps
            else:
                start, end = kept[place - 1 : place + 1]
                first, last = (step, end.steps) if is_forward else (start.steps, behind + 1)
                found, step = 0, last if is_forward else first + 1
                if _may_differ(start, end, flags, vertex):
                    self.seek(first)
                    with self._looking(flags, vertex, stops=is_forward) as search:
                        while self._cursor.steps < last and not (
                            is_forward and search["last_match"]
                        ):
                            self._advance(last, UNLIMITED)
                    found = int(search["last_match"])
            if found or time.perf_counter() > deadline:
                return Searched(found or step, is_found=found > 0)

    def last_lifts(self) -> tuple[Array, Array]:
        """By vertex: the last known step that lifts it, or 0, and whether it is won by then."""
        return self._lift_search.last_lifts, self._frontier.heads == WON

    def lifts_behind(
        self,
        step: int,
        vertex: int,
        most: int = _MOST_RETRACED,
        most_rows: int = _MOST_ROWS_SEARCHED,
    ) -> list[LiftPreview]:
        """The lift that wrote a vertex's witness, the one that wrote what that read, and so on.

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
        vertices = tuple(sorted(set(pick.vertices)))
        if not vertices:
            raise InputError("choose at least one vertex to lift")
        if not (is_liftable := self.seek(pick.step).liftable(vertices)).all():
            stuck = self.game.id(vertices[is_liftable.argmin()])
            raise InputError(f"vertex {stuck} is not liftable after step {pick.step}")
        return Pick(pick.step, vertices)

    def _branch_off(self, choice: Choice) -> None:
        """Forget all that comes after the choice's step, at which the cursor must stand."""

        def stands(earlier: Choice) -> bool:
            is_picked_in_it = isinstance(earlier, Reorder) and isinstance(choice, Pick)
            return earlier.step < choice.step or (earlier.step == choice.step and is_picked_in_it)

        self.choices = (*filter(stands, self.choices), choice)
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
    def _looking(self, flags: int, vertex: int | None, *, stops: bool) -> Iterator[Record]:
        search = self._lift_search.query
        search["flags"], search["vertex"] = flags, ANY_VERTEX if vertex is None else vertex
        search["stops"], search["last_match"] = stops, 0
        try:
            yield search
        finally:
            search["flags"], search["stops"] = 0, False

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
        self._checkpoints.append(checkpoint)
        size = len(self.game) * (8 * self.space.words + 5)
        if len(self._checkpoints) > max(4, min(_MOST_CHECKPOINTS, _CHECKPOINT_BYTES // size)):
            self._checkpoints = self._checkpoints[::2]
            self._spacing *= 2


def _may_differ(start: Checkpoint, end: Checkpoint, flags: int, vertex: int | None) -> bool:
    """Witnesses only rise, so what is the same at both ends was not lifted in between."""
    own = slice(None) if vertex is None else slice(vertex, vertex + 1)
    if flags == WINS:
        return not np.array_equal(start.heads[own] == WON, end.heads[own] == WON)
    return vertex is None or not (
        start.heads[vertex] == end.heads[vertex] and (start.tails[own] == end.tails[own]).all()
    )

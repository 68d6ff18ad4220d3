"""The lifts of the plain algorithm: computed as needed, and seekable through checkpoints."""

from __future__ import annotations

import bisect
import copy
import dataclasses
import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from qpt.errors import InputError, check_type
from qpt.games.game import Game, as_indexed
from qpt.names import ORDERS, check_choice
from qpt.runtime.arrays import Array
from qpt.solvers.lifting.iteration import UNLIMITED, Checkpoint, Iteration
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.lifting.orders import STEP, VERTEX, WITNESSES
from qpt.witnesses.packed_space import PackedSpace
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Update, Witness

_BATCH = 4096
_CHECKPOINT_BYTES = 32 << 20
_MOST_CHECKPOINTS = 512


@dataclasses.dataclass(frozen=True)
class Lift:
    """`vertex` rose from `old` by `update`, the antagonistic update of the witness of `via`."""

    step: int
    """From 1. The lifts of one concurrent round share a step."""
    vertex: int
    via: int
    old: Witness
    new: Witness
    update: Update


class Turn(NamedTuple):
    """After `step`, the run went on in another order (a name) or by a chosen lift (indices)."""

    step: int
    choice: str | tuple[int, ...]


def trace(game: Game, *, order: str = "queue", seed: int = 0, reduced: bool = False) -> Trace:
    """The run of the paper's value iteration on a game, from blank witnesses to ι_min.

    >>> from qpt import parse
    >>> [str(lift.new) for lift in trace(parse("0 4 0 0;"))]
    ['_,4', 'won']
    """
    return Trace(game, order, seed, reduced)


class Trace:
    """Iterating gives every `Lift`. Use a trace from one thread at a time."""

    def __init__(self, game: Game, order: str, seed: int, reduced: bool) -> None:
        self.game, self._indexed = game, as_indexed(game)
        self.space = WitnessSpace.of(game, reduced=reduced)
        self._space = PackedSpace.of(self._indexed, reduced=reduced)
        self._turns: tuple[Turn, ...] = ()
        self._order, self._seed = order, seed
        self._cursor = Iteration(ProgressMeasure.plain(self._indexed, self._space), order, seed)
        # A checkpoint is taken before any turn at its step, and the last one is the frontier.
        self._checkpoints = [self._cursor.checkpoint()]
        self._frontier = self._checkpoints[0]
        self._spacing = max(20_000, len(game))
        self._is_complete = False

    def __iter__(self) -> Iterator[Lift]:
        step = 0
        while len(rows := self._rows(step, UNLIMITED, _BATCH)):
            step = int(rows[-1, STEP])
            yield from map(self._lift, rows.tolist())

    def step_count(self) -> int:
        """The number of steps up to the fixed point. This computes the whole run."""
        self._extend(UNLIMITED)
        return self._known_steps

    def lifts(self, step: int) -> list[Lift]:
        """The lifts of one step, counted from 1."""
        self._seek(step)
        if step == 0:
            raise InputError("step 0 is the start, and has no lifts")
        return list(map(self._lift, self._rows(step - 1, step, 1).tolist()))

    def witnesses(self, step: int) -> dict[int, Witness]:
        """The progress measure after a step, by id. Step 0 is the start."""
        measure = self._seek(step)
        return {vertex: measure[index] for index, vertex in enumerate(self._indexed.ids.tolist())}

    def liftable(self, step: int) -> list[int]:
        """The vertices that can be lifted after a step."""
        liftable = self._seek(step).liftable(np.arange(len(self._indexed)))
        vertices: list[int] = self._indexed.ids[liftable].tolist()
        return vertices

    def lifting(self, step: int, vertices: Iterable[int]) -> Trace:
        """The run that follows this one up to a step, lifts these vertices at once, and goes on."""
        indices = tuple(sorted({self._indexed.index(vertex) for vertex in vertices}))
        if not indices:
            raise InputError("choose at least one vertex to lift")
        for index, is_liftable in zip(indices, self._seek(step).liftable(indices), strict=True):
            if not is_liftable:
                raise InputError(
                    f"vertex {self._indexed.id(index)} is not liftable after step {step}"
                )
        return self._turned(Turn(step, indices))

    def reordered(self, step: int, order: str) -> Trace:
        """The run that follows this one up to a step, and goes on in another lift order."""
        check_choice(order, ORDERS, "a lift order")
        self._seek(step)
        return self._turned(Turn(step, order))

    @property
    def _known_steps(self) -> int:
        return self._frontier.steps

    def _extend(self, step: int, seconds: float = float("inf")) -> None:
        """Compute until the run is known beyond a step, is complete, or the time is up."""
        deadline = time.perf_counter() + seconds
        if self._is_complete or self._known_steps > step:
            return
        self._cursor.restore(self._frontier)
        while not self._is_complete and self._known_steps <= step:
            self._run(UNLIMITED, 20_000)
            self._frontier = self._cursor.checkpoint()
            self._is_complete = self._cursor.is_finished
            if self._cursor.lifts >= self._checkpoints[-1].state["lifts"] + self._spacing:
                self._keep(self._frontier)
            if time.perf_counter() > deadline:
                return

    def _seek(self, step: int) -> ProgressMeasure:
        """The measure after a step. It is the trace's own, and changes with the next call."""
        check_type(step, (int, np.integer), "a whole number as the step")
        self._extend(step - 1)
        if not 0 <= step <= self._known_steps:
            raise InputError(f"there is no step {step}: the run has {self._known_steps} steps")
        place = bisect.bisect_right(self._checkpoints, step, key=lambda kept: kept.steps)
        nearest = self._frontier if step == self._known_steps else self._checkpoints[place - 1]
        if not nearest.steps <= self._cursor.steps <= step:
            self._cursor.restore(nearest)
        while self._cursor.steps < step:
            self._run(step, UNLIMITED)
        return self._cursor.measure

    def _rows(self, after: int, last_step: int, most_lifts: int) -> Array:
        """The log of some whole steps that follow a step. It is empty only at the end."""
        self._seek(after)
        return self._run(last_step, most_lifts, logged=True)

    def _next_lift(self, index: int, after: int) -> int | None:
        """The first known step after the given one that lifts a vertex."""
        packed = self._seek(after).packed(index)
        later = [kept for kept in [*self._checkpoints, self._frontier] if kept.steps > after]
        for kept in later:
            if (kept.heads[index], *kept.tails[index]) != packed:
                break
            after = kept.steps
        while after < self._known_steps:
            rows = self._rows(after, self._known_steps, 16 * _BATCH)
            if (found := rows[:, VERTEX] == index).any():
                return int(rows[found.argmax(), STEP])
            after = int(rows[-1, STEP])
        return None

    def _run(self, last_step: int, most_lifts: int, *, logged: bool = False) -> Array:
        """Move the cursor by at least one step if there is one, but not past the next turn."""
        for turn in self._turns:
            if turn.step > self._cursor.steps:
                last_step = min(last_step, turn.step)
            elif turn.step == self._cursor.steps and isinstance(turn.choice, str):
                self._cursor.switch_to(turn.choice)
            elif turn.step == self._cursor.steps and isinstance(turn.choice, tuple):
                self._cursor.choose(turn.choice)
        try:
            return self._cursor.run(last_step, most_lifts, logged=logged)
        except BaseException:
            self._cursor.restore(self._checkpoints[0])  # It was interrupted in mid-step.
            raise

    def _keep(self, checkpoint: Checkpoint) -> None:
        self._checkpoints.append(checkpoint)
        size = len(self._indexed) * (8 * self._space.words + 5)
        if len(self._checkpoints) > max(4, min(_MOST_CHECKPOINTS, _CHECKPOINT_BYTES // size)):
            self._checkpoints = self._checkpoints[::2]
            self._spacing *= 2

    def _turned(self, turn: Turn) -> Trace:
        """The cursor must stand at the turn's step."""
        branch = copy.copy(self)
        # A hand-picked lift keeps an order that was chosen at the same step.
        branch._turns = (
            *(
                kept
                for kept in self._turns
                if kept.step < turn.step
                or (kept.step == turn.step and type(kept.choice) is str is not type(turn.choice))
            ),
            turn,
        )
        branch._frontier, branch._is_complete = self._cursor.checkpoint(), False
        branch._checkpoints = [kept for kept in self._checkpoints if kept.steps <= turn.step]
        branch._cursor = Iteration(
            ProgressMeasure.plain(self._indexed, self._space), self._order, self._seed
        )
        return branch

    def _lift(self, row: list[int]) -> Lift:
        step, vertex, via = row[:WITNESSES]
        words, game = self._space.words, self._indexed
        old, given, new = (
            tuple(row[first : first + words]) for first in range(WITNESSES, len(row), words)
        )
        update = self._space.au(given, int(game.max_colours[vertex]))
        return Lift(
            step,
            game.id(vertex),
            game.id(via),
            self._space.unpack(old),
            self._space.unpack(new),
            update,
        )

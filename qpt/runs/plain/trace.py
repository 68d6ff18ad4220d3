"""The public `Trace`: the lifts of the paper's algorithm, by id."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator

import numpy as np

from qpt.errors import InputError
from qpt.games.game import Game, as_indexed
from qpt.runs.interface.choices import Choice, Pick, Reorder
from qpt.runs.interface.lift import Lift
from qpt.runs.plain.seeking import SeekableIteration
from qpt.solvers.lifting.iteration import UNLIMITED
from qpt.solvers.lifting.orders import STEP
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Witness

_LIFTS_AT_ONCE = 4096


def trace(game: Game, *, order: str = "queue", seed: int = 0, reduced: bool = False) -> Trace:
    """Return the run of the paper's value iteration, from blank witnesses to ι_min.

    >>> from qpt import parse
    >>> [str(lift.new) for lift in trace(parse("0 4 0 0;"))]
    ['_,4', 'won']
    """
    return Trace(game, order, seed, reduced)


class Trace:
    """A Trace is a run of the paper's algorithm, and iterating over it gives every `Lift`.

    Use a trace from one thread at a time.
    """

    def __init__(self, game: Game, order: str, seed: int, reduced: bool) -> None:
        self.game = game
        self.space = WitnessSpace.of(game, reduced=reduced)
        self._iteration = SeekableIteration(as_indexed(game), order, seed, reduced)

    def __iter__(self) -> Iterator[Lift]:
        return all_lifts(self._iteration)

    def step_count(self) -> int:
        """Return the number of steps up to the fixed point. This computes the whole run."""
        self._iteration.extend(UNLIMITED)
        return self._iteration.known_steps

    def lifts(self, step: int) -> list[Lift]:
        """Return the lifts of one step, counted from 1."""
        self._iteration.seek(step)
        if step == 0:
            raise InputError("step 0 is the start, and has no lifts")
        return [lift_in(self._iteration, row) for row in self._iteration.rows_of(step).tolist()]

    def witnesses(self, step: int) -> dict[int, Witness]:
        """Return the progress measure after a step, by id. Step 0 is the start."""
        measure = self._iteration.seek(step)
        return {vertex: measure[index] for index, vertex in enumerate(measure.game.ids.tolist())}

    def liftable(self, step: int) -> list[int]:
        """Return the vertices that can be lifted after a step."""
        measure = self._iteration.seek(step)
        vertices: list[int] = measure.game.ids[measure.liftable(np.arange(len(self.game)))].tolist()
        return vertices

    def lifting(self, step: int, vertices: Iterable[int]) -> Trace:
        """Return a trace that follows this one up to a step, then lifts these vertices at once."""
        return self._choosing(Pick(step, tuple(map(self._iteration.game.index, vertices))))

    def reordered(self, step: int, order: str) -> Trace:
        """Return a trace that follows this one up to a step, then uses another lift order."""
        return self._choosing(Reorder(step, order))

    def _choosing(self, choice: Choice) -> Trace:
        branch: Trace = copy.copy(self)
        branch._iteration = self._iteration.choosing(choice)
        return branch


def all_lifts(iteration: SeekableIteration) -> Iterator[Lift]:
    """Yield every lift of an iteration, computing it as needed."""
    step = 0
    while len(rows := iteration.rows(step, _LIFTS_AT_ONCE)):
        step = int(rows[-1, STEP])
        yield from (lift_in(iteration, row) for row in rows.tolist())


def lift_in(iteration: SeekableIteration, row: list[int]) -> Lift:
    """Return the lift that one of the iteration's rows records."""
    vertex, _, old, via, update = iteration.preview_in(row)
    game = iteration.game
    return Lift(row[STEP], game.id(vertex), game.id(via), old, update.result, update)

"""The one way to step through anything. Vertices are indices."""

from __future__ import annotations

import abc
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple, TypeAlias

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs.choices import Choice
from qpt.runs.events import Event
from qpt.runs.measures import Holding, Measure, MeasureSpace
from qpt.runs.standings import Standing
from qpt.runs.trace import Lift
from qpt.runtime.watch import Watch
from qpt.witnesses.witness import Update

Timer: TypeAlias = Callable[[IndexedGame], AbstractContextManager[Watch]]
"""Puts the caller's limits around each computation that a run cannot do in slices."""


def untimed(_: IndexedGame) -> AbstractContextManager[Watch]:
    return nullcontext(Watch())


class VertexState(NamedTuple):
    measure: Measure | None = None
    is_liftable: bool = False
    winner: Player | None = None
    move: int | None = None
    colour: int | None = None
    """The colour that the solver reads, where it does not read the game's own."""


class Step(NamedTuple):
    number: int
    events: tuple[Event, ...]
    """What happened, in order. The first is what the step is about."""
    states: list[VertexState]
    """After the events, for each vertex that was asked for."""
    space: MeasureSpace | None = None
    holdings: Sequence[Holding] | None = None
    """Of the whole game, lowest first, if only a part was asked for and the run can tell."""


class Origin(NamedTuple):
    """The colours that were read into a witness, or the last of them, in the order read."""

    vertices: list[int]
    updates: list[Update]
    is_backward: bool
    """Whether they were read against the edges, so that the play starts at the last."""


class Run(abc.ABC):
    """What a compiled solver did on a game: lazy and seekable. Step 0 is the start.

    A subclass gives `known_steps` and `steps`, and overrides the rest as far as it can do more.
    Use a run from one thread at a time.
    """

    game: IndexedGame
    measure_width = 0
    """Room to keep for the text of a measure, in characters."""
    choices: tuple[Choice, ...] = ()
    takes_choices = False
    has_trace = False

    @property
    @abc.abstractmethod
    def known_steps(self) -> int: ...

    @abc.abstractmethod
    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        """Known steps only. At least two, if asked for; not all, if they are very large.

        Ask the run nothing else until the last one that you want has been taken.
        """

    @property
    def is_complete(self) -> bool:
        return True

    def extend(self, step: int, seconds: float = float("inf")) -> None:  # noqa: B027
        """Compute beyond a step, for about this long at most."""

    def step(self, number: int, vertices: Sequence[int] = ()) -> Step:
        self.extend(number)
        if not 0 <= number <= self.known_steps:
            raise InputError(f"there is no step {number}: the run has {self.known_steps} steps")
        return next(self.steps(number, number, vertices))

    def focus(self, step: int) -> Sequence[int]:
        """A vertex or two that this step, or the last one with any, is about."""
        for number in range(step, 0, -1):
            if focus := self.step(number).events[0].focus:
                return focus
        return [self.game.start_index]

    def standing(self, step: int, vertex: int) -> Standing:
        return Standing(vertex)

    def next_lift(self, vertex: int, after: int) -> int | None:
        """The first known step after the given one that raises the measure of a vertex."""
        return None

    def origin(self, step: int, vertex: int) -> Origin | None:
        """How a vertex came by its measure, if the run can retrace that."""
        return None

    def choosing(self, choice: Choice) -> Run:
        """For a run that `takes_choices`."""
        raise InputError("this run makes its own choices")

    def trace(self) -> Iterator[Lift]:
        """What `qpt trace` prints, for a run that `has_trace`."""
        raise InputError("this run has no trace")

"""The one way to step through anything. Vertices are indices."""

from __future__ import annotations

import abc
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.names import check_choice
from qpt.runs.interface.choices import Choice
from qpt.runs.interface.events import Event
from qpt.runs.interface.goals import LIFTED, NEVER, WON, Goal, Milestones, Searched, nearest
from qpt.runs.interface.lift import Lift
from qpt.runs.interface.measures import Bucket, Measure, MeasureSpace
from qpt.runs.interface.vertex_reports import VertexReport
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
    leaning: Player | None = None
    """Whose the solver takes it to be for now."""
    note: str = ""
    """A word or two, where it has no measure."""
    is_aside: bool = False
    """Whether it is outside the part of the game that the solver is working on."""


class Step(NamedTuple):
    number: int
    events: tuple[Event, ...]
    """What happened, in order. The first is what the step is about."""
    states: list[VertexState]
    """After the events, for each vertex that was asked for."""
    space: MeasureSpace | None = None
    buckets: Sequence[Bucket] | None = None
    """Of the whole game, lowest first, if only a part was asked for and the run can tell."""


class Origin(NamedTuple):
    """The colours that were read into a witness, or the last of them, in the order read."""

    vertices: list[int]
    updates: list[Update]
    is_backward: bool
    """Whether they were read against the edges, so that the play starts at the last."""


class Pump(NamedTuple):
    """A Pump is a cycle whose witnesses rise because each vertex keeps reading the next one's."""

    cycles: list[list[int]]
    """The cycles that the witness came round, each along its edges. Several share vertices."""
    is_winning: bool
    """Whether the step took its vertex to `won`. The one cycle is then Even's."""
    lifts: int = 0
    """How often the cycles' vertices will be lifted before one reads a witness from outside."""
    last_step: int = 0
    """The step of the last of those lifts."""
    is_counted: bool = True
    """False if time ran out while counting, so that there may be more lifts."""


class Run(abc.ABC):
    """What a compiled solver did on a game: lazy and seekable. Step 0 is the start.

    A subclass gives `known_steps` and `steps`, and overrides the rest as far as it can do more.
    Use a run from one thread at a time.
    """

    game: IndexedGame
    measure_name = ""
    """What it calls its measures, if it has any."""
    unit = "lifts"
    """Of its work."""
    measure_width = 0
    """Room to keep for the text of a measure, in characters."""
    choices: tuple[Choice, ...] = ()
    takes_choices = False
    can_be_predicted = False
    has_trace = False
    is_whole = True
    """False if the solver went on past the last step that can be stepped."""
    goals: tuple[str, ...] = ()
    """What it can be searched for."""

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

    def extend(self, step: int, seconds: float = inf) -> None:  # noqa: B027
        """Compute beyond a step, for about this long at most."""

    def step(self, number: int, vertices: Sequence[int] = ()) -> Step:
        self.extend(number)
        if not 0 <= number <= self.known_steps:
            raise InputError(f"there is no step {number}: the run has {self.known_steps} steps")
        return next(self.steps(number, number, vertices))

    def work(self, step: int) -> int:
        """How much of it has been done by a known step."""
        return step

    def focus(self, step: int) -> Sequence[int]:
        """A vertex or two that this step, or the last one with any, is about."""
        for number in range(step, 0, -1):
            if focus := self.step(number).events[0].focus:
                return focus
        return [self.game.start_index]

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        return VertexReport(vertex)

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        """The next step after a known one, or the last before it, at which a goal is met.

        It computes the run as far as it must. If time is up first, ask again from the answer.
        """
        check_choice(goal.kind, self.goals, "what this run can be searched for")
        milestones = self.milestones()
        steps = milestones.won_at if goal.kind == WON else milestones.final_at
        if steps is None:
            self.extend(NEVER, seconds)
            return Searched(step)
        return nearest(steps if goal.vertex is None else steps[[goal.vertex]], step, is_forward)

    def milestones(self) -> Milestones:
        return Milestones(np.full(len(self.game), NEVER), np.zeros(len(self.game), np.int8))

    def history(self, vertex: int, step: int, count: int, seconds: float = inf) -> list[int]:
        """Up to `count` steps that lift a vertex until a step, and as many after it."""
        found: list[int] = []
        for is_forward in (False, True):
            deadline, left = time.perf_counter() + seconds / 2, count
            at = Searched(step + (not is_forward))
            while (
                left and not at.is_exhausted and (time_left := deadline - time.perf_counter()) > 0
            ):
                at = self.search(Goal(LIFTED, vertex), at.step, is_forward, time_left)
                found += [at.step] * at.is_found
                left -= at.is_found
        return sorted(found)

    def pump(self, step: int, seconds: float = inf) -> Pump | None:
        """The cycle that the measure written at a step came round, if the run can tell."""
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

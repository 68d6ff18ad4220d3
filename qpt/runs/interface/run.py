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
    """Return a `Timer` context that sets no limit."""
    return nullcontext(Watch())


class VertexState(NamedTuple):
    """A VertexState is what a picture shows of one vertex after a step."""

    measure: Measure | None = None
    is_liftable: bool = False
    winner: Player | None = None
    """The winner, once the solver has announced it. The plain run does so only at its last step;
    before that, `measure.proves` tells of a vertex that has reached `won`."""
    move: int | None = None
    """The successor that the solver has chosen for the vertex, if any."""
    colour: int | None = None
    """The colour that the solver reads, if that is not the file's."""
    leaning: Player | None = None
    """The player who wins it as far as the solver knows now. That may still change."""
    note: str = ""
    """A word or two to show in place of a measure."""
    is_aside: bool = False
    """Whether it is outside the part of the game that the solver is working on."""


class Step(NamedTuple):
    """A Step is one press of →: its events, and the state that they leave."""

    number: int
    events: tuple[Event, ...]
    """What happened, in order. The first is what the step is about."""
    states: list[VertexState]
    """The state after the events, for each vertex that was asked for."""
    space: MeasureSpace | None = None
    buckets: Sequence[Bucket] | None = None
    """The whole game's vertices by measure, lowest first, if only a part was asked for."""


class Origin(NamedTuple):
    """An Origin lists the updates that built a witness, or the last of them, in order."""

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
    """A Run records what a compiled solver did on a game. It is lazy and seekable.

    Step 0 is the start. A subclass must give `known_steps` and `steps`, and may override the rest.
    Use a run from one thread at a time.
    """

    game: IndexedGame
    measure_name = ""
    """The solver's word for a measure, such as "witness". It is empty if the solver has none."""
    unit = "lifts"
    """The unit that `work` counts in."""
    measure_width = 0
    """Room to keep for the text of a measure, in characters."""
    choices: tuple[Choice, ...] = ()
    takes_choices = False
    can_be_predicted = False
    has_trace = False
    is_whole = True
    """False if the solver went on past the last step that can be stepped."""
    goals: tuple[str, ...] = ()
    """The kinds of `Goal` that `search` takes."""

    @property
    @abc.abstractmethod
    def known_steps(self) -> int:
        """Return the number of the last step that has been computed so far."""

    @abc.abstractmethod
    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        """Yield the known steps from `first` to `last`, with the states of these vertices.

        If the steps are very large it may stop early, but never before the second. Call no other
        method of the run until you have taken the last step that you want.
        """

    @property
    def is_complete(self) -> bool:
        """Return whether all steps have been computed."""
        return True

    def extend(self, step: int, seconds: float = inf) -> None:  # noqa: B027
        """Compute the run beyond `step`, but for no longer than about `seconds`."""

    def step(self, number: int, vertices: Sequence[int] = ()) -> Step:
        """Return one step, and first compute the run that far if need be."""
        self.extend(number)
        if not 0 <= number <= self.known_steps:
            raise InputError(f"there is no step {number}: the run has {self.known_steps} steps")
        return next(self.steps(number, number, vertices))

    def work(self, step: int) -> int:
        """Return how much work has been done by a known step."""
        return step

    def focus(self, step: int) -> Sequence[int]:
        """Return the few vertices that this step is about, or else the latest step with any."""
        for number in range(step, 0, -1):
            if focus := self.step(number).events[0].focus:
                return focus
        return [self.game.start_index]

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        """Return what the solver knows of a vertex after a step."""
        return VertexReport(vertex)

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        """Find the next step after a known one, or the last before it, that meets a goal.

        This computes the run as far as it must. If time runs out first, search again from the step
        in the result.
        """
        check_choice(goal.kind, self.goals, "what this run can be searched for")
        milestones = self.milestones()
        steps = milestones.won_at if goal.kind == WON else milestones.final_at
        if steps is None:
            self.extend(NEVER, seconds)
            return Searched(step)
        return nearest(steps if goal.vertex is None else steps[[goal.vertex]], step, is_forward)

    def milestones(self) -> Milestones:
        """Return when each vertex is decided, as far as the run has been computed."""
        return Milestones(np.full(len(self.game), NEVER), np.zeros(len(self.game), np.int8))

    def history(self, vertex: int, step: int, count: int, seconds: float = inf) -> list[int]:
        """Return up to `count` steps that lift a vertex by `step`, and as many after it."""
        earlier = self._steps_writing(vertex, step + 1, count, seconds / 2, is_forward=False)
        later = self._steps_writing(vertex, step, count, seconds / 2, is_forward=True)
        return sorted(earlier + later)

    def _steps_writing(
        self, vertex: int, step: int, count: int, seconds: float, *, is_forward: bool
    ) -> list[int]:
        deadline, result = time.perf_counter() + seconds, Searched(step)
        found: list[int] = []
        while len(found) < count and not result.is_exhausted:
            time_left = deadline - time.perf_counter()
            if time_left <= 0:
                break
            result = self.search(Goal(LIFTED, vertex), result.step, is_forward, time_left)
            if result.is_found:
                found.append(result.step)
        return found

    def pump(self, step: int, seconds: float = inf) -> Pump | None:
        """Return the cycle that the measure written at a step came round, if the run can tell."""
        return None

    def origin(self, step: int, vertex: int) -> Origin | None:
        """Return how a vertex came by its measure, if the run can retrace that."""
        return None

    def choosing(self, choice: Choice) -> Run:
        """Return a new run that makes this choice. The run must have `takes_choices`."""
        raise InputError("this run makes its own choices")

    def trace(self) -> Iterator[Lift]:
        """Yield the lifts that `qpt trace` prints. The run must have `has_trace`."""
        raise InputError("this run has no trace")

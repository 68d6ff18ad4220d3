"""The run that `qpt solve` makes: preprocessing, phases, jumps and attractors."""

from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs.default.replay import Phase, Replay
from qpt.runs.interface import events
from qpt.runs.interface.goals import (
    LIFTED,
    OFFER_FLAGS,
    RAISED_IN_PHASE,
    WON,
    Goal,
    Milestones,
    Searched,
    nearest,
    rule_goals,
)
from qpt.runs.interface.histogram import MOST_VERTICES, Histogram
from qpt.runs.interface.lift_context import LiftContext
from qpt.runs.interface.run import Run, Step, Timer, VertexState, untimed
from qpt.runs.interface.vertex_reports import VertexReport, WitnessOffers, Won
from qpt.solvers import log
from qpt.solvers.lifting.measure import LiftPreview
from qpt.solvers.log import MOST_ROWS
from qpt.witnesses.space import WitnessSpace

_DECISIONS: dict[int, type[events.Decided]] = {
    log.SINKS: events.SelfLoopsDecided,
    log.CYCLE: events.CycleDecided,
    log.ONE_PARITY: events.OneParityLeft,
    log.ATTRACTOR: events.Attracted,
}
_JUMPS = {log.JUMP: events.Jumped, log.LEAP: events.Leapt, log.GIVE_UP: events.GaveUp}
_MOST_JUMPS_SPELT_OUT = 6


class DefaultRun(Run):
    """A DefaultRun turns the rows of a `Replay` into events and vertex states."""

    measure_name = "witness"
    measure_width = 8
    goals = (LIFTED, WON, RAISED_IN_PHASE, *rule_goals(is_reduced=True))

    def __init__(
        self,
        game: IndexedGame,
        timer: Timer = untimed,
        most_rows: int | None = MOST_ROWS,
        *,
        preprocess: bool,
    ) -> None:
        self.game = game
        with timer(game) as watch:
            self._replay = Replay(game, watch, most_rows, preprocess=preprocess)
        self.is_whole = self._replay.is_whole
        self._last_context: LiftContext | None = None

    @property
    def known_steps(self) -> int:
        return self._replay.step_count

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        histogram, is_part = None, 0 < len(vertices) < len(self.game)
        for number in range(first, last + 1):
            step_events = [self._event(number)]
            if number == self.known_steps:
                step_events.append(events.RunEnded(not self.is_whole))
            step = Step(number, tuple(step_events), self._states(number, vertices))
            if vertices and (phase := self._replay.phase(number)):
                step = step._replace(space=(context := self._context(phase)))
                if is_part and len(phase.members) <= MOST_VERTICES:
                    if histogram is None or histogram.context is not context:
                        histogram = Histogram(phase.measure, phase.members.tolist(), context)
                    step = step._replace(buckets=histogram.after(step_events[0].vertices))
            yield step

    def work(self, step: int) -> int:
        return self._replay.lifts_by(step)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        if (since := int(self._replay.decided_at[vertex])) <= step:
            return Won(vertex, Player(self._replay.winners[vertex]), since)
        if (phase := self._replay.phase(step)) and vertex in phase.members:
            measure = phase.measure
            return WitnessOffers.of(measure, measure.preview(vertex), self._context(phase))
        return VertexReport(vertex)

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        if goal.kind == LIFTED:
            return nearest(self._replay.steps_writing(goal.vertex), step, is_forward)
        if goal.kind != WON and goal.kind in self.goals:
            return self._replay.search(
                OFFER_FLAGS[goal.kind], goal.vertex, step, is_forward, seconds
            )
        return super().search(goal, step, is_forward, seconds)

    def milestones(self) -> Milestones:
        replay = self._replay
        return Milestones(replay.decided_at, replay.winners, phases=replay.phase_spans())

    def _states(self, number: int, vertices: Sequence[int]) -> list[VertexState]:
        replay, indices = self._replay, np.array(vertices, int)
        states = [VertexState()] * len(vertices)
        if vertices and (phase := replay.phase(number)):
            measure, context = phase.measure, self._context(phase)
            liftable = measure.liftable(indices).tolist()
            for place in np.flatnonzero(np.isin(indices, phase.members)).tolist():
                vertex = vertices[place]
                witness, colour = context.measure(measure[vertex]), int(measure.colours[vertex])
                states[place] = VertexState(witness, liftable[place], colour=colour)
        for place in np.flatnonzero(replay.decided_at[indices] <= number).tolist():
            winner, move = replay.winners[vertices[place]], int(replay.moves[vertices[place]])
            states[place] = states[place]._replace(
                winner=Player(winner), move=None if move < 0 else move
            )
        return states

    def _event(self, number: int) -> events.Event:
        if number == 0:
            return events.DefaultRunBegun(self._replay.phase_count)
        logged = self._replay.logged(number)
        vertices, numbers = logged.details["vertex"].tolist(), logged.details["number"]
        if logged.kind in _DECISIONS:
            return _DECISIONS[logged.kind](logged.player, vertices=vertices)
        if logged.kind == log.SPLIT:
            return events.Split(logged.number, logged.details["vertex"][numbers == 0].tolist())
        if logged.kind == log.PROPAGATION:
            return events.Recoloured(int(numbers[0]), vertices=list(dict.fromkeys(vertices)))

        is_beginning = logged.kind in (log.PHASE, log.LOCAL_PHASE)
        before = self._replay.phase(number if is_beginning else number - 1)
        assert before, "every other kind of step lies within a phase"
        measure, context = before.measure, self._context(before)
        if is_beginning:
            centre = logged.vertex if logged.kind == log.LOCAL_PHASE else None
            return events.PhaseBegun(context, vertices, centre)
        if logged.kind == log.LIFT:
            vertex, via = logged.vertex, logged.number
            maximises = self.game.owner(vertex) != before.player
            preview = LiftPreview(
                vertex, maximises, measure[vertex], via, measure.offer(vertex, via)
            )
            offers = WitnessOffers.of(measure, preview, context)
            is_written = measure.heads[via] > 0 and via in before.members
            source = via if is_written else None
            return events.Lifted(offers, source=source, vertices=[vertex], edges=[(vertex, via)])
        if logged.kind in _JUMPS:
            examples = [
                (v, context.measure(measure[v]), context.measure(measure.space.unpack((head,))))
                for v, head in logged.details[["vertex", "number"]][:_MOST_JUMPS_SPELT_OUT].tolist()
            ]
            return _JUMPS[logged.kind](context, examples, vertices=vertices)
        return events.PhaseEnded(before.player, context, vertices=vertices)

    def _context(self, phase: Phase) -> LiftContext:
        """Return the phase's context. The last one is kept, as making one is slow."""
        number, space = self._replay.phase_number(phase.first_step), phase.measure.space
        if self._last_context is None or self._last_context.phase != number:
            readable = WitnessSpace(space.colours, space.bound, reduced=True)
            self._last_context = LiftContext(readable, phase.player, number)
        return self._last_context

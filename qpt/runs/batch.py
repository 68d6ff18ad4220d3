"""The run that `qpt solve` makes: preprocessing, phases, jumps and attractors."""

from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs import events
from qpt.runs.census import MOST_VERTICES, Census
from qpt.runs.goals import (
    LIFTED,
    RAISED_IN_PHASE,
    TRAITS,
    WON,
    Goal,
    Milestones,
    Searched,
    nearest,
    rule_goals,
)
from qpt.runs.replay import Phase, Replay
from qpt.runs.run import Run, Step, Timer, VertexState, untimed
from qpt.runs.setting import Setting
from qpt.runs.standings import Standing, WitnessOffers, Won
from qpt.solvers import log
from qpt.solvers.lifting.measure import Prospect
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


class BatchRun(Run):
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
        self._last_setting: Setting | None = None

    @property
    def known_steps(self) -> int:
        return self._replay.step_count

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        census, is_part = None, 0 < len(vertices) < len(self.game)
        for number in range(first, last + 1):
            happened = [self._event(number)]
            if number == self.known_steps:
                happened.append(events.BatchEnded(not self.is_whole))
            step = Step(number, tuple(happened), self._states(number, vertices))
            if vertices and (phase := self._replay.phase(number)):
                step = step._replace(space=(setting := self._setting(phase)))
                if is_part and len(phase.members) <= MOST_VERTICES:
                    if census is None or census.setting is not setting:
                        census = Census(phase.measure, phase.members.tolist(), setting)
                    step = step._replace(holdings=census.after(happened[0].vertices))
            yield step

    def work(self, step: int) -> int:
        return self._replay.lifts_by(step)

    def standing(self, step: int, vertex: int) -> Standing:
        if (since := int(self._replay.decided_at[vertex])) <= step:
            return Won(vertex, Player(self._replay.winners[vertex]), since)
        if (phase := self._replay.phase(step)) and vertex in phase.members:
            measure = phase.measure
            return WitnessOffers.of(measure, measure.prospect(vertex), self._setting(phase))
        return Standing(vertex)

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        if goal.kind == LIFTED:
            return nearest(self._replay.steps_lifting(goal.vertex), step, is_forward)
        if goal.kind != WON and goal.kind in self.goals:
            return self._replay.search(TRAITS[goal.kind], goal.vertex, step, is_forward, seconds)
        return super().search(goal, step, is_forward, seconds)

    def milestones(self) -> Milestones:
        replay = self._replay
        return Milestones(replay.decided_at, replay.winners, phases=replay.phase_spans())

    def _states(self, number: int, vertices: Sequence[int]) -> list[VertexState]:
        replay, indices = self._replay, np.array(vertices, int)
        states = [VertexState()] * len(vertices)
        if vertices and (phase := replay.phase(number)):
            measure, setting = phase.measure, self._setting(phase)
            liftable = measure.liftable(indices).tolist()
            for place in np.flatnonzero(np.isin(indices, phase.members)).tolist():
                vertex = vertices[place]
                own, colour = setting.measure(measure[vertex]), int(measure.colours[vertex])
                states[place] = VertexState(own, liftable[place], colour=colour)
        for place in np.flatnonzero(replay.decided_at[indices] <= number).tolist():
            winner, move = replay.winners[vertices[place]], int(replay.moves[vertices[place]])
            states[place] = states[place]._replace(
                winner=Player(winner), move=None if move < 0 else move
            )
        return states

    def _event(self, number: int) -> events.Event:
        if number == 0:
            return events.BatchBegun(self._replay.phase_count)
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
        measure, setting = before.measure, self._setting(before)
        if is_beginning:
            centre = logged.vertex if logged.kind == log.LOCAL_PHASE else None
            return events.PhaseBegun(setting, vertices, centre)
        if logged.kind == log.LIFT:
            vertex, via = logged.vertex, logged.number
            maximises = self.game.owner(vertex) != before.player
            prospect = Prospect(vertex, maximises, measure[vertex], via, measure.offer(vertex, via))
            offers = WitnessOffers.of(measure, prospect, setting)
            is_written = measure.heads[via] > 0 and via in before.members
            source = via if is_written else None
            return events.Lifted(offers, source=source, vertices=[vertex], edges=[(vertex, via)])
        if logged.kind in _JUMPS:
            examples = [
                (v, setting.measure(measure[v]), setting.measure(measure.space.unpack((head,))))
                for v, head in logged.details[["vertex", "number"]][:_MOST_JUMPS_SPELT_OUT].tolist()
            ]
            return _JUMPS[logged.kind](setting, examples, vertices=vertices)
        return events.PhaseEnded(before.player, setting, vertices=vertices)

    def _setting(self, phase: Phase) -> Setting:
        number, space = self._replay.phase_number(phase.first_step), phase.measure.space
        if self._last_setting is None or self._last_setting.phase != number:
            readable = WitnessSpace(space.colours, space.bound, reduced=True)
            self._last_setting = Setting(readable, phase.player, number)
        return self._last_setting

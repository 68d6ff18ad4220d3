"""The runs of small and succinct progress measures: a pass for Even, and then one for Odd."""

import dataclasses
from collections.abc import Sequence
from math import inf
from typing import ClassVar, NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface import events
from qpt.runs.interface.goals import LIFTED, WON, Goal, Milestones, Searched, nearest
from qpt.runs.interface.measures import Measure
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.interface.vertex_reports import MOST_OFFERS, VertexReport
from qpt.runs.rivals.recorded import RecordedRun
from qpt.runs.rivals.tuple_spaces import SmallSpace, SuccinctSpace, TupleSpace
from qpt.runtime.arrays import Array
from qpt.solvers import log, small_progress_measures, succinct
from qpt.solvers.tuple_measures import choose_moves


@dataclasses.dataclass(frozen=True)
class PassBegun(events.Event):
    space: TupleSpace
    size: int
    """Of the part of the game that it works on."""


@dataclasses.dataclass(frozen=True)
class PassEnded(events.Event):
    space: TupleSpace
    left: int
    """How many vertices have reached the top."""


@dataclasses.dataclass(frozen=True)
class TupleOffers(VertexReport):
    space: TupleSpace
    old: Measure
    via: int
    offers: dict[int, tuple[Measure, Measure]]
    """For the first few successors and `via`: what each holds, and what it offers."""
    successor_count: int
    length: int
    """How many components the vertex's colour looks at."""
    is_counted: bool
    """Whether its colour has a component."""

    @property
    def change(self) -> tuple[str, str]:
        return self.old.text, self.offers[self.via][1].text

    @property
    def focus(self) -> Sequence[int]:
        return list(dict.fromkeys([self.vertex, self.via, *self.offers]))[:4]


class _Pass(NamedTuple):
    space: TupleSpace
    members: Array
    """The solver numbers the vertices of a pass by their places here."""
    first_step: int
    """The one that begins it. Its lifts follow, and then one that ends it."""
    lifts: Array


class TupleRun(RecordedRun):
    measure_name = "measure"
    can_be_predicted = True
    goals = (LIFTED, WON)
    space_type: ClassVar[type[TupleSpace]]

    def _read(self) -> Array:
        ends = np.flatnonzero(self.rows["kind"] == log.FIXED_POINT).tolist()
        self._passes: list[_Pass] = []
        self._moves, self._made = np.full(len(self.game), -1), [0, 0]
        is_left, first = np.ones(len(self.game), np.bool_), 0
        is_work: list[bool] = []
        for player, end in zip(
            Player, ends if self.is_whole else [*ends, len(self.rows)], strict=False
        ):
            rows, members = self.rows[first:end], np.flatnonzero(is_left)
            if not len(members):
                break
            space = self.space_type(self.game.restricted(is_left) if player else self.game, player)
            lifts = np.stack([rows["vertex"], rows["number"]], axis=1)
            own = _Pass(space, members, len(is_work), lifts)
            self._passes.append(own)
            is_work += [False, *[True] * len(lifts)]
            if end in ends:
                won = self._finish(own)
                self._decide(len(is_work), won, np.full(len(won), player))
                is_work.append(False)
                is_left[won], first = False, end + 1
        self.measure_width = min(12, max(len(own.space.bottom.text) + 1 for own in self._passes))
        return np.array(is_work[1:], bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        own = self._pass_at(step)
        if vertex not in own.members:
            return super().vertex_report(step, vertex)
        place = own.members.searchsorted([vertex])
        choose_moves(own.space.tuples, place)
        return self._offers(own, int(place[0]), int(own.space.tuples.moves[place[0]]))

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        if goal.kind != LIFTED:
            return super().search(goal, step, is_forward, seconds)
        steps = [
            own.first_step
            + 1
            + np.flatnonzero((own.members[own.lifts[:, 0]] == goal.vertex) | (goal.vertex is None))
            for own in self._passes
        ]
        return nearest(np.concatenate(steps), step, is_forward)

    def milestones(self) -> Milestones:
        spans = [
            (own.first_step + 1, own.first_step + len(own.lifts), own.space.player)
            for own in self._passes
        ]
        return super().milestones()._replace(phases=spans)

    def _step(self, number: int, vertices: Sequence[int]) -> Step:
        event, own = self._event(number), self._pass_at(number)
        states = [VertexState(is_aside=True)] * len(vertices)
        places = own.members.searchsorted(vertices).clip(max=len(own.members) - 1)
        choose_moves(own.space.tuples, places)
        for slot, (vertex, place) in enumerate(zip(vertices, places.tolist(), strict=True)):
            if own.members[place] == vertex:
                held = own.space.of(place)
                offered = own.space.offer(place, int(own.space.tuples.moves[place]))
                states[slot] = VertexState(held, offered > held)
            if self._decided_at[vertex] <= number and self._moves[vertex] >= 0:
                states[slot] = states[slot]._replace(move=int(self._moves[vertex]))
        return Step(number, (event,), states, own.space)

    def _event(self, number: int) -> events.Event:
        own = next(own for own in reversed(self._passes) if own.first_step <= number)
        place = number - own.first_step - 1
        if place < 0:
            return PassBegun(own.space, len(own.members))
        if place == len(own.lifts):
            return PassEnded(
                own.space, int(np.count_nonzero(self._decided_at[own.members] > number))
            )
        offers = self._offers(self._pass_at(number - 1), *own.lifts[place].tolist())
        source = None if offers.offers[offers.via][0] == own.space.bottom else offers.via
        edge = offers.vertex, offers.via
        return events.Lifted(offers, source=source, vertices=edge[:1], edges=[edge])

    def _offers(self, own: _Pass, place: int, via: int) -> TupleOffers:
        space, successors = own.space, own.space.tuples.successors.of(place)
        shown = dict.fromkeys([*successors[: MOST_OFFERS - 1], via])
        return TupleOffers(
            int(own.members[place]),
            space,
            space.of(place),
            int(own.members[via]),
            {int(own.members[s]): (space.of(s), space.offer(place, s)) for s in shown},
            len(successors),
            int(space.tuples.lengths[place]),
            bool(space.tuples.is_odd[place]),
        )

    def _pass_at(self, step: int) -> _Pass:
        """With its measures as they are after that step."""
        own = next(own for own in reversed(self._passes) if own.first_step <= step)
        wanted, player = min(step - own.first_step, len(own.lifts)), own.space.player
        if wanted < self._made[player]:
            own.space.start_again()
            self._made[player] = 0
        own.space.solver.replay(own.space.tuples, own.lifts[self._made[player] : wanted])
        self._made[player] = wanted
        return own

    def _finish(self, own: _Pass) -> Array:
        """The vertices that stay below the top, whose moves it notes."""
        tuples = self._pass_at(own.first_step + len(own.lifts)).space.tuples
        places = np.flatnonzero(tuples.rows[:-1, 0] == 0)
        choose_moves(tuples, places)
        won: Array = own.members[places]
        self._moves[won] = own.members[tuples.moves[places]]
        return won


class SmallRun(TupleRun):
    solve = small_progress_measures.solve
    space_type = SmallSpace


class SuccinctRun(TupleRun):
    solve = succinct.solve
    space_type = SuccinctSpace

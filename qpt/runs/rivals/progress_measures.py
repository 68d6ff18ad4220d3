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

_WIDEST_MEASURE = 12


@dataclasses.dataclass(frozen=True)
class PassBegun(events.Event):
    """A pass begins, to find where the player of `space` wins."""

    space: TupleSpace
    size: int
    """The number of vertices that it works on."""


@dataclasses.dataclass(frozen=True)
class PassEnded(events.Event):
    """The pass has reached its fixed point."""

    space: TupleSpace
    left: int
    """How many vertices have reached the top."""


@dataclasses.dataclass(frozen=True)
class TupleOffers(VertexReport):
    """The successors each offer the vertex a measure, and a lift would take that of `via`."""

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
    """The step that begins the pass. Its lifts follow, and then one that ends it."""
    lifts: Array
    """A row for each lift: the places of the vertex and of the successor that it read."""

    def steps_lifting(self, vertex: int | None) -> Array:
        """Return the steps of this pass that lift a vertex, or any vertex."""
        steps: Array = self.first_step + 1 + np.arange(len(self.lifts))
        if vertex is not None:
            steps = steps[self.members[self.lifts[:, 0]] == vertex]
        return steps


class TupleRun(RecordedRun):
    """A TupleRun has a step for each lift, and a step at each end of a pass."""

    measure_name = "measure"
    can_be_predicted = True
    goals = (LIFTED, WON)
    space_type: ClassVar[type[TupleSpace]]

    def split_log(self) -> Array:
        ends = np.flatnonzero(self.rows["kind"] == log.FIXED_POINT).tolist()
        self._passes: list[_Pass] = []
        self._moves, self._lifts_replayed = np.full(len(self.game), -1), [0, 0]
        is_left, first = np.ones(len(self.game), np.bool_), 0
        is_work: list[bool] = []
        pass_ends = ends if self.is_whole else [*ends, len(self.rows)]
        for player, end in zip(Player, pass_ends, strict=False):
            rows, members = self.rows[first:end], np.flatnonzero(is_left)
            if not len(members):
                break
            subgame = self.game if player == Player.EVEN else self.game.restricted(is_left)
            space = self.space_type(subgame, player)
            lifts = np.stack([rows["vertex"], rows["number"]], axis=1)
            pass_ = _Pass(space, members, len(is_work), lifts)
            self._passes.append(pass_)
            is_work += [False, *[True] * len(lifts)]
            if end in ends:
                won = self._finish(pass_)
                self.decide(len(is_work), won, np.full(len(won), player))
                is_work.append(False)
                is_left[won], first = False, end + 1
        widest = max(len(pass_.space.bottom.text) for pass_ in self._passes)
        self.measure_width = min(widest + 1, _WIDEST_MEASURE)
        return np.array(is_work[1:], bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        pass_ = self._replay_to(step)
        if vertex not in pass_.members:
            return super().vertex_report(step, vertex)
        place = pass_.members.searchsorted([vertex])
        choose_moves(pass_.space.tuples, place)
        return self._offers(pass_, int(place[0]), int(pass_.space.tuples.moves[place[0]]))

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        if goal.kind != LIFTED:
            return super().search(goal, step, is_forward, seconds)
        steps = [pass_.steps_lifting(goal.vertex) for pass_ in self._passes]
        return nearest(np.concatenate(steps), step, is_forward)

    def milestones(self) -> Milestones:
        spans = [
            (pass_.first_step + 1, pass_.first_step + len(pass_.lifts), pass_.space.player)
            for pass_ in self._passes
        ]
        return super().milestones()._replace(phases=spans)

    def step_without_decisions(self, number: int, vertices: Sequence[int]) -> Step:
        event, pass_ = self._event(number), self._replay_to(number)
        states = [VertexState(is_aside=True)] * len(vertices)
        places = pass_.members.searchsorted(vertices).clip(max=len(pass_.members) - 1)
        choose_moves(pass_.space.tuples, places)
        for slot, (vertex, place) in enumerate(zip(vertices, places.tolist(), strict=True)):
            if pass_.members[place] == vertex:
                measure = pass_.space.of(place)
                offered = pass_.space.offer(place, int(pass_.space.tuples.moves[place]))
                states[slot] = VertexState(measure, offered > measure)
            if self.decided_at[vertex] <= number and self._moves[vertex] >= 0:
                states[slot] = states[slot]._replace(move=int(self._moves[vertex]))
        return Step(number, (event,), states, pass_.space)

    def _event(self, number: int) -> events.Event:
        pass_ = self._pass_of(number)
        place = number - pass_.first_step - 1
        if place < 0:
            return PassBegun(pass_.space, len(pass_.members))
        if place == len(pass_.lifts):
            return PassEnded(
                pass_.space, int(np.count_nonzero(self.decided_at[pass_.members] > number))
            )
        offers = self._offers(self._replay_to(number - 1), *pass_.lifts[place].tolist())
        source = None if offers.offers[offers.via][0] == pass_.space.bottom else offers.via
        edge = offers.vertex, offers.via
        return events.Lifted(offers, source=source, vertices=edge[:1], edges=[edge])

    def _offers(self, pass_: _Pass, place: int, via: int) -> TupleOffers:
        space, successors = pass_.space, pass_.space.tuples.successors.of(place)
        reported = dict.fromkeys([*successors[: MOST_OFFERS - 1], via])
        return TupleOffers(
            int(pass_.members[place]),
            space,
            space.of(place),
            int(pass_.members[via]),
            {int(pass_.members[s]): (space.of(s), space.offer(place, s)) for s in reported},
            len(successors),
            int(space.tuples.lengths[place]),
            bool(space.tuples.is_odd[place]),
        )

    def _pass_of(self, step: int) -> _Pass:
        return next(pass_ for pass_ in reversed(self._passes) if pass_.first_step <= step)

    def _replay_to(self, step: int) -> _Pass:
        """Return the pass of a step, with its measures as they are after that step."""
        pass_ = self._pass_of(step)
        wanted, player = min(step - pass_.first_step, len(pass_.lifts)), pass_.space.player
        if wanted < self._lifts_replayed[player]:
            pass_.space.start_again()
            self._lifts_replayed[player] = 0
        pass_.space.solver.replay(
            pass_.space.tuples, pass_.lifts[self._lifts_replayed[player] : wanted]
        )
        self._lifts_replayed[player] = wanted
        return pass_

    def _finish(self, pass_: _Pass) -> Array:
        """Replay a whole pass. Return the vertices that its player wins, and keep their moves."""
        tuples = self._replay_to(pass_.first_step + len(pass_.lifts)).space.tuples
        places = np.flatnonzero(tuples.rows[:-1, 0] == 0)
        choose_moves(tuples, places)
        won: Array = pass_.members[places]
        self._moves[won] = pass_.members[tuples.moves[places]]
        return won


class SmallRun(TupleRun):
    solve = small_progress_measures.solve
    space_type = SmallSpace


class SuccinctRun(TupleRun):
    solve = succinct.solve
    space_type = SuccinctSpace

"""The run of the paper's algorithm."""

import functools
from collections.abc import Iterator, Sequence

import numpy as np

from qpt.games.vertex import Player
from qpt.runs import events
from qpt.runs.choices import Choice, Pick
from qpt.runs.measures import Setting
from qpt.runs.run import Run, Step, Timer, VertexState, untimed
from qpt.runs.seeking import SeekableIteration
from qpt.runs.standings import Standing, WitnessOffers
from qpt.runs.trace import Lift, all_lifts
from qpt.solvers import Outcome
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.lifting.orders import VERTEX, VIA
from qpt.solvers.plain import read_off
from qpt.witnesses.space import WitnessSpace

_MOST_LIFTS_AT_ONCE = 200_000
_WIDEST_MEASURE = 12


class PlainRun(Run):
    takes_choices = True
    has_trace = True

    def __init__(self, iteration: SeekableIteration, timer: Timer = untimed) -> None:
        space = iteration.space
        self.game, self.choices = iteration.game, iteration.choices
        digits = len(str(space.colours[-1]))
        self.measure_width = min(space.length * (digits + 1) - 1, _WIDEST_MEASURE)
        self._iteration, self._timer = iteration, timer
        self._setting = Setting(WitnessSpace(space.colours, space.bound, reduced=space.reduced))

    @property
    def known_steps(self) -> int:
        return self._iteration.known_steps

    @property
    def is_complete(self) -> bool:
        return self._iteration.is_complete

    def extend(self, step: int, seconds: float = float("inf")) -> None:
        self._iteration.extend(step, seconds)

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        places, indices = {v: place for place, v in enumerate(vertices)}, np.array(vertices, int)
        measure = self._iteration.seek(max(first - 1, 0))
        colours = self.game.max_colours[indices].tolist()
        colours = colours if self.game.min_parity else [None] * len(vertices)
        measures, lifts = [self._setting.measure(measure[vertex]) for vertex in vertices], 0
        for number in range(first, last + 1):
            event = self._take(number, measure)
            for vertex in places.keys() & event.vertices:
                measures[places[vertex]] = self._setting.measure(measure[vertex])
            columns = zip(measures, measure.liftable(indices).tolist(), colours, strict=True)
            states = [VertexState(own, can, None, None, colour) for own, can, colour in columns]
            step = Step(number, (event,), states)
            is_last = self.is_complete and number == self.known_steps
            yield self._with_winners(step, vertices) if is_last else step
            lifts += len(event.vertices)
            if lifts > _MOST_LIFTS_AT_ONCE and number > first:
                return

    def standing(self, step: int, vertex: int) -> Standing:
        measure = self._iteration.seek(step)
        return WitnessOffers.of(measure, measure.prospect(vertex), self._setting)

    def next_lift(self, vertex: int, after: int) -> int | None:
        return self._iteration.next_lift(vertex, after)

    def choosing(self, choice: Choice) -> Run:
        return PlainRun(self._iteration.choosing(choice), self._timer)

    def trace(self) -> Iterator[Lift]:
        return all_lifts(self._iteration)

    def _take(self, number: int, measure: ProgressMeasure) -> events.Event:
        """Move the iteration, and with it `measure`, over one step."""
        if number == 0:
            return events.IterationBegun(self._setting)
        rows = self._iteration.rows_of(number)
        vertices = rows[:, VERTEX].tolist()
        edges = list(zip(vertices, rows[:, VIA].tolist(), strict=True))
        examples = list(map(self._iteration.prospect_in, rows[: events.MOST_EXAMPLES].tolist()))
        is_by_hand = any(isinstance(c, Pick) and c.step == number - 1 for c in self.choices)
        if len(rows) > 1:
            return events.LiftedTogether(examples, is_by_hand, vertices=vertices, edges=edges)
        before = WitnessOffers.of(measure, examples[0], self._setting)
        return events.Lifted(before, is_by_hand, vertices=vertices, edges=edges)

    def _with_winners(self, step: Step, vertices: Sequence[int]) -> Step:
        winners, moves = self._outcome
        regions = {player: np.flatnonzero(winners == player).tolist() for player in Player}
        states = [
            state._replace(winner=Player(winners[v]), move=None if moves[v] < 0 else int(moves[v]))
            for v, state in zip(vertices, step.states, strict=True)
        ]
        return Step(step.number, (*step.events, events.FixedPointReached(regions)), states)

    @functools.cached_property
    def _outcome(self) -> Outcome:
        with self._timer(self.game) as watch:
            return read_off(self._iteration.seek(self.known_steps), watch)

"""The run of the paper's algorithm."""

import functools
from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface import events
from qpt.runs.interface.choices import Choice, Pick
from qpt.runs.interface.goals import (
    FINAL,
    LIFTED,
    NEVER,
    OFFER_FLAGS,
    RAISED,
    WON,
    Goal,
    Milestones,
    Searched,
    nearest,
    rule_goals,
)
from qpt.runs.interface.histogram import MOST_VERTICES, Histogram
from qpt.runs.interface.lift import Lift
from qpt.runs.interface.lift_context import LiftContext
from qpt.runs.interface.run import Origin, Pump, Run, Step, Timer, VertexState, untimed
from qpt.runs.interface.vertex_reports import VertexReport, WitnessOffers
from qpt.runs.plain.pumps import pump_at
from qpt.runs.plain.seeking import SeekableIteration
from qpt.runs.plain.trace import all_lifts
from qpt.solvers import Outcome
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.lifting.orders import VERTEX, VIA
from qpt.solvers.plain import read_off
from qpt.witnesses.space import WitnessSpace

_MOST_LIFTS_AT_ONCE = 200_000
_WIDEST_MEASURE = 12


class PlainRun(Run):
    """A PlainRun turns the lifts of a `SeekableIteration` into events and vertex states."""

    measure_name = "witness"
    takes_choices = can_be_predicted = True
    has_trace = True

    def __init__(
        self,
        iteration: SeekableIteration,
        timer: Timer = untimed,
        context: LiftContext | None = None,
    ) -> None:
        """Wrap an iteration. Another run's `context` saves counting the witnesses again."""
        space = iteration.space
        self.game, self.choices = iteration.game, iteration.choices
        self.goals = (LIFTED, WON, FINAL, RAISED, *rule_goals(space.reduced))
        digits = len(str(space.colours[-1]))
        self.measure_width = min(space.length * (digits + 1) - 1, _WIDEST_MEASURE)
        self.unit = "rounds" if iteration.order == "concurrent" else "lifts"
        self._iteration, self._timer = iteration, timer
        self._context = context or LiftContext(
            WitnessSpace(space.colours, space.bound, reduced=space.reduced)
        )

    @property
    def known_steps(self) -> int:
        return self._iteration.known_steps

    @property
    def is_complete(self) -> bool:
        return self._iteration.is_complete

    def extend(self, step: int, seconds: float = inf) -> None:
        self._iteration.extend(step, seconds)

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        places, indices = {v: place for place, v in enumerate(vertices)}, np.array(vertices, int)
        measure = self._iteration.seek(max(first - 1, 0))
        colours = self.game.max_colours[indices].tolist()
        colours = colours if self.game.min_parity else [None] * len(vertices)
        states = [
            VertexState(self._context.measure(measure[vertex]), colour=colour)
            for vertex, colour in zip(vertices, colours, strict=True)
        ]
        liftable, lifts = np.zeros(len(vertices), bool), 0
        is_counted = 0 < len(vertices) < len(self.game) <= MOST_VERTICES
        histogram = Histogram(measure, range(len(self.game)), self._context) if is_counted else None
        for number in range(first, last + 1):
            event = self._advance_over(number, measure)
            former, liftable, states = liftable, measure.liftable(indices), list(states)
            lifted = [places[vertex] for vertex in places.keys() & event.vertices]
            for place in [*lifted, *np.flatnonzero(liftable != former).tolist()]:
                witness = self._context.measure(measure[vertices[place]])
                states[place] = VertexState(witness, bool(liftable[place]), colour=colours[place])
            buckets = histogram.after(event.vertices) if histogram else None
            step = Step(number, (event,), states, self._context, buckets)
            is_last = self.is_complete and number == self.known_steps
            yield self._with_winners(step, vertices) if is_last else step
            lifts += len(event.vertices)
            if lifts > _MOST_LIFTS_AT_ONCE and number > first:
                return

    def work(self, step: int) -> int:
        return self._iteration.lifts_by(step)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        measure = self._iteration.seek(step)
        return WitnessOffers.of(measure, measure.preview(vertex), self._context)

    def search(self, goal: Goal, step: int, is_forward: bool, seconds: float = inf) -> Searched:
        if goal.kind in OFFER_FLAGS:
            return self._iteration.search(
                OFFER_FLAGS[goal.kind], goal.vertex, step, is_forward, seconds
            )
        last_lifts, is_won = self._iteration.last_lifts()
        if goal.kind == FINAL and goal.vertex is not None and is_won[goal.vertex]:
            return nearest(last_lifts[[goal.vertex]], step, is_forward)
        return super().search(goal, step, is_forward, seconds)

    def milestones(self) -> Milestones:
        last_lifts, is_won = self._iteration.last_lifts()
        won_at, final_at = np.where(is_won, last_lifts, NEVER), last_lifts
        winners = np.where(is_won, Player.EVEN, Player.ODD)
        return Milestones(won_at, winners, final_at if self.is_complete else None)

    def pump(self, step: int, seconds: float = inf) -> Pump | None:
        return pump_at(self._iteration, step, seconds) if step else None

    def origin(self, step: int, vertex: int) -> Origin:
        lifts = self._iteration.lifts_behind(step, vertex)[::-1]
        return Origin([lift.vertex for lift in lifts], [lift.update for lift in lifts], True)

    def choosing(self, choice: Choice) -> Run:
        return PlainRun(self._iteration.choosing(choice), self._timer, self._context)

    def trace(self) -> Iterator[Lift]:
        return all_lifts(self._iteration)

    def _advance_over(self, number: int, measure: ProgressMeasure) -> events.Event:
        """Move the iteration, and with it `measure`, over one step, and return its event."""
        if number == 0:
            return events.IterationBegun(self._context)
        rows = self._iteration.rows_of(number)
        vertices = rows[:, VERTEX].tolist()
        edges = list(zip(vertices, rows[:, VIA].tolist(), strict=True))
        examples = list(map(self._iteration.preview_in, rows[: events.MOST_EXAMPLES].tolist()))
        is_by_hand = any(isinstance(c, Pick) and c.step == number - 1 for c in self.choices)
        if len(rows) > 1:
            return events.LiftedTogether(examples, is_by_hand, vertices=vertices, edges=edges)
        before = WitnessOffers.of(measure, examples[0], self._context)
        source = None if examples[0].update.given == self._context.space.blank else examples[0].via
        return events.Lifted(before, is_by_hand, source, vertices=vertices, edges=edges)

    def _with_winners(self, step: Step, vertices: Sequence[int]) -> Step:
        """Return the last step with the winners, their moves and the closing event added."""
        winners, moves, _ = self._outcome
        regions = {player: np.flatnonzero(winners == player).tolist() for player in Player}
        states = [
            state._replace(winner=Player(winners[v]), move=None if moves[v] < 0 else int(moves[v]))
            for v, state in zip(vertices, step.states, strict=True)
        ]
        return step._replace(
            events=(*step.events, events.FixedPointReached(regions)), states=states
        )

    @functools.cached_property
    def _outcome(self) -> Outcome:
        with self._timer(self.game) as watch:
            return read_off(self._iteration.seek(self.known_steps), watch)

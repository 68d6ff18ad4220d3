"""What the runs of the paper's rivals share: a solver's log, and the decisions in it."""

import abc
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player
from qpt.runs.interface import events
from qpt.runs.interface.goals import NEVER, WON, Milestones
from qpt.runs.interface.run import Run, Step, Timer, VertexState, untimed
from qpt.runs.interface.vertex_reports import VertexReport, Won
from qpt.runtime.arrays import Array
from qpt.runtime.watch import Watch
from qpt.solvers import Options, Outcome
from qpt.solvers.log import MOST_ROWS, Log, logged


class RecordedRun(Run):
    """A RecordedRun runs its solver once with a log, and then steps through the log's `rows`.

    A subclass sets `solve`, and gives `split_log` and `step_without_decisions`. This class adds
    the winners to each step, from what `split_log` has passed to `decide`.
    """

    goals: tuple[str, ...] = (WON,)
    solve: ClassVar[Callable[[IndexedGame, Watch, Options, Log], Outcome]]

    def __init__(
        self, game: IndexedGame, timer: Timer = untimed, most_rows: int | None = MOST_ROWS
    ) -> None:
        self.game = game

        def solve_with(watch: Watch, log: Log) -> Outcome:
            return type(self).solve(game, watch, Options(), log)

        with timer(game) as watch:
            self.rows, self.is_whole = logged(solve_with, watch, most_rows)
        self.decided_at, self._winners = np.full(len(game), NEVER), np.zeros(len(game), np.int8)
        self._decisions: dict[int, list[events.Event]] = {}
        self._is_work = self.split_log()

    @abc.abstractmethod
    def split_log(self) -> Array:
        """Cut `rows` into steps, and call `decide` for each step that decides vertices.

        Return an array that says, for each step from 1 on, whether it is a unit of work.
        """

    @abc.abstractmethod
    def step_without_decisions(self, number: int, vertices: Sequence[int]) -> Step:
        """Return the step with this number, without its `Decided` events and its winners."""

    @property
    def known_steps(self) -> int:
        return len(self._is_work)

    def work(self, step: int) -> int:
        return int(np.count_nonzero(self._is_work[:step]))

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        for number in range(first, last + 1):
            step = self.step_without_decisions(number, vertices)
            step_events = [*step.events, *self._decisions.get(number, ())]
            pairs = zip(vertices, step.states, strict=True)
            states = [self._with_winner(number, vertex, state) for vertex, state in pairs]
            if number == self.known_steps:
                if self.is_whole:
                    states = [state._replace(is_aside=False) for state in states]
                else:
                    step_events.append(events.RunEnded(is_cut_short=True))
            yield step._replace(events=tuple(step_events), states=states)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        since = int(self.decided_at[vertex])
        if since <= step:
            return Won(vertex, Player(self._winners[vertex]), since)
        return VertexReport(vertex)

    def milestones(self) -> Milestones:
        return Milestones(self.decided_at, self._winners)

    def decide(self, step: int, vertices: Array, winners: Array) -> None:
        """Record that a step decides these vertices, each for its entry of `winners`."""
        self.decided_at[vertices], self._winners[vertices] = step, winners
        for player in Player:
            if won := sorted(vertices[winners == player].tolist()):
                self._decisions.setdefault(step, []).append(events.Decided(player, vertices=won))

    def _with_winner(self, step: int, vertex: int, state: VertexState) -> VertexState:
        if self.decided_at[vertex] > step:
            return state
        winner = Player(self._winners[vertex])
        move = state.move if self.game.owners[vertex] == winner else None
        return state._replace(winner=winner, move=move, leaning=None)


class LatestRows:
    """A LatestRows finds the last row about each vertex, at any point of a log.

    `vertices` is the log's vertex column, and only the rows in the mask `is_counted` count.
    """

    def __init__(self, size: int, vertices: Array, is_counted: Array) -> None:
        self._rows = np.flatnonzero(is_counted)
        self._vertices, self._latest, self._rows_read = vertices[self._rows], np.full(size, -1), 0

    def before(self, row: int) -> Array:
        """Return for each vertex the number of its last row before `row`, or −1.

        The array is not a copy, so the next call changes it.
        """
        end = int(self._rows.searchsorted(row))
        if end < self._rows_read:
            self._latest[:], self._rows_read = -1, 0
        np.maximum.at(
            self._latest, self._vertices[self._rows_read : end], self._rows[self._rows_read : end]
        )
        self._rows_read = end
        return self._latest

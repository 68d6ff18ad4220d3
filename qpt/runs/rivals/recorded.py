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
    """The solver runs once, with a log. A subclass cuts that into steps as `_read` is called."""

    goals: tuple[str, ...] = (WON,)
    solve: ClassVar[Callable[[IndexedGame, Watch, Options, Log], Outcome]]

    def __init__(
        self, game: IndexedGame, timer: Timer = untimed, most_rows: int | None = MOST_ROWS
    ) -> None:
        self.game, solve = game, type(self).solve
        with timer(game) as watch:
            self.rows, self.is_whole = logged(
                lambda own, log: solve(game, own, Options(), log), watch, most_rows
            )
        self._decided_at, self._winners = np.full(len(game), NEVER), np.zeros(len(game), np.int8)
        self._decisions: dict[int, list[events.Event]] = {}
        self._is_work = self._read()

    @abc.abstractmethod
    def _read(self) -> Array:
        """For each step from 1 on, whether it is a unit of work."""

    @abc.abstractmethod
    def _step(self, number: int, vertices: Sequence[int]) -> Step:
        """But for the decisions."""

    @property
    def known_steps(self) -> int:
        return len(self._is_work)

    def work(self, step: int) -> int:
        return int(np.count_nonzero(self._is_work[:step]))

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        for number in range(first, last + 1):
            step = self._step(number, vertices)
            is_cut = number == self.known_steps and not self.is_whole
            happened = (
                *step.events,
                *self._decisions.get(number, ()),
                *[events.RunEnded(True)] * is_cut,
            )
            if number == self.known_steps and self.is_whole:
                step = step._replace(states=[own._replace(is_aside=False) for own in step.states])
            pairs = zip(vertices, step.states, strict=True)
            states = [self._with_winner(number, *pair) for pair in pairs]
            yield step._replace(events=happened, states=states)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        since = int(self._decided_at[vertex])
        return (
            Won(vertex, Player(self._winners[vertex]), since)
            if since <= step
            else VertexReport(vertex)
        )

    def milestones(self) -> Milestones:
        return Milestones(self._decided_at, self._winners)

    def _decide(self, step: int, vertices: Array, winners: Array) -> None:
        self._decided_at[vertices], self._winners[vertices] = step, winners
        for player in Player:
            if won := sorted(vertices[winners == player].tolist()):
                self._decisions.setdefault(step, []).append(events.Decided(player, vertices=won))

    def _with_winner(self, step: int, vertex: int, state: VertexState) -> VertexState:
        if self._decided_at[vertex] > step:
            return state
        winner = Player(self._winners[vertex])
        move = state.move if self.game.owners[vertex] == winner else None
        return state._replace(winner=winner, move=move, leaning=None)


class Latest:
    """For each vertex, the last of some rows of a log that names it, before any row."""

    def __init__(self, size: int, vertices: Array, is_counted: Array) -> None:
        self._rows = np.flatnonzero(is_counted)
        self._vertices, self._latest, self._done = vertices[self._rows], np.full(size, -1), 0

    def before(self, row: int) -> Array:
        """−1 where there is none. It changes with the next call."""
        end = int(self._rows.searchsorted(row))
        if end < self._done:
            self._latest[:], self._done = -1, 0
        np.maximum.at(self._latest, self._vertices[self._done : end], self._rows[self._done : end])
        self._done = end
        return self._latest

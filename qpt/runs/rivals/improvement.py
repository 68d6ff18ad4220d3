"""The run of strategy improvement: Odd's best response, a valuation, and Even's switches."""

import dataclasses
import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface.events import MOST_EXAMPLES, Event
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.interface.vertex_reports import VertexReport
from qpt.runs.rivals.recorded import LatestRows, RecordedRun
from qpt.runtime.arrays import Array, Records
from qpt.runtime.watch import Watch
from qpt.solvers import log, strategy_improvement


class Valuation(NamedTuple):
    """A Valuation describes the one play from a vertex that both strategies allow."""

    path: list[int]
    """The path from the vertex to the top of the cycle that the play ends in."""
    relevant: list[int]
    """The vertices on that path that outrank that top, the highest first."""


class Preference(NamedTuple):
    """A vertex's owner prefers the play from one successor to that from its move."""

    vertex: int
    kept: Valuation
    better: Valuation
    deciding: int | None
    """If both end in one cycle, the highest relevant vertex that only one of them passes."""


@dataclasses.dataclass(frozen=True)
class ImprovementBegun(Event):
    """Strategy improvement starts, with a first move at every vertex."""


@dataclasses.dataclass(frozen=True)
class Responded(Event):
    """Odd has answered Even's strategy. The event's edges are his new moves."""

    examples: Sequence[Preference] = ()
    """A few of the new moves that were better at once. Others pay only together."""


@dataclasses.dataclass(frozen=True)
class Evaluated(Event):
    """Every vertex has been valued. The event's edges are those that improve Even's strategy."""

    number: int
    examples: Sequence[Preference]


@dataclasses.dataclass(frozen=True)
class Switched(Event):
    """Even has improved her strategy. The event's edges are her new moves."""


@dataclasses.dataclass(frozen=True)
class Valued(VertexReport):
    """The vertex has this valuation, and `choices` are a few moves that would improve it."""

    valuation: Valuation
    choices: Sequence[Preference]

    @property
    def focus(self) -> Sequence[int]:
        better_moves = [choice.better.path[0] for choice in self.choices]
        return list(dict.fromkeys([*self.valuation.path[:2], *better_moves]))


class _Mark(NamedTuple):
    """A _Mark says what kind of event a step has, and before which row of the log it ends."""

    kind: type[Event]
    end: int


class ImprovementRun(RecordedRun):
    unit = strategy_improvement.UNIT
    measure_width = 6
    solve = strategy_improvement.solve

    def split_log(self) -> Array:
        kinds, size = self.rows["kind"], len(self.game)
        self._moved = LatestRows(size, self.rows["vertex"], kinds == log.MOVE)
        self._vertices = strategy_improvement.new_vertices(self.game)
        self._marks = [_Mark(ImprovementBegun, min(size, len(kinds)))]
        starts = np.flatnonzero(kinds != log.MOVE).tolist()
        if self.is_whole:
            starts.append(len(kinds))
        for row, end in itertools.pairwise(starts):
            is_iteration, has_moves = kinds[row] == log.ITERATION, end > row + 1
            if is_iteration:
                self._marks.append(_Mark(Evaluated, row))
            if has_moves:
                self._marks.append(_Mark(Switched if is_iteration else Responded, end))
        if self.is_whole:
            last_step = len(self._marks) - 1
            vertices, _ = self._assess(last_step)
            winners = np.where(vertices["reward"][vertices["top"]] < 0, Player.ODD, Player.EVEN)
            self.decide(last_step, np.arange(size), winners)
        return np.array([mark.kind is Evaluated for mark in self._marks[1:]], bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        is_improving, (start, targets) = self._assess(step)[1], self.game.successors
        edges = slice(start[vertex], start[vertex + 1])
        better = targets[edges][is_improving[edges]][:2].tolist()
        return Valued(
            vertex, self._valuation(vertex), [self._preference(vertex, s) for s in better]
        )

    def step_without_decisions(self, number: int, vertices: Sequence[int]) -> Step:
        kind, game = self._marks[number].kind, self.game
        former = self._moves(max(number - 1, 0))
        reasons = self._reasons(number) if kind is Responded else []
        assessed, is_improving = self._assess(number)
        if kind is Evaluated:
            sources, targets = (
                game.successors.sources()[is_improving],
                game.successors.targets[is_improving],
            )
            edges = list(zip(sources.tolist(), targets.tolist(), strict=True))
            examples = [self._preference(*edge) for edge in edges[:MOST_EXAMPLES]]
            event: Event = Evaluated(
                self.work(number), examples, vertices=np.unique(sources).tolist(), edges=edges
            )
        else:
            changed = np.flatnonzero(former != assessed["move"])
            edges = list(zip(changed.tolist(), assessed["move"][changed].tolist(), strict=True))
            if kind is Responded:
                event = Responded(reasons, vertices=changed.tolist(), edges=edges)
            else:
                event = kind(vertices=changed.tolist(), edges=edges)
        states = [
            VertexState(move=move, leaning=game.favoured(top), note=f"Cycle {game.colours[top]}")
            for move, top in assessed[["move", "top"]][np.array(vertices, int)].tolist()
        ]
        return Step(number, (event,), states)

    def _reasons(self, step: int) -> list[Preference]:
        """Return why Odd changed his moves at a step, by the valuations before it."""
        is_improving, edges = self._assess(step - 1)[1], self.game.successors
        sources, targets = edges.sources(), edges.targets
        taken = np.flatnonzero(is_improving & (self._moves(step)[sources] == targets))
        return [self._preference(int(sources[e]), int(targets[e])) for e in taken[:MOST_EXAMPLES]]

    def _moves(self, step: int) -> Array:
        """Return every vertex's move after a step."""
        moves: Array = self.rows["number"][self._moved.before(self._marks[step].end)]
        return moves

    def _assess(self, step: int) -> tuple[Records, Array]:
        """Value the vertices as after a step. Return their records, and which edges improve."""
        game, watch = self.game, Watch()
        self._vertices["move"] = self._moves(step)
        path, is_improving = np.empty(len(game), np.int32), np.empty(game.edge_count, np.bool_)
        strategy_improvement.assess(
            game.successors, self._vertices, path, watch.control, is_improving
        )
        return self._vertices, is_improving

    def _valuation(self, vertex: int) -> Valuation:
        """Return a vertex's valuation at the step that `_assess` was last given."""
        path = [vertex]
        for _ in range(self._vertices["distance"][vertex]):
            path.append(int(self._vertices["move"][path[-1]]))
        relevant = (member for member in path if self._rank(member) > self._rank(path[-1]))
        return Valuation(path, sorted(relevant, key=self._rank, reverse=True))

    def _preference(self, vertex: int, successor: int) -> Preference:
        """Return why a vertex's owner prefers this successor to the present move."""
        kept, better = (
            self._valuation(int(self._vertices["move"][vertex])),
            self._valuation(successor),
        )
        differing = (
            set(kept.relevant) ^ set(better.relevant) if kept.path[-1] == better.path[-1] else ()
        )
        return Preference(vertex, kept, better, max(differing, key=self._rank, default=None))

    def _rank(self, vertex: int) -> int:
        return abs(int(self._vertices["reward"][vertex]))

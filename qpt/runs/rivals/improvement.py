"""The run of strategy improvement: Odd's best response, a valuation, and Even's switches."""

import dataclasses
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.runs.interface.events import MOST_EXAMPLES, Event
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.interface.vertex_reports import VertexReport
from qpt.runs.rivals.recorded import Latest, RecordedRun
from qpt.runtime.arrays import Array, Records
from qpt.runtime.watch import Watch
from qpt.solvers import log, strategy_improvement


class Valuation(NamedTuple):
    """Of the one play from a vertex that both strategies allow."""

    way: list[int]
    """From the vertex to the top of the cycle that the play ends in."""
    relevant: list[int]
    """Those on the way that outrank that top, the highest first."""


class Preference(NamedTuple):
    """A vertex's owner prefers the play from one successor to that from its move."""

    vertex: int
    kept: Valuation
    better: Valuation
    deciding: int | None
    """If both end in one cycle, the highest relevant vertex that only one of them passes."""


@dataclasses.dataclass(frozen=True)
class ImprovementBegun(Event):
    pass


@dataclasses.dataclass(frozen=True)
class Responded(Event):
    """Odd has changed the moves of its vertices, to its edges."""

    examples: Sequence[Preference] = ()
    """Those of the changes that were better at once. Others pay only together."""


@dataclasses.dataclass(frozen=True)
class Evaluated(Event):
    """Its edges are those that would improve Even's strategy."""

    number: int
    examples: Sequence[Preference]


@dataclasses.dataclass(frozen=True)
class Switched(Event):
    """Even has changed the moves of its vertices, to its edges."""


@dataclasses.dataclass(frozen=True)
class Valued(VertexReport):
    valuation: Valuation
    choices: Sequence[Preference]

    @property
    def focus(self) -> Sequence[int]:
        return list(
            dict.fromkeys([*self.valuation.way[:2], *(own.better.way[0] for own in self.choices)])
        )


class ImprovementRun(RecordedRun):
    unit = strategy_improvement.UNIT
    measure_width = 6
    solve = strategy_improvement.solve

    def _read(self) -> Array:
        kinds, size = self.rows["kind"], len(self.game)
        self._moved = Latest(size, self.rows["vertex"], kinds == log.MOVE)
        self._vertices = strategy_improvement.new_vertices(self.game)
        self._places: list[tuple[type[Event], int]] = [(ImprovementBegun, min(size, len(kinds)))]
        """Each step's kind, and the row at which it ends."""
        marks = np.flatnonzero(kinds != log.MOVE).tolist()
        for row, end in zip(
            marks, [*marks[1:], len(kinds)][: len(marks) - (not self.is_whole)], strict=False
        ):
            is_iteration = kinds[row] == log.ITERATION
            self._places += [(Evaluated, row)] * bool(is_iteration)
            self._places += [(Switched if is_iteration else Responded, end)] * (end > row + 1)
        if self.is_whole:
            vertices = self._assessed(len(self._places) - 1)[0]
            winners = vertices["reward"][vertices["top"]] < 0
            self._decide(len(self._places) - 1, np.arange(size), winners)
        return np.array([kind is Evaluated for kind, _ in self._places[1:]], bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        is_improving, (start, targets) = self._assessed(step)[1], self.game.successors
        own = slice(start[vertex], start[vertex + 1])
        better = targets[own][is_improving[own]][:2].tolist()
        return Valued(vertex, self._valuation(vertex), [self._choice(vertex, s) for s in better])

    def _step(self, number: int, vertices: Sequence[int]) -> Step:
        kind, game = self._places[number][0], self.game
        former = self._moves(max(number - 1, 0))
        reasons = self._reasons(number) if kind is Responded else []
        assessed, is_improving = self._assessed(number)
        if kind is Evaluated:
            sources, targets = (
                game.successors.sources()[is_improving],
                game.successors.targets[is_improving],
            )
            edges = list(zip(sources.tolist(), targets.tolist(), strict=True))
            examples = [self._choice(*edge) for edge in edges[:MOST_EXAMPLES]]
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
        """Why Odd gave up his moves, by the valuations before his answer."""
        is_improving, edges = self._assessed(step - 1)[1], self.game.successors
        sources, targets = edges.sources(), edges.targets
        taken = np.flatnonzero(is_improving & (self._moves(step)[sources] == targets))
        return [self._choice(int(sources[e]), int(targets[e])) for e in taken[:MOST_EXAMPLES]]

    def _moves(self, step: int) -> Array:
        moves: Array = self.rows["number"][self._moved.before(self._places[step][1])]
        return moves

    def _assessed(self, step: int) -> tuple[Records, Array]:
        """The solver's own vertices as they are after a step, and which edges improve."""
        game, watch = self.game, Watch()
        self._vertices["move"] = self._moves(step)
        path, is_improving = np.empty(len(game), np.int32), np.empty(game.edge_count, np.bool_)
        strategy_improvement.assess(
            game.successors, self._vertices, path, watch.control, is_improving
        )
        return self._vertices, is_improving

    def _valuation(self, vertex: int) -> Valuation:
        way = [vertex]
        for _ in range(self._vertices["distance"][vertex]):
            way.append(int(self._vertices["move"][way[-1]]))
        relevant = (own for own in way if self._rank(own) > self._rank(way[-1]))
        return Valuation(way, sorted(relevant, key=self._rank, reverse=True))

    def _choice(self, vertex: int, successor: int) -> Preference:
        kept, better = (
            self._valuation(int(self._vertices["move"][vertex])),
            self._valuation(successor),
        )
        differing = (
            set(kept.relevant) ^ set(better.relevant) if kept.way[-1] == better.way[-1] else ()
        )
        return Preference(vertex, kept, better, max(differing, key=self._rank, default=None))

    def _rank(self, vertex: int) -> int:
        return abs(int(self._vertices["reward"][vertex]))

"""The run of Zielonka's recursive algorithm: calls, attractors layer by layer, and returns."""

import dataclasses
import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface.events import Event
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.interface.vertex_reports import VertexReport
from qpt.runs.rivals.recorded import Latest, RecordedRun
from qpt.runtime.arrays import Array
from qpt.solvers import log, zielonka

_MOST_STEPS = 20_000
"""Of a run that is cut short anyway."""


@dataclasses.dataclass(frozen=True, eq=False)
class Call:
    number: int
    """From 1, in the order in which they are made."""
    player: Player
    """Whom the top colour of its subgame favours."""
    row: int
    size: int
    caller: "Call | None"
    is_second: bool
    depth: int
    """How many calls stand under it on the stack."""
    colour: int
    """The top one of its subgame, as the file has it."""


@dataclasses.dataclass(frozen=True)
class RecursionBegun(Event):
    pass


@dataclasses.dataclass(frozen=True)
class Called(Event):
    """Its vertices are those of the top colours."""

    call: Call
    subgame: Sequence[int]
    is_attractor: bool
    """Whether they attract nothing more."""


@dataclasses.dataclass(frozen=True)
class AttractorGrown(Event):
    """By one layer, its vertices."""

    call: Call
    player: Player
    layer: int
    is_last: bool
    left: int
    """How many vertices of the subgame lie outside it."""


@dataclasses.dataclass(frozen=True)
class Returned(Event):
    """A call looks at what its first call has returned."""

    call: Call
    regions: dict[Player, list[int]]
    """In the subgame of that first call. Both are empty if there was none."""
    attractor: Sequence[int]
    escape: tuple[int, int] | None
    """If the opponent's region attracts more: an edge into it from the call's attractor."""
    left: int
    """How many vertices are then left for a second call."""


@dataclasses.dataclass(frozen=True)
class InCall(VertexReport):
    call: Call
    is_member: bool
    leaning: Player | None
    layer: int | None


class _Attractor(NamedTuple):
    vertices: Array
    layers: Array
    moves: Array


class _Place(NamedTuple):
    """Of a step in the log."""

    call: Call
    row: int
    """Of the call or the return that it belongs to."""
    layer: int


class ZielonkaRun(RecordedRun):
    unit = zielonka.UNIT
    measure_width = 6
    solve = zielonka.solve

    def _read(self) -> Array:
        kinds = self.rows["kind"]
        starts = np.flatnonzero(np.isin(kinds, (log.CALLED, log.RETURN))).tolist()
        ends = [*starts[1:], len(kinds)][: len(starts) - (not self.is_whole)]
        self._ends = dict(zip(starts, ends, strict=False))
        self._given = Latest(len(self.game), self.rows["vertex"], kinds == log.GIVEN)
        self._moved = Latest(
            len(self.game), self.rows["vertex"], np.isin(kinds, (log.GIVEN, log.MOVE))
        )
        self._attractor = functools.lru_cache(64)(self._attractor_at)
        self._places: list[_Place] = []
        waiting: list[Call] = []
        call, count = None, 0
        for row, end in self._ends.items():
            if len(self._places) > _MOST_STEPS and not self.is_whole:
                break
            kind, player, is_second, number = self.rows[row].tolist()
            if kind == log.CALLED:
                count, size = count + 1, int(np.count_nonzero(kinds[row:end] == log.MEMBER))
                members = self.rows["vertex"][row + 1 : row + 1 + size]
                colour = int(self.game.colours[members[self.game.max_colours[members].argmax()]])
                depth = call.depth + 1 if call else 0
                call = Call(count, Player(player), row, size, call, bool(is_second), depth, colour)
                waiting.append(call)
            else:
                call = waiting.pop()
            attractor = self._attractor(row)
            self._places += [
                _Place(call, row, own) for own in range(attractor.layers.max(initial=0) + 1)
            ]
            if kind == log.RETURN and not waiting:
                settled = attractor.vertices if number else self._subgame(call)
                winners = self.rows["player"][self._given.before(end)[settled]]
                self._decide(len(self._places), settled, winners)
        return np.array([own.row == own.call.row and not own.layer for own in self._places], bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        if not step or type(own := super().vertex_report(step, vertex)) is not VertexReport:
            return own if step else VertexReport(vertex)
        place, (state,) = self._places[step - 1], self._step(step, [vertex]).states
        attractor = self._attractor(place.row)
        layers = attractor.layers[
            (attractor.vertices == vertex) & (attractor.layers <= place.layer)
        ]
        layer = int(layers[0]) if len(layers) else None
        return InCall(vertex, place.call, not state.is_aside, state.leaning, layer)

    def _step(self, number: int, vertices: Sequence[int]) -> Step:
        if not number:
            return Step(0, (RecursionBegun(),), [VertexState()] * len(vertices))
        place = self._places[number - 1]
        return Step(number, (self._event(place),), self._states(place, vertices))

    def _event(self, place: _Place) -> Event:
        call, attractor = place.call, self._attractor(place.row)
        is_new, is_first = attractor.layers == place.layer, place.row == call.row
        new = attractor.vertices[is_new].tolist()
        if place.layer:
            player = call.player if is_first else call.player.opponent
            left = call.size - int(np.count_nonzero(attractor.layers <= place.layer))
            moves = zip(new, attractor.moves[is_new].tolist(), strict=True)
            edges = [edge for edge in moves if edge[1] >= 0]
            is_last = place.layer == attractor.layers[-1]
            return AttractorGrown(
                call, player, place.layer, bool(is_last), left, vertices=sorted(new), edges=edges
            )
        subgame = self._subgame(call)
        if is_first:
            is_whole = len(new) == len(attractor.vertices)
            return Called(call, subgame.tolist(), is_whole, vertices=sorted(new))
        top = np.sort(self._attractor(call.row).vertices)
        rest = np.setdiff1d(subgame, top)
        winners = self.rows["player"][self._given.before(place.row)[rest]]
        regions = {player: rest[winners == player].tolist() for player in Player}
        escape = None
        if new:
            first, lost = int(attractor.vertices[len(new)]), set(new)
            escape = first, next(own for own in self.game.successors.of(first) if own in lost)
        left, edges = (
            call.size - len(attractor.vertices) if escape else 0,
            [escape] if escape else [],
        )
        return Returned(call, regions, top.tolist(), escape, left, edges=edges)

    def _states(self, place: _Place, vertices: Sequence[int]) -> list[VertexState]:
        attractor, indices = self._attractor(place.row), np.array(vertices, int)
        shown = attractor.layers <= place.layer
        layers = dict(
            zip(attractor.vertices[shown].tolist(), attractor.layers[shown].tolist(), strict=True)
        )
        # The rows of an attractor come last, and in the order of its layers.
        end = place.row + 1
        if layers:
            given = np.flatnonzero(
                self.rows["kind"][place.row : self._ends[place.row]] == log.GIVEN
            )
            end += int(given[len(layers) - 1])
        given_at, moved_at = self._given.before(end)[indices], self._moved.before(end)[indices]
        states = []
        for vertex, is_member, row, move_row in zip(
            vertices, np.isin(indices, self._subgame(place.call)), given_at, moved_at, strict=True
        ):
            is_held = row > place.call.row if is_member else row >= 0
            move = int(self.rows["number"][move_row]) if is_held else -1
            leaning = Player(self.rows["player"][row]) if is_held else None
            is_growing = vertex in layers
            note = "" if leaning is None or not is_member else f"{leaning}?"
            if is_growing and (layers[vertex] or place.row == place.call.row):
                note = f"Layer {layers[vertex]}" if layers[vertex] else "Top"
            states.append(
                VertexState(
                    move=None if move < 0 else move,
                    leaning=leaning,
                    note=note,
                    is_aside=not is_member,
                )
            )
        return states

    def _subgame(self, call: Call) -> Array:
        return np.sort(self.rows["vertex"][call.row + 1 : call.row + 1 + call.size])

    def _attractor_at(self, row: int) -> _Attractor:
        """The one that follows a call or a return. The solver finds it breadth first."""
        rows = self.rows[row : self._ends[row]]
        is_given = rows["kind"] == log.GIVEN
        seeds = int(np.count_nonzero(is_given[: (rows["kind"] == log.ATTRACTOR).argmax()]))
        vertices, moves = rows["vertex"][is_given].tolist(), rows["number"][is_given]
        layers = dict.fromkeys(vertices[:seeds], 0)
        for vertex, move in zip(vertices[seeds:], moves[seeds:].tolist(), strict=True):
            reasons = [move] if move >= 0 else self.game.successors.of(vertex)
            layers[vertex] = 1 + max(layers.get(own, 0) for own in reasons)
        return _Attractor(np.array(vertices, int), np.array(list(layers.values()), int), moves)

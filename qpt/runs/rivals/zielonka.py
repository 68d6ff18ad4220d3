"""The run of Zielonka's recursive algorithm: calls, attractors layer by layer, and returns."""

import dataclasses
import functools
import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runs.interface.events import Event
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.interface.vertex_reports import VertexReport
from qpt.runs.rivals.recorded import LatestRows, RecordedRun
from qpt.runtime.arrays import Array
from qpt.solvers import log, zielonka

_MOST_STEPS = 20_000
"""The most steps to offer of a run whose log is cut short anyway."""


@dataclasses.dataclass(frozen=True, eq=False)
class Call:
    """A Call is one call of the recursion, on a subgame of `size` vertices."""

    number: int
    """Counted from 1, in the order in which the calls are made."""
    player: Player
    """The player whom the top colour of its subgame favours."""
    row: int
    """Its row in the log. The next `size` rows list the subgame."""
    size: int
    caller: "Call | None"
    is_second: bool
    depth: int
    """How many calls stand under it on the stack."""
    colour: int
    """The top colour of its subgame, as the file has it."""


@dataclasses.dataclass(frozen=True)
class RecursionBegun(Event):
    """Zielonka's algorithm starts."""


@dataclasses.dataclass(frozen=True)
class Called(Event):
    """A call begins. The event's vertices are those with the top colours of its subgame."""

    call: Call
    subgame: Sequence[int]
    is_attractor: bool
    """Whether those vertices attract no others."""


@dataclasses.dataclass(frozen=True)
class AttractorGrown(Event):
    """The player's attractor has grown by one layer, which is the event's vertices."""

    call: Call
    player: Player
    layer: int
    is_last: bool
    left: int
    """How many vertices of the subgame lie outside the attractor."""


@dataclasses.dataclass(frozen=True)
class Returned(Event):
    """A call looks at what its first call has returned."""

    call: Call
    regions: dict[Player, list[int]]
    """The winning regions in the subgame of that first call. Both are empty if there was none."""
    attractor: Sequence[int]
    escape: tuple[int, int] | None
    """If the opponent's region attracts more: an edge into it from the call's attractor."""
    left: int
    """How many vertices are then left for a second call."""


@dataclasses.dataclass(frozen=True)
class InCall(VertexReport):
    """The vertex is undecided while `call` runs, and may lie outside that call's subgame."""

    call: Call
    is_member: bool
    leaning: Player | None
    layer: int | None


class _Attractor(NamedTuple):
    """An _Attractor lists its vertices in the order found, with the layer and the move of each."""

    vertices: Array
    layers: Array
    moves: Array


class _Place(NamedTuple):
    """A _Place says where a step is in the log."""

    call: Call
    row: int
    """The row of the call or the return that the step belongs to."""
    layer: int


class ZielonkaRun(RecordedRun):
    unit = zielonka.UNIT
    measure_width = 6
    solve = zielonka.solve

    def split_log(self) -> Array:
        kinds = self.rows["kind"]
        starts = np.flatnonzero(np.isin(kinds, (log.CALLED, log.RETURN))).tolist()
        if self.is_whole:
            starts.append(len(kinds))
        self._ends = dict(itertools.pairwise(starts))
        """For the row of each call or return, the row at which its details end."""
        self._given = LatestRows(len(self.game), self.rows["vertex"], kinds == log.GIVEN)
        self._moved = LatestRows(
            len(self.game), self.rows["vertex"], np.isin(kinds, (log.GIVEN, log.MOVE))
        )
        self._attractor = functools.lru_cache(64)(self._attractor_at)
        self._places: list[_Place] = []
        stack: list[Call] = []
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
                stack.append(call)
            else:
                call = stack.pop()
            attractor = self._attractor(row)
            layer_count = attractor.layers.max(initial=0) + 1
            self._places += [_Place(call, row, layer) for layer in range(layer_count)]
            if kind == log.RETURN and not stack:
                settled = attractor.vertices if number else self._subgame(call)
                winners = self.rows["player"][self._given.before(end)[settled]]
                self.decide(len(self._places), settled, winners)
        is_call = [place.row == place.call.row and place.layer == 0 for place in self._places]
        return np.array(is_call, bool)

    def vertex_report(self, step: int, vertex: int) -> VertexReport:
        if step == 0:
            return VertexReport(vertex)
        if self.decided_at[vertex] <= step:
            return super().vertex_report(step, vertex)
        place = self._places[step - 1]
        (state,) = self._states(place, [vertex])
        attractor = self._attractor(place.row)
        layers = attractor.layers[
            (attractor.vertices == vertex) & (attractor.layers <= place.layer)
        ]
        layer = int(layers[0]) if len(layers) else None
        return InCall(vertex, place.call, not state.is_aside, state.leaning, layer)

    def step_without_decisions(self, number: int, vertices: Sequence[int]) -> Step:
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
        if not new:
            return Returned(call, regions, top.tolist(), escape=None, left=0, edges=[])
        source, lost = int(attractor.vertices[len(new)]), set(new)
        target = next(vertex for vertex in self.game.successors.of(source) if vertex in lost)
        escape, left = (source, target), call.size - len(attractor.vertices)
        return Returned(call, regions, top.tolist(), escape, left, edges=[escape])

    def _states(self, place: _Place, vertices: Sequence[int]) -> list[VertexState]:
        attractor, indices = self._attractor(place.row), np.array(vertices, int)
        is_reached = attractor.layers <= place.layer
        layers = dict(
            zip(
                attractor.vertices[is_reached].tolist(),
                attractor.layers[is_reached].tolist(),
                strict=True,
            )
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
            has_leaning = row > place.call.row if is_member else row >= 0
            move = int(self.rows["number"][move_row]) if has_leaning else -1
            leaning = Player(self.rows["player"][row]) if has_leaning else None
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
        """Return the attractor that follows the call or the return at a row.

        The log has no layers, but they can be worked out, since the solver searches breadth first.
        """
        rows = self.rows[row : self._ends[row]]
        is_given = rows["kind"] == log.GIVEN
        seeds = int(np.count_nonzero(is_given[: (rows["kind"] == log.ATTRACTOR).argmax()]))
        vertices, moves = rows["vertex"][is_given].tolist(), rows["number"][is_given]
        layers = dict.fromkeys(vertices[:seeds], 0)
        for vertex, move in zip(vertices[seeds:], moves[seeds:].tolist(), strict=True):
            reasons = [move] if move >= 0 else self.game.successors.of(vertex)
            layers[vertex] = 1 + max(layers.get(successor, 0) for successor in reasons)
        return _Attractor(np.array(vertices, int), np.array(list(layers.values()), int), moves)

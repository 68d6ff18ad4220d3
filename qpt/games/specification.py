"""What a game that was made from an automaton means: its signals, states and conditions."""

from __future__ import annotations

import bisect
import dataclasses
import json
from collections.abc import Container, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from qpt.errors import InputError, LimitError
from qpt.games.decisions import FIRST_DECISION, Decision
from qpt.games.limits import MAX_BDD_NODES, MAX_SIGNALS, NUMBER_LIMIT
from qpt.games.values import valid_text
from qpt.games.vertex import Player

if TYPE_CHECKING:
    from qpt.games.conditions import Conditions

VERSION = 2
"""What version 1 can hold is still written as version 1, so that earlier releases read it."""


class SpecificationPart(NamedTuple):
    """A SpecificationPart is one of several automata, which must all be met.

    Its vertices have the ids from `lowest_id` up to the next part's.
    """

    lowest_id: int
    start: int
    signals: tuple[int, ...]
    """The signals that it declares."""
    unused: tuple[int, ...]
    """Those of them that none of its conditions depends on."""


@dataclasses.dataclass(frozen=True)
class Specification:
    """A Specification says what a game's vertices and edges stand for.

    Vertices are ids. Odd is the environment, and Even the controller.
    """

    signals: tuple[str, ...]
    outputs: tuple[int, ...]
    """The signals that the controller sets."""
    start: int
    """The specification is realizable if Even wins here."""
    states: Mapping[int, int]
    """The automaton's state that each vertex belongs to, if any."""
    decisions: tuple[Decision, ...]
    """As a sum of products, a real condition can be exponentially longer."""
    edges: Mapping[tuple[int, int], int]
    """The number of the condition on each edge that has one."""
    first_mover: Player = Player.ODD
    """Who sets signals first in each round: Odd under Mealy semantics, and Even under Moore."""
    parts: tuple[SpecificationPart, ...] = ()
    """If there are any, Odd picks one of them at `start`, before the first round."""

    def __reduce__(self) -> tuple[type[Specification], tuple[Any, ...]]:
        """Pickle without the cached `conditions`, which live in OxiDD."""
        return Specification, tuple(getattr(self, field.name) for field in dataclasses.fields(self))

    @cached_property
    def inputs(self) -> tuple[int, ...]:
        return tuple(sorted(set(range(len(self.signals))) - set(self.outputs)))

    @cached_property
    def unused(self) -> tuple[int, ...]:
        """Return the signals that no condition depends on."""
        used = {signal for signal, _, _ in self.decisions}
        return tuple(signal for signal in range(len(self.signals)) if signal not in used)

    def signals_of(self, player: Player) -> tuple[int, ...]:
        return self.outputs if player == Player.EVEN else self.inputs

    def part_number(self, vertex: int) -> int:
        """Return the number of a vertex's part, counted from 1, or 0 if it is in none."""
        return bisect.bisect_right(self.parts, vertex, key=lambda part: part.lowest_id)

    def picks_a_part(self, vertex: int) -> bool:
        return bool(self.parts) and vertex == self.start

    @cached_property
    def conditions(self) -> Conditions:
        from qpt.games.conditions import Conditions  # Other games do not wait for OxiDD to load.

        return Conditions(self.signals, self.outputs, self.decisions)

    def restricted(
        self, vertices: Container[int], edges: Iterable[tuple[int, int]]
    ) -> Specification:
        return dataclasses.replace(
            self,
            states={vertex: state for vertex, state in self.states.items() if vertex in vertices},
            edges={edge: self.edges[edge] for edge in edges if edge in self.edges},
        )

    def as_attribute(self) -> dict[str, Any]:
        """Return the specification as JSON data. The states are left to the vertices."""
        attribute = {
            "version": 1,
            "signals": list(self.signals),
            "outputs": list(self.outputs),
            "start": self.start,
            "decisions": list(map(list, self.decisions)),
            "conditions": [[*edge, number] for edge, number in self.edges.items()],
        }
        if self.first_mover == Player.EVEN:
            attribute |= {"version": VERSION, "semantics": "Moore"}
        if self.parts:
            attribute |= {"version": VERSION, "parts": list(map(_part_attribute, self.parts))}
        return attribute

    @classmethod
    def from_attribute(cls, attribute: Any, states: Mapping[int, Any]) -> Specification | None:
        """Read what `as_attribute` returned, or its JSON text.

        Return None for another tool's attribute of the same name.
        """
        if isinstance(attribute, str) and '"decisions"' in attribute:
            try:
                attribute = json.loads(attribute)
            except (ValueError, RecursionError):
                raise _damaged("JSON") from None
        if not isinstance(attribute, dict) or "decisions" not in attribute:
            return None
        if attribute.get("version") not in (1, VERSION):
            raise InputError('its "specification" is from a newer release of qpt-explorer')
        signals, outputs, start = map(attribute.get, ("signals", "outputs", "start"))
        if not isinstance(signals, list) or not all(isinstance(name, str) for name in signals):
            raise _damaged('"signals"')
        check_signals(names := tuple(map(valid_text, signals)))
        if not isinstance(outputs, list) or not _are_below(outputs, len(names)):
            raise _damaged('"outputs"')
        if type(start) is not int:
            raise _damaged('"start"')
        decisions = _decisions(_triples(attribute, "decisions"), len(names))
        edges = {(a, b): number for a, b, number in _triples(attribute, "conditions")}
        if not _are_below(edges.values(), FIRST_DECISION + len(decisions)):
            raise _damaged('"conditions"')
        known = {vertex: state for vertex, state in states.items() if type(state) is int}
        if (semantics := attribute.get("semantics", "Mealy")) not in ("Mealy", "Moore"):
            raise _damaged('"semantics"')
        first_mover = Player.EVEN if semantics == "Moore" else Player.ODD
        parts = _parts(attribute.get("parts", []), start, len(names))
        outputs = tuple(sorted(set(outputs)))
        return cls(names, outputs, start, known, decisions, edges, first_mover, parts)


def check_signals(names: tuple[str, ...]) -> None:
    if len(names) > MAX_SIGNALS:
        raise LimitError(f"{len(names):,} propositions are past the limit of {MAX_SIGNALS:,}")
    if twice := [name for place, name in enumerate(names) if name in names[:place]]:
        raise InputError(f'two propositions are named "{twice[0][:40]}"')


def _part_attribute(part: SpecificationPart) -> dict[str, Any]:
    return part._asdict() | {"signals": list(part.signals), "unused": list(part.unused)}


def _parts(entries: Any, start: int, signal_count: int) -> tuple[SpecificationPart, ...]:
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise _damaged('"parts"')
    parts: list[SpecificationPart] = []
    for entry in entries:
        lowest_id, part_start, signals, unused = map(entry.get, SpecificationPart._fields)
        former_start = parts[-1].start if parts else start
        if not (
            _are_below([lowest_id, part_start], NUMBER_LIMIT)
            and former_start < lowest_id <= part_start
            and isinstance(signals, list)
            and isinstance(unused, list)
            and _are_below([*signals, *unused], signal_count)
        ):
            raise _damaged('"parts"')
        parts.append(SpecificationPart(lowest_id, part_start, tuple(signals), tuple(unused)))
    return tuple(parts)


def _decisions(table: list[Decision], signals: int) -> tuple[Decision, ...]:
    """Return a table of decisions, or refuse it unless each path tests signals in order.

    Otherwise a short table could unfold into a huge BDD.
    """
    tested = [signals] * FIRST_DECISION
    if len(table) > 2 * MAX_BDD_NODES:
        raise LimitError(f"the labels are past the limit of {MAX_BDD_NODES:,} BDD nodes")
    for signal, off, on in table:
        if not _are_below((off, on), len(tested)) or not 0 <= signal < min(tested[off], tested[on]):
            raise _damaged('"decisions"')
        tested.append(signal)
    return tuple(table)


def _triples(attribute: dict[str, Any], key: str) -> list[Decision]:
    rows = attribute.get(key)
    if not isinstance(rows, list) or not all(
        isinstance(row, list) and list(map(type, row)) == [int] * 3 for row in rows
    ):
        raise _damaged(f'"{key}"')
    return [(a, b, c) for a, b, c in rows]


def _are_below(numbers: Iterable[object], limit: int) -> bool:
    return all(type(number) is int and 0 <= number < limit for number in numbers)


def _damaged(part: str) -> InputError:
    return InputError(f'the "specification" is damaged in its {part}')

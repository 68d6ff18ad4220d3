"""What a game that was made from an automaton means: its signals, states and conditions."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Container, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from qpt.errors import InputError, LimitError
from qpt.games.decisions import FIRST_DECISION, Decision
from qpt.games.limits import MAX_BDD_NODES, MAX_SIGNALS
from qpt.games.values import valid_text

if TYPE_CHECKING:
    from qpt.games.conditions import Conditions

VERSION = 1


@dataclasses.dataclass(frozen=True)
class Specification:
    """Vertices are ids. Odd is the environment, and Even the controller."""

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

    def __reduce__(self) -> tuple[type[Specification], tuple[Any, ...]]:
        """Without `conditions`, which lives in OxiDD."""
        return Specification, tuple(getattr(self, own.name) for own in dataclasses.fields(self))

    @cached_property
    def inputs(self) -> tuple[int, ...]:
        return tuple(sorted(set(range(len(self.signals))) - set(self.outputs)))

    @cached_property
    def conditions(self) -> Conditions:
        from qpt.games.conditions import Conditions  # Other games do not wait for OxiDD to load.

        return Conditions(self.signals, self.outputs, self.decisions)

    def restricted(
        self, vertices: Container[int], edges: Iterable[tuple[int, int]]
    ) -> Specification:
        return dataclasses.replace(
            self,
            states={vertex: own for vertex, own in self.states.items() if vertex in vertices},
            edges={edge: self.edges[edge] for edge in edges if edge in self.edges},
        )

    def as_attribute(self) -> dict[str, Any]:
        """All but the states, which are attributes of the vertices."""
        return {
            "version": VERSION,
            "signals": list(self.signals),
            "outputs": list(self.outputs),
            "start": self.start,
            "decisions": list(map(list, self.decisions)),
            "conditions": [[*edge, number] for edge, number in self.edges.items()],
        }

    @classmethod
    def from_attribute(cls, attribute: Any, states: Mapping[int, Any]) -> Specification | None:
        """From `as_attribute`, or its JSON. None for another tool's attribute of the same name."""
        if isinstance(attribute, str) and '"decisions"' in attribute:
            try:
                attribute = json.loads(attribute)
            except (ValueError, RecursionError):
                raise _damaged("JSON") from None
        if not isinstance(attribute, dict) or "decisions" not in attribute:
            return None
        if attribute.get("version") != VERSION:
            raise InputError('its "specification" is from a newer release of qpt-explorer')
        signals, outputs, start = map(attribute.get, ("signals", "outputs", "start"))
        if not isinstance(signals, list) or not all(isinstance(own, str) for own in signals):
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
        return cls(names, tuple(sorted(set(outputs))), start, known, decisions, edges)


def check_signals(names: tuple[str, ...]) -> None:
    if len(names) > MAX_SIGNALS:
        raise LimitError(f"{len(names):,} propositions are past the limit of {MAX_SIGNALS:,}")
    if twice := [name for place, name in enumerate(names) if name in names[:place]]:
        raise InputError(f'two propositions are named "{twice[0][:40]}"')


def _decisions(table: list[Decision], signals: int) -> tuple[Decision, ...]:
    """They must ask for signals in order, or a short table could unfold into a huge BDD."""
    asked = [signals] * FIRST_DECISION
    if len(table) > 2 * MAX_BDD_NODES:
        raise LimitError(f"the labels are past the limit of {MAX_BDD_NODES:,} BDD nodes")
    for signal, off, on in table:
        if not _are_below((off, on), len(asked)) or not 0 <= signal < min(asked[off], asked[on]):
            raise _damaged('"decisions"')
        asked.append(signal)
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

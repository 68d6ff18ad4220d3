"""Several automata in one file, as ltlsynt prints a formula that falls into independent parts.

They become one game. At its start, vertex 0, the environment picks a part, so the controller wins
there exactly when it wins every part. Signals of the same name are the same signal.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from qpt.errors import InputError
from qpt.formats.hoa.independence import Labels, check_independent
from qpt.games.indexed import IndexedGame
from qpt.games.logic import Condition, Logic
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification, SpecificationPart, check_signals
from qpt.games.vertex import Player

_START = 0


class _Part:
    """A _Part is one automaton's game, with the ids and signals that it has in the whole."""

    def __init__(self, game: IndexedGame, lowest_id: int, signals: Sequence[str]) -> None:
        self.game, self.specification = game, _specification(game)
        self.ids = lowest_id + np.arange(len(game))
        self._new_ids = dict(zip(game.ids.tolist(), self.ids.tolist(), strict=True))
        self.start = self._new_ids[self.specification.start]
        self._signals = [signals.index(name) for name in self.specification.signals]
        self.outputs = [self._signals[signal] for signal in self.specification.outputs]
        self.states = {self._new_ids[v]: state for v, state in self.specification.states.items()}

    def conditions(self, logic: Logic) -> dict[tuple[int, int], Condition]:
        decisions = self.specification.decisions
        by_number = logic.restored((self._signals[s], off, on) for s, off, on in decisions)
        return {
            (self._new_ids[source], self._new_ids[target]): by_number[number]
            for (source, target), number in self.specification.edges.items()
        }

    def labels(self, conditions: dict[tuple[int, int], Condition]) -> Labels:
        """Return the conditions of the automaton's edges, without those of its missing ones."""
        labels = Labels(self._signals, set(self.outputs), set(), set())
        for (source, target), condition in conditions.items():
            if target not in self.states:
                continue
            is_controllers = self.game.owner(source - self.ids[0]) == Player.EVEN
            (labels.of_controller if is_controllers else labels.of_environment).add(condition)
        return labels

    def summary(self) -> SpecificationPart:
        unused = sorted(self._signals[signal] for signal in self.specification.unused)
        signals = tuple(sorted(self._signals))
        return SpecificationPart(int(self.ids[0]), self.start, signals, tuple(unused))


def joined(games: Sequence[IndexedGame]) -> IndexedGame:
    """Return the one game in which Odd first picks one of these games."""
    signals = _merged_signals([_specification(game).signals for game in games])
    lowest_ids = itertools.accumulate(map(len, games), initial=_START + 1)
    parts = [_Part(game, lowest, signals) for game, lowest in zip(games, lowest_ids, strict=False)]
    whole = IndexedGame.from_rows(_rows(parts))
    return whole.replace(specification=_joined_specification(parts, signals), note=_note(games))


def _specification(game: IndexedGame) -> Specification:
    assert game.specification is not None
    return game.specification


def _merged_signals(lists: Sequence[Sequence[str]]) -> tuple[str, ...]:
    """Return all signals, keeping each part's order if possible, as a BDD's size depends on it."""
    merged: list[str] = []
    for names in lists:
        place = 0
        for name in names:
            if name not in merged:
                merged.insert(place, name)
            place = merged.index(name) + 1
        check_signals(tuple(merged))
    return tuple(merged)


def _rows(parts: Sequence[_Part]) -> VertexRows:
    names = ["start"]
    for number, part in enumerate(parts, 1):
        names += [f"p{number}.{name}" for name in part.game.names]
    starts = [part.start for part in parts]
    return VertexRows(
        np.concatenate([[_START], *(part.ids for part in parts)]),
        np.concatenate([[0], *(part.game.colours for part in parts)]),
        np.concatenate([[Player.ODD], *(part.game.owners for part in parts)]),
        np.concatenate([[len(parts)], *(np.diff(part.game.successors.start) for part in parts)]),
        np.concatenate([starts, *(part.ids[part.game.successors.targets] for part in parts)]),
        names=names,
        start=_START,
    )


def _joined_specification(parts: Sequence[_Part], signals: tuple[str, ...]) -> Specification:
    logic = Logic(len(signals))
    first_mover = parts[0].specification.first_mover
    conditions: dict[tuple[int, int], Condition] = {}
    labels = []
    for number, part in enumerate(parts, 1):
        if part.specification.first_mover != first_mover:
            raise InputError(
                f"automata 1 and {number} differ in who moves first, so they are not parts of one "
                "specification; give each a file of its own"
            )
        parts_conditions = part.conditions(logic)
        conditions |= parts_conditions
        labels.append(part.labels(parts_conditions))
    check_independent(labels, signals, logic)
    table, numbers = logic.flattened(conditions.values())
    return Specification(
        signals,
        tuple(sorted({output for part in parts for output in part.outputs})),
        _START,
        {vertex: state for part in parts for vertex, state in part.states.items()},
        tuple(table),
        dict(zip(conditions, numbers, strict=True)),
        first_mover,
        tuple(part.summary() for part in parts),
    )


def _note(games: Sequence[IndexedGame]) -> str:
    names = [f"Part {number}: {game.note}" for number, game in enumerate(games, 1) if game.note]
    return " ".join([f"The file was read as {len(games)} parts, which must all be met.", *names])

"""From an automaton to a game. A state keeps its number as its id; other vertices follow.

In extended HOA a state is Odd's, who chooses the inputs. Inputs that leave the same edges open lead
to one vertex of Even's, `s3.1`, where she chooses an edge by her outputs. In Spot's games the owner
of a state chooses the edge. Either way, a state has the lowest colour of its edges, and an edge
with a higher one passes through a vertex that has it, `s5+2` for colour 2.
"""

import collections
import dataclasses
import re

import numpy as np

from qpt.errors import LimitError
from qpt.formats.hoa.automaton import Automaton, Edge, State
from qpt.formats.hoa.tokens import Tokens
from qpt.formats.text import GameText
from qpt.games.conditions import Conditions
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_HOA_EDGES, MAX_INPUT_CLASSES
from qpt.games.logic import Condition
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification
from qpt.games.vertex import Player

_LONGEST_STEM = 12


@dataclasses.dataclass
class _Vertex:
    name: str
    colour: int
    owner: Player
    state: int | None
    offset: int
    moves: dict[int, Condition | None] = dataclasses.field(default_factory=dict)


def game_of(automaton: Automaton, tokens: Tokens, text: GameText) -> IndexedGame:
    arena, header = _Arena(automaton, tokens), automaton.header
    for number, state in automaton.states.items():
        if header.players is None:
            arena.add_round(number, state)
        else:
            arena.add_choice(number, state, header.players)
    text.size_check(len(arena.vertices), arena.edge_count, None)
    game = IndexedGame.from_rows(arena.rows(), text.dead_ends_lose)
    return game.replace(specification=arena.specification(), note=header.name)


class _Arena:
    def __init__(self, automaton: Automaton, tokens: Tokens) -> None:
        self.header, self.logic, states = automaton
        self.tokens, self.edge_count = tokens, 0
        is_negative = any(edge.colour < 0 for own in states.values() for edge in own.edges)
        self._shift = 2 * is_negative
        self._stems = _stems(states)
        self.vertices = {
            number: _Vertex(
                _name(self._stems[number], state),
                min((edge.colour + self._shift for edge in state.edges), default=0),
                Player.ODD,
                number,
                state.offset,
            )
            for number, state in states.items()
        }
        self._next_id = max(states) + 1
        self._passes: dict[int, dict[int, int]] = collections.defaultdict(dict)
        self._rejected: int | None = None
        self._outputs = self.logic.all_of(dict.fromkeys(self.header.outputs or (), True))

    def add_round(self, number: int, state: State) -> None:
        taken = self._check_deterministic(number, state)
        answers = self._answers(number, state)
        if not taken.valid():
            answers[self._rejection()] = ~taken
        for place, (inputs, opened) in enumerate(self._input_classes(number, answers), 1):
            choice = _Vertex(f"{self._stems[number]}.{place}", 0, Player.EVEN, number, state.offset)
            choice.moves = {target: answers[target] for target in opened}
            self.vertices[number].moves[self._add(choice)] = inputs

    def add_choice(self, number: int, state: State, players: list[int]) -> None:
        if number >= len(players):
            cause = f"state {number} has no player: the header lists only {len(players)}"
            raise self.tokens.error(cause, state.offset)
        # Spot's player 1 wants acceptance, as Even does.
        self.vertices[number].owner = Player(1 - players[number])
        self.vertices[number].moves.update(self._answers(number, state))
        self.edge_count += len(self.vertices[number].moves)

    def rows(self) -> VertexRows:
        listed = self.vertices.values()
        text = np.frombuffer(self.tokens.text.encode("utf-32-le"), np.uint32)
        return VertexRows(
            np.array(list(self.vertices), np.int64),
            np.array([own.colour for own in listed], np.int64),
            np.array([own.owner for own in listed], np.int64),
            np.array([len(own.moves) for own in listed], np.int64),
            np.array([target for own in listed for target in own.moves], np.int64),
            names=[own.name for own in listed],
            start=self.header.start,
            lines=np.flatnonzero(text == ord("\n")).searchsorted([own.offset for own in listed])
            + 1,
        )

    def specification(self) -> Specification:
        conditions = {
            (source, target): condition
            for source, own in self.vertices.items()
            for target, condition in own.moves.items()
            if condition is not None
        }
        table, numbers = self.logic.flattened(conditions.values())
        outputs = self.header.outputs
        return Specification(
            self.header.signals,
            tuple(sorted(set(self._signals_of_even() if outputs is None else outputs))),
            self.header.start,
            {number: own.state for number, own in self.vertices.items() if own.state is not None},
            tuple(table),
            dict(zip(conditions, numbers, strict=True)),
        )

    def _signals_of_even(self) -> list[int]:
        """For a game of Spot's that does not name its outputs."""
        moves = (own.moves for own in self.vertices.values() if own.owner == Player.EVEN)
        labels = (own for conditions in moves for own in conditions.values() if own is not None)
        return [signal for signal, _, _ in self.logic.flattened(labels)[0]]

    def _check_deterministic(self, number: int, state: State) -> Condition:
        """The letters that take some edge. Edges that do the same may overlap."""
        taken, alike = self.logic.false, dict[tuple[int, int], Condition]()
        for edge in state.edges:
            same = alike.get(key := (edge.target, edge.colour), self.logic.false)
            if (both := edge.condition & taken).satisfiable() and (both & ~same).satisfiable():
                table, [clash] = self.logic.flattened([both & ~same])
                letters = Conditions(self.header.signals, (), table).text(clash)[:80]
                cause = f"state {number} has two edges for the same letter ({letters})"
                raise self.tokens.error(f"the automaton is not deterministic: {cause}", edge.offset)
            taken, alike[key] = taken | edge.condition, same | edge.condition
        return taken

    def _answers(self, number: int, state: State) -> dict[int, Condition]:
        """The letters that lead to each vertex."""
        answers: dict[int, Condition] = {}
        for edge in state.edges:
            target = self._destination(number, edge)
            answers[target] = answers.get(target, self.logic.false) | edge.condition
        return answers

    def _destination(self, source: int, edge: Edge) -> int:
        colour, passes = edge.colour + self._shift, self._passes[edge.target]
        if colour <= max(self.vertices[source].colour, self.vertices[edge.target].colour):
            return edge.target
        if colour not in passes:
            name = f"{self._stems[edge.target]}+{colour}"
            moves: dict[int, Condition | None] = {edge.target: None}
            passes[colour] = self._add(
                _Vertex(name, colour, Player.EVEN, edge.target, edge.offset, moves)
            )
        return passes[colour]

    def _rejection(self) -> int:
        """Where a letter with no edge leads: one more state, which rejects whatever follows."""
        if self._rejected is None:
            self._rejected = self._add(state := _Vertex("no edge", 1, Player.ODD, None, 0))
            choice = _Vertex(
                "no edge.1", 0, Player.EVEN, None, 0, {self._rejected: self.logic.true}
            )
            state.moves[self._add(choice)] = self.logic.true
        return self._rejected

    def _input_classes(
        self, number: int, answers: dict[int, Condition]
    ) -> list[tuple[Condition, tuple[int, ...]]]:
        """The inputs, split by the answers that they leave open."""
        by_inputs: dict[Condition, tuple[int, ...]] = collections.defaultdict(tuple)
        for target, letters in answers.items():
            by_inputs[letters.exists(self._outputs)] += (target,)
        classes = [(self.logic.true, tuple[int, ...]())]
        for opening, targets in by_inputs.items():
            split = []
            for inputs, opened in classes:
                if (inside := inputs & opening).satisfiable():
                    split.append((inside, opened + targets))
                if inside != inputs:
                    split.append((inputs ^ inside, opened))
            if len(classes := split) > MAX_INPUT_CLASSES:
                cause = f"state {number} is past the limit of {MAX_INPUT_CLASSES:,} kinds of input"
                raise LimitError(cause, line=self.tokens.line(self.vertices[number].offset))
        return classes

    def _add(self, vertex: _Vertex) -> int:
        self.edge_count += 1 + len(vertex.moves)
        if self.edge_count > MAX_HOA_EDGES:
            raise LimitError(f"its game is past the limit of {MAX_HOA_EDGES:,} edges for HOA")
        self.vertices[self._next_id] = vertex
        self._next_id += 1
        return self._next_id - 1


def _stems(states: dict[int, State]) -> dict[int, str]:
    """What to call each state: the file's names if they are all short words, and else s0, s1, …"""
    names = {number: state.name for number, state in states.items()}
    word = re.compile(rf"[^\W\d][\w-]{{0,{_LONGEST_STEM - 1}}}")
    if len(set(names.values())) == len(names) and all(map(word.fullmatch, names.values())):
        return names
    return {number: f"s{number}" for number in states}


def _name(stem: str, state: State) -> str:
    is_said = state.name in ("", stem, stem.removeprefix("s"))
    return stem if is_said else f"{stem}: {state.name}"

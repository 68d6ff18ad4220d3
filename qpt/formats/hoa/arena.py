"""From an automaton to a game. A state keeps its number as its id; other vertices follow.

In extended HOA a state is Odd's, who chooses the inputs. Inputs that leave the same edges open lead
to one vertex of Even's, `s3.1`, where she chooses an edge by her outputs. In Spot's games the owner
of a state chooses the edge. Either way, a state has the lowest colour of its edges, and an edge
with a higher one passes through a vertex that has it, `s5+2` for colour 2. Where a run cannot go
on, the automaton rejects, so the game has no dead ends.
"""

import collections
import dataclasses
import re

import numpy as np

from qpt.errors import LimitError
from qpt.formats.hoa.automaton import Automaton, Edge, State
from qpt.formats.hoa.tokens import Tokens
from qpt.games.conditions import Conditions
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_HOA_EDGES, MAX_INPUT_CLASSES
from qpt.games.logic import Condition
from qpt.games.rows import VertexRows
from qpt.games.specification import Specification
from qpt.games.vertex import Player

_LONGEST_BASE_NAME = 12


@dataclasses.dataclass
class _Vertex:
    name: str
    colour: int
    owner: Player
    state: int | None
    offset: int
    moves: dict[int, Condition | None] = dataclasses.field(default_factory=dict)


def game_of(automaton: Automaton, tokens: Tokens) -> IndexedGame:
    arena, header = _Arena(automaton, tokens), automaton.header
    for number, state in automaton.states.items():
        if header.players is None:
            arena.add_round(number, state)
        else:
            arena.add_choice(number, state, header.players)
    game = IndexedGame.from_rows(arena.rows())
    return game.replace(specification=arena.specification(), note=header.name)


def check_edge_count(count: int) -> None:
    if count > MAX_HOA_EDGES:
        raise LimitError(f"its game is past the limit of {MAX_HOA_EDGES:,} edges for HOA")


class _Arena:
    """An _Arena builds the game of an automaton, a state at a time."""

    def __init__(self, automaton: Automaton, tokens: Tokens) -> None:
        self.header, self.logic, states = automaton
        self.tokens, self.edge_count = tokens, 0
        is_negative = any(edge.colour < 0 for state in states.values() for edge in state.edges)
        self._shift = 2 if is_negative else 0
        self._base_names = _base_names(states)
        self.vertices = {
            number: _Vertex(
                _name(self._base_names[number], state),
                min((edge.colour + self._shift for edge in state.edges), default=0),
                Player.ODD,
                number,
                state.offset,
            )
            for number, state in states.items()
        }
        self._next_id = max(states) + 1
        self._colour_vertices: dict[int, dict[int, int]] = collections.defaultdict(dict)
        self._rejected: dict[Player, int] = {}
        self._first_mover = Player.ODD
        if self.header.players is not None:
            self._first_mover = self._owner(self.header.start, self.header.players)
        self._outputs = self.logic.all_of(dict.fromkeys(self.header.outputs or (), True))

    def add_round(self, number: int, state: State) -> None:
        """Add the moves of a state of extended HOA: Odd's inputs, and then Even's outputs."""
        taken = self._check_deterministic(number, state)
        answers = self._answers(number, state)
        if not taken.valid():
            answers[self._rejection(Player.ODD)] = ~taken
        for place, (inputs, opened) in enumerate(self._input_classes(number, answers), 1):
            choice = _Vertex(
                f"{self._base_names[number]}.{place}", 0, Player.EVEN, number, state.offset
            )
            choice.moves = {target: answers[target] for target in opened}
            self.vertices[number].moves[self._add(choice)] = inputs

    def add_choice(self, number: int, state: State, players: list[int]) -> None:
        """Add the moves of a state of Spot's game, whose owner chooses an edge."""
        vertex = self.vertices[number]
        vertex.owner = self._owner(number, players)
        vertex.moves.update(self._answers(number, state))
        if not vertex.moves:
            vertex.moves[self._rejection(vertex.owner.opponent)] = self.logic.true
        self.edge_count += len(vertex.moves)

    def rows(self) -> VertexRows:
        listed = self.vertices.values()
        return VertexRows(
            np.array(list(self.vertices), np.int64),
            np.array([vertex.colour for vertex in listed], np.int64),
            np.array([vertex.owner for vertex in listed], np.int64),
            np.array([len(vertex.moves) for vertex in listed], np.int64),
            np.array([target for vertex in listed for target in vertex.moves], np.int64),
            names=[vertex.name for vertex in listed],
            start=self.header.start,
        )

    def specification(self) -> Specification:
        conditions = {
            (source, target): condition
            for source, vertex in self.vertices.items()
            for target, condition in vertex.moves.items()
            if condition is not None
        }
        table, numbers = self.logic.flattened(conditions.values())
        outputs = self.header.outputs
        return Specification(
            self.header.signals,
            tuple(sorted(set(self._signals_of_even() if outputs is None else outputs))),
            self.header.start,
            {
                number: vertex.state
                for number, vertex in self.vertices.items()
                if vertex.state is not None
            },
            tuple(table),
            dict(zip(conditions, numbers, strict=True)),
            self._first_mover,
        )

    def _owner(self, number: int, players: list[int]) -> Player:
        if number >= len(players):
            cause = f"state {number} has no player: the header lists only {len(players)}"
            raise self.tokens.error(cause, self.vertices[number].offset)
        # Spot's player 1 wants acceptance, as Even does.
        return Player(1 - players[number])

    def _signals_of_even(self) -> list[int]:
        """Return the signals on Even's edges, for a game of Spot's that names no outputs."""
        moves = (vertex.moves for vertex in self.vertices.values() if vertex.owner == Player.EVEN)
        labels = (label for edges in moves for label in edges.values() if label is not None)
        return [signal for signal, _, _ in self.logic.flattened(labels)[0]]

    def _check_deterministic(self, number: int, state: State) -> Condition:
        """Refuse two different edges for one letter, and return the letters that take some edge."""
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
        """Return, for each vertex that a state's edges lead to, the letters that lead there."""
        answers: dict[int, Condition] = {}
        for edge in state.edges:
            target = self._destination(number, edge)
            answers[target] = answers.get(target, self.logic.false) | edge.condition
        return answers

    def _destination(self, source: int, edge: Edge) -> int:
        """Return the vertex that an edge leads to: its target, or one that holds its colour."""
        colour, colour_vertices = edge.colour + self._shift, self._colour_vertices[edge.target]
        if colour <= max(self.vertices[source].colour, self.vertices[edge.target].colour):
            return edge.target
        if colour not in colour_vertices:
            name = f"{self._base_names[edge.target]}+{colour}"
            moves: dict[int, Condition | None] = {edge.target: None}
            colour_vertices[colour] = self._add(
                _Vertex(name, colour, Player.EVEN, edge.target, edge.offset, moves)
            )
        return colour_vertices[colour]

    def _rejection(self, owner: Player) -> int:
        """Return this player's vertex in one more state, which rejects whatever follows."""
        if not self._rejected:
            first, second = self._first_mover, self._first_mover.opponent
            state = _Vertex("no edge", 1, first, None, 0)
            self._rejected[first] = self._add(state)
            moves_back: dict[int, Condition | None] = {self._rejected[first]: self.logic.true}
            self._rejected[second] = self._add(_Vertex("no edge.1", 0, second, None, 0, moves_back))
            state.moves[self._rejected[second]] = self.logic.true
        return self._rejected[owner]

    def _input_classes(
        self, number: int, answers: dict[int, Condition]
    ) -> list[tuple[Condition, tuple[int, ...]]]:
        """Return the classes of inputs that leave the same answers open, with those answers."""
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
        check_edge_count(self.edge_count)
        self.vertices[self._next_id] = vertex
        self._next_id += 1
        return self._next_id - 1


def _base_names(states: dict[int, State]) -> dict[int, str]:
    """Return each state's short name: the file's if all are short words, and else s0, s1, …"""
    names = {number: state.name for number, state in states.items()}
    word = re.compile(rf"[^\W\d][\w-]{{0,{_LONGEST_BASE_NAME - 1}}}")
    if len(set(names.values())) == len(names) and all(map(word.fullmatch, names.values())):
        return names
    return {number: f"s{number}" for number in states}


def _name(base_name: str, state: State) -> str:
    adds_nothing = state.name in ("", base_name, base_name.removeprefix("s"))
    return base_name if adds_nothing else f"{base_name}: {state.name}"

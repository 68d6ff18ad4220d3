"""The body of an HOA file: states, and edges with a condition and a colour each."""

import dataclasses
import re
from collections.abc import Iterator
from typing import NamedTuple

from qpt.errors import InputError
from qpt.formats.hoa.formulas import evaluate
from qpt.formats.hoa.header import Header, read_header, reading, refuse_conjunction
from qpt.formats.hoa.tokens import Token, Tokens
from qpt.games.logic import Condition, Logic

_LABEL_WORD = re.compile(r"@[\w.-]+|\w+|\S")


class Edge(NamedTuple):
    condition: Condition
    target: int
    colour: int
    offset: int


@dataclasses.dataclass
class State:
    offset: int
    name: str = ""
    edges: list[Edge] = dataclasses.field(default_factory=list)


class Automaton(NamedTuple):
    header: Header
    logic: Logic
    states: dict[int, State]
    """All states that are defined or gone to, in order. Edges that no letter takes are left out."""


def read_automaton(tokens: Tokens) -> Automaton:
    header = read_header(tokens)
    reader, states = _Reader(tokens, header), dict[int, State]()
    while tokens.next.text.lower() == "state:":
        offset, label = tokens.take().offset, tokens.optional("label")
        if (number := reader.state_number("the number of a state")) in states:
            raise tokens.error(f"state {number} is defined twice", offset)
        name = tokens.string() or ""
        states[number] = State(offset, name, list(reader.edges(number, label, offset)))
    if tokens.next.text != "--END--":
        raise tokens.unexpected("an edge, State: or --END--")
    end = tokens.take().offset
    if tokens.next.kind != "end" and tokens.next.text.upper() != "HOA:":
        raise tokens.unexpected("another HOA: or nothing after --END--")
    for edge in [edge for state in states.values() for edge in state.edges]:
        states.setdefault(edge.target, State(edge.offset))
    states.setdefault(header.start, State(end))
    return Automaton(header, reader.logic, dict(sorted(states.items())))


class _Reader:
    def __init__(self, tokens: Tokens, header: Header) -> None:
        self.tokens, self.header, self.logic = tokens, header, Logic(len(header.signals))
        self.atoms = {str(number): signal for number, signal in enumerate(self.logic.signals)}
        self.labels: dict[str, Condition] = {}
        self.colours: dict[str, int] = {}
        for alias, formula in header.aliases.items():
            self.atoms[alias] = self._formula(formula.text, formula.offset)

    def state_number(self, what: str) -> int:
        offset, count = self.tokens.next.offset, self.header.state_count
        number = self.tokens.number(what)
        if count is not None and number >= count:
            raise self.tokens.error(f"state {number} is out of range: States: is {count}", offset)
        return number

    def edges(self, state: int, state_label: Token | None, offset: int) -> Iterator[Edge]:
        """Read the rest of a state, and yield those of its edges that some letter takes."""
        tokens, state_marks, listed = self.tokens, self._marks(), []
        while tokens.next.kind in ("label", "number"):
            place, label = tokens.next.offset, tokens.optional("label")
            target = self.state_number("the state that the edge goes to")
            refuse_conjunction(tokens)
            listed.append(
                (label, target, self._colour(f"{state_marks} {self._marks()}", place), place)
            )
        labelled = sum(label is not None for label, *_ in listed)
        signals = len(self.header.signals)
        if labelled and (state_label or labelled < len(listed)):
            cause = (
                f"state {state} must have a label on each edge, or on none and perhaps on itself"
            )
            raise tokens.error(cause, offset)
        if listed and not labelled and not state_label and len(listed) != 2**signals:
            cause = f"state {state} has no labels, so it needs 2^{signals} edges, one a letter"
            raise tokens.error(cause, offset)
        for letter, (label, *rest) in enumerate(listed):
            if formula := label or state_label:
                condition = self._formula(formula.text[1:-1], formula.offset)
            else:
                condition = self.logic.all_of({s: bool(letter >> s & 1) for s in range(signals)})
            if condition.satisfiable():
                yield Edge(condition, *rest)

    def _marks(self) -> str:
        marks = self.tokens.optional("marks")
        return marks.text[1:-1] if marks else ""

    def _colour(self, marks: str, offset: int) -> int:
        if marks not in self.colours:
            count = self.header.acceptance.count
            for mark in marks.split():
                if not re.fullmatch("[0-9]{1,18}", mark) or int(mark) >= count:
                    cause = (
                        f"{mark[:24]!r} is no acceptance set: there are {count}, numbered from 0"
                    )
                    raise self.tokens.error(cause, offset)
            self.colours[marks] = self.header.acceptance.colour(set(map(int, marks.split())))
        return self.colours[marks]

    def _formula(self, text: str, offset: int) -> Condition:
        if text not in self.labels:
            with reading(self.tokens, offset, "in a label"):
                self.labels[text] = evaluate(_LABEL_WORD.findall(text), self._atom, self.logic)
        return self.labels[text]

    def _atom(self, word: str) -> Condition:
        if word in self.atoms:
            return self.atoms[word]
        if word.startswith("@"):
            raise InputError(f"the alias {word[:24]} is not defined")
        count = len(self.header.signals)
        raise InputError(f"{word[:24]!r} is no proposition: there are {count}, numbered from 0")

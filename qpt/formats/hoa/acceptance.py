"""From an acceptance condition to max-parity colours.

A formula is a parity condition exactly when it is a list of tests, "if this set is seen infinitely
often, accept" or "reject", of which the first that applies decides. That is a property of its
meaning, so it is found on its BDD, however the formula is written.
"""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from qpt.errors import InputError, LimitError
from qpt.formats.hoa.formulas import evaluate
from qpt.games.limits import MAX_ACCEPTANCE_SETS
from qpt.games.logic import Condition, Logic

_WORD = re.compile(r"(?:Inf|Fin)\s*+\(\s*+!?\s*+[0-9]{1,18}\s*+\)|\w+|\S")
_ATOM = re.compile(r"(Inf|Fin)\s*\(\s*(!?)\s*([0-9]+)\s*\)")
_PARITY_NAME = re.compile(r"parity (?P<order>min|max) (?P<parity>even|odd) (?P<count>[0-9]{1,18})")
_PARITY_NAMES = {"buchi": "parity max even 1", "co-buchi": "parity max odd 1"}
_MOST_SEARCH_STEPS = 20_000_000


class _Set(NamedTuple):
    """A _Set is an acceptance set, or its complement."""

    number: int
    is_complement: bool


class Acceptance:
    """An Acceptance turns the marks of an edge into its colour."""

    def __init__(self, count: int, formula: str, hint: str = "") -> None:
        """Read a formula over `count` sets. `hint`, the `acc-name`, helps to word a refusal."""
        self.count, words = count, _WORD.findall(formula)
        sets = self._sets(words)
        logic, places = Logic(len(sets)), {set_: place for place, set_ in enumerate(sets)}

        def atom(word: str) -> Condition:
            if not (match := _ATOM.fullmatch(word)):
                raise InputError(f"expected Inf(…) or Fin(…), found {word[:24]!r}")
            return logic.literal(places[_set(match)], match[1] == "Inf")

        tests, otherwise = _tests(evaluate(words, atom, logic), logic, hint)
        self._unmarked = colour = 0 if otherwise else -1
        self._colours: dict[_Set, int] = {}
        for place, accepts in reversed(tests):
            if accepts != (colour % 2 == 0):
                colour += 1
            self._colours[sets[place]] = colour
        self._complements = [set_ for set_ in self._colours if set_.is_complement][::-1]

    def colour(self, marks: Collection[int]) -> int:
        """Return the colour of an edge with these marks. It is −1 if having no mark rejects."""
        seen = [_Set(mark, False) for mark in marks]
        seen += [
            next((set_ for set_ in self._complements if set_.number not in marks), _Set(-1, True))
        ]
        return max(self._colours.get(set_, self._unmarked) for set_ in seen)

    def contradicts(self, name: str) -> bool:
        """Say whether an `acc-name` stands for a parity condition that judges a play otherwise."""
        name = " ".join(name.lower().split())
        if not (named := _PARITY_NAME.fullmatch(_PARITY_NAMES.get(name, name))):
            return False
        sets = range(min(int(named["count"]), MAX_ACCEPTANCE_SETS))
        by_rank = sets if named["order"] == "max" else reversed(sets)
        colours = {number: self.colour({number}) for number in by_rank}
        accepted = int(named["parity"] == "odd")
        if any(colour % 2 != (number + accepted) % 2 for number, colour in colours.items()):
            return True
        return list(colours.values()) != sorted(colours.values())

    def _sets(self, words: Iterable[str]) -> list[_Set]:
        """Return the formula's sets, the least nested first.

        In that order, the usual formulas are read in linear time.
        """
        depths: dict[_Set, int] = {}
        depth = 0
        for word in words:
            if word == "(":
                depth += 1
            elif word == ")":
                depth -= 1
            elif match := _ATOM.fullmatch(word):
                depths.setdefault(set_ := _set(match), depth)
                if set_.number >= self.count:
                    raise InputError(f"it uses set {set_.number}, but declares {self.count}")
        if len(depths) > MAX_ACCEPTANCE_SETS:
            raise LimitError(f"it is past the limit of {MAX_ACCEPTANCE_SETS:,} sets")
        return sorted(depths, key=depths.__getitem__)


def _set(atom: re.Match[str]) -> _Set:
    return _Set(int(atom[3]), bool(atom[2]))


def _tests(formula: Condition, logic: Logic, hint: str) -> tuple[list[tuple[int, bool]], bool]:
    """Return each test's set and verdict, in their order, and the verdict if none applies."""
    tests, rest, steps = [], formula, 0
    while (top := rest.node_var()) is not None:
        for place in range(top, len(logic.signals)):
            seen = logic.signals[place]
            steps += place - top
            if steps > _MOST_SEARCH_STEPS:
                raise LimitError("it has too many sets that are not nested in their order")
            if (if_seen := (rest & seen).exists(seen)).node_var() is None:
                tests.append((place, if_seen.valid()))
                rest = (rest & ~seen).exists(seen)
                break
        else:
            raise InputError(f"this is {_kind(formula, logic, hint)}not a parity condition")
    return tests, rest.valid()


def _kind(formula: Condition, logic: Logic, hint: str) -> str:
    """Return words such as "generalized Büchi, " for a condition that is refused, or ""."""
    every_set = logic.all_of(dict.fromkeys(range(len(logic.signals)), True))
    if formula in (every_set, ~every_set):
        return f"generalized {'' if formula == every_set else 'co-'}Büchi, "
    named = re.match(r"\s*((?:generalized-)?(?:Rabin|Streett))\s", hint)
    return f"{named[1]} with several pairs, " if named else ""

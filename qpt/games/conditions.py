"""The conditions of one specification, and short texts for them."""

import functools
import json
import re
from collections.abc import Sequence

from qpt.games.decisions import ALWAYS, TRUE, Decision
from qpt.games.logic import Condition, Logic, Values, node_limit

_MOST_TERMS = 4


class Conditions:
    """Conditions rebuilds a specification's conditions as BDDs, and writes them as formulas."""

    def __init__(
        self, signals: Sequence[str], outputs: Sequence[int], table: Sequence[Decision]
    ) -> None:
        self.logic, self._outputs = Logic(len(signals)), outputs
        self._names = list(map(_quoted_if_needed, signals))
        with node_limit():
            self.by_number = self.logic.restored(table)
        self._texts: dict[tuple[int, int], str] = {}

    def text(self, number: int, given: int = TRUE) -> str:
        """Return a formula that agrees with a condition wherever `given` holds.

        A long formula is cut off with "…".
        """
        if (number, given) not in self._texts:
            with node_limit():
                self._texts[number, given] = self._text(
                    *map(self.by_number.__getitem__, (number, given))
                )
        return self._texts[number, given]

    def _text(self, condition: Condition, given: Condition) -> str:
        terms, is_whole = self._cover(condition, given)
        if is_whole and len(terms) <= 1:
            return (self._product(terms[0]) or ALWAYS) if terms else "never"
        texts = [self._sum(terms)] if is_whole else []
        opposite, is_opposite_whole = self._cover(~condition, given)
        if is_opposite_whole:
            texts.append(f"!({self._sum(opposite)})")
        return min(texts, key=len, default=" | ".join([*map(self._product, terms[:2]), "…"]))

    def _cover(self, condition: Condition, given: Condition) -> tuple[list[Values], bool]:
        """Return a few conjunctions that imply a condition, and whether they cover all of it."""
        logic, terms = self.logic, list[Values]()
        left = wanted = condition & given
        while left.satisfiable() and len(terms) <= _MOST_TERMS:
            terms.append(logic.implicant(left, condition | ~given, self._outputs))
            left &= ~logic.all_of(terms[-1])
        for term in list(terms):
            others = logic.any_of(logic.all_of(other) for other in terms if other is not term)
            if wanted.imp(others).valid():
                terms.remove(term)
        terms.sort(key=lambda term: (len(term), list(term)))
        return terms, not left.satisfiable()

    def _sum(self, terms: list[Values]) -> str:
        """Return the disjunction of the terms, with their common literals taken out."""
        common = functools.reduce(lambda a, b: dict(a.items() & b.items()), terms)
        rests = (dict(term.items() - common.items()) for term in terms)
        rest = " | ".join(map(self._product, rests))
        if common and len(terms) > 1:
            return f"{self._product(common)} & ({rest})"
        return rest or self._product(common)

    def _product(self, values: Values) -> str:
        return " & ".join(
            self._names[signal] if is_on else f"!{self._names[signal]}"
            for signal, is_on in sorted(values.items())
        )


def _quoted_if_needed(name: str) -> str:
    """Return a signal's name, in quotes if it could be taken for a formula."""
    is_word = re.fullmatch(r"[\w.\[\]@-]+", name) and name not in (ALWAYS, "never")
    return name if is_word else json.dumps(name, ensure_ascii=not name.isprintable())

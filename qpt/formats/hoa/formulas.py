"""Boolean formulas, as labels and acceptance conditions have them."""

from collections.abc import Callable, Iterable

from qpt.errors import InputError
from qpt.games.logic import Condition, Logic


def evaluate(words: Iterable[str], atom: Callable[[str], Condition], logic: Logic) -> Condition:
    """Return the condition that a formula stands for. & binds tighter than |.

    It keeps a stack in place of recursing, as real formulas nest thousands deep.
    """
    outer: list[tuple[Condition, Condition, bool]] = []
    alternatives, product, is_negated, wants_operand = logic.false, logic.true, False, True
    for word in words:
        if wants_operand == (word in ("&", "|", ")")):
            wanted = "an operand" if wants_operand else "& or |"
            raise InputError(f"expected {wanted}, found {word[:24]!r}")
        if word == "!":
            is_negated = not is_negated
        elif word == "(":
            outer.append((alternatives, product, is_negated))
            alternatives, product, is_negated = logic.false, logic.true, False
        elif word == "&":
            wants_operand = True
        elif word == "|":
            alternatives, product, wants_operand = alternatives | product, logic.true, True
        else:
            if word != ")":
                operand = logic.true if word == "t" else logic.false if word == "f" else atom(word)
            elif outer:
                operand = alternatives | product
                alternatives, product, is_negated = outer.pop()
            else:
                raise InputError("a ) closes nothing")
            product &= ~operand if is_negated else operand
            is_negated = wants_operand = False
    if wants_operand or outer:
        raise InputError("the formula ends early" if wants_operand else "a ( is never closed")
    return alternatives | product

"""The check that a controller for each part makes a controller for all of them together.

That holds if no two parts decide the same output. But ltlsynt's parts do share outputs: one that it
has simplified to a constant, or to a copy of another signal, is *tied* in that way in every part.
"""

import collections
from collections.abc import Sequence
from typing import NamedTuple

from qpt.errors import InputError
from qpt.games.logic import Condition, Logic


class Labels(NamedTuple):
    """Labels hold one part's signals, and the conditions on each player's edges."""

    signals: list[int]
    outputs: set[int]
    of_controller: set[Condition]
    of_environment: set[Condition]


def check_independent(parts: Sequence[Labels], names: Sequence[str], logic: Logic) -> None:
    declarations = collections.Counter(signal for part in parts for signal in part.signals)
    outputs = set[int]().union(*(part.outputs for part in parts))
    shared = sorted(output for output in outputs if declarations[output] > 1)
    ties = logic.true
    for output in shared:
        for part in parts:
            if output in part.signals:
                ties &= _ties(part, output, logic)
        if not ties.satisfiable():
            raise _conflict(names[output])
    every_output = logic.all_of(dict.fromkeys(outputs, True))
    while shared:
        members = _tied_to(shared[0], ties, outputs, logic)
        group = logic.all_of(dict.fromkeys(members, True))
        if (
            sum(_decides(part, group, ties) for part in parts) > 1
            or any(_closes_an_edge(part, ties, every_output) for part in parts)
            or any(_is_set_by_environment(part, group) for part in parts)
        ):
            raise _conflict(names[shared[0]])
        shared = [output for output in shared if output not in members]


def _ties(part: Labels, output: int, logic: Logic) -> Condition:
    """Return the ties of an output that hold on all of the controller's edges."""
    allowed, variable = logic.any_of(part.of_controller), logic.signals[output]
    ties = logic.true
    if not allowed.satisfiable():
        return ties
    for other in (logic.true, *(logic.signals[signal] for signal in part.signals)):
        for tie in (variable.equiv(other), variable ^ other):
            if allowed.imp(tie).valid():
                ties &= tie
    return ties


def _tied_to(output: int, ties: Condition, outputs: set[int], logic: Logic) -> list[int]:
    """Return the outputs that always equal this one, or always differ from it."""
    differences = {other: logic.signals[output] ^ logic.signals[other] for other in outputs}
    return [
        other
        for other, differs in differences.items()
        if ties.imp(differs).valid() or ties.imp(~differs).valid()
    ]


def _decides(part: Labels, group: Condition, ties: Condition) -> bool:
    """Say whether some edge asks more of a group of outputs than their ties do."""
    return any(label & ties != label.exists(group) & ties for label in part.of_controller)


def _closes_an_edge(part: Labels, ties: Condition, every_output: Condition) -> bool:
    """Return whether the ties leave some edge of the controller open for fewer inputs."""
    return any(
        (label & ties).exists(every_output) != label.exists(every_output)
        for label in part.of_controller
    )


def _is_set_by_environment(part: Labels, group: Condition) -> bool:
    return any(label.exists(group) != label for label in part.of_environment)


def _conflict(name: str) -> InputError:
    return InputError(
        f'several automata decide the output "{name[:40]}", so they are not independent parts of '
        "one specification; give each a file of its own"
    )

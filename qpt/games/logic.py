"""Conditions on Boolean signals, as OxiDD's binary decision diagrams (BDDs)."""

import contextlib
import functools
import mmap
import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from oxidd.bcdd import BCDDFunction, BCDDManager
from oxidd.util import DDMemoryError

from qpt.errors import LimitError
from qpt.games.decisions import FALSE, FIRST_DECISION, TRUE, Decision
from qpt.games.limits import MAX_BDD_NODES

Condition: TypeAlias = BCDDFunction
Values: TypeAlias = Mapping[int, bool]
"""Some signals by number, each on or off: a conjunction, or if it has them all a letter."""

_CACHED_OPERATIONS = 1 << 18
_TOO_MANY_NODES = f"the labels are past the limit of {MAX_BDD_NODES:,} BDD nodes"
_ADDRESS_SPACE_BYTES = 64 << 20
"""More than a manager reserves for its nodes, its cache and the stacks of its threads."""

# OxiDD gives each manager's worker thread a stack of 1 GiB. With one thread a manager, it works on
# the caller's stack, where the deepest condition within our limits takes under 2 MB.
os.environ.setdefault("OXIDD_STACK_SIZE", str(8 << 20))


class Logic:
    """A Logic makes conditions on a number of signals. Those of two Logics do not mix."""

    def __init__(self, signals: int) -> None:
        _check_address_space()
        self._manager = BCDDManager(MAX_BDD_NODES, _CACHED_OPERATIONS, 1)
        self._manager.add_vars(signals)
        self.true, self.false = self._manager.true(), self._manager.false()
        self.signals = [self._manager.var(signal) for signal in range(signals)]

    def literal(self, signal: int, is_on: bool) -> Condition:
        return self.signals[signal] if is_on else ~self.signals[signal]

    def all_of(self, values: Values) -> Condition:
        """Return the condition that each of these signals has its value."""
        # From the bottom of the diagram up, which makes one node a signal.
        literals = (self.literal(signal, values[signal]) for signal in sorted(values, reverse=True))
        return functools.reduce(operator.and_, literals, self.true)

    def any_of(self, conditions: Iterable[Condition]) -> Condition:
        return functools.reduce(operator.or_, conditions, self.false)

    def flattened(self, conditions: Iterable[Condition]) -> tuple[list[Decision], list[int]]:
        """Return a table of decisions, and each condition's number in it."""
        numbers, table, found = {self.false: FALSE, self.true: TRUE}, list[Decision](), []
        for condition in conditions:
            waiting = [condition]
            while waiting:
                if (node := waiting.pop()) in numbers:
                    continue
                on, off = node.cofactors() or (node, node)
                if on in numbers and off in numbers:
                    numbers[node] = FIRST_DECISION + len(table)
                    table.append((node.node_var() or 0, numbers[off], numbers[on]))
                else:
                    waiting += (node, on, off)
            found.append(numbers[condition])
        return table, found

    def restored(self, table: Iterable[Decision]) -> list[Condition]:
        """Return the conditions of a table of decisions, by number."""
        conditions = [self.false, self.true]
        for signal, off, on in table:
            conditions.append(self.signals[signal].ite(conditions[on], conditions[off]))
        return conditions

    def implicant(self, wanted: Condition, allowed: Condition, kept: Iterable[int] = ()) -> Values:
        """Return a conjunction that meets `wanted` and implies `allowed`, with no spare signal.

        `wanted` is satisfiable, and implies `allowed`. The `kept` signals are the last to go.
        """
        cube, last = enumerate(wanted.pick_cube() or ()), set(kept)
        literals = [(signal, is_on) for signal, is_on in cube if is_on is not None]
        literals.sort(key=lambda literal: literal[0] in last)
        later = [self.true]
        for literal in reversed(literals):
            later.append(later[-1] & self.literal(*literal))
        needed, forbidden = {}, ~allowed
        for (signal, is_on), rest in zip(literals, reversed(later[:-1]), strict=True):
            if (forbidden & rest).satisfiable():
                needed[signal] = is_on
                forbidden &= self.literal(signal, is_on)
        return dict(sorted(needed.items()))


def _check_address_space() -> None:
    """Fail here if memory is short, since OxiDD would panic or abort the process."""
    try:
        mmap.mmap(-1, _ADDRESS_SPACE_BYTES).close()
    except OSError:
        megabytes = _ADDRESS_SPACE_BYTES // 10**6
        cause = f"there is not enough memory: reading a specification reserves {megabytes} MB"
        raise LimitError(cause) from None


def holds(condition: Condition, values: Values) -> bool:
    """Return whether a condition is true for these values. Signals that are not given are off."""
    return condition.eval(values.items())


@contextlib.contextmanager
def node_limit() -> Iterator[None]:
    """Turn OxiDD's running out of nodes into a `LimitError`."""
    try:
        yield
    except DDMemoryError:
        raise LimitError(_TOO_MANY_NODES) from None

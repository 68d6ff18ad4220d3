"""The log that a solver keeps, from which `qpt.runs` steps through what it did."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from qpt.errors import LimitError
from qpt.runtime.arrays import Record, Records, fields, record
from qpt.runtime.jit import inlined
from qpt.runtime.watch import Watch

# Kinds of row in the log, with what their `number` holds. These begin a step:
PHASE = 0  # the bound
LOCAL_PHASE = 1  # the bound
LIFT = 2  # the best successor
JUMP = 3
FIXED_POINT = 4
SINKS = 5
CYCLE = 6
ONE_PARITY = 7
ATTRACTOR = 8
SPLIT = 9  # how many components
PROPAGATION = 10
CALLED = 11  # `vertex` is 1 for a second call
RETURN = 12  # whether the opponent's region attracts more
ITERATION = 13
RESPONSE = 14
LEAP = 15
GIVE_UP = 16
# And these give its details:
MEMBER = 20  # the vertex's colour in the phase
JUMPED = 21  # the vertex's new witness, after a jump, a leap or giving up
GIVEN = 22  # the winner's move
COMPONENT = 23  # the place of the vertex's component, from the bottom
RECOLOURED = 24  # the successor whose colour the vertex takes
MOVE = 25  # the vertex's move from now on

ROW = fields(kind=np.int8, player=np.int8, vertex=np.int32, number=np.int64)
MOST_ROWS = 3_000_000
"""The most rows that the explorer steps through."""
_FIRST_ROWS, _MOST_ROWS_EVER = 10**6, 10**8
_NOTED = fields(count=np.int64)


class Log(NamedTuple):
    """A log has a row for each thing that a solver did, for as long as there is room."""

    rows: Records
    """With no rows, nothing is noted."""
    noted: Record
    """Its `count` counts on when the rows are full."""


def new_log(rows: int) -> Log:
    return Log(np.empty(rows, ROW), record(_NOTED))


@inlined
def note(log: Log, kind: int, player: int, vertex: int, number: int) -> None:
    """Add a row to the log, if one is kept."""
    if len(log.rows):
        if log.noted.count < len(log.rows):
            row = log.rows[log.noted.count]
            row.kind, row.player, row.vertex, row.number = kind, player, vertex, number
        log.noted.count += 1


@inlined
def is_logging(log: Log) -> bool:
    return len(log.rows) > 0


def logged(
    solve: Callable[[Watch, Log], object], watch: Watch, most_rows: int | None
) -> tuple[Records, bool]:
    """Run a solver with a log, and return the rows and whether they are all.

    The solver is stopped once it has noted `most_rows`. With None, all rows are wanted.
    """
    log = new_log(_FIRST_ROWS if most_rows is None else most_rows)
    limit = _MOST_ROWS_EVER if most_rows is None else most_rows
    with watch.until(lambda: log.noted["count"] > limit):
        solve(watch, log)
    count = int(log.noted["count"])
    if count <= len(log.rows):
        return log.rows[:count], True
    if most_rows is not None:
        return log.rows, False
    if count > limit:
        raise LimitError("this run is past the limit of 100 million events")
    return logged(solve, watch, count)  # Now that its length is known, the whole log fits.

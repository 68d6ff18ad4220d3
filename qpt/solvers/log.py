"""The log that a solver keeps, from which `qpt.runs` steps through what it did."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Record, Records, fields, record
from qpt.runtime.jit import inlined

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
# And these give its details:
MEMBER = 11  # the vertex's colour in the phase
JUMPED = 12  # the vertex's new witness
GIVEN = 13  # the winner's move
COMPONENT = 14  # the place of the vertex's component, from the bottom
RECOLOURED = 15  # the successor whose colour the vertex takes

ROW = fields(kind=np.int8, player=np.int8, vertex=np.int32, number=np.int64)
_NOTED = fields(count=np.int64)


class Log(NamedTuple):
    rows: Records
    """With no rows, nothing is noted."""
    noted: Record
    """Its `count` counts on when the rows are full."""


def new_log(rows: int) -> Log:
    return Log(np.empty(rows, ROW), record(_NOTED))


@inlined
def note(log: Log, kind: int, player: int, vertex: int, number: int) -> None:
    if len(log.rows):
        if log.noted.count < len(log.rows):
            row = log.rows[log.noted.count]
            row.kind, row.player, row.vertex, row.number = kind, player, vertex, number
        log.noted.count += 1

"""A chart of the whole run, which stands behind the scrubber."""

from typing import TypedDict

import numpy as np

from qpt import Player
from qpt.games import parity
from qpt.runs import Run
from qpt.runtime import Array

_MOST_COLUMNS = 300


class ChartArea(TypedDict):
    name: str
    colour: str
    counts: list[int]
    """How many vertices it has reached by each column."""
    standsOnNext: bool
    """Whether it is stacked on the next area."""


class ChartPhase(TypedDict):
    """A ChartPhase is the stretch of columns in which one player's phase runs."""

    first: int
    last: int
    colour: str


class RunChart(TypedDict):
    """A RunChart has its columns at even distances from step 0 to the step `last`."""

    last: int
    vertices: int
    areas: list[ChartArea]
    """Each is drawn over those before it."""
    phases: list[ChartPhase]


def run_chart(run: Run, last: int) -> RunChart:
    """Return the chart of a run up to the step `last`."""
    won_at, winners, final_at, phases = run.milestones()
    columns = max(1, min(last, _MOST_COLUMNS))

    def columns_of(steps: Array) -> Array:
        placed: Array = np.ceil(steps * (columns / max(last, 1)) - 1e-9).astype(np.int64)
        return placed

    def area(name: str, colour: str, steps: Array, *, stands_on_next: bool = False) -> ChartArea:
        reached = np.bincount(columns_of(steps[steps <= last]), minlength=columns + 1)
        counts = reached.cumsum().tolist()
        return {"name": name, "colour": colour, "counts": counts, "standsOnNext": stands_on_next}

    won_by_even, won_by_odd = won_at[winners == Player.EVEN], won_at[winners == Player.ODD]
    areas = []
    if final_at is not None:
        areas.append(area("final", "high", final_at))
    if (won_by_odd <= last).any():
        areas.append(area("won by Odd", "odd", won_by_odd, stands_on_next=True))
        areas.append(area("won by Even", "even", won_by_even))
    else:
        areas.append(area("won", "even", won_by_even))

    # Many short phases fall into the same columns.
    stretches: set[tuple[int, int, str]] = set()
    for first, end, player in phases:
        if end <= last:
            left, right = columns_of(np.array([first - 1, end])).tolist()
            stretches.add((left, right, parity(player)))
    return {
        "last": last,
        "vertices": len(won_at),
        "areas": areas,
        "phases": [
            {"first": left, "last": right, "colour": colour}
            for left, right, colour in sorted(stretches)
        ],
    }

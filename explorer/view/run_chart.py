"""The whole of a run at a glance, to stand behind the scrubber."""

import numpy as np

from explorer.view.blocks import Json
from qpt import Player
from qpt.games import parity
from qpt.runs import Run
from qpt.runtime import Array

_MOST_COLUMNS = 300


def run_chart(run: Run, last: int) -> Json:
    """Up to a step; see `RunChart` in types.d.ts. An area is drawn over those before it."""
    won_at, winners, final_at, phases = run.milestones()
    columns = max(1, min(last, _MOST_COLUMNS))

    def column_of(steps: Array) -> Array:
        placed: Array = np.ceil(steps * (columns / max(last, 1)) - 1e-9).astype(np.int64)
        return placed

    def counts(steps: Array) -> list[int]:
        reached = np.bincount(column_of(steps[steps <= last]), minlength=columns + 1)
        return [int(own) for own in reached.cumsum()]

    even, odd = (counts(won_at[winners == player]) for player in Player)
    areas = [] if final_at is None else [("final", "high", counts(final_at), False)]
    areas += [("won by Odd", "odd", odd, True)] * (odd[-1] > 0)
    areas += [("won by Even" if odd[-1] else "won", "even", even, False)]
    stretches = {
        (*column_of(np.array([first - 1, end])).tolist(), parity(player))
        for first, end, player in phases
        if end <= last
    }
    return {"last": last, "vertices": len(won_at), "areas": areas, "phases": sorted(stretches)}

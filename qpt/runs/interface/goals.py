"""What a run can be searched for, and what it can tell of its whole length."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runtime.arrays import Array
from qpt.solvers.lifting.storage import ANY_FLAG, RAISES, WINS
from qpt.witnesses.witness import Rule

NEVER = 2**62

LIFTED, WON, FINAL, RAISED = "lifted", "won", "final", "raised"
RAISED_IN_PHASE = "raised in a phase"
"""By Odd, or on the dual game by Even."""
OFFER_FLAGS = {LIFTED: ANY_FLAG, WON: WINS, RAISED: RAISES, RAISED_IN_PHASE: RAISES} | {
    str(rule): 1 << number for number, rule in enumerate(Rule)
}
"""For the goals that a kernel can see in a lift of a witness."""


def rule_goals(is_reduced: bool) -> tuple[str, ...]:
    reductions = (Rule.TOP_ODD, Rule.LOWEST_ODD, Rule.ODD_LAST)
    return tuple(str(rule) for rule in Rule if is_reduced or rule not in reductions)


class Goal(NamedTuple):
    kind: str
    """One of the run's `goals`."""
    vertex: int | None = None
    """None for any."""


class Searched(NamedTuple):
    step: int
    """The one that was found, or else the one to go on from."""
    is_found: bool = False
    is_exhausted: bool = False


class Milestones(NamedTuple):
    """Steps by vertex, and NEVER where that is not known yet."""

    won_at: Array
    winners: Array
    final_at: Array | None = None
    """When its measure last rose, if that is known of all."""
    phases: Sequence[tuple[int, int, Player]] = ()
    """The first and the last step of each, and whom it works for."""


def nearest(steps: Array, step: int, is_forward: bool) -> Searched:
    """Among these steps, the next one after a step or the last one before it."""
    lowest, highest = (step, NEVER) if is_forward else (0, step)
    steps = steps[(steps > lowest) & (steps < highest)]
    if not len(steps):
        return Searched(step, is_exhausted=True)
    return Searched(int(np.min(steps) if is_forward else np.max(steps)), is_found=True)

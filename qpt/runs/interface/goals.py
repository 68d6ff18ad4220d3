"""The goals that a run can be searched for, and its milestones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.vertex import Player
from qpt.runtime.arrays import Array
from qpt.solvers.lifting.storage import ANY_FLAG, RAISES, WINS
from qpt.witnesses.witness import Rule

NEVER = 2**62
"""A step later than any."""

LIFTED, WON, FINAL, RAISED = "lifted", "won", "final", "raised"
RAISED_IN_PHASE = "raised in a phase"
"""A witness is raised by the phase's antagonist: Odd, or on the dual game Even."""
OFFER_FLAGS = {LIFTED: ANY_FLAG, WON: WINS, RAISED: RAISES, RAISED_IN_PHASE: RAISES} | {
    str(rule): 1 << number for number, rule in enumerate(Rule)
}
"""For each goal that a kernel can see in a lift, the flags that mark such a lift."""


def rule_goals(is_reduced: bool) -> tuple[str, ...]:
    """Return a goal for each update rule that can apply, with or without the reductions."""
    reductions = (Rule.TOP_ODD, Rule.LOWEST_ODD, Rule.ODD_LAST)
    return tuple(str(rule) for rule in Rule if is_reduced or rule not in reductions)


class Goal(NamedTuple):
    """A Goal is what a search looks for, such as the next lift of one vertex."""

    kind: str
    """One of the run's `goals`."""
    vertex: int | None = None
    """None stands for any vertex."""


class Searched(NamedTuple):
    """A Searched is the result of a search. If neither flag is set, time ran out."""

    step: int
    """The step that was found, or else the step to go on from."""
    is_found: bool = False
    is_exhausted: bool = False


class Milestones(NamedTuple):
    """Milestones are the steps at which vertices are decided, in arrays by vertex.

    A step that is not known yet is NEVER.
    """

    won_at: Array
    winners: Array
    final_at: Array | None = None
    """The step at which each measure last rose, or None until that is known of all vertices."""
    phases: Sequence[tuple[int, int, Player]] = ()
    """The first and the last step of each phase, and the player whom it works for."""


def nearest(steps: Array, step: int, is_forward: bool) -> Searched:
    """Return the first of `steps` after `step`, or going backward, the last before it."""
    lowest, highest = (step, NEVER) if is_forward else (0, step)
    steps = steps[(steps > lowest) & (steps < highest)]
    if not len(steps):
        return Searched(step, is_exhausted=True)
    return Searched(int(np.min(steps) if is_forward else np.max(steps)), is_found=True)

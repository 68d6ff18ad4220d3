"""How one vertex stands after a step: what a run answers when it is asked about that vertex."""

import dataclasses

from qpt.games.vertex import Player
from qpt.runs.setting import Setting
from qpt.solvers.lifting.measure import ProgressMeasure, Prospect
from qpt.witnesses.witness import Update

MOST_OFFERS = 5


@dataclasses.dataclass(frozen=True)
class Standing:
    """As it is: the solver is not working on the vertex, and has not decided it."""

    vertex: int


@dataclasses.dataclass(frozen=True)
class Won(Standing):
    winner: Player
    since: int
    """The step that decided it."""


@dataclasses.dataclass(frozen=True)
class WitnessOffers(Standing):
    """What the successors offer the vertex, and so what a lift would do."""

    setting: Setting
    prospect: Prospect
    offers: dict[int, Update]
    """By successor: the first few, with the one that counts among them."""
    successor_count: int

    @classmethod
    def of(cls, measure: ProgressMeasure, prospect: Prospect, setting: Setting) -> "WitnessOffers":
        """`measure` may be from before or after the lift: only the vertex itself differs."""
        vertex, space = prospect.vertex, measure.space
        successors = measure.successors(vertex)
        shown = successors[:MOST_OFFERS]
        if prospect.via not in shown:
            shown[-1] = prospect.via

        def offer(successor: int) -> Update:
            if successor == vertex:
                return space.au(space.pack(prospect.old.entries), prospect.update.colour)
            return measure.offer(vertex, successor)

        return cls(vertex, setting, prospect, {s: offer(s) for s in shown}, len(successors))

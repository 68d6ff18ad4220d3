"""How one vertex stands after a step: what a run answers when it is asked about that vertex."""

import dataclasses
from collections.abc import Sequence

from qpt.games.vertex import Player
from qpt.runs.interface.lift_context import LiftContext
from qpt.solvers.lifting.measure import LiftPreview, ProgressMeasure
from qpt.witnesses.witness import Update

MOST_OFFERS = 5
_MOST_RIVALS = 2


@dataclasses.dataclass(frozen=True)
class VertexReport:
    """As it is: the solver is not working on the vertex, and has not decided it."""

    vertex: int

    @property
    def focus(self) -> Sequence[int]:
        """The vertex, and then the successors that matter most."""
        return [self.vertex]

    @property
    def change(self) -> tuple[str, str]:
        """The text of its measure, and of the one that a lift would offer it."""
        return "", ""


@dataclasses.dataclass(frozen=True)
class Won(VertexReport):
    winner: Player
    since: int
    """The step that decided it."""


@dataclasses.dataclass(frozen=True)
class WitnessOffers(VertexReport):
    """What the successors offer the vertex, and so what a lift would do."""

    context: LiftContext
    preview: LiftPreview
    offers: dict[int, Update]
    """By successor: the first few, with the one that counts among them."""
    successor_count: int

    @property
    def change(self) -> tuple[str, str]:
        old, new = map(self.context.measure, (self.preview.old, self.preview.update.result))
        return old.text, new.text

    @property
    def rivals(self) -> list[int]:
        """The other successors with an offer here, the closest to winning first."""
        others = self.offers.keys() - {self.preview.via}
        ranked = sorted(others, key=lambda other: (self.offers[other].result, other))
        return ranked[::-1] if self.preview.maximises else ranked

    @property
    def focus(self) -> Sequence[int]:
        return list(dict.fromkeys([self.vertex, self.preview.via, *self.rivals[:_MOST_RIVALS]]))

    @classmethod
    def of(
        cls, measure: ProgressMeasure, preview: LiftPreview, context: LiftContext
    ) -> "WitnessOffers":
        """`measure` may be from before or after the lift: only the vertex itself differs."""
        vertex, space = preview.vertex, measure.space
        successors = measure.successors(vertex)
        shown = successors[:MOST_OFFERS]
        if preview.via not in shown:
            shown[-1] = preview.via

        def offer(successor: int) -> Update:
            if successor == vertex:
                return space.au(space.pack(preview.old.entries), preview.update.colour)
            return measure.offer(vertex, successor)

        return cls(vertex, context, preview, {s: offer(s) for s in shown}, len(successors))

"""What a run answers when it is asked about one vertex after a step."""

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
    """A VertexReport says what the solver knows of one vertex.

    This base class says that the vertex is undecided, and that the solver is not working on it.
    """

    vertex: int

    @property
    def focus(self) -> Sequence[int]:
        """Return the vertex, and then the successors that matter most."""
        return [self.vertex]

    @property
    def change(self) -> tuple[str, str]:
        """Return the texts of the vertex's measure and of the one that a lift would offer."""
        return "", ""


@dataclasses.dataclass(frozen=True)
class Won(VertexReport):
    """The vertex is decided."""

    winner: Player
    since: int
    """The step that decided it."""


@dataclasses.dataclass(frozen=True)
class WitnessOffers(VertexReport):
    """The successors each offer the vertex a witness, and a lift would take one of them."""

    context: LiftContext
    preview: LiftPreview
    offers: dict[int, Update]
    """The offers of the first few successors. The one that a lift would take is among them."""
    successor_count: int

    @property
    def change(self) -> tuple[str, str]:
        old, new = map(self.context.measure, (self.preview.old, self.preview.update.result))
        return old.text, new.text

    @property
    def rivals(self) -> list[int]:
        """Return the successors whose offers are not taken, the owner's favourite first."""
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
        """Return the report on the vertex of `preview`.

        `measure` may be from before or after the lift, since only the vertex itself differs.
        """
        vertex, space = preview.vertex, measure.space
        successors = measure.successors(vertex)
        reported = successors[:MOST_OFFERS]
        if preview.via not in reported:
            reported[-1] = preview.via

        def offer(successor: int) -> Update:
            if successor == vertex:
                return space.au(space.pack(preview.old.entries), preview.update.colour)
            return measure.offer(vertex, successor)

        return cls(vertex, context, preview, {s: offer(s) for s in reported}, len(successors))

"""What can happen in a step of a run. An event is a snapshot, and its vertices are indices."""

import dataclasses
from collections.abc import Sequence

from qpt.games.vertex import Player
from qpt.runs.interface.lift_context import LiftContext
from qpt.runs.interface.measures import Measure
from qpt.runs.interface.vertex_reports import VertexReport
from qpt.solvers.lifting.measure import LiftPreview
from qpt.witnesses.witness import Update

MOST_EXAMPLES = 8
"""How many of its lifts an event spells out, when it has many."""


@dataclasses.dataclass(frozen=True)
class Event:
    """An Event is one thing that happened in a step.

    A picture needs only the two fields here. A subclass adds what the words about it need.
    """

    _: dataclasses.KW_ONLY
    vertices: Sequence[int] = ()
    """The vertices that it changed."""
    edges: Sequence[tuple[int, int]] = ()
    """The edges along which the change came."""

    @property
    def focus(self) -> Sequence[int]:
        """Return the vertices that a view should centre on."""
        return self.edges[0] if self.edges else self.vertices[:1]


# Any run


@dataclasses.dataclass(frozen=True)
class Lifted(Event):
    """One vertex was lifted. `before` reports on it as it was before the lift."""

    before: VertexReport
    is_by_hand: bool = False
    source: int | None = None
    """The successor whose measure it read, if an earlier step wrote that measure."""

    @property
    def focus(self) -> Sequence[int]:
        return self.before.focus


@dataclasses.dataclass(frozen=True)
class Decided(Event):
    """The vertices are the winner's for good. A subclass says why."""

    winner: Player


@dataclasses.dataclass(frozen=True)
class Attracted(Decided):
    """The winner can force the play from the vertices to ones that are already won."""


# The paper's algorithm


@dataclasses.dataclass(frozen=True)
class IterationBegun(Event):
    """The paper's value iteration starts, with every witness blank."""

    context: LiftContext


@dataclasses.dataclass(frozen=True)
class LiftedTogether(Event):
    """Several vertices were lifted in one step, each from the witnesses before that step."""

    examples: Sequence[LiftPreview]
    is_by_hand: bool


@dataclasses.dataclass(frozen=True)
class FixedPointReached(Event):
    """No vertex can be lifted any more, so the winning regions are known."""

    regions: dict[Player, list[int]]


# The default solver


@dataclasses.dataclass(frozen=True)
class DefaultRunBegun(Event):
    """The default solver starts."""

    phase_count: int


@dataclasses.dataclass(frozen=True)
class RunEnded(Event):
    """The run has no more steps, either because the game is solved or because its log is full."""

    is_cut_short: bool


@dataclasses.dataclass(frozen=True)
class PhaseBegun(Event):
    """The default solver starts to lift witnesses on `members`, under a bound."""

    context: LiftContext
    members: Sequence[int]
    centre: int | None
    """For a local phase, the vertex that it lies around."""

    @property
    def focus(self) -> Sequence[int]:
        return self.members[:1]


@dataclasses.dataclass(frozen=True)
class Jumped(Event):
    """The vertices of a cycle went at once to witnesses that many lifts would have led to."""

    context: LiftContext
    examples: Sequence[tuple[int, Measure, Measure]]
    """The first few vertices, each with its old measure and its new one."""


@dataclasses.dataclass(frozen=True)
class Leapt(Jumped):
    """The vertices were raised by a heuristic, perhaps past the least fixed point."""


@dataclasses.dataclass(frozen=True)
class GaveUp(Jumped):
    """The phase stopped working on the vertices, and put their witnesses over the bound."""


@dataclasses.dataclass(frozen=True)
class PhaseEnded(Decided):
    """The phase reached a fixed point. The vertices that stayed within its bound are decided."""

    context: LiftContext


@dataclasses.dataclass(frozen=True)
class SelfLoopsDecided(Decided):
    """Each of the vertices has only a self-loop, so its colour decides it."""


@dataclasses.dataclass(frozen=True)
class CycleDecided(Decided):
    """The vertices are a cycle, in order, on which the loser has no choice."""


@dataclasses.dataclass(frozen=True)
class OneParityLeft(Decided):
    """All the colours of the vertices have the winner's parity."""


@dataclasses.dataclass(frozen=True)
class Split(Event):
    """The undecided vertices were split into strongly connected components.

    `lowest` is the component that is solved first.
    """

    component_count: int
    lowest: Sequence[int]

    @property
    def focus(self) -> Sequence[int]:
        return self.lowest[:1]


@dataclasses.dataclass(frozen=True)
class Recoloured(Event):
    """The vertices each took over a successor's colour, which changes no winner."""

    donor: int
    """The successor whose colour the first vertex takes."""


# A play of an update game


@dataclasses.dataclass(frozen=True)
class PlayBegun(Event):
    """The play starts, with a blank witness."""

    context: LiftContext


@dataclasses.dataclass(frozen=True)
class Moved(Event):
    """The token has moved to the event's one vertex, and the witness has read its colour."""

    context: LiftContext
    update: Update

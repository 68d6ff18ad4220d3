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
    """These fields are all that a picture needs. Those of a subclass are for the words."""

    _: dataclasses.KW_ONLY
    vertices: Sequence[int] = ()
    """Those that it changed."""
    edges: Sequence[tuple[int, int]] = ()
    """Those along which the change came."""

    @property
    def focus(self) -> Sequence[int]:
        return self.edges[0] if self.edges else self.vertices[:1]


# Any run


@dataclasses.dataclass(frozen=True)
class Lifted(Event):
    before: VertexReport
    is_by_hand: bool = False
    source: int | None = None
    """The successor whose measure it read, if an earlier step wrote that."""

    @property
    def focus(self) -> Sequence[int]:
        return self.before.focus


@dataclasses.dataclass(frozen=True)
class Decided(Event):
    """The vertices are the winner's for good. A subclass says why."""

    winner: Player


@dataclasses.dataclass(frozen=True)
class Attracted(Decided):
    pass


# The paper's algorithm


@dataclasses.dataclass(frozen=True)
class IterationBegun(Event):
    context: LiftContext


@dataclasses.dataclass(frozen=True)
class LiftedTogether(Event):
    examples: Sequence[LiftPreview]
    is_by_hand: bool


@dataclasses.dataclass(frozen=True)
class FixedPointReached(Event):
    regions: dict[Player, list[int]]


# The default solver


@dataclasses.dataclass(frozen=True)
class DefaultRunBegun(Event):
    phase_count: int


@dataclasses.dataclass(frozen=True)
class RunEnded(Event):
    is_cut_short: bool


@dataclasses.dataclass(frozen=True)
class PhaseBegun(Event):
    context: LiftContext
    members: Sequence[int]
    centre: int | None
    """For a local phase, the vertex that it lies around."""

    @property
    def focus(self) -> Sequence[int]:
        return self.members[:1]


@dataclasses.dataclass(frozen=True)
class Jumped(Event):
    context: LiftContext
    examples: Sequence[tuple[int, Measure, Measure]]
    """A vertex, with its old measure and its new one."""


@dataclasses.dataclass(frozen=True)
class Leapt(Jumped):
    """Perhaps past the least fixed point."""


@dataclasses.dataclass(frozen=True)
class GaveUp(Jumped):
    """Its vertices go over the bound."""


@dataclasses.dataclass(frozen=True)
class PhaseEnded(Decided):
    context: LiftContext


@dataclasses.dataclass(frozen=True)
class SelfLoopsDecided(Decided):
    pass


@dataclasses.dataclass(frozen=True)
class CycleDecided(Decided):
    """The vertices are a cycle, in order, on which the loser has no choice."""


@dataclasses.dataclass(frozen=True)
class OneParityLeft(Decided):
    pass


@dataclasses.dataclass(frozen=True)
class Split(Event):
    component_count: int
    lowest: Sequence[int]

    @property
    def focus(self) -> Sequence[int]:
        return self.lowest[:1]


@dataclasses.dataclass(frozen=True)
class Recoloured(Event):
    donor: int
    """The successor whose colour the first vertex takes."""


# A play of an update game


@dataclasses.dataclass(frozen=True)
class PlayBegun(Event):
    context: LiftContext


@dataclasses.dataclass(frozen=True)
class Moved(Event):
    """The token has moved to the one vertex, and the witness has read its colour."""

    context: LiftContext
    update: Update

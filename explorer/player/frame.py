"""What the player shows at one step, and what it asks of a run."""

import dataclasses
from collections.abc import Iterator
from typing import Protocol

from explorer.view.blocks import Block
from qpt import Witness
from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Array

UNDECIDED = NO_MOVE = -1


@dataclasses.dataclass
class Frame:
    """The lists have an entry for each vertex in view. Vertices are the game's indices."""

    witnesses: list[Witness | None]
    liftable: list[bool]
    winners: list[int]
    moves: list[int]
    panel: list[Block]
    lifted: list[int] = dataclasses.field(default_factory=list)
    causes: list[tuple[int, int]] = dataclasses.field(default_factory=list)
    phase_colours: list[str] | None = None


class Run(Protocol):
    game: IndexedGame
    won_text: str
    witness_width: int

    @property
    def known_steps(self) -> int: ...

    @property
    def is_complete(self) -> bool: ...

    def extend(self, step: int, seconds: float) -> None:
        """Compute beyond a step, for at most this long."""

    def frames(self, first: int, last: int, view: Array) -> Iterator[Frame]:
        """At least the first; fewer than asked for if the steps are very large."""

    def focus(self, step: int) -> list[int]:
        """The vertices that a step is about, the most important first."""

    def prospect(self, step: int, vertex: int) -> list[Block]: ...

    def next_lift(self, vertex: int, after: int) -> int | None: ...

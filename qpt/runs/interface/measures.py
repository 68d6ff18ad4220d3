"""What a solver keeps at a vertex, in a form that says nothing of the solver."""

import abc
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from qpt.games.vertex import Player

Entry: TypeAlias = int | str | None


class Measure(NamedTuple):
    """Measures of one step compare as tuples, and are equal when their texts are."""

    key: tuple[float, ...]
    text: str
    proves: Player | None = None
    """Who wins a vertex that has reached it, if that follows."""
    entries: tuple[Entry, ...] = ()
    """The most significant first. The top of the order has none."""
    level: float = 0.0
    """From 0 to 1. It never falls as the measure rises."""


class MeasureSpace(abc.ABC):
    """All the measures that a vertex could hold at a step."""

    bottom: Measure
    top: Measure
    entry_names: Sequence[str] = ()
    """The most significant first. With none, entries are a witness's: numbered, and colours."""

    @property
    def size(self) -> int | None:
        """None if counting would take too long."""
        return None

    @property
    def listed(self) -> Sequence[Measure]:
        """All of them in order if they are few, and otherwise none."""
        return ()

    @abc.abstractmethod
    def following(self, measure: Measure) -> Measure:
        """The next one up, for any but the top."""


class Bucket(NamedTuple):
    """The vertices that hold one measure."""

    measure: Measure
    vertices: tuple[int, ...]
    """The first `MOST_HOLDERS`, by index."""
    total: int


MOST_HOLDERS = 20

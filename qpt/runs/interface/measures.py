"""What a solver keeps at a vertex, in a form that says nothing of the solver."""

import abc
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from qpt.games.vertex import Player

Entry: TypeAlias = int | str | None


class Measure(NamedTuple):
    """A Measure is the value at one vertex, such as a witness.

    The measures of one step compare as tuples, and are equal when their texts are.
    """

    key: tuple[float, ...]
    text: str
    proves: Player | None = None
    """The winner of any vertex with this measure, if the measure alone shows that."""
    entries: tuple[Entry, ...] = ()
    """Its components, the most significant first. The top of the order has none."""
    level: float = 0.0
    """Its place on the scale, from 0 to 1. It never falls as the measure rises."""


class MeasureSpace(abc.ABC):
    """A MeasureSpace is the ordered set of measures that a vertex could hold at a step."""

    bottom: Measure
    top: Measure
    entry_names: Sequence[str] = ()
    """A name for each of a measure's entries. It is empty for witnesses, which number theirs."""

    @property
    def size(self) -> int | None:
        """Return the number of measures, or None if counting would take too long."""
        return None

    @property
    def listed(self) -> Sequence[Measure]:
        """Return all the measures in order if they are few, and otherwise none."""
        return ()

    @abc.abstractmethod
    def following(self, measure: Measure) -> Measure:
        """Return the next higher measure. `measure` must not be the top."""


class Bucket(NamedTuple):
    """A Bucket holds the vertices that share one measure."""

    measure: Measure
    vertices: tuple[int, ...]
    """The first `MOST_HOLDERS` of the `total`, by index."""
    total: int


MOST_HOLDERS = 20

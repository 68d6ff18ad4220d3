"""What a user can do to a run. Each gives a new run, which follows the old one up to `step`."""

from typing import NamedTuple, TypeAlias


class Pick(NamedTuple):
    """The next step is made at these vertices, by index: they are lifted, or moved to."""

    step: int
    vertices: tuple[int, ...]


class Reorder(NamedTuple):
    """The run goes on in another lift order."""

    step: int
    order: str


Choice: TypeAlias = Pick | Reorder

"""The changes that a user can make to a run.

Each gives a new run, which follows the old one up to `step`.
"""

from typing import NamedTuple, TypeAlias


class Pick(NamedTuple):
    """A Pick makes the step after `step` at these vertices: they are lifted, or moved to."""

    step: int
    vertices: tuple[int, ...]


class Reorder(NamedTuple):
    """A Reorder makes the run go on in another lift order after `step`."""

    step: int
    order: str


Choice: TypeAlias = Pick | Reorder

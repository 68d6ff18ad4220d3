"""The players, and one vertex as users see it."""

from __future__ import annotations

import enum
from typing import NamedTuple

Position = tuple[float, float]


class Player(enum.IntEnum):
    """The players are numbered as in PGSolver's format, and so by the parity that each wants."""

    EVEN = 0
    ODD = 1

    @property
    def opponent(self) -> Player:
        return Player(1 - self)

    def __str__(self) -> str:
        return self.name.capitalize()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


class Vertex(NamedTuple):
    """A Vertex has ids as its successors. Its position is where it is drawn, y downwards."""

    id: int
    colour: int
    owner: Player
    successors: tuple[int, ...]
    name: str | None = None
    position: Position | None = None

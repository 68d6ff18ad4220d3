"""A progress measure that Python can question: what would a lift give, and why?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array, record
from qpt.runtime.jit import compiled
from qpt.solvers.lifting.lift import best_successor, is_liftable_via
from qpt.solvers.lifting.memo import new_memo
from qpt.solvers.lifting.storage import DECIDED, NODE, OFFER, Lifting
from qpt.witnesses.encoding import WON
from qpt.witnesses.packed_space import Packed, PackedSpace
from qpt.witnesses.update_rules import UPDATE
from qpt.witnesses.witness import Update, Witness


class LiftPreview(NamedTuple):
    """A preview says what lifting one vertex would do. Vertices are indices."""

    vertex: int
    maximises: bool
    old: Witness
    via: int
    update: Update

    @property
    def is_liftable(self) -> bool:
        return self.update.result > self.old


class ProgressMeasure:
    """This is ι for a game, all blank at first. `colours` and `maximises` go by vertex."""

    def __init__(
        self, game: IndexedGame, space: PackedSpace, colours: Array, maximises: Array
    ) -> None:
        self.game = game
        self.space = space
        self.colours = colours
        nodes = np.zeros(len(game), NODE)
        nodes["height"], nodes["maximises"] = space.colours.searchsorted(colours), maximises
        self.heads: Array = nodes["head"]
        self.tails: Array = np.zeros((len(game), space.words - 1), np.int64)
        scratch = record(OFFER), record(UPDATE), new_memo(len(game))
        self.lifting = Lifting(space.record, space.colour_table, nodes, self.tails, *scratch)

    @classmethod
    def plain(cls, game: IndexedGame, space: PackedSpace) -> "ProgressMeasure":
        return cls(game, space, game.max_colours, game.owners == 0)

    def __getitem__(self, vertex: int) -> Witness:
        return self.space.unpack(self.packed(vertex))

    def packed(self, vertex: int) -> Packed:
        return (int(self.heads[vertex]), *self.tails[vertex].tolist())

    def all_packed(self, vertices: Sequence[int]) -> list[Packed]:
        """Return the vertices' witnesses. `won` gets a blank tail, whatever is stored for it."""
        indices = np.array(vertices, np.int64)
        heads = self.heads[indices]
        tails = np.where((heads == WON)[:, None], 0, self.tails[indices])
        return list(zip(heads.tolist(), *tails.T.tolist(), strict=True))

    def successors(self, vertex: int) -> list[int]:
        return [s for s in self.game.successors.of(vertex) if self.heads[s] != DECIDED]

    def offer(self, vertex: int, successor: int) -> Update:
        """Return au(ι(successor), the colour of the vertex)."""
        return self.space.au(self.packed(successor), int(self.colours[vertex]))

    def best_successors(self, vertices: Sequence[int] | Array) -> Array:
        best = np.empty(len(vertices), np.int64)
        _find_best(self.lifting, self.game.successors, np.array(vertices, np.int64), best)
        return best

    def liftable(self, vertices: Sequence[int] | Array) -> Array:
        """Return, for each of the vertices, whether it is liftable."""
        found = np.empty(len(vertices), np.bool_)
        _find_liftable(self.lifting, self.game.successors, np.array(vertices, np.int64), found)
        return found

    def preview(self, vertex: int) -> LiftPreview:
        via = int(self.best_successors([vertex])[0])
        maximises = bool(self.lifting.nodes["maximises"][vertex])
        return LiftPreview(vertex, maximises, self[vertex], via, self.offer(vertex, via))


@compiled
def _find_best(lifting: Lifting, successors: Adjacency, vertices: Array, best: Array) -> None:
    for place in range(len(vertices)):
        best[place] = best_successor(lifting, successors, vertices[place])


@compiled
def _find_liftable(lifting: Lifting, successors: Adjacency, vertices: Array, found: Array) -> None:
    for place in range(len(vertices)):
        vertex = vertices[place]
        found[place] = DECIDED < lifting.nodes[vertex].head < WON and is_liftable_via(
            lifting, vertex, best_successor(lifting, successors, vertex)
        )

"""The public `Game`, which speaks of ids, in front of its indexed form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from qpt.errors import check_type
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.rows import VertexRows
from qpt.games.vertex import Vertex

if TYPE_CHECKING:
    import networkx as nx


class Game:
    """A Game is an immutable parity game.

    Even wins a play when the highest colour seen infinitely often is even; with `min_parity`,
    the lowest. Each vertex is a `Vertex`, or a tuple of the same fields.

    >>> game = Game([(0, 2, 0, [1]), (1, 1, 1, [0, 1], "idle")])
    >>> len(game), game.edge_count, game[1].name
    (2, 3, 'idle')
    """

    __slots__ = ("__weakref__", "_indexed")
    _indexed: IndexedGame

    def __init__(
        self,
        vertices: Iterable[Sequence[Any]],
        *,
        start: int | None = None,
        min_parity: bool = False,
        title: str = "",
        note: str = "",
    ) -> None:
        game = IndexedGame.from_rows(VertexRows.of(vertices, start))
        self.__setstate__(game.replace(min_parity=bool(min_parity), title=title, note=note))

    def __getstate__(self) -> IndexedGame:
        return self._indexed

    def __setstate__(self, indexed: IndexedGame) -> None:
        if hasattr(self, "_indexed"):
            raise AttributeError("a Game is immutable")
        object.__setattr__(self, "_indexed", indexed)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Game is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a Game is immutable")

    def __len__(self) -> int:
        return len(self._indexed)

    def __iter__(self) -> Iterator[Vertex]:
        """Yield the vertices in the order of their ids."""
        return self._indexed.vertices()

    def __contains__(self, vertex: object) -> bool:
        return self._indexed.has_id(vertex)

    def __getitem__(self, vertex: int) -> Vertex:
        return self._indexed.vertex(self._indexed.index(vertex))

    def __eq__(self, other: object) -> bool:
        """Games are equal when they differ at most in title, note and positions."""
        return self._indexed == as_indexed(other) if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._indexed)

    def __repr__(self) -> str:
        title = f" {self.title!r}" if self.title else ""
        parity = ", min-parity" if self.min_parity else ""
        return f"<Game{title} with {len(self)} vertices and {self.edge_count} edges{parity}>"

    @property
    def start(self) -> int | None:
        return self._indexed.start

    @property
    def min_parity(self) -> bool:
        return self._indexed.min_parity

    @property
    def title(self) -> str:
        return self._indexed.title

    @property
    def note(self) -> str:
        return self._indexed.note

    @property
    def edge_count(self) -> int:
        return self._indexed.edge_count

    def find(self, text: str) -> int:
        """Return the id that `text` means: an id, or else a name. `name:32` forces a name."""
        check_type(text, str, "a string")
        return self._indexed.id(self._indexed.find(text))

    def with_min_parity(self, min_parity: bool = True) -> Game:
        """Return the same graph and colours under the given convention."""
        return as_game(self._indexed.with_parity(bool(min_parity)))

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph[Any]) -> Game:
        """Read a directed graph whose nodes have a `colour` (or `priority`) and an `owner`.

        Nodes that are not numbers are numbered from 0 and kept as names.
        """
        return as_game(attributed.from_networkx(graph))

    def to_networkx(self) -> nx.DiGraph[int]:
        """Return a directed graph on the ids, with `colour`, `owner` and any `name`, `x`, `y`."""
        return attributed.to_networkx(self._indexed)


def as_indexed(game: Game) -> IndexedGame:
    """Return the indexed form of a game that a public function was given."""
    check_type(game, Game, "a Game")
    return game.__getstate__()


def as_game(indexed: IndexedGame) -> Game:
    """Return the public `Game` for an indexed game. Nothing is copied."""
    game = Game.__new__(Game)
    game.__setstate__(indexed)
    return game

"""Games as people list them, a vertex to a line: what tables and handwritten files share."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from qpt.errors import warn
from qpt.formats.text import GameText
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.statements import Statement


class ListedVertex(NamedTuple):
    id: str
    """A number or a name."""
    attributes: dict[str, Any]
    successors: list[str]
    line: int


def listed_game(
    vertices: list[ListedVertex], statements: Iterable[Statement], text: GameText
) -> IndexedGame:
    """Check the vertices under the limits and options of `text`, and return their game."""
    edge_lines = [vertex.line for vertex in vertices for _ in vertex.successors]
    text.size_check(len(vertices), len(edge_lines), text.source)
    game = attributed.assemble(
        ((vertex.id, vertex.attributes) for vertex in vertices),
        ((vertex.id, target) for vertex in vertices for target in vertex.successors),
        {},
        text.dead_ends_lose,
        lines=attributed.Lines([vertex.line for vertex in vertices], edge_lines),
        statements=statements,
    )
    ids = [attributed.as_whole(vertex.id) for vertex in vertices]
    named = [vertex for vertex, key in zip(vertices, ids, strict=True) if not _is_number(key)]
    if not named:
        return with_first_listed(game, ids[0])
    if len(named) < len(vertices):
        warn(
            f"{text.source}:{named[0].line}: {named[0].id!r} is a name among numbers, "
            "so all vertices get ids by the order of their lines"
        )
    return game


def with_first_listed(game: IndexedGame, first_id: int) -> IndexedGame:
    """Return the game with a note of its file's first vertex, if that may be meant as the start."""
    may_be_start = game.start is None and first_id != game.id(0)
    return game.replace(first_listed=first_id) if may_be_start else game


def _is_number(key: object) -> bool:
    return isinstance(key, int) and key >= 0

"""What a verdict on a game's start needs beside it: a specification's parts, or another start."""

from collections.abc import Iterable
from typing import NamedTuple

from qpt.games.indexed import IndexedGame
from qpt.games.phrases import listed
from qpt.games.solution import Solution
from qpt.games.vertex import Player

_MOST_PARTS = 8


class PartVerdict(NamedTuple):
    part: int
    """Counted from 1, in the order of the file."""
    start: int
    """An id."""
    realizable: bool


def part_verdicts(game: IndexedGame, solution: Solution) -> list[PartVerdict]:
    """Return a verdict for each part that the game holds. A certificate may lack some."""
    parts = game.specification.parts if game.specification else ()
    return [
        PartVerdict(number, part.start, solution.winner(part.start) == Player.EVEN)
        for number, part in enumerate(parts, 1)
        if game.has_id(part.start)
    ]


def failing_parts(verdicts: Iterable[PartVerdict]) -> str:
    """Return a clause such as “parts 1 and 3 fail”."""
    failing = [str(verdict.part) for verdict in verdicts if not verdict.realizable]
    if not failing:
        return "no part fails"
    if len(failing) == 1:
        return f"part {failing[0]} fails"
    return f"parts {listed(failing[:_MOST_PARTS], len(failing))} fail"


def parts_sentence(game: IndexedGame, solution: Solution, vertex: int) -> str | None:
    """Return a sentence on which parts fail, or None unless Odd picks a part at this index."""
    if game.specification is None or not game.specification.picks_a_part(game.id(vertex)):
        return None
    count = len(game.specification.parts)
    failing = failing_parts(part_verdicts(game, solution))
    return f"The file was read as {count} parts, which must all be met; {failing}."


def first_vertex_sentence(game: IndexedGame, solution: Solution | None) -> str | None:
    """Return a warning if the file may mean another start than the lowest id, which we take."""
    if game.first_listed is None or game.start is not None:
        return None
    winner = f" {solution.winner(game.first_listed)} wins from there." if solution else ""
    return (
        f"The file names no start, so the lowest id, {game.id(0)}, is taken. "
        f"But the file’s first vertex is {game.first_listed}, "
        f"which some tools mean as the start.{winner}"
    )

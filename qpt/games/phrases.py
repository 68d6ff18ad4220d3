"""Small pieces of sentences about a game. Vertices are indices."""

from collections.abc import Sequence
from typing import Literal

from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Player


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, such as “1 vertex” or “1,200 lifts”."""
    plural = "vertices" if noun == "vertex" else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def listed(items: Sequence[str], total: int | None = None) -> str:
    """Return “a, b and c”, or “a, b and 7 more” if the items are the first of a larger total."""
    hidden = (total or 0) - len(items)
    words = [*items, f"{hidden:,} more"] if hidden > 0 else list(items)
    return " and ".join([", ".join(words[:-1]), words[-1]]) if len(words) > 1 else "".join(words)


def named(game: IndexedGame, vertices: Sequence[int], most: int = 6) -> str:
    """Return the labels of the vertices as a list in words, cut off after about `most`."""
    first = vertices if len(vertices) <= most + 1 else vertices[:most]
    return listed([game.label(vertex) for vertex in first], len(vertices))


def path(game: IndexedGame, vertices: Sequence[int], most: int = 9) -> str:
    """Return “a → b → c”, with the middle left out if there are more than `most` vertices."""
    if len(vertices) <= most:
        return " → ".join(map(game.label, vertices))
    ends = most // 2 - 1
    skipped = f"… {len(vertices) - 2 * ends:,} more …"
    return " → ".join([path(game, vertices[:ends]), skipped, path(game, vertices[-ends:])])


def colour_of(game: IndexedGame, vertex: int) -> str:
    """Return the file's colour, with the one that witnesses hold for it if that differs."""
    colour = game.colours[vertex]
    return f"{colour} (read as {game.max_colours[vertex]})" if game.min_parity else str(colour)


def parity(player: Player) -> Literal["even", "odd"]:
    """Return “even” or “odd”."""
    return "even" if player == Player.EVEN else "odd"


def role(player: Player) -> str:
    """Return the player's role in a specification."""
    return "controller" if player == Player.EVEN else "environment"


def top(game: IndexedGame) -> str:
    """Return the word for the colour that decides a cycle: “highest” or “lowest”."""
    return "lowest" if game.min_parity else "highest"


def realizability(game: IndexedGame, vertex: int, winner: Player) -> str | None:
    """Return the sentence that says whether a specification, or one of its parts, is realizable.

    Return None unless the vertex is the start of one.
    """
    if game.specification is None:
        return None
    subjects = {game.specification.start: "The specification"}
    for number, part in enumerate(game.specification.parts, 1):
        subjects[part.start] = f"Part {number}"
    if (subject := subjects.get(game.id(vertex))) is None:
        return None
    if winner == Player.EVEN:
        return f"{subject} is realizable: a controller can meet it."
    return f"{subject} is unrealizable: no controller can meet it."

"""The families of games in the paper, and random games."""

from qpt.errors import InputError
from qpt.games.game import Game, as_game
from qpt.games.generators.constructions import ladder, ring, trap
from qpt.games.generators.seeded import random_game, steady
from qpt.games.limits import check_size
from qpt.games.values import natural
from qpt.names import FAMILIES, check_choice


def generate(family: str, n: int, *, seed: int = 0) -> Game:
    """Return member n of a family.

    `ring` is the paper's lower bound (2n vertices), `trap` is Friedmann's trap for strategy
    improvement (4.5n² + 10.5n + 5), and `ladder` his recursive ladder (5n). `steady` and `random`
    have n vertices and depend on the seed.

    >>> generate("trap", 1)
    <Game 'Trap 1' with 20 vertices and 41 edges>
    """
    check_choice(family, FAMILIES, "a family")
    least = 2 if family == "steady" else 1
    if isinstance(n, int) and n > 0:
        check_size(vertex_count(family, n), 0, f"{family} {n}")
    if natural(n, "the size") < least:
        raise InputError(f"the size of a {family} game is at least {least}")
    if family in ("steady", "random"):
        game = (steady if family == "steady" else random_game)(n, seed)
        title = f"{family.capitalize()} game {n}, seed {seed}"
        return as_game(game.replace(title=title, recipe=(family, n, seed)))
    game = {"ring": ring, "trap": trap, "ladder": ladder}[family](n)
    return as_game(game.replace(title=f"{family.capitalize()} {n}", recipe=(family, n, 0)))


def vertex_count(family: str, n: int) -> int:
    """Return the number of vertices of member n of a family, without generating it."""
    return {"ring": 2 * n, "trap": (9 * n * n + 21 * n) // 2 + 5, "ladder": 5 * n}.get(family, n)

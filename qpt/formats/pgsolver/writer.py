"""Writing a game in PGSolver's format."""

import itertools
from collections.abc import Iterable, Iterator

from qpt.errors import warn
from qpt.games.indexed import IndexedGame
from qpt.games.vertex import Vertex

_LINES_AT_ONCE = 50_000


def write(game: IndexedGame) -> Iterator[str]:
    if game.min_parity:
        warn(
            "PGSolver's format cannot say that this game is min-parity: "
            "choose min-parity again when you open it"
        )
    if game.specification:
        warn("PGSolver's format holds no signals or conditions; JSON keeps them")
    if any(name != writable_name(name) for name in game.names):
        warn(
            "a name in PGSolver's format holds neither \" nor a line break: "
            "wrote ' and a space in their place"
        )
    yield _heading(game.id(-1), game.start)
    start = game.successors.start
    for first in range(0, len(game), _LINES_AT_ONCE):
        last = min(first + _LINES_AT_ONCE, len(game))
        targets = game.ids[game.successors.targets[start[first] : start[last]]].tolist()
        cuts = (start[first : last + 1] - start[first]).tolist()
        yield "".join(
            map(
                _line,
                game.ids[first:last].tolist(),
                game.colours[first:last].tolist(),
                game.owners[first:last].tolist(),
                (targets[begin:end] for begin, end in itertools.pairwise(cuts)),
                map(game.name, range(first, last)),
            )
        )


def _heading(highest_id: int, start: int | None) -> str:
    return f"parity {highest_id};\n" + ("" if start is None else f"start {start};\n")


def pgsolver_line(vertex: Vertex) -> str:
    return _line(vertex.id, vertex.colour, int(vertex.owner), vertex.successors, vertex.name)


def _line(number: int, colour: int, owner: int, targets: Iterable[int], name: str | None) -> str:
    quoted = f' "{writable_name(name)}"' if name else ""
    return f"{number} {colour} {owner} {','.join(map(str, targets))}{quoted};\n"


def writable_name(name: str) -> str:
    return name.replace('"', "'").replace("\n", " ").replace("\r", " ")

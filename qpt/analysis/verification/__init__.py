"""The verifier. It shares no code with the solvers, so that it can catch their mistakes."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from qpt.analysis.verification.cycles import losing_cycle
from qpt.games.game import Game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.solution import NO_MOVE, Solution, SolutionArrays, as_arrays
from qpt.games.vertex import Player


@dataclasses.dataclass(frozen=True)
class Verdict:
    """A Verdict is true if the solution is right, and else has vertices and edges as proof."""

    ok: bool
    message: str
    vertices: tuple[int, ...] = ()
    edges: tuple[tuple[int, int], ...] = ()

    def __bool__(self) -> bool:
        return self.ok


class Sentence(NamedTuple):
    """A Sentence has a {} for each id, as commands call vertices by id and pages by name."""

    template: str
    ids: tuple[int, ...] = ()

    def worded(self, name: Callable[[int], str] = str) -> str:
        return self.template.format(*map(name, self.ids))


class Finding(NamedTuple):
    """A Finding is a `Verdict` whose sentence has not been filled in yet."""

    ok: bool
    sentence: Sentence
    vertices: tuple[int, ...] = ()
    edges: tuple[tuple[int, int], ...] = ()
    lacks_a_move: bool = False

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.ok, self.sentence.worded(), self.vertices, self.edges)


def verify(game: Game, solution: Solution) -> Verdict:
    """Return whether a solution is right. Any winning strategy passes.

    Moves must be legal, regions must be traps, and every cycle that the winner's strategy allows
    must have the winner's parity.

    >>> from qpt import parse
    >>> verify(parse("0 1 0 0;"), Solution({0: 0}, {0: 0})).message
    "Even's strategy allows the cycle 0 → 0, whose highest colour, 1, is odd."
    """
    return verdict_on(as_indexed(game), as_arrays(solution))


def verdict_on(game: IndexedGame, solution: SolutionArrays) -> Verdict:
    return finding_on(game, solution).verdict


def finding_on(game: IndexedGame, solution: SolutionArrays) -> Finding:
    """Return the first fault of a solution: in its ids, its moves, its regions or its cycles."""
    ids = game.ids
    if not np.array_equal(ids, solution.ids):
        unknown = np.setdiff1d(solution.ids, ids)
        if len(unknown):
            return Finding(False, Sentence(f"The game has no vertex {unknown[0]}."))
        missing = int(np.setdiff1d(ids, solution.ids)[0])
        sentence = Sentence("Vertex {} has no winner in the solution.", (missing,))
        return Finding(False, sentence, (missing,))

    winners, sources, targets = solution.winners, game.successors.sources(), game.successors[1]
    chooses = winners == game.owners
    is_chosen = ids[targets] == solution.moves[sources]
    has_move = np.bincount(sources[is_chosen], minlength=len(ids)) > 0
    if (stuck := chooses & ~has_move).any():
        index = int(stuck.argmax())
        vertex, move, player = game.id(index), int(solution.moves[index]), Player(winners[index])
        if move == NO_MOVE:
            message = f"{player} owns vertex {{}} and is said to win it, but has no move there."
            return Finding(False, Sentence(message, (vertex,)), (vertex,), lacks_a_move=True)
        message = f"{player}'s move {{}} → {{}} is not an edge of the game."
        return Finding(False, Sentence(message, (vertex, move)), (vertex,))

    allowed = is_chosen | ~chooses[sources]
    sources, targets = sources[allowed], targets[allowed]
    if (leaves := winners[sources] != winners[targets]).any():
        index = int(sources[leaves.argmax()])
        vertex, target = game.id(index), game.id(targets[leaves.argmax()])
        player, edge = Player(winners[index]), (vertex, target)
        if chooses[index]:
            message = f"{player}'s move {{}} → {{}} leaves the region that {player} is said to win."
        else:
            message = f"{player.opponent} escapes from {player}'s region by the edge {{}} → {{}}."
        return Finding(False, Sentence(message, edge), edge, (edge,))

    ranks = np.unique(-game.colours if game.min_parity else game.colours, return_inverse=True)[1]
    cycle = losing_cycle(sources, targets, ranks, game.colours & 1 != winners)
    if not cycle:
        return Finding(True, Sentence("The solution is right: both strategies win their regions."))
    player, vertices = Player(winners[cycle[0]]), ids[cycle].tolist()
    listed = vertices if len(vertices) <= 20 else [*vertices[:12], *vertices[-4:]]
    stops = ["{}"] * (len(listed) + 1)
    if len(listed) < len(vertices):
        stops.insert(12, "…")
    message = (
        f"{player}'s strategy allows the cycle {' → '.join(stops)}, "
        f"whose {'lowest' if game.min_parity else 'highest'} colour, {game.colours[cycle[0]]}, "
        f"is {player.opponent.name.lower()}."
    )
    return Finding(
        False,
        Sentence(message, (*listed, vertices[0])),
        tuple(vertices),
        tuple(zip(vertices, vertices[1:] + vertices[:1], strict=True)),
    )

"""The verifier. It shares no code with the solvers, so that it can catch their mistakes."""

import dataclasses

import numpy as np

from qpt.analysis.verification.cycles import losing_cycle
from qpt.games.game import Game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.solution import NO_MOVE, Solution, SolutionArrays, as_arrays
from qpt.games.vertex import Player


@dataclasses.dataclass(frozen=True)
class Verdict:
    """True if the solution is right. Otherwise, the vertices and edges that prove it wrong."""

    ok: bool
    message: str
    vertices: tuple[int, ...] = ()
    edges: tuple[tuple[int, int], ...] = ()

    def __bool__(self) -> bool:
        return self.ok


def verify(game: Game, solution: Solution) -> Verdict:
    """Check that moves are legal, that regions are traps, and that every cycle which the winner's
    strategy allows has the winner's parity. Any winning strategy passes.

    >>> from qpt import parse
    >>> verify(parse("0 1 0 0;"), Solution({0: 0}, {0: 0})).message
    "Even's strategy allows the cycle 0 → 0, whose highest colour, 1, is odd."
    """
    return verdict_on(as_indexed(game), as_arrays(solution))


def verdict_on(game: IndexedGame, solution: SolutionArrays) -> Verdict:
    ids = game.ids
    if not np.array_equal(ids, solution.ids):
        strangers = np.setdiff1d(solution.ids, ids)
        if len(strangers):
            return Verdict(False, f"The game has no vertex {strangers[0]}.")
        missing = int(np.setdiff1d(ids, solution.ids)[0])
        return Verdict(False, f"Vertex {missing} has no winner in the solution.", (missing,))

    winners, sources, targets = solution.winners, game.successors.sources(), game.successors[1]
    chooses = winners == game.owners
    is_chosen = ids[targets] == solution.moves[sources]
    has_move = np.bincount(sources[is_chosen], minlength=len(ids)) > 0
    if (stuck := chooses & ~has_move).any():
        index = int(stuck.argmax())
        vertex, move, player = game.id(index), solution.moves[index], Player(winners[index])
        if move == NO_MOVE:
            message = f"{player} owns vertex {vertex} and is said to win it, but has no move there."
        else:
            message = f"{player}'s move {vertex} → {move} is not an edge of the game."
        return Verdict(False, message, (vertex,))

    allowed = is_chosen | ~chooses[sources]
    sources, targets = sources[allowed], targets[allowed]
    if (leaves := winners[sources] != winners[targets]).any():
        index = int(sources[leaves.argmax()])
        vertex, target = game.id(index), game.id(targets[leaves.argmax()])
        player, edge = Player(winners[index]), f"{vertex} → {target}"
        if chooses[index]:
            message = f"{player}'s move {edge} leaves the region that {player} is said to win."
        else:
            message = f"{player.opponent} escapes from {player}'s region by the edge {edge}."
        return Verdict(False, message, (vertex, target), ((vertex, target),))

    ranks = np.unique(-game.colours if game.min_parity else game.colours, return_inverse=True)[1]
    cycle = losing_cycle(sources, targets, ranks, game.colours & 1 != winners)
    if not cycle:
        return Verdict(True, "The solution is right: both strategies win their regions.")
    player, vertices = Player(winners[cycle[0]]), ids[cycle].tolist()
    shown = vertices if len(vertices) <= 20 else [*vertices[:12], "…", *vertices[-4:]]
    return Verdict(
        False,
        f"{player}'s strategy allows the cycle {' → '.join(map(str, [*shown, vertices[0]]))}, "
        f"whose {'lowest' if game.min_parity else 'highest'} colour, {game.colours[cycle[0]]}, "
        f"is {player.opponent.name.lower()}.",
        tuple(vertices),
        tuple(zip(vertices, vertices[1:] + vertices[:1], strict=True)),
    )

"""The verifier. It shares no code with the solvers, so that it can catch their mistakes."""

import dataclasses

import numpy as np

from qpt.analysis.verification.cycles import losing_cycle
from qpt.errors import check_type
from qpt.games.game import Game, Player
from qpt.games.solution import NO_MOVE, Solution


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
    check_type(game, Game, "a Game")
    check_type(solution, Solution, "a Solution")
    ids = game._ids
    if not np.array_equal(ids, solution._ids):
        strangers = np.setdiff1d(solution._ids, ids)
        if len(strangers):
            return Verdict(False, f"The game has no vertex {strangers[0]}.")
        missing = int(np.setdiff1d(ids, solution._ids)[0])
        return Verdict(False, f"Vertex {missing} has no winner in the solution.", (missing,))

    winners, sources, targets = solution._winners, game._successors.sources(), game._successors[1]
    chooses = winners == game._owners
    is_chosen = ids[targets] == solution._moves[sources]
    has_move = np.bincount(sources[is_chosen], minlength=len(ids)) > 0
    if (stuck := chooses & ~has_move).any():
        index = int(stuck.argmax())
        vertex, move, player = game._id(index), solution._moves[index], Player(winners[index])
        if move == NO_MOVE:
            message = f"{player} owns vertex {vertex} and is said to win it, but has no move there."
        else:
            message = f"{player}'s move {vertex} → {move} is not an edge of the game."
        return Verdict(False, message, (vertex,))

    allowed = is_chosen | ~chooses[sources]
    sources, targets = sources[allowed], targets[allowed]
    if (leaves := winners[sources] != winners[targets]).any():
        index = int(sources[leaves.argmax()])
        vertex, target = game._id(index), game._id(targets[leaves.argmax()])
        player, edge = Player(winners[index]), f"{vertex} → {target}"
        if chooses[index]:
            message = f"{player}'s move {edge} leaves the region that {player} is said to win."
        else:
            message = f"{player.opponent} escapes from {player}'s region by the edge {edge}."
        return Verdict(False, message, (vertex, target), ((vertex, target),))

    ranks = np.unique(-game._colours if game.min_parity else game._colours, return_inverse=True)[1]
    cycle = losing_cycle(sources, targets, ranks, game._colours & 1 != winners)
    if not cycle:
        return Verdict(True, "The solution is right: both strategies win their regions.")
    player, vertices = Player(winners[cycle[0]]), ids[cycle].tolist()
    shown = vertices if len(vertices) <= 20 else [*vertices[:12], "…", *vertices[-4:]]
    return Verdict(
        False,
        f"{player}'s strategy allows the cycle {' → '.join(map(str, [*shown, vertices[0]]))}, "
        f"whose {'lowest' if game.min_parity else 'highest'} colour, {game._colours[cycle[0]]}, "
        f"is {player.opponent.name.lower()}.",
        tuple(vertices),
        tuple(zip(vertices, vertices[1:] + vertices[:1], strict=True)),
    )

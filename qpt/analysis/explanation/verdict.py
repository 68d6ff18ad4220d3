"""Who wins a vertex and why, in sentences about the game itself. Vertices are indices."""

from collections.abc import Iterator

from qpt.analysis.plays import Lasso, Strategies
from qpt.analysis.verification import verdict_on
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import counted, named, parity, path, top
from qpt.games.solution import NO_MOVE, SolutionArrays, as_arrays
from qpt.runtime.arrays import Array

_MOST_COLOURS = 3


def verdict_sentences(strategies: Strategies, vertex: int, reach: Array) -> Iterator[str]:
    """Yield who wins a vertex, where the winner keeps the play, and which colours decide it."""
    game, winner = strategies.game, strategies.winner(vertex)
    label, loser, successors = game.label(vertex), winner.opponent, game.successors.of(vertex)
    if game.name(vertex).isdigit() and game.name(vertex) != label:
        label += f" (named “{game.name(vertex)}”)"
    if len(successors) == 1:
        yield f"{winner} wins {label}, where the only move is to {game.label(successors[0])}."
    elif strategies.moves[vertex] != NO_MOVE:
        yield f"{winner} wins {label}, by moving to {game.label(strategies.moves[vertex])}."
    else:
        yield (
            f"{winner} wins {label}, although {loser} moves there: {winner} also wins each of its "
            f"successors, {named(game, successors, 4)}."
        )

    where = named(game, reach.tolist()) if len(reach) <= 7 else counted(len(reach), "vertex")
    if (game.owners[reach] == winner).any():
        yield f"{winner}’s strategy keeps the play within {where}, whatever {loser} does."
    else:
        yield f"{winner} never has to choose: {loser} makes every move, but can reach only {where}."

    deciding = strategies.deciding_vertices(reach)
    colours = [f"{game.colours[v]} (as at {game.label(v)})" for v in deciding[:_MOST_COLOURS]]
    if len(deciding) > _MOST_COLOURS:
        colours.append(f"one of {len(deciding) - _MOST_COLOURS:,} more")
    yield (
        f"Sooner or later the play cycles, and the {top(game)} colour of every cycle there is "
        f"{parity(winner)}: {' or '.join(colours)}."
    )


def play_sentence(game: IndexedGame, lasso: Lasso) -> str:
    """Return a play in words, with the colour that decides it."""
    if game.id(lasso.top) in game.dead_ends:
        return (
            f"{path(game, [*lasso.stem, lasso.top])}, where {game.owner(lasso.top)} cannot move, "
            "and so loses. A loop stands for that dead end."
        )
    cycle = path(game, lasso.closed_cycle)
    approach = f"{path(game, [*lasso.stem, lasso.cycle[0]])}, then " if lasso.stem else ""
    colour = game.colours[lasso.top]
    return (
        f"{approach}{cycle} for ever. The cycle’s {top(game)} colour is {colour}, "
        f"which is {parity(game.favoured(lasso.top))}."
    )


def alternative_sentence(strategies: Strategies, vertex: int, successor: int) -> str:
    """Return a sentence on who wins after a move, and how the move is answered."""
    game, winner = strategies.game, strategies.winner(successor)
    owner, label = game.owner(vertex), game.label(successor)
    answer = play_sentence(game, strategies.lasso(successor))
    if winner != owner:
        verb = "loses the win" if strategies.winner(vertex) == owner else "does not help"
        return f"Moving to {label} {verb}. {winner} answers: {answer}"
    if vertex in strategies.reach(successor):
        moves = as_arrays(strategies.solution).moves.copy()
        moves[vertex] = game.id(successor)
        verdict = verdict_on(game, SolutionArrays(game.ids, strategies.winners, moves))
        if not verdict:
            cycle = [
                game.index(vertex_id) for vertex_id in (*verdict.vertices, verdict.vertices[0])
            ]
            return (
                f"Moving to {label} once does no harm, as {winner} wins there too. But always "
                f"doing so, with {winner}’s other moves unchanged, allows the cycle "
                f"{path(game, cycle)}, whose {top(game)} colour, {game.colours[cycle[0]]}, is "
                f"{parity(winner.opponent)}."
            )
    return f"Moving to {label} keeps the win for {winner}: {answer}"

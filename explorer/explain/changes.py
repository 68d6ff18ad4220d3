"""The tabs that set the verdict beside something else: a changed game, or another's solution."""

from collections.abc import Callable

import numpy as np

from explorer.explain.solved_game import SolvedGame
from explorer.view import blocks
from explorer.view.block_types import Tone
from explorer.view.regions import mark_regions
from explorer.view.scene import shortened
from explorer.view.view import REGIONS, View
from qpt import Player, Solution
from qpt.analysis import Diagnosis
from qpt.games import IndexedGame, as_arrays, counted, named

_MOST_EDGES = 10
_MOST_LINKS = 8


def flip(original: SolvedGame, changed: SolvedGame, vertex: int) -> View:
    """Return the Flip tab: controls that change a vertex, and which winners that changes."""
    game, strategies = changed.game, changed.strategies
    successors = game.successors.of(vertex)[:_MOST_EDGES]
    lasso = strategies.lasso(vertex)
    view = changed.excerpts.view(
        game, [lasso.walk, *([vertex, successor] for successor in successors)], [lasso.top]
    )
    mark_regions(view, strategies)
    flipped = np.flatnonzero(strategies.winners != original.strategies.winners)
    view.mark(
        flipped[np.isin(flipped, view.scene.vertices)].tolist(), ring="current", flag="flipped"
    )
    view.mark([vertex], is_selected=True)
    view.legend = [*REGIONS, ("current", "changed hands")]

    record = game.vertex(vertex)
    removals = (
        blocks.button(f"✕ {game.label(successor)}", "remove_edge", vertex=successor)
        for successor in successors
    )
    view.panel = [
        blocks.heading(f"What would flip {game.label(vertex)}?"),
        blocks.field("Colour", "Set", "colour", str(record.colour)),
        blocks.row(
            [
                f"{record.owner} owns it.",
                blocks.button(f"Give it to {record.owner.opponent}", "owner"),
            ]
        ),
        blocks.row(
            ["Edges to", *removals]
            if len(successors) > 1
            else [f"Its only edge leads to {game.label(successors[0])}."]
        ),
        blocks.field("New edge to", "Add", "add_edge"),
    ]
    if changed is original:
        view.panel.append(blocks.aside("Change something, and see which vertices change hands."))
        return view
    gains = {player: flipped[strategies.winners[flipped] == player].tolist() for player in Player}
    gain_sentences = [
        f" {player} gains {named(game, won)}." for player, won in gains.items() if won
    ]
    verb = "changes" if len(flipped) == 1 else "change"
    view.panel += [
        blocks.callout(
            blocks.strong(f"{counted(len(flipped), 'vertex')} {verb} hands."), *gain_sentences
        ),
        blocks.row([blocks.button("Explore the changed game", "keep")]),
    ]
    view.keys = {"Ctrl+z": {"do": "undo"}}
    return view


def check(
    solved: SolvedGame, claim: Solution | None, diagnosis: Diagnosis | None, vertex: int
) -> View:
    """Return the Check tab: someone's solution, with the counterexample if it is wrong."""
    game = solved.game
    if claim is None or diagnosis is None:
        view = solved.excerpts.view(game, [solved.strategies.lasso(vertex).walk])
        _show_ids(view, game)
        view.panel = [
            blocks.heading("Where does my solution go wrong?"),
            blocks.text(
                "Open a solution file under ",
                blocks.strong("Check a solution"),
                ", above. It has a line for each vertex: its id, its winner (0 for Even, 1 for "
                "Odd), and the move if the winner owns it. Use ids, not names.",
            ),
        ]
        return view

    counterexample = _counterexample(game, diagnosis)
    wrong = [game.index(number) for number in diagnosis.wrong_winners[:300]]
    focus = (counterexample or wrong or [vertex])[0]
    around = [[focus, successor] for successor in game.successors.of(focus)[:6]]
    view = solved.excerpts.view(
        game, [counterexample or [focus], *around, *([other] for other in wrong[:4])]
    )
    _mark_claim(view, solved, claim)
    view.mark(counterexample, ring="error")
    view.mark_path(solved.excerpts.visible(view, counterexample), "error")
    view.legend = [("even", "claimed for Even"), ("odd", "claimed for Odd")]
    if counterexample:
        view.legend = [*view.legend, ("error", "the counterexample")]
    view.hint = view.hint or "This shows the regions and moves that the file claims."
    first, *rest = (sentence.worded(_namer(game)) for sentence in diagnosis.unworded)
    tone: Tone = "good" if diagnosis.verdict else "plain" if diagnosis.only_lacks_moves else "bad"
    view.panel = [blocks.callout(first, tone=tone), *map(blocks.text, rest)]
    if diagnosis.verdict and claim.strategy != solved.strategies.solution.strategy:
        view.panel.append(blocks.text("The solution’s moves differ from ours, but they win too."))
    if involved := list(dict.fromkeys(counterexample + wrong))[:_MOST_LINKS]:
        buttons = (
            blocks.button(shortened(game.label(other)), "why", vertex=other) for other in involved
        )
        view.panel.append(blocks.row(["Explain", *buttons]))
    _show_ids(view, game)
    return view


def _counterexample(game: IndexedGame, diagnosis: Diagnosis) -> list[int]:
    """Return the path, or else the vertices, that show the solution to be wrong."""
    if diagnosis.only_lacks_moves:
        return []
    edges = diagnosis.verdict.edges
    if not edges:
        return list(map(game.index, diagnosis.verdict.vertices))
    return [*(game.index(source) for source, _ in edges), game.index(edges[-1][1])]


def _namer(game: IndexedGame) -> Callable[[int], str]:
    """Return a function from an id to the vertex's name on the graph.

    A first mention adds the id, so that the reader can find the line in the file.
    """
    mentioned: set[int] = set()

    def name(number: int) -> str:
        if not game.has_id(number):
            return str(number)
        label = shortened(game.label(game.index(number)))
        needs_id = number not in mentioned and label.partition(" “")[0] != str(number)
        mentioned.add(number)
        return f"{label} (id {number})" if needs_id else label

    return name


def _mark_claim(view: View, solved: SolvedGame, claim: Solution) -> None:
    """Mark the winners and moves that the solution claims, and flag the wrong winners."""
    game, (ids, winners, moves) = solved.game, as_arrays(claim)
    for vertex in view.scene.vertices:
        row = ids.searchsorted(game.id(vertex))
        if row < len(ids) and ids[row] == game.id(vertex):
            winner, move = Player(winners[row]), int(moves[row])
            has_move = game.has_id(move) and winner == game.owner(vertex)
            view.mark_winner(
                vertex, winner, game.index(move) if has_move else None, text=f"“{winner}”"
            )
            if winner != solved.strategies.winner(vertex):
                view.mark([vertex], verdict="wrong", is_wrong=True)


def _show_ids(view: View, game: IndexedGame) -> None:
    """Add its id to each vertex that is shown by a name."""
    for vertex in view.scene.vertices:
        if game.label(vertex) != str(game.id(vertex)):
            view.mark([vertex], remark=f"id {game.id(vertex)}")

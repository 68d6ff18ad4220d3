"""How a duel looks and reads, on Explain and in the first lesson."""

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.view.view import View
from qpt.analysis import Duel
from qpt.games import parity, path, top

_MOST_BUTTONS = 12


def mark_duel(view: View, duel: Duel) -> None:
    """Mark the play so far, the user's choices, and the cycle once it has closed."""
    view.mark_path(duel.walk, "current")
    view.mark(duel.choices, ring="dashed")
    view.mark(duel.walk[-1:], ring="current", flag="token")
    if lasso := duel.outcome:
        winner = duel.game.favoured(lasso.top)
        view.mark_path(lasso.closed_cycle, winner)
        view.mark([lasso.top], verdict="decides", region=winner)


def duel_blocks(duel: Duel) -> list[Block]:
    """Return the play so far, with buttons for the next move or else the result."""
    game, lasso = duel.game, duel.outcome
    so_far = blocks.text(blocks.strong("The play: "), path(game, duel.walk, 14))
    if lasso is None:
        moves = [
            blocks.button(f"→ {game.label(successor)}", "vertex", vertex=successor)
            for successor in duel.choices[:_MOST_BUTTONS]
        ]
        prompt = f"Your move at {game.label(duel.walk[-1])}. Click a successor:"
        return [so_far, blocks.text(prompt), blocks.row(moves)]
    winner = game.favoured(lasso.top)
    outcome = blocks.callout(
        f"The cycle {path(game, lasso.closed_cycle)} has closed. "
        f"Its {top(game)} colour is {game.colours[lasso.top]}, so ",
        blocks.strong(f"{winner} wins" + (": you!" if winner == duel.user else ".")),
        tone=parity(winner),
    )
    if not duel.has_any_choice:
        return [so_far, outcome, blocks.text(f"{duel.user} never gets a choice from here.")]
    return [so_far, outcome, blocks.row([blocks.button("Play again", "again")])]

"""Who wins where."""

from explorer.view.view import REGIONS, View
from qpt.analysis import Strategies


def mark_regions(view: View, strategies: Strategies) -> None:
    """Mark each vertex of the view with its winner, and with the winner's move."""
    for vertex in view.scene.vertices:
        winner = strategies.winner(vertex)
        view.mark_winner(vertex, winner, strategies.move(vertex), text=f"{winner} ✓")
    view.legend = REGIONS

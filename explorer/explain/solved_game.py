"""A solved game, with the answers that are worth keeping between clicks."""

import functools

from explorer.view.excerpts import Excerpts
from explorer.web import budget
from qpt.analysis import (
    Reasons,
    Rounds,
    Strategies,
    checked_certificate,
    explain_with,
    with_small_certificate,
)
from qpt.games import IndexedGame


class SolvedGame:
    """A SolvedGame holds a game and its strategies, and caches the last answers about it."""

    def __init__(self, game: IndexedGame) -> None:
        self.game = game
        self.strategies = self._found = Strategies(game, budget.solve(game))
        self.excerpts = Excerpts()
        self.certificate = functools.lru_cache(1)(
            lambda vertex: checked_certificate(self.strategies, vertex)
        )
        self.reason = functools.lru_cache(1)(lambda vertex: self._reasons.reason(vertex))

    def ask_about(self, vertex: int) -> None:
        """Take the strategies that explain this vertex best."""
        self.strategies = with_small_certificate(self._found, vertex)

    def text(self, vertex: int) -> str:
        """Return what `qpt explain` prints for this vertex."""
        return explain_with(self.strategies, self._reasons, vertex).text + "\n"

    @functools.cached_property
    def rounds(self) -> Rounds | None:
        return Rounds.of(self.game)

    @functools.cached_property
    def _reasons(self) -> Reasons:
        return Reasons(self.game, budget.SECONDS)

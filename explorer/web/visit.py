"""The state that one visitor's pages share. Only `Session.locked` hands it out."""

import dataclasses
from typing import Any

from explorer.view.blocks import Json
from explorer.web import budget, capacity
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from qpt import OutOfTimeError, Solution
from qpt.analysis import Overview, Strategies
from qpt.games import IndexedGame
from qpt.runs import RunOptions


class Visit:
    def __init__(self, bookmark: Bookmark) -> None:
        self.revision = 0
        """Rises whenever what a page shows is replaced. A call names the one that it saw."""
        self.openings = 0
        """How many of those times the game was another."""
        self.screens: dict[type, Any] = {}
        self.pending: dict[str, list[Json]] = {}
        """The places of the pages whose screens have yet to be made."""
        self.is_predicting = False
        self.restore(bookmark)

    @property
    def game(self) -> IndexedGame:
        return self.exploration.game

    def open(self, game: IndexedGame, options: RunOptions | None = None) -> None:
        """Make a game the current one, at step 0, by default with the options in use."""
        self.restore(Bookmark(game, options or self.exploration.final_options))

    def restore(self, bookmark: Bookmark) -> None:
        self.resume(Exploration.at(bookmark))
        self.pending = dict(bookmark.places)
        self.screens = {} if bookmark.places else self.screens
        self.is_predicting |= bookmark.is_predicting

    def bookmark(self) -> Bookmark:
        """With the place of every page."""
        return dataclasses.replace(
            self.exploration.bookmark(), places=self.places(), is_predicting=self.is_predicting
        )

    def places(self) -> dict[str, list[Json]]:
        """By page, the actions that bring its screen to where it is."""
        live = {own.address: own.way_here() for own in list(self.screens.values()) if own.address}
        return self.pending | live

    def resume(self, exploration: Exploration) -> None:
        """With another game."""
        game = exploration.game
        capacity.hold(self, budget.bytes_needed(len(game), game.edge_count))
        self.explore(exploration)
        self._drop_screens()
        self.openings += 1
        self.pending = {}
        self.drawing: str | None = None
        """Which drawing in the browser's storage this game is."""
        self.is_drawing_unfinished = False
        self.claim: Solution | None = None
        """Someone else's solution, for Explain to check."""
        self.other_convention: str | None = None
        """What min-parity would change, once that is known."""
        self.whole: Exploration | None = None
        """What to go back to, if the game is a certificate."""
        self._overview: tuple[float, Overview] | None = None

    def explore(self, exploration: Exploration) -> None:
        """Go on with another run."""
        self.exploration = exploration
        self.revision += 1

    def overview(self, seconds: float) -> Overview:
        """With winners, if the game can be solved in this time."""
        if self._overview is None or not (
            self._overview[1].strategies or seconds <= self._overview[0]
        ):
            try:
                strategies = Strategies(self.game, budget.solve(self.game, seconds))
            except OutOfTimeError:
                strategies = None
            self._overview = seconds, Overview(self.game, strategies)
        return self._overview[1]

    def send_to(self, address: str, place: list[Json]) -> None:
        """Have a page begin again, at a place."""
        self.screens = {kind: own for kind, own in self.screens.items() if own.address != address}
        self.pending[address] = place

    def check(self, claim: Solution) -> None:
        self.claim = claim
        self.revision += 1

    def redraw(self, game: IndexedGame) -> None:
        """Take new positions or a new title for the same game."""
        self.exploration.redraw(game)
        self._drop_screens()

    def _drop_screens(self) -> None:
        self.screens = {
            kind: own for kind, own in self.screens.items() if not own.follows_current_game
        }

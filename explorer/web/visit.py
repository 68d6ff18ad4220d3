"""The state that one visitor's pages share. Only `Session.locked` hands it out."""

import dataclasses
import itertools
from typing import Any

from explorer.view.blocks import Json
from explorer.web import budget, capacity
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from explorer.web.history import History, Snapshot
from qpt import OutOfTimeError, Solution
from qpt.analysis import Overview, Strategies
from qpt.games import IndexedGame
from qpt.runs import RunOptions

PAGES_OF_THE_GAME = ("overview", "explain", "side_by_side")
"""Their places mean nothing in another game, so they go and come back with theirs."""

_openings = itertools.count(1)


class Visit:
    """Every public method that replaces the game or the run can be undone."""

    exploration: Exploration
    opening: int
    """Numbers each opening of a game. All runs on the opened game share it."""
    drawing: str | None
    """Which drawing in the browser's storage this game is."""
    is_drawing_unfinished: bool
    is_being_drawn: bool
    """Whether the run is only what Draw's last edit left, which the next edit may replace."""
    claim: Solution | None
    """Someone else's solution, for Explain to check."""
    whole: Snapshot | None
    """What to go back to, if the game is a certificate."""
    other_convention: str | None
    """What min-parity would change, once that is known."""
    _overview: tuple[float, Overview] | None

    def __init__(self, bookmark: Bookmark) -> None:
        self.revision = 0
        """Rises whenever what a page shows is replaced. A call names the one that it saw."""
        self.screens: dict[type, Any] = {}
        self.pending: dict[str, list[Json]] = {}
        """The places of the pages whose screens have yet to be made."""
        self.shared_base = ""
        """Which of the server's addresses Share puts into links."""
        self.is_predicting = bookmark.is_predicting
        self.comparison: Any = None
        """What Compare has measured. It outlives a change of game, and a reload."""
        self.history = History()
        self._take_game(Snapshot(bookmark, next(_openings)))

    def inherit(self, snapshot: Snapshot, history: History) -> None:
        """Take what a bookmark lacks from the visit of a tab that was reloaded or duplicated."""
        self._take_surroundings(snapshot)
        self.history = history
        history.fit_budget(self.opening)

    @property
    def game(self) -> IndexedGame:
        return self.exploration.game

    def open(self, game: IndexedGame, options: RunOptions | None = None) -> None:
        """Make a game the current one, at step 0, by default with the options in use."""
        self.go_to(self._at_the_start(game, options))

    def follow(self, link: Bookmark, page: str) -> None:
        """Go to what a link to a page holds. Most lessons' links leave the game as it is."""
        if link.has_game:
            self.go_to(Snapshot(dataclasses.replace(link, places={}), next(_openings)))
            self.is_predicting = link.is_predicting
        # A lesson's parts are screens of their own, which must begin again with it.
        self.pending, self.screens = self.places() | {page: []} | dict(link.places), {}
        self.revision += 1

    def explore(self, exploration: Exploration) -> None:
        """Go on with another run on the same game."""
        self.history.record(self.snapshot())
        self._take_run(exploration)

    def go_to(self, snapshot: Snapshot) -> None:
        self.history.record(self._swap(snapshot))
        self.history.fit_budget(self.opening)

    def undo(self) -> None:
        self._travel(self.history.past, self.history.future)

    def redo(self) -> None:
        self._travel(self.history.future, self.history.past)

    def begin_drawing(self) -> None:
        """Note that Draw has turned to another drawing, which may not be a game yet."""
        left = self.snapshot()
        self.history.record(left)
        self.history.add_recent(left)
        self.opening, self.drawing, self.is_being_drawn = next(_openings), None, True
        self.revision += 1

    def take_edit(self, game: IndexedGame) -> None:
        """Take the game as Draw has changed it.

        Draw undoes single edits itself, so a series of them is one step of the history.
        """
        past, drawing = self.history.past, self.drawing
        if self.is_being_drawn and past and _is_drawing_of(game, past[-1].bookmark.game):
            # The edits have been undone, so the run that they replaced comes back.
            self._take_game(past[-1])
            past.pop()
            self.redraw_as(game)
        else:
            if self.is_being_drawn and self.exploration.step == 0:
                self._take_game(self._at_the_start(game))
            else:
                self.open(game)
            self.is_being_drawn = True
        if drawing is not None:
            self.history.forget_drawing(drawing)

    def is_drawn_as(self, game: IndexedGame) -> bool:
        """Tell whether a drawing differs from the game at most in title, note and positions."""
        return _is_drawing_of(game, self.game)

    def redraw_as(self, drawn: IndexedGame) -> None:
        """Take the title, the note and the positions of a drawing of the same game."""
        if (game := self.exploration.drawn_as(drawn)) is not self.game:
            self.redraw(game)

    def redraw(self, game: IndexedGame) -> None:
        """Take new positions or a new title for the same game."""
        self.exploration.redraw(game)
        self._drop_screens()

    def bookmark(self) -> Bookmark:
        """Describe the game, the run and the place of every page."""
        return dataclasses.replace(
            self.exploration.bookmark(), places=self.places(), is_predicting=self.is_predicting
        )

    def snapshot(self) -> Snapshot:
        places = {page: place for page, place in self.places().items() if page in PAGES_OF_THE_GAME}
        return Snapshot(
            dataclasses.replace(self.exploration.bookmark(), places=places),
            self.opening,
            self.drawing,
            self.is_drawing_unfinished,
            self.is_being_drawn,
            self.claim,
            self.whole,
        )

    def places(self) -> dict[str, list[Json]]:
        """List, by page, the actions that bring its screen to where it is."""
        screens = [screen for screen in self.screens.values() if screen.address]
        return self.pending | {screen.address: screen.actions_so_far() for screen in screens}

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
        self.screens = {
            kind: screen for kind, screen in self.screens.items() if screen.address != address
        }
        self.pending[address] = place

    def check(self, claim: Solution) -> None:
        self.claim = claim
        self.revision += 1

    def _at_the_start(self, game: IndexedGame, options: RunOptions | None = None) -> Snapshot:
        return Snapshot(Bookmark(game, options or self.exploration.final_options), next(_openings))

    def _travel(self, source: list[Snapshot], destination: list[Snapshot]) -> None:
        if source:
            # A snapshot that cannot be opened now stays where it is.
            destination.append(self._swap(source[-1]))
            source.pop()
            self.history.fit_budget(self.opening)

    def _swap(self, snapshot: Snapshot) -> Snapshot:
        """Go to a snapshot, and return one of what it has replaced."""
        replaced = self.snapshot()
        if snapshot.opening == self.opening:
            # Vertices that have been moved since stay where they are.
            self._take_run(Exploration.at(dataclasses.replace(snapshot.bookmark, game=self.game)))
            self.is_being_drawn = snapshot.is_being_drawn
        else:
            self._take_game(snapshot)
            self.history.add_recent(replaced)
        return replaced

    def _take_run(self, exploration: Exploration) -> None:
        self.exploration = exploration
        self.is_being_drawn = False
        self.revision += 1

    def _take_game(self, snapshot: Snapshot) -> None:
        exploration = Exploration.at(snapshot.bookmark)
        capacity.hold(self, budget.game_bytes(exploration.game))
        self._take_run(exploration)
        self._take_surroundings(snapshot)
        self._drop_screens()
        for page in PAGES_OF_THE_GAME:
            self.pending.pop(page, None)
        self.pending |= snapshot.bookmark.places
        self.other_convention = self._overview = None

    def _take_surroundings(self, snapshot: Snapshot) -> None:
        self.opening = snapshot.opening
        self.drawing = snapshot.drawing
        self.is_drawing_unfinished = snapshot.is_drawing_unfinished
        self.is_being_drawn = snapshot.is_being_drawn
        self.claim = snapshot.claim
        self.whole = snapshot.whole

    def _drop_screens(self) -> None:
        self.screens = {
            kind: screen for kind, screen in self.screens.items() if not screen.follows_current_game
        }


def _is_drawing_of(drawn: IndexedGame, game: IndexedGame) -> bool:
    """A drawing holds no signals, so they make no difference."""
    return drawn.replace(specification=game.specification) == game

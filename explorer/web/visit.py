"""The state that one visitor's pages share. Only `Session.locked` hands it out."""

import dataclasses
from typing import Any, NamedTuple

from explorer.view.blocks import Json
from explorer.web import budget, capacity
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from explorer.web.history import GameDetails, History, Snapshot, new_serial
from qpt import OutOfTimeError, Solution
from qpt.analysis import Overview, Strategies
from qpt.games import IndexedGame
from qpt.runs import RunOptions

PAGES_OF_THE_GAME = ("overview", "explain", "side_by_side")
"""The pages whose places mean nothing in another game, and so go and come back with their game."""

_LONGEST_DRAWING_ID = 64


class SavedVisit(NamedTuple):
    """A SavedVisit holds what a reloaded or duplicated tab takes over from its former visit."""

    bookmark: Bookmark
    details: GameDetails
    history: History
    comparison: Any
    shared_base: str


class Visit:
    """A Visit holds one visitor's game and run, and the state of each page.

    Every public method that replaces the game or the run can be undone.
    """

    exploration: Exploration
    details: GameDetails
    other_convention: str | None
    """A sentence on what min-parity would change, once that is known."""
    _overview: Overview | None
    _overview_seconds: float
    """How long the solver was given for that overview."""

    def __init__(self, bookmark: Bookmark) -> None:
        self.revision = 0
        """A number that rises whenever what a page shows is replaced."""
        self.screens: dict[type, Any] = {}
        """The screens that have been made, by their classes."""
        self.pending_places: dict[str, list[Json]] = {}
        """The places of the pages whose screens have yet to be made."""
        self.shared_base = ""
        """Which of the server's addresses Share puts into links."""
        self.is_predicting = bookmark.is_predicting
        self.comparison: Any = None
        """What Compare has measured. It outlives a change of game, and a reload."""
        self.history = History()
        self._set_game(Snapshot(bookmark))

    def save(self) -> SavedVisit:
        """Return all that `restore` needs to make a copy of this visit."""
        history = self.history.copy()
        return SavedVisit(self.bookmark(), self.details, history, self.comparison, self.shared_base)

    @classmethod
    def restore(cls, saved: SavedVisit) -> "Visit":
        """Make a visit like the saved one, with a run and screens of its own."""
        visit = cls(saved.bookmark)
        visit.details, visit.history = saved.details, saved.history
        visit.comparison, visit.shared_base = saved.comparison, saved.shared_base
        visit.history.fit_budget(visit.details.serial)
        return visit

    @property
    def game(self) -> IndexedGame:
        return self.exploration.game

    def open(self, game: IndexedGame, options: RunOptions | None = None) -> None:
        """Make a game the current one, at step 0, by default with the options in use."""
        self.go_to(self._at_the_start(game, options))

    def open_certificate(self, certificate: IndexedGame) -> None:
        """Open a part of the current game, and keep the way back to the whole."""
        # Only one step back is kept, so that certificates of certificates hold no chain of games.
        whole = self.snapshot().with_details(whole=None)
        self.go_to(self._at_the_start(certificate).with_details(whole=whole))

    def follow(self, link: Bookmark, page: str) -> None:
        """Go to what a link to a page holds. Most lessons' links leave the game as it is."""
        if link.has_game:
            self.go_to(Snapshot(dataclasses.replace(link, places={})))
            self.is_predicting = link.is_predicting
        self.pending_places = self.places() | {page: []} | dict(link.places)
        # A lesson's parts are screens of their own, which must begin again with it.
        self.screens = {}
        self.revision += 1

    def explore(self, exploration: Exploration) -> None:
        """Go on with another run on the same game."""
        self.history.record(self.snapshot())
        self._set_run(exploration)

    def go_to(self, snapshot: Snapshot) -> None:
        """Go to the game, the run and the step of a snapshot."""
        self.history.record(self._swap(snapshot))
        self.history.fit_budget(self.details.serial)

    def undo(self) -> None:
        self._travel(self.history.past, self.history.future)

    def redo(self) -> None:
        self._travel(self.history.future, self.history.past)

    def begin_drawing(self) -> None:
        """Note that Draw has turned to another drawing, which may not be a game yet."""
        replaced = self.snapshot()
        self.history.record(replaced)
        self.history.add_recent(replaced)
        self.details = dataclasses.replace(
            self.details, serial=new_serial(), drawing=None, is_being_drawn=True
        )
        self.revision += 1

    def set_drawing(self, drawing: str | None, *, is_unfinished: bool) -> None:
        """Note which drawing in the browser's storage Draw shows, and whether it is a game yet."""
        self.details = dataclasses.replace(
            self.details,
            drawing=None if drawing is None else drawing[:_LONGEST_DRAWING_ID],
            is_drawing_unfinished=is_unfinished,
        )

    def take_edit(self, game: IndexedGame) -> None:
        """Take the game as Draw has changed it.

        Draw undoes single edits itself, so a series of them is one step of the history.
        """
        past, before = self.history.past, self.details
        if before.is_being_drawn and past and _is_drawing_of(game, past[-1].bookmark.game):
            # The edits have been undone, so the run that they replaced comes back.
            self._set_game(past[-1])
            past.pop()
            self.redraw_as(game)
        else:
            edited = self._at_the_start(game).with_details(is_being_drawn=True)
            if before.is_being_drawn and self.exploration.step == 0:
                self._set_game(edited)
            else:
                self.go_to(edited)
        if before.drawing is not None:
            self.history.forget_drawing(before.drawing)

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
        self._drop_screens_of_the_game()

    def bookmark(self) -> Bookmark:
        """Describe the game, the run and the place of every page."""
        return dataclasses.replace(
            self.exploration.bookmark(), places=self.places(), is_predicting=self.is_predicting
        )

    def snapshot(self) -> Snapshot:
        """Return what Undo needs to bring back the current game and run."""
        places = {page: place for page, place in self.places().items() if page in PAGES_OF_THE_GAME}
        bookmark = dataclasses.replace(self.exploration.bookmark(), places=places)
        return Snapshot(bookmark, self.details)

    def places(self) -> dict[str, list[Json]]:
        """List, by page, the actions that bring its screen to where it is."""
        screens = [screen for screen in self.screens.values() if screen.address]
        return self.pending_places | {screen.address: screen.actions_so_far() for screen in screens}

    def overview(self, seconds: float) -> Overview:
        """Return the game's overview, which has winners if the game can be solved in this time."""
        known = self._overview
        if known is not None and (known.strategies or seconds <= self._overview_seconds):
            return known
        try:
            strategies = Strategies(self.game, budget.solve(self.game, seconds))
        except OutOfTimeError:
            strategies = None
        self._overview, self._overview_seconds = Overview(self.game, strategies), seconds
        return self._overview

    def send_to(self, address: str, place: list[Json]) -> None:
        """Have a page begin again, at a place."""
        self.screens = {
            kind: screen for kind, screen in self.screens.items() if screen.address != address
        }
        self.pending_places[address] = place

    def check(self, claim: Solution) -> None:
        """Take someone else's solution, for Explain to check."""
        self.details = dataclasses.replace(self.details, claim=claim)
        self.revision += 1

    def _at_the_start(self, game: IndexedGame, options: RunOptions | None = None) -> Snapshot:
        return Snapshot(Bookmark(game, options or self.exploration.final_options))

    def _travel(self, source: list[Snapshot], destination: list[Snapshot]) -> None:
        """Go to the last snapshot of one list, and add what it replaces to the other."""
        if source:
            # A snapshot that cannot be opened now stays where it is.
            destination.append(self._swap(source[-1]))
            source.pop()
            self.history.fit_budget(self.details.serial)

    def _swap(self, snapshot: Snapshot) -> Snapshot:
        """Go to a snapshot, and return one of what it has replaced."""
        replaced = self.snapshot()
        if snapshot.details.serial == self.details.serial:
            # Vertices that have been moved since stay where they are.
            exploration = Exploration.at(dataclasses.replace(snapshot.bookmark, game=self.game))
            self._set_run(exploration, is_being_drawn=snapshot.details.is_being_drawn)
        else:
            self._set_game(snapshot)
            self.history.add_recent(replaced)
        return replaced

    def _set_run(self, exploration: Exploration, *, is_being_drawn: bool = False) -> None:
        self.exploration = exploration
        self.details = dataclasses.replace(self.details, is_being_drawn=is_being_drawn)
        self.revision += 1

    def _set_game(self, snapshot: Snapshot) -> None:
        exploration = Exploration.at(snapshot.bookmark)
        capacity.hold(self, budget.game_bytes(exploration.game))
        self.exploration, self.details = exploration, snapshot.details
        self.revision += 1
        self._drop_screens_of_the_game()
        for page in PAGES_OF_THE_GAME:
            self.pending_places.pop(page, None)
        self.pending_places |= snapshot.bookmark.places
        self.other_convention = self._overview = None

    def _drop_screens_of_the_game(self) -> None:
        self.screens = {
            kind: screen for kind, screen in self.screens.items() if not screen.follows_current_game
        }


def _is_drawing_of(drawn: IndexedGame, game: IndexedGame) -> bool:
    """Tell whether two games are equal but for a specification's signals, which a drawing lacks."""
    return drawn.replace(specification=game.specification) == game

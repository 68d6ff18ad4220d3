"""The state that one visitor's pages share: the current game, its run and the step."""

import collections
import secrets
import threading
import weakref
from typing import Any

import qpt
from explorer.view.scene import fits_whole
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from qpt.games.indexed import IndexedGame
from qpt.runs.kinds import RunOptions

# A visit lives as long as its Streamlit session. A large game fits in no link, so the last few
# visits that opened one are also held here, and survive a laptop's sleep.
_visits: "weakref.WeakValueDictionary[str, Visit]" = weakref.WeakValueDictionary()
_held: "collections.deque[Visit]" = collections.deque(maxlen=2)


def find_visit(token: object) -> "Visit | None":
    return _visits.get(token) if isinstance(token, str) else None


class Visit:
    """Hold `lock` while using it: the page's script and the component's calls are threads."""

    def __init__(self, bookmark: Bookmark) -> None:
        self.token = secrets.token_urlsafe(18)
        self.lock = threading.RLock()
        self.revision = 0
        """Rises whenever the run is another, so that the browser drops its frames."""
        self.game_revision = 0
        self.openings = 0
        """Counts the games opened from the menu, as opposed to those that the editor sends."""
        self.notices: list[str] = []
        self.screens: dict[type, Any] = {}
        self.restore(bookmark)
        _visits[self.token] = self

    @property
    def game(self) -> IndexedGame:
        return self.exploration.game

    def open(self, game: IndexedGame, options: RunOptions | None = None) -> None:
        """Make a game the current one, at step 0, by default with the options in use."""
        self.restore(Bookmark(game, options or self.exploration.final_options))

    def restore(self, bookmark: Bookmark) -> None:
        self.explore(Exploration.at(bookmark))
        self._drop_screens()
        self.game_revision += 1
        self.drawing: str | None = None
        """Which drawing in the browser's storage this game is."""
        self.is_drawing_unfinished = False
        self.claim: qpt.Solution | None = None
        """Someone else's solution, for Explain to check."""
        if not fits_whole(self.game) and self not in _held:
            _held.append(self)

    def explore(self, exploration: Exploration) -> None:
        """Go on with another run."""
        self.exploration = exploration
        self.revision += 1

    def redraw(self, game: IndexedGame) -> None:
        self.exploration.redraw(game)
        self._drop_screens()

    def _drop_screens(self) -> None:
        self.screens = {
            kind: own for kind, own in self.screens.items() if not own.follows_current_game
        }

"""The games and runs that a visitor has replaced: Undo, Redo and the recent games."""

from __future__ import annotations

import contextlib
import dataclasses
import itertools
from typing import Any

from explorer.web import budget, capacity
from explorer.web.bookmark import Bookmark
from qpt import LimitError, Solution
from qpt.errors import warn
from qpt.runs import RunOptions

_MOST_UNDOS = 200
_MOST_RECENT = 8

new_serial = itertools.count(1).__next__


@dataclasses.dataclass(frozen=True, eq=False)
class GameDetails:
    """GameDetails hold what a visit knows about its game beyond a bookmark. No link has them."""

    serial: int = dataclasses.field(default_factory=new_serial)
    """A number that is new each time a game is opened. All runs on the opened game share it."""
    drawing: str | None = None
    """The id of the drawing in the browser's storage that this game comes from."""
    is_drawing_unfinished: bool = False
    """Whether that drawing is no game at present, so that this is the last complete one."""
    is_being_drawn: bool = False
    """Whether the run is only what Draw's last edit left, which the next edit may replace."""
    claim: Solution | None = None
    """Someone else's solution, for Explain to check."""
    whole: Snapshot | None = None
    """What to go back to, if the game is a certificate."""


@dataclasses.dataclass(frozen=True, eq=False)
class Snapshot:
    """A Snapshot holds all that is needed to come back to a game and its run.

    The run is made again from the bookmark, so a snapshot costs no more than its game.
    """

    bookmark: Bookmark
    details: GameDetails = dataclasses.field(default_factory=GameDetails)

    def with_details(self, **changes: Any) -> Snapshot:
        """Return a copy in which some of the details are changed."""
        return Snapshot(self.bookmark, dataclasses.replace(self.details, **changes))

    def supersedes(self, earlier: Snapshot) -> bool:
        """Tell whether this is the same game, and no lifts by hand go with the earlier one."""
        if self.details.serial == earlier.details.serial:
            return True
        mine, theirs = self.bookmark.game, earlier.bookmark.game
        return not earlier.bookmark.choices and mine.title == theirs.title and mine == theirs


class History:
    """A History holds three lists of snapshots, each with its latest last."""

    def __init__(self) -> None:
        self.past: list[Snapshot] = []
        self.future: list[Snapshot] = []
        self.recent: list[Snapshot] = []
        """The games as they were last left. Many lifts by hand do not push these out."""

    def record(self, replaced: Snapshot) -> None:
        """Make a snapshot what Undo brings back."""
        self.past = [*self.past, replaced][-_MOST_UNDOS:]
        self.future = []

    def add_recent(self, replaced: Snapshot) -> None:
        """List a game as it was left, but with its lifts by hand if another solver was shown."""
        by_hand = self.last_run(replaced.details.serial, RunOptions.run)
        if replaced.bookmark.options.run != RunOptions.run and by_hand and by_hand.bookmark.choices:
            bookmark = dataclasses.replace(by_hand.bookmark, game=replaced.bookmark.game)
            replaced = dataclasses.replace(replaced, bookmark=bookmark)
        others = [snapshot for snapshot in self.recent if not replaced.supersedes(snapshot)]
        self.recent = [*others, replaced][-_MOST_RECENT:]

    def last_run(self, serial: int, run: str) -> Snapshot | None:
        """Find where a solver's run on an opened game was last left."""
        for snapshot in reversed(self.past):
            if snapshot.details.serial == serial and snapshot.bookmark.options.run == run:
                return snapshot
        return None

    def forget_drawing(self, drawing: str) -> None:
        """Detach the snapshots from a stored drawing, which has been changed since."""
        for snapshots in (self.past, self.future, self.recent):
            for index, snapshot in enumerate(snapshots):
                if snapshot.details.drawing == drawing:
                    snapshots[index] = snapshot.with_details(
                        drawing=None, is_drawing_unfinished=False
                    )

    def copy(self) -> History:
        copied = History()
        copied.past, copied.future = list(self.past), list(self.future)
        copied.recent = list(self.recent)
        return copied

    def fit_budget(self, current_serial: int) -> None:
        """Keep the latest games that fit in memory, and count them in the server's budget."""
        allowed, used = budget.history_bytes(self), 0
        # The visit itself pays for the current game.
        is_kept = {current_serial: True}
        for snapshot in reversed([*self.recent, *self.future, *self.past]):
            serial = snapshot.details.serial
            if serial not in is_kept:
                size = budget.kept_bytes(snapshot.bookmark.game, snapshot.details.claim)
                is_kept[serial] = used + size <= allowed
                if is_kept[serial]:
                    used += size
        if self.past and not is_kept[self.past[-1].details.serial]:
            title = self.past[-1].bookmark.game.title
            warn(f"The server has no room to keep “{title}” for Undo.")
        for snapshots in (self.past, self.future, self.recent):
            snapshots[:] = [snapshot for snapshot in snapshots if is_kept[snapshot.details.serial]]
        # A full server still lets a visitor keep a few small games.
        with contextlib.suppress(LimitError):
            capacity.hold(self, used)

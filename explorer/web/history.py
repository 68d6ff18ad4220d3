"""The games and runs that a visitor has replaced: Undo, Redo and the recent games."""

from __future__ import annotations

import contextlib
import dataclasses

from explorer.web import budget, capacity
from explorer.web.bookmark import Bookmark
from qpt import LimitError, Solution
from qpt.errors import warn
from qpt.runs import RunOptions

_MOST_UNDOS = 200
_MOST_RECENT = 8


@dataclasses.dataclass(frozen=True, eq=False)
class Snapshot:
    """All that is needed to come back to a game and its run. `Visit` explains the fields.

    The run is made again from the bookmark, so a snapshot costs no more than its game.
    """

    bookmark: Bookmark
    opening: int
    drawing: str | None = None
    is_drawing_unfinished: bool = False
    is_being_drawn: bool = False
    claim: Solution | None = None
    whole: Snapshot | None = None

    def supersedes(self, earlier: Snapshot) -> bool:
        """Tell whether this is the same game, and no lifts by hand go with the earlier one."""
        if self.opening == earlier.opening:
            return True
        mine, theirs = self.bookmark.game, earlier.bookmark.game
        return not earlier.bookmark.choices and mine.title == theirs.title and mine == theirs


class History:
    """Each list has its latest snapshot last."""

    def __init__(self) -> None:
        self.past: list[Snapshot] = []
        self.future: list[Snapshot] = []
        self.recent: list[Snapshot] = []
        """The games as they were last left. Many lifts by hand do not push these out."""

    def record(self, replaced: Snapshot) -> None:
        """Make this what Undo brings back."""
        self.past = [*self.past, replaced][-_MOST_UNDOS:]
        self.future = []

    def add_recent(self, left: Snapshot) -> None:
        """List a game as it was left, but with its lifts by hand if another solver was shown."""
        by_hand = self.last_run(left.opening, RunOptions.run)
        if left.bookmark.options.run != RunOptions.run and by_hand and by_hand.bookmark.choices:
            bookmark = dataclasses.replace(by_hand.bookmark, game=left.bookmark.game)
            left = dataclasses.replace(left, bookmark=bookmark)
        others = [snapshot for snapshot in self.recent if not left.supersedes(snapshot)]
        self.recent = [*others, left][-_MOST_RECENT:]

    def last_run(self, opening: int, run: str) -> Snapshot | None:
        """Find where a solver's run on an opened game was last left."""
        for snapshot in reversed(self.past):
            if snapshot.opening == opening and snapshot.bookmark.options.run == run:
                return snapshot
        return None

    def forget_drawing(self, drawing: str) -> None:
        """Part the snapshots from a stored drawing, which has been changed since."""
        for snapshots in (self.past, self.future, self.recent):
            for place, snapshot in enumerate(snapshots):
                if snapshot.drawing == drawing:
                    snapshots[place] = dataclasses.replace(
                        snapshot, drawing=None, is_drawing_unfinished=False
                    )

    def copy(self) -> History:
        copied = History()
        copied.past, copied.future = list(self.past), list(self.future)
        copied.recent = list(self.recent)
        return copied

    def fit_budget(self, current_opening: int) -> None:
        """Keep the latest games that fit in memory, and count them in the server's budget."""
        allowed, used = budget.history_bytes(self), 0
        # The visit itself pays for the current game.
        is_kept = {current_opening: True}
        for snapshot in reversed([*self.recent, *self.future, *self.past]):
            if snapshot.opening not in is_kept:
                size = budget.kept_bytes(snapshot.bookmark.game, snapshot.claim)
                is_kept[snapshot.opening] = used + size <= allowed
                used += size if is_kept[snapshot.opening] else 0
        if self.past and not is_kept[self.past[-1].opening]:
            title = self.past[-1].bookmark.game.title
            warn(f"The server has no room to keep “{title}” for Undo.")
        for snapshots in (self.past, self.future, self.recent):
            snapshots[:] = [snapshot for snapshot in snapshots if is_kept[snapshot.opening]]
        # A full server still lets a visitor keep a few small games.
        with contextlib.suppress(LimitError):
            capacity.hold(self, used)

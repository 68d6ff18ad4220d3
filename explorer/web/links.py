"""The links to a visit as it is now: for the address bar, for Share and for the tab's memory."""

import copy
import dataclasses

from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit


def page_bookmark(visit: Visit, page: str, *, has_game: bool) -> Bookmark:
    """Describe one page as it is, and nothing of the others."""
    bookmark = visit.bookmark()
    return dataclasses.replace(
        bookmark,
        places={page: bookmark.places.get(page, [])},
        is_predicting=bookmark.is_predicting and page == "explore",
        has_game=has_game,
    )


class LinkCache:
    """Every answer to a call carries a link, and most calls change nothing in it."""

    def __init__(self) -> None:
        self._bookmark: Bookmark | None = None
        self._link: str | None = None

    def link_to(self, bookmark: Bookmark) -> str | None:
        """Make a link that may name a large game as one that this server holds."""
        # Equal games may differ in their titles and positions.
        last = self._bookmark
        if last is None or last.game is not bookmark.game or last != bookmark:
            self._link = bookmark.link() or bookmark.held_link()
            self._bookmark = dataclasses.replace(bookmark, places=copy.deepcopy(bookmark.places))
        return self._link

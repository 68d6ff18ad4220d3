"""The links to a visit as it is now: for the address bar, for Share and for the tab's memory."""

import copy
import dataclasses

from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit


@dataclasses.dataclass(frozen=True)
class LinkTarget:
    """A LinkTarget is the part of a `Page` that a link to it depends on."""

    address: str
    """The page's part of the URL: small letters and underscores."""
    has_game: bool = dataclasses.field(default=True, kw_only=True)
    """Whether a link to the page needs the current game."""


def page_bookmark(visit: Visit, page: LinkTarget) -> Bookmark:
    """Describe one page as it is, and nothing of the others."""
    bookmark = visit.bookmark()
    return dataclasses.replace(
        bookmark,
        places={page.address: bookmark.places.get(page.address, [])},
        is_predicting=bookmark.is_predicting and page.address == "explore",
        has_game=page.has_game,
    )


class LinkCache:
    """A LinkCache keeps the last link, as every answer carries one and few calls change it."""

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

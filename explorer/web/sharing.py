"""The Share menu: a link to a page as it is now, and its QR code."""

import re
from typing import NotRequired, TypedDict

import segno

from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.web import menus
from explorer.web.hosting import is_local
from explorer.web.links import LinkTarget, page_bookmark
from explorer.web.messages import MenuItem, Panel
from explorer.web.page import Call
from explorer.web.request import typed
from explorer.web.streamlit_setup import urls_for_others
from explorer.web.visit import Visit

_LONGEST_IN_A_CODE = 700
"""A denser code cannot be scanned across a room."""
_LINK = re.compile(r"\s*\S*?(?P<page>[a-z_]*)/?\?(?:\S*&)?link=(?P<link>[\w\s-]+)(?:[&#]\S*)?\s*")
_LOCAL = (
    "This address works only on this machine. On another, paste the link into the Game menu. "
    "For a class, start with qpt explore --host 0.0.0.0."
)


class ShareRequest(TypedDict):
    base: str
    """The URL at which the browser has reached the server."""
    text: NotRequired[str]
    """The one of the server's addresses that the user has just chosen."""


def menu() -> MenuItem:
    """Make the Share menu. It asks for its content when it opens, as each step changes that."""
    return {**menus.menu("Share", []), "opens": "share"}


def share_call(page: LinkTarget) -> Call:
    """Make the call that fills the Share menu of a page."""

    def share(visit: Visit, request: ShareRequest) -> Panel:
        if (link := page_bookmark(visit, page).link()) is None:
            refusal = "This game is too large for a link. Export it as JSON on Explore instead."
            return {"panel": [blocks.text(refusal)]}
        browser_base = typed(request.get("base"), str)
        bases = urls_for_others(browser_base)
        chosen = typed(request.get("text", visit.shared_base), str)
        base = visit.shared_base = chosen if chosen in bases else next(iter(bases))
        url = f"{base}{'' if page.address == 'explore' else page.address}?link={link}"
        about = _LOCAL if is_local(base) else "It opens this page as it is now."
        panel = [_qr_code(url), blocks.address("Link", url), blocks.aside(about)]
        if len(bases) > 1:
            choice = blocks.select("This machine’s address", "share", bases, base)
            advice = blocks.aside("If others cannot open it, try another address:")
            panel += [advice, blocks.row([choice])]
        return {"panel": panel}

    return share


def link_in(text: str) -> tuple[str, str] | None:
    """Return the page and the `link` parameter, if a text is a link. Mail may have wrapped it."""
    found = _LINK.fullmatch(text) if "link=" in text[:500] else None
    return (found["page"], "".join(found["link"].split())) if found else None


def _qr_code(url: str) -> Block:
    if len(url) > _LONGEST_IN_A_CODE:
        return blocks.text("The link holds the whole game, which is too much for a QR code.")
    rows = segno.make_qr(url, error="L").matrix
    return {"kind": "code", "rows": ["".join(map(str, row)) for row in rows]}

"""The Game menu, which heads every page that shows the current game."""

import functools
import io
from collections.abc import Callable, Iterable
from pathlib import PurePath

import streamlit as st

import sample_games
from explorer.web import budget
from explorer.web.bookmark import Bookmark
from explorer.web.elements import show_app
from explorer.web.forms import Widgets, form_menu, show_form_error, submitting, upload_key
from explorer.web.session import Session
from explorer.web.sharing import link_in
from explorer.web.visit import Visit
from qpt.errors import DeadEndError
from qpt.formats import FORMATS
from qpt.games import IndexedGame, as_indexed
from qpt.names import FAMILIES
from qpt.runs import RunOptions

_PASTED = "pasted text"
_SIZES = {
    "ring": "2n vertices",
    "trap": "4.5n² + 10.5n + 5 vertices",
    "ladder": "5n vertices",
}


def game_menu(session: Session, page: str) -> None:
    """Show the Game menu on the page with this address."""
    with form_menu("Game", "game", 520):
        parts: dict[str, Callable[[Session], None]] = {
            "Samples": _samples,
            "Open": _upload,
            "Paste": _paste,
            "Generate": _generate,
            # Calls change this list without a rerun, so the browser asks for it.
            "Recent": lambda session: show_app(session, page, "web/static/recent-games.js"),
        }
        for tab, part in zip(st.tabs(list(parts)), parts.values(), strict=True):
            with tab:
                part(session)
        error = show_form_error(session, "game", "The current game is unchanged.")
        if isinstance(error, DeadEndError):
            _offer_dead_ends(session, error)


def _open_callback(
    session: Session,
    read: Callable[[Widgets], IndexedGame | None],
    options: RunOptions | None = None,
) -> Callable[[], None]:
    """Make a callback that reads a game from the widgets, and makes it the current one."""
    return submitting(session, "game", read, lambda visit, game: visit.open(game, options))


def _samples(session: Session) -> None:
    def read(name: str, _: Widgets) -> IndexedGame:
        return as_indexed(sample_games.load(name))

    def offer(names: Iterable[str]) -> None:
        with st.container(horizontal=True, gap="xsmall"):
            for name in names:
                # A sample's note is about one run, with the default options.
                options = RunOptions(sample_games.RUNS.get(name, RunOptions.run))
                on_click = _open_callback(session, functools.partial(read, name), options)
                st.button(sample_games.load(name).title, width=250, on_click=on_click)

    offer(name for name in sample_games.NAMES if name not in sample_games.RUNS)
    st.caption("Stepped with other solvers")
    offer(sample_games.RUNS)


def _read_upload(key: str, widgets: Widgets, dead_ends: str = "refuse") -> IndexedGame | None:
    if (file := widgets[key]) is None:
        return None
    file.seek(0)
    game = budget.read(file, file.name, min_parity=widgets["upload_min"], dead_ends=dead_ends)
    return game.replace(title=game.title or PurePath(file.name).name)


def _read_text(widgets: Widgets, dead_ends: str = "refuse") -> IndexedGame:
    text = io.BytesIO(widgets["pasted"].encode("utf-8", "replace"))
    game = budget.read(text, _PASTED, min_parity=widgets["paste_min"], dead_ends=dead_ends)
    return game.replace(title=game.title or "Pasted game")


def _offer_dead_ends(session: Session, error: DeadEndError) -> None:
    """Offer to read the refused game again, which the form still holds, with its dead ends."""
    upload = functools.partial(_read_upload, upload_key(session, "game"))
    read = functools.partial(_read_text if error.source == _PASTED else upload, dead_ends="lose")
    st.button(
        "Open it: a player who cannot move loses",
        on_click=_open_callback(session, read),
        type="primary",
    )


def _upload(session: Session) -> None:
    key = upload_key(session, "game")
    read = functools.partial(_read_upload, key)
    st.checkbox("The file is min-parity, as some model checkers write", key="upload_min")
    formats = ", ".join(game_format.title for game_format in FORMATS)
    label = f"{formats}; plain, gzip, bzip2 or xz"
    st.file_uploader(label, key=key, on_change=_open_callback(session, read))


def _paste(session: Session) -> None:
    def read(widgets: Widgets) -> tuple[Bookmark, str] | IndexedGame:
        if (found := link_in(widgets["pasted"])) is None:
            return _read_text(widgets)
        page, link = found
        return Bookmark.from_link(link), page or "explore"

    def take(visit: Visit, pasted: tuple[Bookmark, str] | IndexedGame) -> None:
        if isinstance(pasted, IndexedGame):
            visit.open(pasted)
        else:
            bookmark, page = pasted
            visit.follow(bookmark, page)
            session.next_page = page

    with st.form("paste", border=False):
        example = '0 2 0 1 "request";\n1 1 1 0,1 "wait";'
        st.text_area(
            "A link from Share, cells from a spreadsheet, or lines: id colour owner successors",
            key="pasted",
            placeholder=example,
            height=150,
        )
        st.checkbox("The text is min-parity", key="paste_min")
        on_click = submitting(session, "game", read, take)
        st.form_submit_button("Open the text", on_click=on_click, type="primary")


def _generate(session: Session) -> None:
    def read(widgets: Widgets) -> IndexedGame:
        return budget.generate(widgets["family"], widgets["size"], widgets["generator_seed"])

    with st.form("generate", border=False):
        captions = [_SIZES.get(family, "n vertices") for family in FAMILIES]
        st.radio("Family", FAMILIES, key="family", captions=captions, horizontal=True)
        size, seed = st.columns(2)
        size.number_input("n", min_value=1, value=4, key="size")
        seed.number_input("Seed (steady, random)", min_value=0, key="generator_seed")
        st.form_submit_button(
            "Generate the game", on_click=_open_callback(session, read), type="primary"
        )

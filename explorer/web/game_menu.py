"""The Game menu and the game's title, which head every page that shows the current game."""

import io
from collections.abc import Callable
from pathlib import PurePath

import streamlit as st

import qpt
import sample_games
from explorer.web import budget
from explorer.web.session import close_menus, menu, mirror, reporting, show_notice
from explorer.web.visit import Visit
from qpt.games.game import as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import counted
from qpt.names import FAMILIES
from qpt.runs.kinds import RunOptions

_SIZES = {
    "ring": "2n vertices",
    "trap": "4.5n² + 10.5n + 5 vertices",
    "ladder": "5n vertices",
}


def game_menu(visit: Visit) -> None:
    with menu("Game"), st.container(width=520):
        samples, upload, paste, generate = st.tabs(["Samples", "Open", "Paste", "Generate"])
        with samples:
            _samples(visit)
        with upload:
            _upload(visit)
        with paste:
            _paste(visit)
        with generate:
            _generate(visit)
        if error := st.session_state.pop("open_error", None):
            show_notice(f"{error}. The current game is unchanged.")


def game_title(visit: Visit) -> None:
    game = visit.game
    size = f"{counted(len(game), 'vertex')} · {'min' if game.min_parity else 'max'}-parity"
    st.text(f"{game.title or 'Untitled game'} · {size}", width="stretch", wrap=False)


def parity_switch(visit: Visit) -> None:
    def switch(min_parity: bool) -> None:
        visit.open(visit.game.replace(min_parity=min_parity, note=""))

    label = "Min-parity: the lowest colour decides"
    st.toggle(label, visit.game.min_parity, **mirror(visit, switch, "min_parity"))


def _open(visit: Visit, load: Callable[[], IndexedGame], options: RunOptions | None = None) -> None:
    with reporting(visit):
        try:
            visit.open(load(), options)
            visit.openings += 1
            close_menus()
        except qpt.QptError as error:
            st.session_state.open_error = str(error)


def _samples(visit: Visit) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for name in sample_games.NAMES:
            sample = sample_games.load(name)
            # A sample's note is about the run with the default options.
            arguments = (visit, lambda sample=sample: as_indexed(sample), RunOptions())
            st.button(sample.title, width=250, on_click=_open, args=arguments)


def _upload(visit: Visit) -> None:
    # A fresh key empties the box, which frees the upload and lets the same file be opened again.
    key = f"upload_{visit.openings}"

    def load() -> IndexedGame:
        file = st.session_state[key]
        file.seek(0)
        game = budget.read(file, file.name, min_parity=st.session_state.upload_min)
        return game.replace(title=game.title or PurePath(file.name).name)

    st.checkbox("The file is min-parity, as some model checkers write", key="upload_min")
    st.file_uploader(
        "PGSolver’s format, JSON or GraphML; plain, gzip, bzip2 or xz",
        key=key,
        on_change=lambda: None if st.session_state[key] is None else _open(visit, load),
    )


def _paste(visit: Visit) -> None:
    def load() -> IndexedGame:
        text = io.BytesIO(st.session_state.pasted.encode("utf-8", "replace"))
        game = budget.read(text, "pasted text", min_parity=st.session_state.paste_min)
        return game.replace(title=game.title or "Pasted game")

    with st.form("paste", border=False):
        example = '0 2 0 1 "request";\n1 1 1 0,1 "wait";'
        st.text_area(
            'id colour owner successors "name";', key="pasted", placeholder=example, height=150
        )
        st.checkbox("The text is min-parity", key="paste_min")
        st.form_submit_button("Open the text", on_click=_open, args=(visit, load), type="primary")


def _generate(visit: Visit) -> None:
    state = st.session_state
    with st.form("generate", border=False):
        captions = [_SIZES.get(family, "n vertices") for family in FAMILIES]
        st.radio("Family", FAMILIES, key="family", captions=captions, horizontal=True)
        size, seed = st.columns(2)
        size.number_input("n", min_value=1, value=4, key="size")
        seed.number_input("Seed (steady, random)", min_value=0, key="generator_seed")
        arguments = (visit, lambda: budget.generate(state.family, state.size, state.generator_seed))
        st.form_submit_button("Generate the game", on_click=_open, args=arguments, type="primary")

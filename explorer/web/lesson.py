"""What the lessons share: a heading that leads to the next one."""

from collections.abc import Callable

import streamlit as st

LESSONS = {
    "basics": "Parity games in two minutes",
    "witnesses": "Witnesses",
    "update_games": "The four update games",
    "value_iteration": "Value iteration",
    "witness_lab": "The witness lab",
    "ring": "The ring",
}


def numbered_title(name: str) -> str:
    return f"Lesson {list(LESSONS).index(name) + 1}: {LESSONS[name]}"


def lesson_heading(name: str, controls: Callable[[], object] = st.empty) -> None:
    names = list(LESSONS)
    number = names.index(name) + 1
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(f'<h3 class="lesson">{numbered_title(name)}</h3>', width="content")
        controls()
        st.space("stretch")
        if number < len(names):
            following = names[number]
            st.page_link(st.session_state.pages[following], label=f"Next: {LESSONS[following]} →")

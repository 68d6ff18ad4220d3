"""The lessons in order, as pages whose headings lead from each to the next."""

import itertools

import streamlit as st

from explorer.lessons import basics, ring, update_games, value_iteration, witness_lab, witnesses
from explorer.lessons.lesson import Lesson
from explorer.web.elements import header, show_screen
from explorer.web.page import Page
from explorer.web.screen import screen_call
from explorer.web.session import Session

LESSONS = (
    basics.LESSON,
    witnesses.LESSON,
    update_games.LESSON,
    value_iteration.LESSON,
    witness_lab.LESSON,
    ring.LESSON,
)


def _page(number: int, lesson: Lesson, following: Lesson | None) -> Page:
    title = f"Lesson {number}: {lesson.title}"

    def show(session: Session) -> None:
        with header():
            st.html(f'<h3 class="lesson">{title}</h3>', width="content")
            if lesson.controls:
                lesson.controls(session)
            st.space("stretch")
            if following:
                page = st.session_state.pages[following.address]
                st.page_link(page, label=f"Next: {following.title} →")
        if lesson.body:
            lesson.body(session)
        else:
            show_screen(session, lesson.address)

    own = [screen_call(lesson.screen)] if lesson.screen else []
    return Page(lesson.address, title, show, [*own, *lesson.calls])


PAGES = [
    _page(number, lesson, following)
    for number, (lesson, following) in enumerate(itertools.zip_longest(LESSONS, LESSONS[1:]), 1)
]

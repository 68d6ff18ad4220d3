"""The lessons in order, as pages that lead from each part to the next."""

import itertools

import streamlit as st

from explorer.lessons import (
    basics,
    order,
    raising,
    ring,
    rivals,
    update_games,
    value_iteration,
    witnesses,
)
from explorer.lessons.lesson import Lesson, Part
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.view import View
from explorer.web import menus, sharing, undo
from explorer.web.elements import header, show_menu_bar, show_screen
from explorer.web.game_menu import game_menu
from explorer.web.messages import MenuBar
from explorer.web.page import Empty, Page
from explorer.web.request import within
from explorer.web.screen import Screen, screen_calls, screen_of
from explorer.web.session import Session
from explorer.web.visit import Visit

LESSONS = (
    basics.LESSON,
    witnesses.LESSON,
    order.LESSON,
    raising.LESSON,
    update_games.LESSON,
    value_iteration.LESSON,
    ring.LESSON,
    rivals.LESSON,
)

_KEYS = {"ArrowRight": "onward", "PageDown": "onward", "ArrowLeft": "undo", "PageUp": "undo"}
_WITHIN_A_PART = {"onward": "advance", "undo": "retreat"}


class LessonScreen(Screen):
    """The screen shows one part, and hands it every action but those that change the part."""

    lesson: Lesson
    heading: str
    former: Lesson | None
    following: Lesson | None
    number = 0
    """The index of the part that is shown."""

    @property
    def part(self) -> Part:
        return screen_of(self.visit, self.lesson.parts[self.number])

    def act(self, action: Json) -> str | None:
        is_navigation = action.get("do") in ("part", "next", *_KEYS.values())
        return super().act(action) if is_navigation else self.part.act(action)

    def take(self, action: Json) -> str | None:
        """Act, and log the action in its part's log. A change of part is not logged."""
        part, page, do = self.part, self.act(action), action.get("do")
        if do in _WITHIN_A_PART:
            part.record({"do": _WITHIN_A_PART[do]})
        elif page is None and do not in ("show", "part", "next"):
            part.record(action)
        return page

    def actions_so_far(self) -> list[Json]:
        opening: list[Json] = [{"do": "part", "part": self.number}] if self.number else []
        return [*opening, *self.part.log]

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        return self.part.meaning(text, vertex)

    def on_part(self, action: Json) -> None:
        self.number = within(action.get("part"), 0, len(self.lesson.parts) - 1)

    def on_next(self, action: Json) -> str | None:
        """Go to the next part, or after the last to the next lesson."""
        if self.number + 1 == len(self.lesson.parts):
            return self.following.address if self.following else "explore"
        self.number += 1
        return None

    def on_onward(self, action: Json) -> str | None:
        """Answer →: step within the part, or else go to the next part."""
        return None if self.part.advance() else self.on_next(action)

    def on_undo(self, action: Json) -> str | None:
        """Answer ←: step back within the part, or else go to the part before."""
        if self.part.retreat():
            return None
        if self.number == 0:
            return self.former.address if self.former else None
        self.number -= 1
        return None

    def view(self) -> View:
        view, parts = self.part.view(), self.lesson.parts
        tabs = (
            blocks.button(part.title, "part", part=place, is_on=place == self.number)
            for place, part in enumerate(parts)
        )
        title = blocks.presented(blocks.strong(self.heading))
        view.head = [title, blocks.row(tabs), *view.head]
        last = "Next lesson →" if self.following else "Go to Explore →"
        label = "Continue →" if self.number + 1 < len(parts) else last
        view.controls = [*view.controls, blocks.row([blocks.button(label, "next", kind="primary")])]
        view.keys |= {key: {"do": do} for key, do in _KEYS.items()}
        view.key_help.append(("→ ←", "go on or back, and at the end to the next part"))
        return view


def _page(number: int, lesson: Lesson, following: Lesson | None) -> Page:
    """Return the page of the lesson with this number, which counts from 1."""
    title = f"Lesson {number}: {lesson.title}"

    def show(session: Session) -> None:
        with header():
            st.html(f'<h3 class="lesson">{title}</h3>', width="content")
            if lesson.uses_game:
                game_menu(session, lesson.address)
            show_menu_bar(session, lesson.address)
            if following:
                page = st.session_state.pages[following.address]
                st.page_link(page, label=f"Next: {following.title} →")
        show_screen(session, lesson.address)

    def menu_bar(visit: Visit, request: Empty) -> MenuBar:
        if lesson.uses_game:
            return {"items": [menus.game_title(visit), undo.buttons(visit), sharing.menu()]}
        return {"items": [{"text": ""}, sharing.menu()]}

    former = LESSONS[number - 2] if number > 1 else None
    # A visit keeps one screen of each class, so each lesson needs a class to itself.
    attributes: dict[str, object] = {
        "address": lesson.address,
        "lesson": lesson,
        "heading": title,
        "former": former,
        "following": following,
    }
    screen = type(lesson.address, (LessonScreen,), attributes)
    return Page(
        lesson.address,
        title,
        show,
        [
            *screen_calls(screen),
            menu_bar,
        ],
        has_game=lesson.uses_game,
    )


PAGES = [
    _page(number, lesson, following)
    for number, (lesson, following) in enumerate(itertools.zip_longest(LESSONS, LESSONS[1:]), 1)
]

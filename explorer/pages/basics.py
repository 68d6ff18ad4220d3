"""Lesson: parity games in two minutes."""

from explorer.desk import Desk
from explorer.web.lesson import lesson_heading
from explorer.web.session import show_board


def show(desk: Desk) -> None:
    lesson_heading("basics")
    show_board(desk, "basics")

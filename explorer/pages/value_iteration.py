"""Lesson: value iteration."""

from explorer.desk import Desk
from explorer.web.lesson import lesson_heading
from explorer.web.session import show_board


def show(desk: Desk) -> None:
    lesson_heading("value_iteration")
    show_board(desk, "value_iteration")

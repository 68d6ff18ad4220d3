"""Lesson: how a sequence of colours becomes a witness."""

from explorer.desk import Desk
from explorer.web.lesson import lesson_heading
from explorer.web.session import show_board


def show(desk: Desk) -> None:
    lesson_heading("witnesses")
    show_board(desk, "witnesses")

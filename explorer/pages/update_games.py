"""Lesson: the four update games."""

from explorer.desk import Desk
from explorer.web.game_menu import game_menu, game_title
from explorer.web.lesson import lesson_heading
from explorer.web.session import show_board


def show(desk: Desk) -> None:
    def game_controls() -> None:
        game_menu(desk)
        game_title(desk)

    lesson_heading("update_games", game_controls)
    show_board(desk, "update_games")

"""The one call of all boards."""

from typing import TypeVar

from explorer.boards.basics import BasicsBoard
from explorer.boards.board import Board
from explorer.boards.explain import ExplainBoard
from explorer.boards.ring import RingBoard
from explorer.boards.update_games import UpdateGamesBoard
from explorer.boards.value_iteration import ValueIterationBoard
from explorer.boards.witnesses import WitnessesBoard
from explorer.desk import Desk
from explorer.render.canvas import view_json
from explorer.request import typed
from explorer.view.blocks import Json
from qpt.names import check_choice

Own = TypeVar("Own", bound=Board)

BOARDS: dict[str, type[Board]] = {
    "explain": ExplainBoard,
    "basics": BasicsBoard,
    "witnesses": WitnessesBoard,
    "update_games": UpdateGamesBoard,
    "value_iteration": ValueIterationBoard,
    "ring": RingBoard,
}


def board_of(desk: Desk, kind: type[Own]) -> Own:
    own = desk.boards.get(kind)
    if not isinstance(own, kind):
        own = desk.boards[kind] = kind(desk)
    return own


def board(desk: Desk, request: Json) -> Json:
    check_choice(request.get("board"), BOARDS, "a board")
    own = board_of(desk, BOARDS[request["board"]])
    if page := own.act(typed(request.get("action"), dict)):
        return {"page": page}
    return view_json(own.view(), request.get("scene"))

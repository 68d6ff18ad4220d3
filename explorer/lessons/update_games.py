"""Lesson: one play on the current game, evaluated in all four update games."""

from explorer.lessons.lesson import Lesson
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.view.excerpts import Excerpts
from explorer.view.view import View
from explorer.web import budget
from explorer.web.elements import show_menu_bar
from explorer.web.game_menu import game_menu
from explorer.web.menus import menu_bar
from explorer.web.request import text, within
from explorer.web.screen import Screen
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import InputError, LimitError, Witness, WitnessSpace
from qpt.analysis import Strategies
from qpt.games import as_game, path
from qpt.witnesses import read_colours

_LONGEST_PLAY = 1000
_ROWS = 5
_MOST_BUTTONS = 8
_GAMES = [(backward, antagonistic) for backward in (False, True) for antagonistic in (False, True)]


class UpdateGamesScreen(Screen):
    follows_current_game = True

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.game = visit.exploration.placed_game()
        self.strategies = Strategies(self.game, budget.solve(self.game))
        self.space = WitnessSpace.of(as_game(self.game))
        self.excerpts = Excerpts()
        self.walk: list[int] = []
        self.rows: list[list[Witness]] = []
        """The four evaluations of each beginning of the play."""
        self._go(self.game.start_index)

    def on_vertex(self, action: Json) -> None:
        vertex = within(action.get("vertex"), 0, len(self.game) - 1)
        if vertex in self.game.successors.of(self.walk[-1]):
            self._go(vertex)
        elif len(self.walk) == 1:
            self._start(vertex)
        else:
            raise InputError(f"there is no edge from {self.game.label(self.walk[-1])} to there")

    def on_forward(self, action: Json) -> None:
        self._go(self.strategies.best_move(self.walk))

    def on_back(self, action: Json) -> None:
        kept = max(1, len(self.walk) - 1)
        del self.walk[kept:], self.rows[kept:]

    def on_first(self, action: Json) -> None:
        self._start(self.walk[0])

    def on_start(self, action: Json) -> None:
        self._start(self.game.find(text(action)))

    def view(self) -> View:
        game, here = self.game, self.walk[-1]
        choices = game.successors.of(here)[:_MOST_BUTTONS]
        view = self.excerpts.view(game, [self.walk[-5:], *([here, choice] for choice in choices)])
        view.mark_path(self.walk, "current")
        view.mark(choices, ring="dashed")
        view.mark([here], ring="current", flag="token")
        view.legend = [("current", "the play"), ("dashed", "next moves")]
        view.hint = "Click a successor to move for either player. → makes a best move; ← undoes."
        moves = (blocks.button(f"→ {game.label(own)}", "vertex", vertex=own) for own in choices)
        view.panel = [
            blocks.heading("One play, four evaluations"),
            blocks.text(
                "Even may stop at any time, and have the colours read forward or backward. The "
                "basic games update with up. The antagonistic ones use au, so Odd may raise first."
            ),
            self._table(),
            self._verdict(),
        ]
        mapping = f" Witnesses hold {game.mirror} − c for colour c." if game.min_parity else ""
        view.under = [
            blocks.text(blocks.strong("The play: "), path(game, self.walk, 30), mapping),
            blocks.row(["Move", *moves]),
        ]
        steps = {"Start again": "first", "Take back": "back", "Best move": "forward"}
        view.controls = [blocks.row(blocks.button(*step) for step in steps.items())]
        view.head = [blocks.field("Start at (id or name)", "Start", "start")]
        keys = {
            "ArrowRight": "forward",
            "PageDown": "forward",
            "ArrowLeft": "back",
            "PageUp": "back",
            "Home": "first",
        }
        view.keys = {key: {"do": do} for key, do in keys.items()}
        return view

    def _table(self) -> Block:
        game, recent = self.game, list(zip(self.walk, self.rows, strict=True))[-_ROWS:]
        rows = [
            [f"{game.label(v)} ({game.colours[v]})", *map(blocks.witness, row)] for v, row in recent
        ]
        head = ["stop at", "forward up", "forward au", "back up", "back au"]
        return blocks.table(head, rows, len(rows) - 1)

    def _verdict(self) -> Block:
        won = sum(any(row[game].won for row in self.rows) for game in range(len(_GAMES)))
        winner = self.strategies.winner(self.walk[0])
        outlook = "can force won in all four" if winner == 0 else "cannot force won in any"
        return blocks.callout(
            blocks.strong(f"This play has reached won in {won} of 4. "),
            f"{winner} wins the parity game from {self.game.label(self.walk[0])}, "
            f"so Even {outlook}.",
        )

    def _start(self, vertex: int) -> None:
        self.walk, self.rows = [], []
        self._go(vertex)

    def _go(self, vertex: int) -> None:
        if len(self.walk) == _LONGEST_PLAY:
            raise LimitError(f"a play here has at most {_LONGEST_PLAY:,} moves")
        self.walk.append(vertex)
        colours = self.game.max_colours[self.walk].tolist()
        self.rows.append(
            [
                read_colours(self.space, colours[::-1] if backward else colours, antagonistic)[
                    -1
                ].result
                for backward, antagonistic in _GAMES
            ]
        )


def _controls(session: Session) -> None:
    game_menu(session)
    show_menu_bar(session, LESSON.address)


LESSON = Lesson(
    "update_games", "The four update games", UpdateGamesScreen, _controls, calls=[menu_bar]
)

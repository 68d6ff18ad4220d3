"""Lesson: one play on the current game, evaluated in all four update games."""

from typing import LiteralString, NamedTuple

from explorer.lessons.lesson import Lesson, Part
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.view.excerpts import Excerpts
from explorer.view.markup import paragraph
from explorer.view.view import View
from explorer.web import budget
from explorer.web.request import text, within
from explorer.web.visit import Visit
from qpt import InputError, LimitError, Player, Witness, WitnessSpace
from qpt.analysis import Strategies
from qpt.games import as_game, path
from qpt.runs import LiftContext
from qpt.witnesses import read_colours

_LONGEST_PLAY = 1000
_ROWS = 5
_MOST_BUTTONS = 8
_SHOWN_BY_ARROW = 12


class UpdateGame(NamedTuple):
    """An UpdateGame is one way to read a play's colours into a witness."""

    is_backward: bool
    has_raises: bool


class Evaluations(Part):
    """The user makes a play on the current game, and sees its witness in each of `games`."""

    follows_current_game = True
    heading: str
    story: LiteralString
    games: tuple[UpdateGame, ...]

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.game = visit.exploration.placed_game()
        self.strategies = Strategies(self.game, budget.solve(self.game))
        self.space = WitnessSpace.of(as_game(self.game))
        self.context, self.excerpts = LiftContext(self.space), Excerpts()
        self.walk: list[int] = []
        self.rows: list[list[Witness]] = []
        """For each vertex of the walk, the witness in each game if the play stops there."""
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

    def advance(self) -> bool:
        if self._games_won() == len(self.games) or len(self.walk) >= _SHOWN_BY_ARROW:
            return False
        self.on_forward({})
        return True

    def retreat(self) -> bool:
        has_more = len(self.walk) > 1
        self.on_back({})
        return has_more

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
        moves = (
            blocks.button(f"→ {game.label(choice)}", "vertex", vertex=choice) for choice in choices
        )
        view.panel = [
            blocks.heading(self.heading),
            paragraph(self.story),
            self._table(),
            self._verdict(),
        ]
        mapping = f" Witnesses hold {game.mirror} − c for colour c." if game.min_parity else ""
        view.under = [
            blocks.text(blocks.strong("The play: "), path(game, self.walk, 30), mapping),
            blocks.row(["Move", *moves]),
        ]
        view.panel.append(blocks.field("Start at (id or name)", "Start", "start"))
        steps = {"Start again": "first", "Best move": "forward"}
        view.controls = [blocks.row(blocks.button(*step) for step in steps.items())]
        view.keys, view.key_help = {"Home": {"do": "first"}}, [("Home", "start again")]
        return view

    def _table(self) -> Block:
        game, recent = self.game, list(zip(self.walk, self.rows, strict=True))[-_ROWS:]
        rows: list[list[blocks.Span]] = [
            [f"{game.label(vertex)} ({game.colours[vertex]})", *map(blocks.witness, row)]
            for vertex, row in recent
        ]
        head = ["stop at", *map(self._name, self.games)]
        return blocks.table(head, rows, len(rows) - 1)

    def _name(self, update_game: UpdateGame) -> str:
        is_backward, has_raises = update_game
        if not any(other.has_raises for other in self.games):
            return "read backward" if is_backward else "read forward"
        return f"{'←' if is_backward else '→'} {'au' if has_raises else 'up'}"

    def _games_won(self) -> int:
        """Return the number of games in which the play has reached `won` at some point."""
        return sum(
            any(witness.won for witness in column) for column in zip(*self.rows, strict=True)
        )

    def _verdict(self) -> Block:
        winner = self.strategies.winner(self.walk[0])
        outlook = (
            "can force won in each update game"
            if winner == Player.EVEN
            else "cannot force won in any update game"
        )
        return blocks.callout(
            blocks.strong(
                f"This play has reached won in {self._games_won()} of {len(self.games)} games. "
            ),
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
        row = []
        for is_backward, has_raises in self.games:
            updates = read_colours(
                self.space, colours[::-1] if is_backward else colours, has_raises
            )
            row.append(updates[-1].result)
        self.rows.append(row)


class Directions(Evaluations):
    title, heading = "Two ways", "Forward or backward"
    story = (
        "In an **update game**, Even may stop the play at any time, and wins if the play’s "
        "[witness] is `won`. The colours can be read from the start on, or from the end back. The "
        "solver reads backward, so that a vertex can build on its successor’s witness. Make some "
        "moves."
    )
    games = (
        UpdateGame(is_backward=False, has_raises=False),
        UpdateGame(is_backward=True, has_raises=False),
    )


class AllFour(Evaluations):
    title, heading = "Four games", "With or without raises"
    story = (
        "Reading forward (→) or backward (←), with [up] or with [au], makes four update games. "
        "Each has the same winner as the parity game. The solver reads backward, with au."
    )
    games = (
        UpdateGame(is_backward=False, has_raises=False),
        UpdateGame(is_backward=False, has_raises=True),
        UpdateGame(is_backward=True, has_raises=False),
        UpdateGame(is_backward=True, has_raises=True),
    )


class Check(Quiz):
    summary = (
        "Forward or backward, with [up] or with [au]: Even can force [won] exactly where Even "
        "wins the parity game."
    )
    questions = (
        Question(
            "Odd wins the parity game from v. In how many update games can Even force `won` from "
            "v?",
            ("None", "Two", "All four"),
            0,
            "Odd keeps the highest colour of every cycle odd, so no even vertex is counted twice.",
        ),
        Question(
            "A play a → b → c is read backward. Which colour is read last?",
            ("That of a", "That of c"),
            0,
            "So a witness for a can be made from the witness for its successor b, with one more "
            "update.",
        ),
    )


LESSON = Lesson("update_games", "The four update games", (Directions, AllFour, Check))

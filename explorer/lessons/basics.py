"""Lesson: parity games in two minutes."""

from explorer.lessons.lesson import Lesson, Part
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.duel import duel_blocks, mark_duel
from explorer.view.regions import mark_regions
from explorer.view.scene import scene_of
from explorer.view.view import View
from explorer.web.request import within
from explorer.web.visit import Visit
from qpt import Game, Player, solve
from qpt.analysis import Duel, Strategies
from qpt.games import as_game, as_indexed

# The highest even colour is a lure: Odd can answer it with a higher odd one.
_GAME = as_indexed(
    Game(
        [
            (0, 1, 0, [1, 3], "a", (0, 130)),
            (1, 4, 1, [0, 2], "b", (190, 0)),
            (2, 5, 0, [1], "c", (400, 0)),
            (3, 0, 1, [4], "d", (190, 260)),
            (4, 2, 0, [3, 5], "e", (400, 260)),
            (5, 3, 1, [4, 2], "f", (580, 130)),
        ],
        start=0,
    )
)


class Play(Part):
    """The user plays Even on a small game, and can then see who wins where."""

    title = "Play"

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.scene = scene_of(_GAME)
        self.strategies = Strategies(_GAME, solve(as_game(_GAME)))
        self.shows_solution = False
        self.on_again({})

    def on_again(self, action: Json) -> None:
        self.duel = Duel(self.strategies, 0, Player.EVEN)

    def on_vertex(self, action: Json) -> None:
        self.duel.move(within(action.get("vertex"), 0, len(_GAME) - 1))

    def on_solution(self, action: Json) -> None:
        self.shows_solution = not self.shows_solution

    def advance(self) -> bool:
        if self.shows_solution:
            return False
        self.shows_solution = True
        return True

    def view(self) -> View:
        view = View(self.scene, hint="The number in brackets is the vertex’s colour.")
        if self.shows_solution:
            mark_regions(view, self.strategies)
        mark_duel(view, self.duel)
        view.legend = [*view.legend, ("current", "the play"), ("dashed", "your choices")]
        view.panel = [
            blocks.heading("You are ", blocks.player(Player.EVEN), ". Can you win?"),
            blocks.text(
                "Two players push a token along the edges. You move from the round vertices, "
                "and Odd from the square ones."
            ),
            blocks.text(
                "The play goes on for ever, and the highest colour that keeps coming back "
                "decides: you win if that colour is even. Here we stop once a cycle closes."
            ),
            *duel_blocks(self.duel),
        ]
        if self.shows_solution:
            view.panel.append(
                blocks.aside(
                    "From each vertex exactly one player can force a win, and needs only one "
                    "fixed move at each vertex. Solving the game means finding that player and "
                    "those moves. These lessons follow the paper of Fearnley, Jain, Schewe, "
                    "Stephan and Wojtczak."
                )
            )
        view.controls = [
            blocks.row(
                [blocks.button("Show who wins where", "solution", is_on=self.shows_solution)]
            )
        ]
        return view


class Check(Quiz):
    summary = (
        "Even wins an endless play if the highest [colour] that keeps coming back is even. So "
        "Even wins by going round a cycle for ever, if that cycle’s highest colour is even."
    )
    questions = (
        Question(
            "A vertex reads **b (4)** and has corners. What does that say?",
            (
                "It has four edges",
                "Its colour is 4, and Odd moves there",
                "Even wins it in 4 moves",
            ),
            1,
            "The number is the colour, and the shape says who moves: round for Even.",
        ),
        Question(
            "A play sees colour 7 once, and then repeats 1, 4, 3 for ever. Who wins?",
            ("Even", "Odd"),
            0,
            "The 7 does not come back. Of the colours that do, 4 is the highest.",
        ),
    )


LESSON = Lesson("basics", "The game", (Play, Check))

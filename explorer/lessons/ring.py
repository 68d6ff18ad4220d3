"""Lesson: the lower-bound ring."""

from explorer.lessons.lesson import Lesson, SteppedPart
from explorer.lessons.quiz import Question, Quiz
from explorer.lessons.ring_growth import Growth
from explorer.lessons.ring_play import RingPlay
from explorer.lessons.ring_scene import (
    LARGEST,
    PARITIES,
    ring_game,
    ring_marks,
    ring_scene,
    size_buttons,
)
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.markup import callout, paragraph
from explorer.view.meaning import measure_meaning
from explorer.view.steps import step_view
from explorer.view.view import View
from explorer.web.request import within
from explorer.web.visit import Visit
from qpt.runs import RunOptions, make_run


class Lifts(SteppedPart):
    """The user steps through value iteration on the ring."""

    title = "Lifts"

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.on_size({"n": 2})

    def total(self) -> int:
        return self.run.known_steps

    def on_size(self, action: Json) -> None:
        self.n = within(action.get("n"), 1, LARGEST)
        self.run, self.scene = make_run(ring_game(self.n), RunOptions()), ring_scene(self.n)
        self.run.extend(2**53)
        self.go_to(0)

    def on_explore(self, action: Json) -> str:
        self.visit.open(self.run.game, RunOptions())
        return "explore"

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        holder = self.run.focus(self.step)[0]
        return measure_meaning(self.run.game, self.run, self.step, text, holder)

    def view(self) -> View:
        drawn = step_view(self.run.game, self.run, self.scene, self.step)
        view = drawn.view
        view.marks, view.under = ring_marks(self.scene), [drawn.scale.block()]
        view.mark(drawn.changed, ring="current")
        view.hint = "Value iteration on the same ring. Watch how small the steps on the scale are."
        view.legend = [("current", "just lifted"), *PARITIES]
        view.set_steps(self.step, self.total())
        view.head = [size_buttons(self.n)]
        view.controls = [blocks.row([blocks.button("Open in Explore", "explore")])]
        if self.step == 0:
            view.panel = [
                blocks.heading("The solver has to climb too"),
                paragraph(
                    "Every vertex is Odd’s, so each [lift] takes the lowest [offer]. All {} "
                    "vertices creep up the [scale], and need {} lifts to reach `won`.",
                    2 * self.n,
                    f"{self.total():,}",
                ),
                callout("Press → or Play. Then try a larger n."),
            ]
        return view


class Check(Quiz):
    summary = (
        "On the ring Even wins every play, but Odd can make the [witness] climb the [scale] in the "
        "smallest of steps. So the algorithm can really take quasi-polynomial time."
    )
    questions = (
        Question(
            "Who wins the ring?",
            ("Even, whatever Odd does", "Odd, who makes every move"),
            0,
            "Each cycle turns back to 1 at an even vertex, which is its highest colour.",
        ),
        Question(
            "Why is the run so long, then?",
            (
                "Lifts keep lowering witnesses",
                "Odd makes the witnesses rise in tiny steps",
                "The ring is large",
            ),
            1,
            "Witnesses only rise, but by very little, and the scale is quasi-polynomially long.",
        ),
    )


LESSON = Lesson("ring", "The ring", (RingPlay, Lifts, Growth, Check))

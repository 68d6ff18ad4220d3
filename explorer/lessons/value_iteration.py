"""Lesson: value iteration on one small game."""

import numpy as np

import qpt
from explorer.lessons.lesson import Lesson, Part, SteppedPart, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Block, Json
from explorer.view.markup import callout, paragraph
from explorer.view.meaning import measure_meaning
from explorer.view.plot import Axis, Series, plot
from explorer.view.scene import Scene
from explorer.view.steps import StepView, run_scene, step_view, still_view
from explorer.view.view import View
from explorer.view.words import legend, report_blocks
from explorer.web.request import within
from explorer.web.visit import Visit
from qpt.games import as_indexed
from qpt.runs import LiftContext, Pick, Run, RunOptions, make_run

_GAME = qpt.Game(
    [
        (0, 2, 0, [1, 2], "a", (170, 0)),
        (1, 1, 1, [0], "b", (0, 0)),
        (2, 1, 1, [0, 3], "c", (340, 0)),
        (3, 3, 0, [2], "d", (510, 0)),
    ],
    title="Value iteration",
)
_INDEXED = as_indexed(_GAME)
_ORDERS = ("queue", "stack")
_SIZE = len(_GAME)
_ONE_BELOW_THE_OTHER = 170j
_WON_AND_STUCK = (0, 2)
"""A vertex of each kind, for → to show."""


def _whole_run(order: str = _ORDERS[0]) -> Run:
    run = make_run(_INDEXED, RunOptions(order=order))
    run.extend(2**53)
    return run


class OnTheGame(Part):
    """An OnTheGame part shows a run on this lesson's game of four vertices."""

    step = 0
    context: LiftContext

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.run, self.context = _whole_run(), LiftContext(qpt.WitnessSpace.of(_GAME))
        self.scene = run_scene(_INDEXED, self.run)

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        holder = vertex if vertex is not None and vertex < _SIZE else None
        return measure_meaning(_INDEXED, self.run, self.step, text, holder)


def _with_its_scale(drawn: StepView) -> View:
    drawn.view.under = [drawn.scale.block()]
    return drawn.view


class ByHand(OnTheGame, SteppedPart):
    """The user chooses which vertex to lift next."""

    title = "Lift"
    refused: int | None = None
    """The vertex that was just clicked, if it could not be lifted."""

    def total(self) -> int:
        return self.run.known_steps

    def go_to(self, step: int) -> None:
        self.refused = None
        super().go_to(step)

    def on_vertex(self, action: Json) -> None:
        vertex = within(action.get("vertex"), 0, _SIZE - 1)
        if self.run.step(self.step, [vertex]).states[0].is_liftable:
            self.run = self.run.choosing(Pick(self.step, (vertex,)))
            self.run.extend(2**53)
            self.go_to(self.step + 1)
        else:
            self.refused = vertex

    def view(self) -> View:
        view = _with_its_scale(step_view(_INDEXED, self.run, self.scene, self.step))
        view.hint = "Click a dashed vertex to lift it, until none is left."
        view.set_steps(self.step, self.total())
        if self.refused is not None:
            view.panel = report_blocks(self.run.vertex_report(self.step, self.refused), _INDEXED)
        elif self.step == 0:
            view.panel = [
                blocks.heading("One witness for each vertex"),
                paragraph(
                    "The solver does not follow one play. Instead each vertex holds the best "
                    "[witness] that Even is known to force from there, reading backward."
                ),
                paragraph(
                    "Each [successor] makes an **offer**: its own witness, updated by [au] with "
                    "this vertex’s colour. Even’s vertices take the highest offer, and Odd’s the "
                    "lowest."
                ),
                paragraph(
                    "If that offer is higher than the vertex’s witness, it replaces the witness: "
                    "a **lift**."
                ),
                callout("Click a dashed vertex."),
            ]
        return view


class TwoOrders(OnTheGame, SteppedPart):
    """The user steps through the game in two orders at once."""

    title = "Any order"

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.runs, scene = list(map(_whole_run, _ORDERS)), self.scene
        nodes = [*scene.nodes, *(node._replace(vertex=node.vertex + _SIZE) for node in scene.nodes)]
        edges = [
            *scene.edges,
            *((source + _SIZE, target + _SIZE) for source, target in scene.edges),
        ]
        points = np.append(scene.points, scene.points + _ONE_BELOW_THE_OTHER)
        self.both = Scene(nodes, edges, points, scene.box)

    def total(self) -> int:
        return max(run.known_steps for run in self.runs)

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        return Part.meaning(self, text, vertex)

    def view(self) -> View:
        view = View(
            self.both, hint="The same game twice, lifted in two orders.", legend=legend(self.run)
        )
        for side, run in enumerate(self.runs):
            draw = step_view if self.step <= run.known_steps else still_view
            drawn = draw(_INDEXED, run, self.scene, min(self.step, run.known_steps))
            view.include(drawn.view, side * _SIZE)
        view.set_steps(self.step, self.total())
        prompt = callout("Press → for one lift in each, until both stop.")
        if self.step == self.total():
            prompt = callout(
                "They took {} and {} lifts, and ended with the same witnesses: the **fixed "
                "point**. Since [au] never dips, no lift can overshoot the fixed point, whatever "
                "the order.",
                *(run.known_steps for run in self.runs),
                tone="good",
            )
        view.panel = [
            blocks.heading("Does the order of lifts matter?"),
            paragraph(
                "Above, the vertex that has waited longest goes next (a queue). Below, the vertex "
                "that has waited least goes next (a stack)."
            ),
            prompt,
        ]
        return view


class Ending(OnTheGame, SteppedPart):
    """The user steps through a chart of each vertex's witness, on which no line falls."""

    title = "The end"

    def total(self) -> int:
        return self.run.known_steps

    def view(self) -> View:
        levels = list(self.context.listed)
        steps = list(self.run.steps(0, self.step, range(_SIZE)))
        series = []
        for vertex in range(_SIZE):
            # A little apart, or lines on one witness would hide each other.
            offset = (vertex - (_SIZE - 1) / 2) / 14
            measures = (step.states[vertex].measure or levels[0] for step in steps)
            points = [
                (number, levels.index(measure) + offset) for number, measure in enumerate(measures)
            ]
            is_lifted = vertex in steps[-1].events[0].vertices
            name = _INDEXED.label(vertex) if is_lifted else ""
            series.append(Series(name, points, "current" if is_lifted else "edge", "stepped thick"))
        x_axis = Axis("step", [(number, str(number)) for number in range(self.total() + 1)])
        y_axis = Axis.of_witnesses(
            "the witness of each vertex", (measure.text for measure in levels)
        )
        prompt = callout("Press →, and look for a line that falls.")
        if self.step == self.total():
            prompt = callout(
                "No line falls: a lift only goes up, and the [scale] is finite. With {} vertices "
                "and {} witnesses there can be at most {} lifts, so **the run must end**.",
                _SIZE,
                len(levels),
                _SIZE * (len(levels) - 1),
                tone="good",
            )
        panel = [
            blocks.heading("Why the run ends"),
            paragraph("Each line is one vertex of the same game, climbing the scale."),
            prompt,
        ]
        view = article_view([plot(x_axis, y_axis, series, marker=self.step)], panel)
        view.set_steps(self.step, self.total())
        return view


class Winners(OnTheGame):
    """The user clicks vertices at the fixed point, to read why each has its winner."""

    title = "Winners"
    clicked: tuple[int, ...] = ()
    """The last two vertices that were clicked."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.step = self.run.known_steps

    def on_vertex(self, action: Json) -> None:
        self.clicked = (*self.clicked[-1:], within(action.get("vertex"), 0, _SIZE - 1))

    def advance(self) -> bool:
        if len(self.clicked) == len(_WON_AND_STUCK):
            return False
        self.clicked += (_WON_AND_STUCK[len(self.clicked)],)
        return True

    def view(self) -> View:
        view = _with_its_scale(still_view(_INDEXED, self.run, self.scene, self.step))
        view.mark(self.clicked[-1:], is_selected=True)
        view.legend = [("even", "Even wins"), ("odd", "Odd wins"), ("move", "strategy")]
        view.panel = [
            blocks.heading("Won, or stuck"),
            *(self._reason(self.clicked[-1]) if self.clicked else ()),
            callout("Click a vertex that is `won`, and one that is not."),
        ]
        return view

    def _reason(self, vertex: int) -> list[Block]:
        measure = self.run.step(self.step, [vertex]).states[0].measure or self.context.bottom
        name = _INDEXED.label(vertex)
        if measure.proves is not None:
            return [
                paragraph(
                    "**Even wins** from {}. The lifts have allowed for all of Odd’s moves and "
                    "raises. So whatever Odd does, Even can make the witness count more than [e] "
                    "even visits.",
                    name,
                ),
                paragraph(
                    "Only e vertices have an even colour, so one is counted twice: the play has "
                    "closed a cycle whose highest colour is even."
                ),
                paragraph(
                    "If Odd could win, one fixed move at each vertex would do. But whatever moves "
                    "Odd fixes, Even can reach such a cycle and repeat it for ever. So Even wins."
                ),
            ]
        return [
            paragraph(
                "**Odd wins** from {}. Its witness is stuck at {}. At Even’s stuck vertices no "
                "successor offers more. At Odd’s, some successor offers no more, and Odd moves "
                "there. So the play stays among stuck vertices.",
                name,
                blocks.witness(measure.text),
            ),
            paragraph(
                "On a cycle whose highest colour is even, the offers would keep rising, up to "
                "`won`. Here they do not rise. So every cycle that Odd allows has an odd highest "
                "colour."
            ),
        ]


class Check(Quiz):
    summary = (
        "[Lifts|lift] only go up a finite [scale], so they end, in a [fixed point]. Even wins "
        "where the witness is then [won], and Odd where it is stuck below."
    )
    questions = (
        Question(
            "An Odd vertex holds `_,2`. Its successors offer `won` and `_,1`. Is it lifted?",
            ("Yes, to won", "Yes, to _,1", "No"),
            2,
            "Odd takes the lowest offer, `_,1`, and that is not above `_,2`.",
        ),
        Question(
            "Nothing can be lifted, and v holds `4,1`, just below `won`. Who wins v?",
            ("Even", "Odd", "It is not known yet"),
            1,
            "At the fixed point, Odd wins every vertex that is not `won`, however high its "
            "witness is.",
        ),
    )


LESSON = Lesson("value_iteration", "Value iteration", (ByHand, TwoOrders, Ending, Winners, Check))

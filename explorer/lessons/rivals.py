"""Lesson: what witnesses buy, against the older solvers."""

import functools
import math
from typing import LiteralString

import qpt
from explorer.lessons.lesson import Lesson, Part, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.markup import aside, callout, paragraph
from explorer.view.plot import Axis, Series, plot
from explorer.view.view import View
from explorer.view.words.meanings import large_number
from explorer.web.pair import PairedScreen, contender_name
from explorer.web.request import within
from explorer.web.visit import Visit
from qpt.games import as_indexed, vertex_count
from qpt.runs import LiftContext, MeasureSpace, RunOptions, SmallSpace

_COLOURS = (2, 4, 8, 16, 32, 40)
_VERTICES_A_COLOUR = 4
_PLOTTED = range(2, _COLOURS[-1] + 1, 2)
_LINES = {"small progress measures": ("edge", "thick dashed"), "witnesses": ("current", "thick")}
_LONGEST_WALK = 3
"""After this many steps, → goes to the end of both runs."""


class Scales(Part):
    """The user adds colours, and compares the numbers of measures and of witnesses."""

    title = "Scales"
    place = 0

    def on_colours(self, action: Json) -> None:
        self.place = within(action.get("place"), 0, len(_COLOURS) - 1)

    def advance(self) -> bool:
        if self.place == len(_COLOURS) - 1:
            return False
        self.place += 1
        return True

    def retreat(self) -> bool:
        if self.place == 0:
            return False
        self.place -= 1
        return True

    def view(self) -> View:
        small, witnesses = _spaces(_COLOURS[self.place])
        rows = [
            [str(count), *(large_number(space.size or 0) for space in _spaces(count))]
            for count in _COLOURS[: self.place + 1]
        ]
        buttons = (
            blocks.button(str(count), "colours", place=place, is_on=place == self.place)
            for place, count in enumerate(_COLOURS)
        )
        panel = [
            blocks.heading("Two scales, as colours are added"),
            paragraph(
                "An older solver lifts small progress [measures|measure] just as we lift "
                "witnesses. But a measure needs a counter for each odd colour, and each counter "
                "multiplies the length of the scale."
            ),
            blocks.row(["Colours", *buttons]),
            blocks.table(["colours", "measures", "witnesses"], rows, self.place),
            aside(
                "There are {} vertices of each colour. A witness gains an [entry] only when the "
                "game doubles in size, so in the end the scale of witnesses is far shorter.",
                _VERTICES_A_COLOUR,
            ),
        ]
        series = [
            Series(
                name,
                [(count, math.log10(_spaces(count)[kind].size or 1)) for count in _PLOTTED],
                *look,
            )
            for kind, (name, look) in enumerate(_LINES.items())
        ]
        x_axis = Axis("colours", [(count, "" if count % 8 else str(count)) for count in _PLOTTED])
        y_axis = Axis.of_powers("length of the scale", math.ceil(series[0].points[-1][1]))
        colours, length = _COLOURS[self.place], len(witnesses.bottom.entries)
        counters = [blocks.plain_entry(str(_VERTICES_A_COLOUR))] * len(small.bottom.entries)
        article = [
            blocks.row(["A measure", *counters]),
            blocks.row(["A witness", blocks.entry(colours), *[blocks.entry(None)] * (length - 1)]),
            plot(x_axis, y_axis, series, marker=colours),
        ]
        return article_view(article, panel)


@functools.cache
def _spaces(colours: int) -> tuple[MeasureSpace, MeasureSpace]:
    """Return the small progress measures and the witnesses of a game with this many colours."""
    game = qpt.Game(
        (vertex, 1 + vertex // _VERTICES_A_COLOUR, 0, [0])
        for vertex in range(colours * _VERTICES_A_COLOUR)
    )
    return SmallSpace(as_indexed(game), qpt.Player.EVEN), LiftContext(qpt.WitnessSpace.of(game))


class Race(Part, PairedScreen):
    """A Race steps the paper's algorithm beside a rival, on a family of games."""

    family: str
    rival: str
    units: tuple[str, ...]
    sizes: tuple[int, ...]
    """The values of n in the table. The first three can be stepped."""
    heading: str
    story: LiteralString
    moral: LiteralString

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.on_size({"place": 0})

    def on_size(self, action: Json) -> None:
        self.place = within(action.get("place"), 0, 2)
        game = as_indexed(qpt.generate(self.family, self.sizes[self.place]))
        self.pair(game, [self.rival, contender_name(RunOptions())])

    def advance(self) -> bool:
        step = self.furthest()
        self.go_to(step + 1 if step < _LONGEST_WALK else self.total())
        return step < self.total()

    def retreat(self) -> bool:
        step = self.furthest()
        self.on_back({})
        return step > 0

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        return PairedScreen.meaning(self, text, vertex)

    def view(self) -> View:
        view = self.paired_view()
        for pane in view.panes:
            pane.panel = []
        buttons = (
            blocks.button(str(n), "size", place=place, is_on=place == self.place)
            for place, n in enumerate(self.sizes[:3])
        )
        view.head = [blocks.row(["n", *buttons])]
        view.hint = f"After {_LONGEST_WALK} steps, the → key skips to the end. Play shows them all."
        rows = [
            [
                f"{number:,}"
                for number in (n, *self.rival_work(n), _work(self.family, n, "qpt-plain"))
            ]
            for n in self.sizes
        ]
        table = blocks.table(["n", *self.units, "lifts of witnesses"], rows, self.place)
        view.panel = [
            blocks.heading(self.heading),
            paragraph(self.story),
            table,
            callout(self.moral),
        ]
        return view

    def rival_work(self, n: int) -> list[int]:
        """Return the rival's work on the game of size n, in each of the `units`."""
        return [_work(self.family, n, self.rival)]


@functools.cache
def _work(family: str, n: int, solver: str) -> int:
    return qpt.solve(qpt.generate(family, n), solver).work


class Ladder(Race):
    title, family, rival, units = "Ladder", "ladder", "zielonka", ("calls",)
    sizes = (2, 4, 8, 16, 24, 28)
    heading = "A long ladder defeats Zielonka"
    story = (
        "Zielonka’s algorithm solves a game by [calls|call] on smaller ones, and is often the "
        "fastest. On this ladder of n rungs, it keeps needing a second call."
    )
    moral = (
        "Zielonka is ahead on the short ladders shown here. But each rung multiplies the calls by "
        "1.6: the calls grow **exponentially**, and the lifts do not."
    )


class Trap(Race):
    title, family, rival = "Trap", "trap", "strategy-improvement"
    units = ("iterations", "valuations")
    sizes = (1, 2, 3, 5, 7, 9)
    heading = "The trap defeats strategy improvement"
    story = (
        "Strategy improvement switches Even’s [strategy] to better moves until there are none. "
        "Friedmann’s trap makes those strategies count through all binary numbers of n bits."
    )
    moral = (
        "An iteration makes a [valuation] of every vertex, while a lift changes only one vertex. "
        "Each bit doubles the iterations, so they grow **exponentially**."
    )

    def rival_work(self, n: int) -> list[int]:
        (iterations,) = super().rival_work(n)
        return [iterations, iterations * vertex_count(self.family, n)]


class Ring(Race):
    title, family, rival, units = "Ring", "ring", "zielonka", ("calls",)
    sizes = (2, 3, 4, 8, 16)
    heading = "The ring is hard for witnesses"
    story = (
        "No solver is best on every game. Zielonka’s algorithm needs only n [calls|call] for the "
        "ring of the previous lesson, where witnesses creep up the whole [scale]."
    )
    moral = (
        "Here witnesses lose. But no game can cost more lifts than vertices × the length of the "
        "scale, and that is [quasi-polynomial]."
    )


class Check(Quiz):
    summary = (
        "Each older solver has games on which its work is exponential. Witnesses are often "
        "slower, but their [scale] is [quasi-polynomial], and so is their work on every game."
    )
    questions = (
        Question(
            "Why is the scale of witnesses so much shorter, with many colours?",
            (
                "A witness gains an entry only when the game doubles",
                "Witnesses ignore odd colours",
                "Each vertex is lifted only once",
            ),
            0,
            "A small progress measure needs a counter for every odd colour.",
        ),
        Question(
            "What does the quasi-polynomial bound promise?",
            ("The fastest solver on every game", "No game takes exponential work"),
            1,
            "It is about the worst game. On the ring, Zielonka’s algorithm is far quicker.",
        ),
    )


LESSON = Lesson("rivals", "Why quasi-polynomial?", (Scales, Ladder, Trap, Ring, Check))

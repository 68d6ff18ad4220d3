"""Lesson: value iteration on one small game, in two orders side by side."""

import numpy as np

import qpt
from explorer.lessons.lesson import Lesson
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.view.scene import Scene, scene_of
from explorer.view.steps import step_view, still_view
from explorer.view.view import View
from explorer.web.request import within
from explorer.web.screen import SteppedScreen
from explorer.web.visit import Visit
from qpt.games import as_indexed
from qpt.runs import RunOptions, make_run

_GAME = qpt.Game(
    [
        (0, 2, 0, [1, 2], "a", (0, 0)),
        (1, 1, 1, [0], "b", (0, 190)),
        (2, 1, 1, [0, 3], "c", (170, 0)),
        (3, 3, 0, [2], "d", (170, 190)),
    ],
    title="Value iteration",
)
_INDEXED = as_indexed(_GAME)
_ORDERS = ("queue", "stack")
_SIZE = len(_GAME)
_SIDE_BY_SIDE = 400
_CHAPTERS = {
    "Backwards": "A vertex’s witness is about plays that start there. Such a play goes on from a "
    "successor, so a lift takes a successor’s witness and reads the vertex’s own colour last. "
    "Witnesses therefore flow against the edges.",
    "Liftable": "Each successor offers au of its witness. Even takes the greatest offer, and Odd "
    "the least. A vertex is liftable while that offer is above its own witness. When no vertex "
    "is, the measure is consistent.",
    "Two orders": "The two runs lift different vertices, and take different numbers of steps. But "
    "au is monotone, so no lift ever overshoots: every order ends in the same least consistent "
    "measure, ιₘᵢₙ.",
    "Winners": "Even wins exactly where ιₘᵢₙ is won. Odd wins the rest, by moving to a least "
    "witness. Even cannot do the like, as won witnesses all look the same: her moves are Odd’s "
    "in the dual game.",
}


class ValueIterationScreen(SteppedScreen):
    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.traces = [qpt.trace(_GAME, order=order) for order in _ORDERS]
        self.runs = [make_run(_INDEXED, RunOptions(order=order)) for order in _ORDERS]
        self.lengths = [trace.step_count() for trace in self.traces]
        one = self.half = scene_of(_INDEXED)
        nodes = [*one.nodes, *(node._replace(vertex=node.vertex + _SIZE) for node in one.nodes)]
        edges = [*one.edges, *((a + _SIZE, b + _SIZE) for a, b in one.edges)]
        self.scene = Scene(nodes, edges, np.append(one.points, one.points + _SIDE_BY_SIDE), one.box)
        self.chapter_steps = [0, 2, 4, self.total()]

    def total(self) -> int:
        return max(self.lengths)

    def on_chapter(self, action: Json) -> None:
        self.go_to(self.chapter_steps[within(action.get("chapter"), 0, len(_CHAPTERS) - 1)])

    def on_explore(self, action: Json) -> str:
        self.visit.open(_INDEXED)
        return "explore"

    def view(self) -> View:
        view = View(
            self.scene,
            hint="The same game twice: in queue order on the left, in stack order on the right.",
        )
        for side, (run, last) in enumerate(zip(self.runs, self.lengths, strict=True)):
            if self.step <= last:
                shown = step_view(_INDEXED, run, self.half, self.step)
            else:
                shown = still_view(run, self.half, last)
            view.include(shown.view, side * _SIZE)
        view.mark(range(2 * _SIZE), place="", flag="", height=0.0)
        view.legend = [
            ("current", "just lifted"),
            ("dashed", "liftable"),
            ("even", "won"),
            ("move", "strategy"),
        ]
        view.set_steps(self.step, self.total())
        chapter = sum(self.step >= first for first in self.chapter_steps) - 1
        title, story = list(_CHAPTERS.items())[chapter]
        tabs = (
            blocks.button(own, "chapter", chapter=i, is_on=own == title)
            for i, own in enumerate(_CHAPTERS)
        )
        view.head = [blocks.row(tabs)]
        view.panel = [blocks.text(story), *map(self._progress, range(len(_ORDERS)))]
        if self.step == self.total():
            left, right = (trace.witnesses(trace.step_count()) for trace in self.traces)
            rows = (
                [v.name or "", blocks.witness(left[v.id]), blocks.witness(right[v.id])]
                for v in _GAME
            )
            view.panel.append(blocks.table(["ιₘᵢₙ", *_ORDERS], rows))
        elif self.step == 0:
            view.panel.append(blocks.callout("Press → to make one lift on each side."))
        view.controls = [blocks.row([blocks.button("Open in Explore", "explore")])]
        return view

    def _progress(self, side: int) -> Block:
        name, last = blocks.strong(f"{_ORDERS[side].capitalize()}: "), self.lengths[side]
        if self.step == 0:
            return blocks.text(name, "every witness is blank.")
        if self.step > last or self.step == self.total():
            return blocks.text(name, f"consistent after {last} lifts.")
        (lift,) = self.traces[side].lifts(self.step)
        vertex, update = _GAME[lift.vertex], lift.update
        raised: list[blocks.Span] = (
            []
            if update.raised == update.given
            else [", which Odd raises to ", blocks.witness(update.raised)]
        )
        return blocks.text(
            *(
                name,
                f"{vertex.name} takes {_GAME[lift.via].name}’s ",
                blocks.witness(update.given),
                *raised,
            ),
            *(f", reads its own colour {vertex.colour}, and rises from ", blocks.witness(lift.old)),
            *(" to ", blocks.witness(lift.new), "."),
        )


LESSON = Lesson("value_iteration", "Value iteration", ValueIterationScreen)

"""Lesson: how a sequence of colours becomes a witness."""

import re
from collections.abc import Sequence

import numpy as np

from explorer.lessons.lesson import Lesson
from explorer.view import blocks
from explorer.view.blocks import Block, Json, Line, entry_name
from explorer.view.geometry import Box
from explorer.view.scene import Scene
from explorer.view.view import View
from explorer.view.words.updates import rule_spans
from explorer.web.request import text, whole_number, within
from explorer.web.screen import SteppedScreen
from explorer.web.visit import Visit
from qpt import Evidence, LimitError, WitnessSpace
from qpt.runs import Setting

_MOST_COLOURS = 40
_BOUND = 14
_KEYS = range(1, 10)


class WitnessesScreen(SteppedScreen):
    """Step k has read the first k colours."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.scene = Scene([], [], np.zeros(0, complex), Box(0, 0))
        self._set([2, 2, 4, 1, 2, 3, 2, 4, 2, 2])

    def total(self) -> int:
        return len(self.colours)

    def on_append(self, action: Json) -> None:
        self._set([*self.colours[: self.step], within(action.get("colour"), 0, 9)])

    def on_sequence(self, action: Json) -> None:
        words = re.findall(r"[^\s,;]+", text(action))
        self._set([whole_number(word, f"colour {i}") for i, word in enumerate(words, 1)])

    def on_clear(self, action: Json) -> None:
        self._set([])

    def view(self) -> View:
        read = self.colours[: self.step]
        space = WitnessSpace(read or [0], _BOUND)
        evidence, view = Evidence(space, read), View(self.scene)
        last = evidence.updates[-1] if read else None
        value = "" if evidence.witness.won else f" The value is {evidence.witness.value}."
        view.sheet = [
            blocks.counter(evidence.witness, space.length, last.position if last else None),
            blocks.text(*rule_spans(Setting(space), last), value)
            if last
            else blocks.text("Click a colour to begin."),
            *([_table(evidence)] if read else []),
        ]
        view.panel = [
            blocks.text(
                "A witness sums up a play in a few entries. Entry bᵢ stands for an ",
                blocks.strong("i-witness"),
                ": 2ⁱ positions, all even but perhaps the last, with nothing higher between "
                "neighbours. The last one’s colour is the entry, and nothing later is higher.",
            ),
            blocks.text(
                "The even entries join into an ",
                blocks.strong("even chain"),
                f", whose length is the witness’s value. Here e = {_BOUND}: a longer chain is won.",
            ),
            blocks.row(blocks.button(str(colour), "append", colour=colour) for colour in _KEYS),
            blocks.field("Sequence", "Read", "sequence", ", ".join(map(str, self.colours))),
            blocks.aside("The digit keys add a colour too."),
        ]
        view.controls = [blocks.row([blocks.button("Clear", "clear")])]
        view.keys = {str(colour): {"do": "append", "colour": colour} for colour in (0, *_KEYS)}
        view.set_steps(self.step, self.total())
        return view

    def _set(self, colours: list[int]) -> None:
        if len(colours) > _MOST_COLOURS:
            raise LimitError(f"a sequence here has at most {_MOST_COLOURS} colours")
        self.colours, self.step = colours, len(colours)


def _table(evidence: Evidence) -> Block:
    colours = [update.colour for update in evidence.updates]

    def marks(title: str, positions: list[int]) -> list[Line]:
        span = range(positions[0], positions[-1] + 1) if positions else range(0)
        shade = "shade odd" if positions and colours[positions[-1]] % 2 else "shade even"
        cells = (
            {"kind": shade if place in span else "", "text": "●" if place in positions else ""}
            for place in range(len(colours))
        )
        return [title, *cells]

    rows: list[Sequence[Line]] = [
        ["colour", *(blocks.strong(str(colour)) for colour in colours)],
        *(
            marks(f"{entry_name(i)} = {colours[own[-1]]}: a {i}-witness", own)
            for i, own in evidence.i_witnesses.items()
        ),
        marks(f"even chain of {len(evidence.even_chain)}", evidence.even_chain),
    ]
    return blocks.table([], rows)


LESSON = Lesson("witnesses", "Witnesses", WitnessesScreen)

"""Lesson: how a sequence of colours becomes a witness."""

import abc
import re
from collections.abc import Sequence
from typing import LiteralString

from explorer.lessons.lesson import Lesson, Part, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.markup import callout, paragraph, spans
from explorer.view.view import View
from explorer.view.words.meanings import dots
from explorer.view.words.updates import rule_spans
from explorer.web.request import text, whole_number, within
from explorer.web.visit import Visit
from qpt import Evidence, LimitError, WitnessSpace
from qpt.runs import LiftContext
from qpt.witnesses import groups_after

_MOST_COLOURS = 24
_BOUND = 6


class Reading(Part):
    """The user reads colours into a witness until it does what the task asks."""

    context: LiftContext
    heading: str
    story: LiteralString
    task: LiteralString
    insight: LiteralString
    buttons: Sequence[int]
    opening: Sequence[int] = ()
    script: Sequence[int]
    """What → reads after the opening."""
    is_free = False
    """Whether any sequence can be typed, and `won` be reached."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.on_clear({})

    @abc.abstractmethod
    def is_done(self) -> bool:
        """Return whether the colours read so far fulfil the task."""

    def on_append(self, action: Json) -> None:
        self._read([*self.colours, within(action.get("colour"), 0, 9)])

    def on_sequence(self, action: Json) -> None:
        words = re.findall(r"[^\s,;]+", text(action))
        self._read([whole_number(word, f"colour {number}") for number, word in enumerate(words, 1)])

    def on_clear(self, action: Json) -> None:
        self._read(list(self.opening))

    def advance(self) -> bool:
        if self.is_done():
            return False
        whole = [*self.opening, *self.script]
        is_on_course = self.colours == whole[: len(self.colours)]
        self._read(whole[: len(self.colours) + 1] if is_on_course else list(self.opening))
        return True

    def retreat(self) -> bool:
        has_more = len(self.colours) > len(self.opening)
        self._read(self.colours[:-1] if has_more else self.colours)
        return has_more

    def view(self) -> View:
        witness, updates = self.evidence.witness, self.evidence.updates
        is_full = witness.won or (witness.value == _BOUND and not self.is_free)
        is_open = not is_full and len(updates) < _MOST_COLOURS
        buttons = [
            blocks.button(str(colour), "append", colour=colour, kind="choice")
            for colour in self.buttons
        ]
        again = blocks.button("Start again", "clear", kind="choice")
        article = [
            blocks.row(["Read colour", *buttons] if is_open else [again]),
            blocks.counter(witness, updates[-1].position if updates else None),
            *([] if witness.won else [paragraph("[value] {}", witness.value or 0)]),
            *([dots(updates, groups_after(updates))] if updates else []),
        ]
        panel = [blocks.heading(self.heading), paragraph(self.story), callout(self.task)]
        if self.is_done():
            panel[-1] = callout(self.insight, tone="good")
        elif len(updates) > len(self.opening):
            last = spans("**Colour** {}. ", blocks.entry(updates[-1].colour))
            panel.append(blocks.text(*last, *rule_spans(self.context, updates[-1])))
        if self.is_free:
            typed = ", ".join(map(str, self.colours))
            panel.append(blocks.field("Any sequence", "Read", "sequence", typed))
        view = article_view(article, panel)
        if is_open:
            view.controls = [blocks.row([blocks.button("Start again", "clear")])]
            view.keys = {str(colour): {"do": "append", "colour": colour} for colour in self.buttons}
        view.key_help = [(" ".join(map(str, self.buttons)), "read that colour")]
        return view

    def _read(self, colours: list[int]) -> None:
        """Make the witness of these colours afresh. Colours after `won` are dropped."""
        if len(colours) > _MOST_COLOURS:
            raise LimitError(f"a sequence here has at most {_MOST_COLOURS} colours")
        space = WitnessSpace(colours or [0], _BOUND)
        evidence = Evidence(space, colours)
        self.context, self.evidence = LiftContext(space), evidence
        self.colours = colours[: len(evidence.updates)]


class Counting(Reading):
    title, heading = "Count", "Counting even visits"
    story = (
        "Even wants to show that even colours keep coming back, and keeps count in a **witness**. "
        "This witness has three **entries**, b₂, b₁ and b₀, which start out blank (_)."
    )
    task = "The play keeps visiting vertices of colour 2. Click 2, five times."
    insight = (
        "It works like a binary counter. The entries stand for **groups** of 4, 2 and 1 visits, "
        "shown as dots. The number in an entry is not a count: it is the colour of the group’s "
        "last visit. The **value** adds up the sizes of the groups."
    )
    buttons, script = (2,), (2,) * 5

    def is_done(self) -> bool:
        return len(self.colours) >= len(self.script)


class Higher(Reading):
    title, heading = "Higher", "A higher colour takes over"
    story = (
        "The highest colour decides who wins a cycle. So a higher colour takes a lower colour’s "
        "place as the last visit of a group, and the smaller groups are forgotten."
    )
    task = "Read 4, and watch the dots. Then go on until the witness is `4,_,2`."
    insight = (
        "`4,_,2` says: the play holds a group of 4 even visits that ends in colour 4, no group of "
        "2, and then one visit to colour 2. No colour read after a group is higher than that "
        "group’s last colour. The value is 4 + 1 = 5."
    )
    buttons, opening, script = (2, 4), (2, 2), (4, 2, 4, 2)

    def is_done(self) -> bool:
        return str(self.evidence.witness) == "4,_,2"


class OddColours(Reading):
    title, heading = "Odd", "An odd colour spoils a group"
    story = (
        "Odd colours follow the same rules. But a group that ends in an odd colour is **spoilt**: "
        "it adds nothing to the value."
    )
    task = "Read 3, and watch the value drop. Then find the colour that brings the group back."
    insight = (
        "A spoilt group is not lost: a higher even colour **mends** it by taking the odd colour’s "
        "place, and the group counts again. So an odd entry is better for Even than a blank."
    )
    buttons, opening, script = (1, 2, 3, 4), (2,) * 5, (3, 4)

    def is_done(self) -> bool:
        return 3 in self.colours and self.evidence.witness.entries[0] == 4


class Rules(Reading):
    title, heading = "Rules", "All the rules"
    story = (
        "A new colour does one of three things, whichever is best for Even. **Overflow:** it "
        "joins the even entries on the right in one larger group. **Local:** it replaces a lower "
        "colour. **Stale:** nothing changes."
    )
    task = "The witness is `_,_,2`. What will colour 1 do? Read it and see."
    insight = (
        "An odd colour overflows too: the 2 and the 1 make a group of 2. That group ends in 1, so "
        "it is spoilt. But it is larger than before, and any even colour will mend it."
    )
    buttons, opening, script = (1, 2), (2,), (1,)

    def is_done(self) -> bool:
        return 1 in self.evidence.witness.entries[:2]


class Winning(Reading):
    title, heading = "Won", "When the count proves a win"
    story = "Say that the game has just **e = 6** vertices with an even colour."
    task = "Read colours until the value passes 6."
    insight = (
        "The witness is now `won`. It has counted 7 visits to only 6 vertices, so some vertex was "
        "visited twice: the play has gone round a cycle. A higher odd colour on that cycle would "
        "have spoilt the count, so the cycle’s highest colour is even."
    )
    buttons, script, is_free = (1, 2, 3, 4, 5, 6), (2, 2, 4, 2, 4, 2, 2, 2), True

    def is_done(self) -> bool:
        return self.evidence.witness.won


class Check(Quiz):
    summary = (
        "A [witness] sums up the colours of a play. Each [entry] is the last colour of a [group] "
        "of 1, 2, 4, … visits. The groups of the even entries add up to the [value]. Once that "
        "passes [e], the witness is [won]."
    )
    questions = (
        Question(
            "What is the value of `_,_,4`?",
            ("1", "3", "4"),
            0,
            "The last entry stands for one visit. The 4 is that visit’s colour.",
        ),
        Question(
            "What is the value of `6,3,2`?",
            ("5", "7", "11"),
            0,
            "The groups of 4 and of 1 count. The group of 2 ends in an odd colour, so it does not "
            "count.",
        ),
        Question(
            "Why does a value above e show a cycle that is good for Even?",
            (
                "Most colours were even",
                "Some even vertex was counted twice",
                "Odd has no move left",
            ),
            1,
            "There are only e even vertices, and no higher odd colour lies between the two visits.",
        ),
    )


LESSON = Lesson("witnesses", "Witnesses", (Counting, Higher, OddColours, Rules, Winning, Check))

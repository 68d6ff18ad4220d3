"""Lesson: why Odd raises, with `up` and `au` as curves."""

import itertools
from collections.abc import Callable

from explorer.lessons.lesson import Lesson, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.lessons.small_space import SmallSpacePart
from explorer.view import blocks
from explorer.view.block_types import Cell
from explorer.view.blocks import Block, Json
from explorer.view.markup import aside, callout, paragraph
from explorer.view.plot import Axis, Series, plot
from explorer.view.scale import Scale, Token, marked_scale
from explorer.view.view import View
from explorer.view.words.updates import update_chain, update_hops
from explorer.web.request import text, within
from qpt import InputError, Player, Update, Witness

_GIVEN, _COLOUR = "_,2", 1


class Curves(SmallSpacePart):
    """A Curves part plots the result of reading `colour` against the witness that reads it."""

    colour = _COLOUR
    picked: Witness | None = None

    def on_pick(self, action: Json) -> None:
        self.picked = self.witnesses[within(action.get("x"), 0, len(self.witnesses) - 1)]

    def curve(self, name: str, update: Callable[[Witness, int], Update], *look: str) -> Series:
        """Return the line that an update makes. `look` is its colour and its style."""
        results = (update(witness, self.colour).result for witness in self.witnesses)
        return Series(name, list(enumerate(map(self.witnesses.index, results))), *look)

    def plot(self, *series: Series) -> Block:
        x, y = (
            Axis.of_witnesses(title, map(str, self.witnesses))
            for title in ("the witness before, in ⊑ order", f"after colour {self.colour}")
        )
        marker = None if self.picked is None else self.witnesses.index(self.picked)
        return plot(x, y, series, marker=marker, do="pick")


class Dip(Curves):
    """The user looks for a witness that `up` turns into less than a lower witness becomes."""

    title = "A dip"

    def overtaker(self) -> Witness | None:
        """Return a witness that is below the picked one and yet ends above it, if any is."""
        if self.picked is None:
            return None
        for witness in self.witnesses:
            if witness < self.picked and self._up(witness) > self._up(self.picked):
                return witness
        return None

    def advance(self) -> bool:
        if self.overtaker():
            return False
        self.picked = self.space.antagonistic_update(_GIVEN, _COLOUR).raised
        return True

    def view(self) -> View:
        panel = [
            blocks.heading("Higher can end lower"),
            paragraph(
                "The curve shows what reading colour 1 makes of each witness. The paper calls this "
                "update **up**. Mostly a higher witness gives a higher result."
            ),
        ]
        if self.picked and (lower := self.overtaker()):
            panel += [
                callout(
                    "{} is higher than {}. Yet it becomes {}, and the lower witness becomes {}.",
                    self.picked,
                    lower,
                    self._up(self.picked),
                    self._up(lower),
                    tone="good",
                ),
                paragraph(
                    "That is a problem. A solver wants to keep just the highest witness for each "
                    "vertex, which is safe only if a higher witness never gives a lower result."
                ),
            ]
        else:
            panel.append(callout("Click a dot that is lower than some dot on its left."))
            if self.picked:
                panel.append(
                    paragraph("{} becomes {}: no dip.", self.picked, self._up(self.picked))
                )
        return article_view(
            [self.plot(self.curve("up", self.space.update, "edge", "dotted"))], panel
        )

    def _up(self, witness: Witness) -> Witness:
        return self.space.update(witness, _COLOUR).result


class PlayOdd(SmallSpacePart):
    """The user, as Odd, looks for the raise that leaves Even least."""

    title = "Raise"
    raised: Witness | None = None

    def on_pick(self, action: Json) -> None:
        if (wanted := self.space.witness(text(action))) < self.space.witness(_GIVEN):
            raise InputError("Odd may never lower a witness: Even has earned it")
        self.raised = wanted

    def advance(self) -> bool:
        best = self.space.antagonistic_update(_GIVEN, _COLOUR).raised
        if self.raised == best:
            return False
        self.raised = best
        return True

    def view(self) -> View:
        best = self.space.antagonistic_update(_GIVEN, _COLOUR)
        reading = self.space.update(self.raised or best.given, _COLOUR)
        update = Update(
            best.given, reading.given, _COLOUR, reading.rule, reading.position, reading.result
        )
        marks = {self.context.measure(best.given): [Token("Even", "round")]}
        hops = update_hops(self.context, update, "you raise", "colour 1 is read")
        panel = [
            blocks.heading("You are ", blocks.player(Player.ODD), ". Hold Even back."),
            paragraph(
                "The cure is a new rule. Before a colour is read, Odd may **raise** the witness: "
                "swap it for any higher one."
            ),
        ]
        if update.result == best.result:
            panel += [
                callout(
                    "**Why Odd wants to:** Even now gets only {}, not {}. The raise has moved the "
                    "witness into the dip.",
                    best.result,
                    self.space.update(best.given, _COLOUR).result,
                    tone="good",
                ),
                paragraph(
                    "**Why Odd may:** raises never change who wins. Where Odd wins, Odd need not "
                    "raise at all. Where Even wins, raises can only delay `won`: the part “No "
                    "escape” shows why."
                ),
            ]
        else:
            panel += [
                callout(
                    "Even has {}, and colour 1 comes next. Click a higher witness that gives a "
                    "lower result.",
                    best.given,
                ),
                paragraph(
                    "Now Even gets {}.{}",
                    update.result,
                    " You can do better." if self.raised else "",
                ),
            ]
        return article_view([marked_scale(self.context, marks, hops).block("pick")], panel)


class Floor(Curves):
    """The user compares the curves of `up` and `au`, for each colour."""

    title = "No dip"

    def on_colour(self, action: Json) -> None:
        self.colour = within(action.get("colour"), 1, 4)

    def advance(self) -> bool:
        if self.picked is not None:
            return False
        self.picked = self.space.witness(_GIVEN)
        return True

    def view(self) -> View:
        up = self.curve("up", self.space.update, "edge", "dotted")
        au = self.curve("au", self.space.antagonistic_update, "odd", "thick")
        buttons = (
            blocks.button(str(colour), "colour", colour=colour, is_on=colour == self.colour)
            for colour in self.space.colours
        )
        panel = [
            blocks.heading("With raises, nothing dips"),
            paragraph(
                "In the antagonistic update, **au**, Odd makes the best raise: to the lowest dot "
                "of [up] at or to the right of the witness. So the curve of au never dips, and a "
                "higher witness is never worse for Even."
            ),
            blocks.row(["Colour", *buttons]),
        ]
        if self.picked:
            update = self.space.antagonistic_update(self.picked, self.colour)
            panel.append(update_chain(self.context, update, ["The witness before."]))
        else:
            panel.append(callout("Click where the curves part, and try the other colours."))
        return article_view([self.plot(au, up)], panel)


class NoEscape(SmallSpacePart):
    """The user reads colours up to an even one, and finds that `au` never loses ground."""

    title = "No escape"
    top_colour = 4
    """The cycle's highest colour, which the paper and the screen call x."""
    updates: tuple[Update, ...] = ()

    @property
    def witness(self) -> Witness:
        return self.updates[-1].result if self.updates else self.space.blank

    def on_read(self, action: Json) -> None:
        colour = within(action.get("colour"), 1, self.top_colour)
        self.updates = (*self.updates[-99:], self.space.antagonistic_update(self.witness, colour))

    def on_top(self, action: Json) -> None:
        self.top_colour, self.updates = 2 * within(action.get("half"), 1, 2), ()

    def advance(self) -> bool:
        if self.witness.won:
            return False
        # The even colour and the odd one below it take turns.
        is_odd_turn = len(self.updates) % 2 == 1
        self.on_read({"colour": self.top_colour - 1 if is_odd_turn else self.top_colour})
        return True

    def retreat(self) -> bool:
        if not self.updates:
            return False
        self.updates = self.updates[:-1]
        return True

    def view(self) -> View:
        x, context = self.top_colour, self.context
        last = self.updates[-1] if self.updates else None
        hops = update_hops(context, last, "Odd raises", f"colour {last.colour}") if last else []
        scale = marked_scale(
            context, {context.measure(self.witness): [Token("Even", "round")]}, hops
        )
        scale = self._with_bands(scale)
        colours = [
            blocks.button(str(colour), "read", colour=colour, kind="choice")
            for colour in range(1, x + 1)
        ]
        tops = (
            blocks.button(str(2 * half), "top", half=half, is_on=2 * half == x) for half in (1, 2)
        )
        prompt = callout("Read colours, and try to fall back into an earlier band.")
        if self.witness.won:
            prompt = callout(
                "No colour up to x leads to an earlier band, and x itself always leads to a later "
                "band. So by going round this cycle, Even reaches `won` however Odd raises.",
                tone="good",
            )
        panel = [
            blocks.heading("Raises cannot save Odd"),
            paragraph("Take a cycle whose highest colour, x, is even."),
            blocks.row(["x =", *tops]),
            paragraph(
                "The bottom row cuts the scale into bands. Witnesses in one band are the same "
                "until their first colour below x."
            ),
            prompt,
            aside(
                "The paper writes ↓x for a witness’s band: the first colour below x becomes x − "
                "1, and the entries after it are cleared."
            ),
        ]
        return article_view([blocks.row(["Read colour", *colours]), scale.block()], panel)

    def _with_bands(self, scale: Scale) -> Scale:
        """Return the scale with one more row, which groups the witnesses by their ↓x."""
        row, column, cells = len(scale.row_names), 0, list(scale.cells)
        current = self.space.truncate(self.witness, self.top_colour)
        bands = [self.space.truncate(witness, self.top_colour) for witness in self.witnesses]
        for band, members in itertools.groupby(bands):
            width, fill = len(list(members)), "selected" if band == current else "card"
            cells.append(Cell(row, 1, column, width, str(band), fill))
            column += width
        return scale._replace(row_names=[*scale.row_names, f"↓{self.top_colour}"], cells=cells)


class Check(Quiz):
    summary = (
        "[up] can turn a higher witness into a lower result. Letting Odd [raise] first gives "
        "[au], which never does that. The winner stays the same."
    )
    questions = (
        Question(
            "Why would Odd hand Even a higher witness?",
            ("Odd has to", "The next colour turns it into a lower result", "To reach won sooner"),
            1,
            "`_,2` and colour 1 give `1,_`. The higher `3,_` gives only `3,1`.",
        ),
        Question(
            "What does the solver gain by allowing raises?",
            ("Odd wins more vertices", "Shorter witnesses", "A higher witness is never worse"),
            2,
            "So the solver can keep one witness for each vertex, and only ever replace it by a "
            "higher one.",
        ),
    )


LESSON = Lesson("witness_lab", "Why Odd raises", (Dip, PlayOdd, Floor, NoEscape, Check))

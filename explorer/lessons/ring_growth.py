"""How Odd's longest play on the ring grows with n: a part of that lesson."""

import functools
import math

import qpt
from explorer.lessons.lesson import Part, article_view
from explorer.lessons.ring_scene import LARGEST
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.markup import aside, callout, paragraph
from explorer.view.plot import Axis, Series, plot
from explorer.view.view import View
from explorer.web.request import within
from qpt.witnesses import Ring, Rules

_SIZES = range(1, LARGEST + 1)
_LINES = {
    "moves, Calude’s rules": ("current", "thick"),
    "moves, Lesson 2’s rules": ("current", "dashed"),
    "the solver’s lifts": ("text", "thick"),
    "n³": ("edge", "dashed"),
    "2ⁿ": ("edge", ""),
}


class Growth(Part):
    """The user picks a size on a chart of how the plays and the lifts grow."""

    title = "Growth"
    n = 8

    def advance(self) -> bool:
        if self.n >= 16:
            return False
        self.n = 16
        return True

    def on_size(self, action: Json) -> None:
        self.n = within(action.get("x"), _SIZES[0], _SIZES[-1])

    def view(self) -> View:
        series = [
            Series(name, [(n, math.log10(_figures(n)[place])) for n in _SIZES], *look)
            for place, (name, look) in enumerate(_LINES.items())
        ]
        x_axis = Axis("n", [(n, "" if n % 2 else str(n)) for n in _SIZES])
        y_axis = Axis.of_powers("", math.ceil(max(line.points[-1][1] for line in series)))
        even_only = qpt.WitnessSpace(range(2, 2 * self.n + 1, 2), self.n).size() - 1
        names = ["witnesses with no odd entry", *list(_LINES)[:3]]
        counts = (f"{count:,}" for count in (even_only, *_figures(self.n)[:3]))
        panel = [
            blocks.heading("Why the ring makes it long"),
            paragraph(
                "By choosing when to turn back to 1, Odd denies the witness every big step. Under "
                "Calude’s rules the play goes through every witness with no odd entry, at two "
                "moves each."
            ),
            paragraph(
                "Their number is **quasi-polynomial**: in the end it outgrows every power of n, "
                "yet 2ⁿ outgrows it. Lesson 2’s rules shorten Odd’s play. But the solver is still "
                "slow: each of the 2n vertices takes its lowest offer, the smallest step up."
            ),
            callout("Click the chart to choose n."),
            blocks.table([f"n = {self.n}", ""], list(zip(names, counts, strict=True))),
            aside(
                "The curves rise sharply where n nears a power of two, as the witness gains an "
                "entry. 2ⁿ starts low, but ends steepest."
            ),
        ]
        return article_view([plot(x_axis, y_axis, series, marker=self.n, do="size")], panel)


@functools.cache
def _figures(n: int) -> tuple[int, ...]:
    """Return the values of the `_LINES` for the ring of this size, in their order."""

    def longest(rules: Rules) -> int:
        ring = Ring(n, rules)
        return ring.moves_left(ring.start)

    lifts = qpt.solve(qpt.generate("ring", n), "qpt-plain").lifts
    return longest("calude"), longest("paper"), lifts, n**3, 2**n

"""How large W gets: a part of the lesson on the order."""

import functools
import math

from explorer.lessons.lesson import Part, article_view
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.markup import aside, callout, paragraph, spans
from explorer.view.plot import Axis, Series, plot
from explorer.view.view import View
from explorer.view.words.meanings import large_number
from explorer.web.request import within
from qpt.witnesses import (
    papers_bound,
    relevant_colours,
    small_progress_measure_count,
    witness_count,
)

_COLOURS = range(2, 41)
_VERTICES_A_COLOUR = (1, 10, 100)
_WHOLE, _REDUCED, _BOUND, _OLDER = "W", "W, reduced", "its bound", "small progress measures"


class Sizes(Part):
    """The user picks a number of colours on a chart of the size of W."""

    title = "Size"
    colours = 15
    vertices_a_colour = 10

    def on_colours(self, action: Json) -> None:
        self.colours = within(action.get("x"), _COLOURS[0], _COLOURS[-1])

    def on_each(self, action: Json) -> None:
        self.vertices_a_colour = within(
            action.get("each"), _VERTICES_A_COLOUR[0], _VERTICES_A_COLOUR[-1]
        )

    def view(self) -> View:
        sizes = {count: _sizes(count, self.vertices_a_colour) for count in _COLOURS}
        series = [
            Series(
                name,
                [(count, math.log10(by_name[name])) for count, by_name in sizes.items()],
                colour,
                style,
            )
            for name, colour, style in ((_WHOLE, "current", "thick"), (_OLDER, "edge", "dashed"))
        ]
        x_axis = Axis("colours", [(count, "" if count % 5 else str(count)) for count in _COLOURS])
        y_axis = Axis.of_powers("size", math.ceil(max(line.points[-1][1] for line in series)))
        names = {
            _REDUCED: spans("W with the [reductions|reduction]"),
            _BOUND: "the paper’s bound on that",
        }
        rows = [
            [names.get(name, name), large_number(size)]
            for name, size in sizes[self.colours].items()
        ]
        buttons = (
            blocks.button(str(n), "each", each=n, is_on=n == self.vertices_a_colour)
            for n in _VERTICES_A_COLOUR
        )
        panel = [
            blocks.heading("How long is the scale?"),
            paragraph(
                "A witness has only about log₂ [e] entries. So the scale, W, grows "
                "**quasi-polynomially**: faster than any fixed power, but far slower than an "
                "exponential."
            ),
            callout("Click the chart to choose the number of colours."),
            blocks.row(["Vertices of each colour", *buttons]),
            blocks.table([f"with {self.colours} colours", "size"], rows),
            aside(
                "An older solver uses small progress measures in place of witnesses. Their number "
                "is exponential."
            ),
        ]
        return article_view(
            [plot(x_axis, y_axis, series, marker=self.colours, do="colours")], panel
        )


@functools.lru_cache(200)
def _sizes(count: int, vertices_a_colour: int) -> dict[str, int]:
    """Return the size of each space, by its name, for a game with `count` colours."""
    colours, bound = range(1, count + 1), count // 2 * vertices_a_colour
    return {
        _WHOLE: witness_count(colours, bound, False, False, False),
        _REDUCED: witness_count(colours, bound, True, True, True),
        _BOUND: papers_bound((bound + 1).bit_length(), len(relevant_colours(colours))),
        _OLDER: small_progress_measure_count([vertices_a_colour] * ((count + 1) // 2)),
    }

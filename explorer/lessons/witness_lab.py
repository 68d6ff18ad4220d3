"""Lesson: the order, the updates and the size of W, to try by hand."""

import itertools
import re

import streamlit as st

import qpt
from explorer.lessons.lesson import Lesson
from explorer.view.blocks import entry_name
from explorer.web.charts import log_chart
from explorer.web.elements import show_notice
from explorer.web.request import whole_number
from explorer.web.session import Session
from qpt.witnesses import (
    papers_bound,
    relevant_colours,
    small_progress_measure_count,
    witness_count,
)

_MOST_COLOURS = 64
_MOST_LISTED = 2000
_REDUCTIONS = {
    "no reduction": (False, False, False),
    "an odd top colour dropped": (True, False, False),
    "an odd lowest colour dropped": (False, True, False),
    "b₀ never odd": (False, False, True),
    "all three reductions": (True, True, True),
}


def _show(session: Session) -> None:
    parts = {"Compare and update": _updates, "List W": _all_of_w, "The size of W": _sizes}
    for tab, part in zip(st.tabs(list(parts)), parts.values(), strict=True):
        with tab:
            try:
                part()
            except qpt.InputError as error:
                show_notice(str(error))


def _space(key: str, colours: str, bound: int) -> qpt.WitnessSpace:
    typed = st.text_input("Colours", colours, key=f"{key}_colours", max_chars=300, width=220)
    bound = st.number_input("Bound e", 0, 10**6, bound, key=f"{key}_bound", width=130)
    is_reduced = st.toggle("Reduced", key=f"{key}_reduced")
    numbers = [whole_number(word, "a colour") for word in re.findall(r"[^\s,;]+", typed)]
    if len(numbers) > _MOST_COLOURS:
        raise qpt.LimitError(f"the lab takes at most {_MOST_COLOURS} colours")
    return qpt.WitnessSpace(numbers, bound, reduced=is_reduced)


def _updates() -> None:
    st.markdown(
        "Value iteration needs an update that keeps the order ⊑, and `up` does not: with the "
        "paper’s example below, the smaller witness overtakes the larger. `au` mends that. It "
        "takes the least `up` of all witnesses from the given one upwards."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = [
            st.text_input("Witness b", "_,4,2", width=150),
            st.text_input("Witness c", "9,8,_", width=150),
        ]
        colour = st.number_input("Colour d", 0, 10**9, 6, width=130)
        x = st.number_input("x, for ↓x", 0, 10**9, 6, step=2, width=130)
        space = _space("updates", "2, 3, 4, 5, 6, 7, 8, 9", 6)
    witnesses = [space.witness(text) for text in typed]
    stages = {
        "as given": witnesses,
        f"after up with {colour}": [space.update(own, colour).result for own in witnesses],
        f"after au with {colour}": [
            space.antagonistic_update(own, colour).result for own in witnesses
        ],
        f"after ↓{x}": [space.truncate(own, x) for own in witnesses],
    }
    overview, *details = st.columns([5, 4, 4], gap="medium")
    overview.markdown(
        "| | b | | c | |\n|---|---|---|---|---|\n"
        + "\n".join(_comparison(title, pair, witnesses) for title, pair in stages.items())
    )
    values = (
        f"{name}: {'above the bound' if own.won else own.value}"
        for name, own in zip("bc", witnesses, strict=True)
    )
    overview.caption(f"Values: {', '.join(values)}. The order ⊑ does not follow the value.")
    for column, name, witness in zip(details, "bc", witnesses, strict=True):
        chosen = space.antagonistic_update(witness, colour).raised
        column.markdown(
            f"| Odd may raise {name} to | up gives | by |\n|---|---|---|\n"
            + "\n".join(
                f"| `{own.raised}` | `{own.result}`{' **✓ au**' * (own.raised == chosen)} "
                f"| {own.rule} |"
                for own in space.candidates(witness, colour)
            )
        )


def _comparison(title: str, pair: list[qpt.Witness], given: list[qpt.Witness]) -> str:
    (first, second), position = pair, pair[0].deciding_position(pair[1])
    sign = "⊏" if first < second else "=" if first == second else "⊐"
    remark = "" if position is None else f"at {entry_name(position)}"
    if first != second and (first < second) != (given[0] < given[1]):
        remark += " **flipped**"
    return f"| {title} | `{first}` | {sign} | `{second}` | {remark} |"


def _all_of_w() -> None:
    st.markdown(
        "W holds every witness whose value is at most the bound, and `won`. Here it is in ⊑ order."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        space = _space("all", "1, 2, 3, 4", 3)
    size = space.size()
    st.markdown(
        f"**|W| = {size:,}**" + (f". These are the first {_MOST_LISTED:,}." * (size > _MOST_LISTED))
    )
    listed = " ⊏ ".join(map(str, itertools.islice(space, _MOST_LISTED)))
    st.code(listed, language=None, wrap_lines=True, height=380 if size > 150 else "content")


def _sizes() -> None:
    st.markdown(
        "No vertex is lifted more often than W has elements. Take a game with the colours 1 to c, "
        "spread evenly over its vertices."
    )
    numbers, chart = st.columns([2, 3], gap="large")
    with numbers:
        with st.container(horizontal=True):
            colours = st.number_input("Colours c", 2, 200, 15)
            vertices = st.number_input("Vertices", 2, 10**7, 150)
        figures = _size_figures(colours, max(vertices, colours))
        rows = (f"| {name} | {_large(size)} |" for name, size in figures.items())
        st.markdown("| | size |\n|---|--:|\n" + "\n".join(rows))
        st.caption(
            "The paper’s bound is for the reduced space, and ignores the bound on the value."
        )
    with chart:
        sizes = [_size_figures(c, c * max(vertices // colours, 1)) for c in range(2, 41)]
        names = [list(figures)[place] for place in (0, 4, 5, 6)]
        points = ((name, c, own[name]) for name in names for c, own in enumerate(sizes, 2))
        log_chart(
            points,
            f"colours, with {max(vertices // colours, 1):,} vertices each",
            "size",
            height=440,
        )


def _size_figures(colours: int, vertices: int) -> dict[str, int]:
    palette = range(1, colours + 1)
    counts = {colour: len(range(colour - 1, vertices, colours)) for colour in palette}
    bound = sum(count for colour, count in counts.items() if colour % 2 == 0)
    relevant = len(relevant_colours(palette))
    odd_counts = (count for colour, count in counts.items() if colour % 2)
    return {
        **{f"W, {name}": witness_count(palette, bound, *own) for name, own in _REDUCTIONS.items()},
        "The paper’s bound": papers_bound((bound + 1).bit_length(), relevant),
        "Small progress measures": small_progress_measure_count(odd_counts),
    }


def _large(number: int) -> str:
    """In full, with places to break the line."""
    return f"{number:,}".replace(",", ",\u200b")


LESSON = Lesson("witness_lab", "The witness lab", body=_show)

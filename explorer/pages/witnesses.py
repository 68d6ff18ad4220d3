"""Lesson: how a sequence of colours becomes a witness."""

import re
from collections.abc import Iterable

import streamlit as st

import qpt
from explorer.canvas.blocks import entry_name
from explorer.desk import Desk
from explorer.player.wording import rule_spans
from explorer.request import whole_number
from explorer.web.lesson import lesson_heading
from explorer.web.session import literal

_MOST_COLOURS = 64
_STYLE = """<style>
.evidence { overflow-x: auto; }
.evidence table { border-collapse: collapse; font-size: 1.15rem; white-space: nowrap; }
.evidence :is(th, td) { padding: 0.3em 0.45em; border-bottom: 1px solid #8884; }
.evidence th { text-align: left; font-weight: 600; }
.evidence td { min-width: 2em; text-align: center; font-family: "Source Code Pro", monospace; }
.evidence .witness td { font-size: 0.85rem; }
.evidence .even { background: #3d8fdb44; }
.evidence .odd { background: #e69f0044; }
</style>"""


def show(desk: Desk) -> None:
    lesson_heading("witnesses")
    st.markdown(
        "A witness sums up a play in a few entries. Entry bᵢ stands for an **i-witness**: 2ⁱ "
        "positions, all even but perhaps the last, with nothing higher between neighbours, and "
        "nothing higher after the last, whose colour is the entry. The even entries join into an "
        "**even chain**, whose length is the witness’s value."
    )
    state = st.session_state
    state.setdefault("sequence", "2, 2, 4, 1, 2, 3, 2, 4, 2, 2")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        # A key for each text: with quick clicks, one box would send back its stale content.
        shown, key = state.sequence, f"typed {state.sequence}"
        st.text_input(
            "A sequence of colours",
            shown,
            key=key,
            on_change=lambda: None if state[key] == shown else state.update(sequence=state[key]),
        )
        bound = st.number_input("Bound e", 1, 63, 14, width=130)
    with st.container(horizontal=True, gap="xsmall"):
        for colour in range(1, 9):
            st.button(str(colour), on_click=_append, args=(colour,), width=52)
        st.button("Take back", on_click=lambda: state.update(sequence=", ".join(_words()[:-1])))
        st.button("Clear", on_click=lambda: state.update(sequence=""))
    try:
        colours = [whole_number(word, f"colour {i}") for i, word in enumerate(_words(), 1)]
        if len(colours) > _MOST_COLOURS:
            raise qpt.LimitError(f"a sequence here has at most {_MOST_COLOURS} colours")
    except qpt.InputError as error:
        st.error(literal(str(error)))
        return
    if not colours:
        st.info("Click a colour to begin.")
        return

    space = qpt.WitnessSpace(colours, bound)
    evidence = qpt.Evidence(space, colours)
    value = "" if evidence.witness.won else f", of value {evidence.witness.value}"
    st.subheader(f"The witness is `{evidence.witness}`{value}", anchor=False)
    rule, reason = rule_spans(space, evidence.updates[-1])
    assert isinstance(rule, dict)
    unread = (
        " The rest of the sequence changes nothing." if len(evidence.updates) < len(colours) else ""
    )
    st.markdown(f"**{rule['text'].strip()}** {reason}{unread}")
    st.html(_STYLE + _table(evidence))


def _words() -> list[str]:
    return re.findall(r"[^\s,;]+", st.session_state.sequence)


def _append(colour: int) -> None:
    st.session_state.sequence = ", ".join([*_words(), str(colour)])


def _table(evidence: qpt.Evidence) -> str:
    """Only numbers go into this HTML."""
    colours = [update.colour for update in evidence.updates]

    def marks(title: str, positions: list[int]) -> str:
        def cell(position: int) -> str:
            shade = "odd" if colours[positions[-1]] % 2 else "even"
            is_spanned = positions[0] <= position <= positions[-1]
            return f'<td class="{shade * is_spanned}">{"●" * (position in positions)}</td>'

        cells = map(cell, range(len(colours))) if positions else ["<td></td>"] * len(colours)
        return f"<tr><th>{title}</th>{''.join(cells)}</tr>"

    def texts(title: str, values: Iterable[object], kind: str = "") -> str:
        cells = "".join(f"<td>{own}</td>" for own in values)
        return f'<tr class="{kind}"><th>{title}</th>{cells}</tr>'

    rows = [
        texts("colour", (f"<b>{colour}</b>" for colour in colours)),
        *(
            marks(f"{entry_name(i)} = {colours[own[-1]]}: a {i}-witness", own)
            for i, own in evidence.i_witnesses.items()
        ),
        marks(f"even chain of {len(evidence.even_chain)}", evidence.even_chain),
        texts("witness so far", (update.result for update in evidence.updates), "witness"),
        texts("rule", (update.rule for update in evidence.updates), "witness"),
    ]
    return f'<div class="evidence"><table>{"".join(rows)}</table></div>'

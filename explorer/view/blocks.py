"""Building the spans and blocks of panels. The browser sets them as text, never as markup."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from explorer.view.block_types import Block as Block
from explorer.view.block_types import (
    ButtonKind,
    ButtonSpan,
    ChainCell,
    ChainRow,
    CounterCell,
    EntrySpan,
    SelectSpan,
    StyledSpan,
    TermSpan,
    Tone,
    WitnessSpan,
)
from explorer.view.block_types import Span as Span
from qpt import Player, Witness

Json: TypeAlias = dict[str, Any]
"""A JSON object whose fields have not been checked, such as a request."""
Line: TypeAlias = Span | Sequence[Span]

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LONGEST_UNCUT_CHAIN = 4


def entry_name(position: int) -> str:
    """Return the paper's name for an entry of a witness, such as b₂."""
    return f"b{position}".translate(_SUBSCRIPTS)


def witness(value: Witness | str, marked_position: int | None = None) -> WitnessSpan:
    """Return a witness, or any measure's text. Positions count from the right, as in the paper."""
    if marked_position is None or isinstance(value, str) or value.won:
        return {"kind": "witness", "text": str(value)}
    return {"kind": "witness", "text": str(value), "mark": len(value.entries) - 1 - marked_position}


def strong(text: str) -> StyledSpan:
    return {"kind": "strong", "text": text}


def term(text: str, glossary_term: str) -> TermSpan:
    return {"kind": "term", "text": text, "term": glossary_term}


def player(who: Player, text: str = "") -> StyledSpan:
    """Return a text in a player's colour. By default it is the player's name."""
    return {"kind": "even" if who == Player.EVEN else "odd", "text": text or str(who)}


def link(text: str, do: str, **arguments: object) -> ButtonSpan:
    """Return a button that looks like a link."""
    return {"kind": "link", "text": text, "isOn": False, "action": {"do": do, **arguments}}


def button(
    text: str, do: str, *, is_on: bool = False, kind: ButtonKind = "button", **arguments: object
) -> ButtonSpan:
    """Return a button that sends the action `do` with these arguments."""
    return {"kind": kind, "text": text, "isOn": is_on, "action": {"do": do, **arguments}}


def select(
    label: str, do: str, choices: Mapping[str, str], chosen: str, **arguments: object
) -> SelectSpan:
    """Return a drop-down list. Its action gets the key of the choice as `text`."""
    return {
        "kind": "select",
        "label": label,
        "choices": choices,
        "chosen": chosen,
        "action": {"do": do, **arguments},
    }


def entry(colour: int | None) -> EntrySpan:
    """Return one entry of a witness, or a colour, tinted by its parity."""
    text = "_" if colour is None else str(colour)
    return {"kind": "entry", "text": text, "fill": entry_tone(colour)}


def plain_entry(text: str) -> EntrySpan:
    """Return an entry with no tint, for a measure whose entries are not colours."""
    return {"kind": "entry", "text": text, "fill": "paper"}


def entry_tone(colour: int | None) -> str:
    """Return the palette's name for the tint of an entry."""
    if colour is None:
        return "paper"
    return "odd-colour" if colour % 2 else "even-colour"


def heading(*spans: Span) -> Block:
    return {"kind": "heading", "spans": spans}


def text(*spans: Span) -> Block:
    return {"kind": "text", "spans": spans}


def aside(*spans: Span) -> Block:
    return {"kind": "aside", "spans": spans}


def large(*spans: Span) -> Block:
    return {"kind": "large", "spans": spans}


def presented(*spans: Span) -> Block:
    """Return a paragraph that shows only in Present mode."""
    return {"kind": "presented", "spans": spans}


def callout(*spans: Span, tone: Tone = "plain") -> Block:
    return {"kind": "callout", "tone": tone, "spans": spans}


def row(spans: Iterable[Span]) -> Block:
    """Return spans side by side with gaps between them, as for a row of buttons."""
    return {"kind": "row", "spans": list(spans)}


def table(head: Sequence[str], rows: Iterable[Sequence[Line]], chosen: int | None = None) -> Block:
    """Return a table, with the row `chosen` highlighted."""
    cells = [[_spans_of(cell) for cell in row_cells] for row_cells in rows]
    return {"kind": "table", "head": head, "rows": cells, "chosen": chosen}


def _spans_of(line: Line) -> Sequence[Span]:
    if isinstance(line, str) or not isinstance(line, Sequence):
        return [line]
    return line


def field(label: str, submit: str, do: str, value: str = "", *, takes_focus: bool = False) -> Block:
    """Return a text box. Its action gets what was typed as `text`."""
    return {
        "kind": "field",
        "label": label,
        "submit": submit,
        "value": value,
        "takesFocus": takes_focus,
        "action": {"do": do},
    }


def option(label: str, do: str, is_on: bool, caption: str = "", **arguments: object) -> Block:
    """Return one of several options that exclude each other."""
    action = {"do": do, **arguments}
    return {"kind": "radio", "label": label, "caption": caption, "isOn": is_on, "action": action}


def switch(label: str, do: str, is_on: bool, caption: str = "") -> Block:
    """Return a switch. Its action has the new state as `on`."""
    action = {"do": do, "on": not is_on}
    return {"kind": "switch", "label": label, "caption": caption, "isOn": is_on, "action": action}


def address(label: str, url: str) -> Block:
    """Return a link with a button that copies it."""
    return {"kind": "address", "label": label, "url": url}


def counter(value: Witness, marked_position: int | None = None) -> Block:
    """Return a witness as a row of large cells, each over the size of its group."""
    positions = reversed(range(len(value.entries)))
    cells: list[CounterCell] = [
        {
            "entry": entry(colour),
            "caption": f"{entry_name(position)}: group of {1 << position}",
            "isMarked": position == marked_position,
        }
        for position, colour in zip(positions, value.entries, strict=True)
    ]
    if not cells:
        won: EntrySpan = {"kind": "entry", "text": "won", "fill": "even-fill"}
        cells = [{"entry": won, "caption": "", "isMarked": False}]
    return {"kind": "counter", "cells": cells, "witness": str(value)}


def chain(rows: Sequence[tuple[Sequence[Span], Witness, str]]) -> Block:
    """Return witnesses under each other, with the entries that change marked.

    Each row is given as its words, its witness and the witness's text.
    """
    all_entries = [value.entries for _, value, _ in rows if not value.won]
    length = len(all_entries[0]) if all_entries else 0
    # On a large game most entries on the left are blank throughout. One such column is kept.
    blanks = min(map(_leading_blanks, all_entries), default=0)
    first = blanks - 1 if length > _LONGEST_UNCUT_CHAIN and blanks > 1 else 0
    names = [entry_name(position) for position in reversed(range(length - first))]
    cut_rows = [
        (words, [entry(colour) for colour in value.entries[first:]], witness_text)
        for words, value, witness_text in rows
    ]
    return aligned(names, cut_rows, "entry", "even-fill", is_cut=first > 0)


def aligned(
    names: Sequence[str],
    rows: Sequence[tuple[Sequence[Span], Sequence[EntrySpan], str]],
    glossary_term: str,
    top_fill: str,
    *,
    is_cut: bool = False,
) -> Block:
    """Return a chain of any measures. `glossary_term` explains the names of the columns.

    Each row is given as its words, its measure's entries (the top has none) and the measure's text.
    """
    chain_rows: list[ChainRow] = []
    _, entries_above, _ = rows[0]
    for words, entries, measure_text in rows:
        cells: list[ChainCell] = [
            {"entry": below, "isChanged": below != above}
            for below, above in zip(entries, entries_above, strict=False)
        ]
        chain_rows.append({"words": words, "witness": measure_text, "cells": cells})
        entries_above = entries
    return {
        "kind": "chain",
        "names": names,
        "term": glossary_term,
        "rows": chain_rows,
        "topFill": top_fill,
        "isCut": is_cut,
    }


def _leading_blanks(entries: Sequence[int | None]) -> int:
    filled = (place for place, colour in enumerate(entries) if colour is not None)
    return next(filled, len(entries))


def witnesses_in(part: object) -> Iterator[str]:
    """Yield the text of every witness in some blocks whose meaning the user can ask for."""
    if isinstance(part, dict):
        if part.get("kind") == "witness":
            yield part["text"]
        elif "witness" in part:
            yield part["witness"]
        yield from witnesses_in(list(part.values()))
    elif isinstance(part, list | tuple):
        for child in part:
            yield from witnesses_in(child)

"""Text for the component's panels. The browser sets it as text, so a name is never markup."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from qpt import Player, Witness

Json: TypeAlias = dict[str, Any]
Span: TypeAlias = str | Json
Line: TypeAlias = Span | Sequence[Span]
Block: TypeAlias = Json

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def entry_name(position: int) -> str:
    return f"b{position}".translate(_SUBSCRIPTS)


def witness(shown: Witness | str, marked_position: int | None = None) -> Json:
    if marked_position is None or isinstance(shown, str) or shown.won:
        return {"kind": "witness", "text": str(shown)}
    return {"kind": "witness", "text": str(shown), "mark": len(shown.entries) - 1 - marked_position}


def strong(text: str) -> Json:
    return {"kind": "strong", "text": text}


def player(who: Player, text: str = "") -> Json:
    return {"kind": who.name.lower(), "text": text or str(who)}


def link(text: str, do: str, **arguments: Any) -> Json:
    return {"kind": "link", "text": text, "action": {"do": do, **arguments}}


def button(
    text: str, do: str, *, is_on: bool = False, kind: str = "button", **arguments: Any
) -> Json:
    """`kind` may also be "primary", or "choice" for a large one."""
    return {"kind": kind, "text": text, "on": is_on, "action": {"do": do, **arguments}}


def entry(colour: int | None) -> Json:
    """One entry of a witness, or a colour, tinted by its parity."""
    return {"kind": f"entry {entry_tone(colour)}", "text": "_" if colour is None else str(colour)}


def entry_tone(colour: int | None) -> str:
    """A name in the palette."""
    return "paper" if colour is None else "odd-colour" if colour % 2 else "even-colour"


def heading(*spans: Span) -> Block:
    return {"kind": "heading", "spans": spans}


def text(*spans: Span) -> Block:
    return {"kind": "text", "spans": spans}


def aside(*spans: Span) -> Block:
    return {"kind": "aside", "spans": spans}


def large(*spans: Span) -> Block:
    return {"kind": "large", "spans": spans}


def callout(*spans: Span, tone: str = "plain") -> Block:
    """`tone` is "plain", "good" or "bad" for an answer, or "even" or "odd" for who has won."""
    return {"kind": f"callout {tone}", "spans": spans}


def row(spans: Iterable[Span]) -> Block:
    return {"kind": "row", "spans": list(spans)}


def table(head: Sequence[str], rows: Iterable[Sequence[Any]], chosen: int | None = None) -> Block:
    """Each cell is a `Line`."""
    cells = [[[cell] if isinstance(cell, str | dict) else cell for cell in own] for own in rows]
    return {"kind": "table", "head": head, "rows": cells, "chosen": chosen}


def field(label: str, submit: str, do: str, value: str = "", *, takes_focus: bool = False) -> Block:
    """A text box. Its action carries what was typed as `text`."""
    return {
        "kind": "field",
        "label": label,
        "submit": submit,
        "value": value,
        "focus": takes_focus,
        "action": {"do": do},
    }


def select(label: str, do: str, choices: Mapping[str, str], chosen: str, **arguments: Any) -> Json:
    """A drop-down list, as a span. Its action carries the key of the choice as `text`."""
    action = {"do": do, **arguments}
    return {"kind": "select", "text": label, "choices": choices, "chosen": chosen, "action": action}


def counter(shown: Witness, marked_position: int | None = None) -> Block:
    """A witness as a row of large cells, each over the size of its group."""
    cells = [
        [
            entry(colour),
            f"{entry_name(position)}: group of {1 << position}",
            position == marked_position,
        ]
        for position, colour in reversed(list(enumerate(reversed(shown.entries))))
    ]
    won = [[{"kind": "entry even-fill", "text": "won"}, "", False]]
    return {"kind": "counter", "cells": cells or won, "witness": str(shown)}


def chain(rows: Sequence[tuple[Sequence[Span], Witness, str]]) -> Block:
    """Witnesses under each other, with what changes marked. A row has words, and a text for one."""
    full = [own.entries for _, own, _ in rows if not own.won]
    length = len(full[0]) if full else 0
    # On a large game most entries on the left are blank throughout.
    blank = min((_leading_blanks(entries) for entries in full), default=0)
    first = blank - 1 if length > 4 and blank > 1 else 0
    names = [entry_name(position) for position in reversed(range(length - first))]
    entries = [(words, list(map(entry, own.entries[first:])), text) for words, own, text in rows]
    return aligned(names, entries, "entry", "even-fill") | {"isCut": first > 0}


def aligned(
    names: Sequence[str],
    rows: Sequence[tuple[Sequence[Span], Sequence[Json], str]],
    term: str,
    top_fill: str,
) -> Block:
    """A chain of any measures, by their entries. The top has none. `term` explains the names."""
    laid_out, former = [], rows[0][1]
    for words, entries, own_text in rows:
        cells = [[now, now != before] for now, before in zip(entries, former, strict=False)]
        laid_out.append({"words": words, "witness": own_text, "cells": cells})
        former = entries
    return {"kind": "chain", "names": names, "rows": laid_out, "term": term, "fill": top_fill}


def _leading_blanks(entries: Sequence[int | None]) -> int:
    return next((place for place, own in enumerate(entries) if own is not None), len(entries))


def option(label: str, do: str, is_on: bool, caption: str = "", **arguments: Any) -> Block:
    """One of several that exclude each other."""
    action = {"do": do, **arguments}
    return {"kind": "radio", "label": label, "caption": caption, "on": is_on, "action": action}


def switch(label: str, do: str, is_on: bool, caption: str = "") -> Block:
    """Its action carries the new state as `on`."""
    return option(label, do, is_on, caption, on=not is_on) | {"kind": "switch"}


def address(label: str, url: str) -> Block:
    """To be copied."""
    return {"kind": "address", "label": label, "url": url}


def witnesses_in(part: object) -> Iterator[str]:
    """The texts of all witnesses in some blocks, which can be asked what they mean."""
    if isinstance(part, dict):
        if part.get("kind") == "witness" or "witness" in part:
            yield part.get("witness") or part["text"]
        part = list(part.values())
    if isinstance(part, list | tuple):
        for own in part:
            yield from witnesses_in(own)

"""Text for the component's panels. The browser sets it as text, so a name is never markup."""

from collections.abc import Iterable, Sequence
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


def button(text: str, do: str, *, is_on: bool = False, **arguments: Any) -> Json:
    return {"kind": "button", "text": text, "on": is_on, "action": {"do": do, **arguments}}


def chip(text: str, state: str = "") -> Json:
    """`state` is "done", "current" or nothing."""
    return {"kind": f"chip {state}", "text": text}


def heading(*spans: Span) -> Block:
    return {"kind": "heading", "spans": spans}


def text(*spans: Span) -> Block:
    return {"kind": "text", "spans": spans}


def aside(*spans: Span) -> Block:
    return {"kind": "aside", "spans": spans}


def large(*spans: Span) -> Block:
    return {"kind": "large", "spans": spans}


def callout(*spans: Span, tone: str = "plain") -> Block:
    """`tone` is "plain", "good" or "bad"."""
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


def counter(shown: Witness, length: int, marked_position: int | None) -> Block:
    """A witness as a row of large cells."""
    entries = str(shown).split(",")
    names = [""] if shown.won else [entry_name(position) for position in reversed(range(length))]
    mark = witness(shown, marked_position).get("mark")
    return {"kind": "counter", "entries": entries, "names": names, "mark": mark}


def option(label: str, do: str, is_on: bool, caption: str = "", **arguments: Any) -> Block:
    """One of several that exclude each other."""
    action = {"do": do, **arguments}
    return {"kind": "radio", "label": label, "caption": caption, "on": is_on, "action": action}


def switch(label: str, do: str, is_on: bool, caption: str = "") -> Block:
    """Its action carries the new state as `on`."""
    return option(label, do, is_on, caption, on=not is_on) | {"kind": "switch"}


def address(label: str, path: str) -> Block:
    """An address on this server, to be copied."""
    return {"kind": "address", "label": label, "path": path}

"""Any text as a DOT string, and back. Graphviz reads HTML's entities even in plain labels."""

import re
import sys
from html.entities import html5

from qpt.games.values import printable

_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_ENTITY = r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{0,31});"
_IN_TEXT = re.compile(rf"\\\\|{_ENTITY}")
_IN_LABEL = re.compile(rf"\\[\\nlrN]|{_ENTITY}")
_STYLE_TAG = re.compile(r"(?i)</?(?:b|i|u|font)\b[^<>]*+>")
_TAG = re.compile(r"<[^<>]*+>")
_PIECE = 1000
"""Graphviz stops at a string of 16 kB, and a character takes up to eight bytes."""
_LONGEST_QUOTE = 40


class Html(str):
    """An Html is a string that stood in <>."""

    __slots__ = ()


def dot_escaped(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return _UNWRITABLE.sub(lambda found: f"&#{ord(found[0])};", escaped)


def dot_string(text: str) -> str:
    """Return any text as a quoted string, or as several joined by + if it is long."""
    pieces = (text[start : start + _PIECE] for start in range(0, len(text) or 1, _PIECE))
    return " + ".join(f'"{dot_escaped(piece)}"' for piece in pieces)


def dot_label(text: str) -> str:
    """Return a string for text that is drawn. A control character would spoil Graphviz's SVG."""
    return dot_string(printable(text))


def plain_text(value: str) -> str:
    """Undo the escapes of `dot_string`, in a value whose quotes are gone."""
    return _IN_TEXT.sub(lambda found: _character(found[0]), value)


def label_text(label: str, node: str) -> str:
    """Return what Graphviz prints for a label, on one line.

    An unknown escape stays, as PGSolver escapes nothing.
    """
    if isinstance(label, Html):
        # Other tags part the text, or the cells 1 and 2 would be the colour 12.
        words = _TAG.sub(" ", _STYLE_TAG.sub("", label)).split()
        return re.sub(_ENTITY, lambda found: _character(found[0]), " ".join(words))
    meanings = {"\\n": " ", "\\l": " ", "\\r": " ", "\\N": node}
    return _IN_LABEL.sub(
        lambda found: meanings.get(found[0]) or _character(found[0]), label
    ).strip()


def quoted(text: str) -> str:
    """Return text in quotes for a message, cut off if it is long."""
    ellipsis = "…" if len(text) > _LONGEST_QUOTE else ""
    return f'"{printable(text[:_LONGEST_QUOTE])}{ellipsis}"'


def _character(escape: str) -> str:
    if escape == "\\\\":
        return "\\"
    if not escape.startswith("&#"):
        return html5.get(escape[1:], escape)
    code = int(escape[3:-1], 16) if escape[2] in "xX" else int(escape[2:-1])
    return chr(code) if code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF else "\ufffd"

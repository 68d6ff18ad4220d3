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
_MOST_SHOWN = 40


class Html(str):
    """A string that stood in <>."""

    __slots__ = ()


def dot_escaped(text: str) -> str:
    plain = text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return _UNWRITABLE.sub(lambda found: f"&#{ord(found[0])};", plain)


def dot_string(text: str) -> str:
    pieces = (text[start : start + _PIECE] for start in range(0, len(text) or 1, _PIECE))
    return " + ".join(f'"{dot_escaped(piece)}"' for piece in pieces)


def dot_label(text: str) -> str:
    """For text that is drawn: a control character would spoil Graphviz's SVG."""
    return dot_string(printable(text))


def plain_text(value: str) -> str:
    """The inverse of `dot_string`, for a value whose quotes are gone."""
    return _IN_TEXT.sub(lambda found: _character(found[0]), value)


def label_text(label: str, node: str) -> str:
    """What Graphviz prints, on one line. An unknown escape stays, as PGSolver escapes nothing."""
    if isinstance(label, Html):
        # Other tags part the text, or the cells 1 and 2 would be the colour 12.
        words = _TAG.sub(" ", _STYLE_TAG.sub("", label)).split()
        return re.sub(_ENTITY, lambda found: _character(found[0]), " ".join(words))
    meanings = {"\\n": " ", "\\l": " ", "\\r": " ", "\\N": node}
    return _IN_LABEL.sub(lambda own: meanings.get(own[0]) or _character(own[0]), label).strip()


def shown(text: str) -> str:
    """For a message."""
    return f'"{printable(text[:_MOST_SHOWN])}{"…" * (len(text) > _MOST_SHOWN)}"'


def _character(escape: str) -> str:
    if escape == "\\\\":
        return "\\"
    if not escape.startswith("&#"):
        return html5.get(escape[1:], escape)
    code = int(escape[3:-1], 16) if escape[2] in "xX" else int(escape[2:-1])
    return chr(code) if code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF else "\ufffd"

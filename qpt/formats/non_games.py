"""Files that are no games, but that people try: what each is, and how to get a game from it.

These are tried only after reading has failed, so they never take a game for something else.
"""

import re
from typing import NamedTuple

from qpt.formats.table import FORMATS, Recogniser, begins
from qpt.formats.text import GOOD_LINE

LTLSYNT_OPTIONS = "--print-game-hoa --decompose=no --polarity=no --global-equivalence=no"
"""Without the last two, ltlsynt drops signals, and plays of the game may not fit the formula."""

_SAVE_AS_CSV = "save the sheet as CSV, or copy its cells and paste them"
_SAVE_AS_TEXT = "save it as plain text"
_AS_GRAPHML = 'with a "priority" and an "owner" for each node'
_VERDICT = rb"(UN)?REALIZABLE\s*+"
_WORD = rb"""["']?([\w.]++)["']?"""
_EDGE = re.compile(
    rb"\(?%s(?:\s*+(?:-+>|--|\xe2\x86\x92|[,;])\s*+|\s++)%s\)?(?:\s*+\{.*\})?[,;]?" % (_WORD, _WORD)
)
_EDGE_HEADER = rb'(?i)"?(source|from|src)"?\s*[,;\s]\s*"?(target|to|dst)\b'
_LTL_LINE = re.compile(rb'([\w\s()!~&|^<>=\[\]"/\\.-]|[\x80-\xff])++;?')
_TEMPORAL_OPERATOR = re.compile(
    rb"\b[GFX]++(\s*+[(!~]|\s++\w|[a-z]\d*\b)|\[\]|<>|[\w)] [URWM] [\w(!]"
)
_LOGIC = re.compile(rb"[()!&|]|->|\A[GFX ]++\w++\Z|\A\w++ [URWM] \w++\Z")


class Refusal(NamedTuple):
    """A Refusal is the message for one kind of file, with the function that recognises it."""

    cause: str
    recognises: Recogniser


def zip_cause(beginning: bytes) -> str | None:
    """Name a document that is a zip archive, by the names of its first members."""
    if re.search(rb"xl/(work|_rels|theme|styles)|opendocument\.spreadsheet", beginning):
        return f"this is a spreadsheet's own file (.xlsx or .ods); {_SAVE_AS_CSV}"
    if re.search(rb"word/(document|_rels)|opendocument\.text", beginning):
        return f"this is a word processor's file (.docx or .odt); {_SAVE_AS_TEXT}"
    if b"Project_xml" in beginning:
        return f"this is a Gephi project; export it from Gephi as GraphML, {_AS_GRAPHML}"
    return None


def _has_root(name: bytes) -> Recogniser:
    return begins(rb"(?is)(<[?!].*?>\s*+)*+<(\w+:)?(%s)\b" % name)


def _lines(beginning: bytes) -> list[bytes]:
    """Return the first lines, without one that the end of the beginning may have cut."""
    lines = [line.strip() for line in beginning.splitlines() if line.strip()]
    return lines[:-1] if len(lines) > 20 else lines


def _is_solution(beginning: bytes) -> bool:
    """Return whether a text is a solution, perhaps after PGSolver's banner.

    A game may quote a solution in a comment or a name, so no game counts as one.
    """
    if any(known.recognises(beginning) for known in FORMATS):
        return False
    return re.search(rb"\Aparitysol\b|(?m:^)\s{0,20}Player [01] wins from", beginning) is not None


def _is_edge_list(beginning: bytes) -> bool:
    if re.match(_EDGE_HEADER, beginning):
        return True
    lines = _lines(beginning)
    if re.match(rb"(?i)parity|start", beginning) or len(lines) < 2:
        return False
    edges = [edge for line in lines if (edge := _EDGE.fullmatch(line))]
    sources, targets = {edge[1] for edge in edges}, {edge[2] for edge in edges}
    return len(edges) == len(lines) and bool(sources & targets)


def _is_matrix(beginning: bytes) -> bool:
    rows = [re.split(rb"[\s,;]+", line) for line in _lines(beginning)]
    is_square = len(rows) > 2 and all(len(row) == len(rows) for row in rows)
    return is_square and all(set(row) <= {b"0", b"1"} for row in rows)


def _is_ltl(beginning: bytes) -> bool:
    first = next(iter(_lines(beginning)), b"")
    return bool(
        _LTL_LINE.fullmatch(first) and _TEMPORAL_OPERATOR.search(first) and _LOGIC.search(first)
    )


def _is_spot_picture(beginning: bytes) -> bool:
    """Return whether a DOT file points at its start from an invisible node I, as Spot's do."""
    return re.search(rb'(?s)\Adigraph.*\bI \[label="", style=invis', beginning) is not None


REFUSALS = (
    Refusal("this is a solution, not a game", _is_solution),
    Refusal(
        "this is a synthesis tool's answer, not its game; "
        f"ltlsynt prints the game if you add {LTLSYNT_OPTIONS} and leave out --aiger and --dot",
        begins(_VERDICT + rb"(HOA:|aag |aig |digraph|(UN)?REALIZABLE|\Z)"),
    ),
    Refusal(
        "this is Spot's picture of an automaton or a game; "
        f"run ltlsynt with {LTLSYNT_OPTIONS}, and without --dot",
        _is_spot_picture,
    ),
    Refusal(
        "this is a specification in TLSF; with SyFCo installed, Spot makes a game of it: "
        f"ltlsynt --tlsf FILE {LTLSYNT_OPTIONS} > game.hoa",
        begins(rb"INFO\s*\{"),
    ),
    Refusal(
        "this is an mCRL2 equation system, not a parity game; instantiate it first",
        begins(rb"pbes\b"),
    ),
    Refusal(f"this is GEXF; export it from Gephi as GraphML, {_AS_GRAPHML}", _has_root(b"gexf")),
    Refusal(
        f"this is GML; save it from yEd or Gephi as GraphML, {_AS_GRAPHML}",
        begins(rb"(?i)((Creator|Version)\b.*\s++)*+graph\s*\["),
    ),
    Refusal(
        f"this is a Pajek network, which has no colours or owners; {GOOD_LINE}",
        begins(rb"(?i)\*(vertices|network)\b"),
    ),
    Refusal(f"this is a picture in SVG; {GOOD_LINE}", _has_root(b"svg")),
    Refusal(f"this is a draw.io diagram; {GOOD_LINE}", _has_root(b"mxfile|mxGraphModel")),
    Refusal(
        "this is a web page; if it shows a game, download the raw file", _has_root(b"html|head")
    ),
    Refusal(f"this is a spreadsheet in XML; {_SAVE_AS_CSV}", _has_root(b"Workbook")),
    Refusal(
        f"this is an older Office file (.xls or .doc); {_SAVE_AS_CSV}", begins(rb"\xd0\xcf\x11\xe0")
    ),
    Refusal(f"this is rich text (RTF); {_SAVE_AS_TEXT}", begins(rb"\{\\rtf")),
    Refusal(f"this is LaTeX; {GOOD_LINE}", begins(rb"\\(documentclass|begin|tikz|node)")),
    Refusal(
        f"this is a picture, which is binary data; {GOOD_LINE}",
        begins(rb"\x89PNG|\xff\xd8\xff|GIF8"),
    ),
    Refusal("this is a circuit in AIGER, not a parity game", begins(rb"a[ai]g \d+ \d+ \d+ \d+ \d")),
    Refusal("this is a never claim of Spin, which has no players", begins(rb"never\s*\{")),
    Refusal(
        "this is only Git LFS's pointer to a file; git lfs pull fetches the file",
        begins(rb"version https://git-lfs"),
    ),
    Refusal(
        "this is an LTL formula, not a game; write it on one line, and make a game of it "
        "with the Spot library’s command: "
        f"ltlsynt -F FILE --outs=OUTPUT,… {LTLSYNT_OPTIONS} > game.hoa",
        _is_ltl,
    ),
    Refusal(f"this is an adjacency matrix, with no colours or owners; {GOOD_LINE}", _is_matrix),
    Refusal(f"this is a list of edges, with no colours or owners; {GOOD_LINE}", _is_edge_list),
)

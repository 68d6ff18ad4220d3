"""PGSolver's format as people write it, with names for ids, words for owners, or a count first.

The compiled scanner takes only numbers. This reader is slower, and wants each record on one line.
"""

import io
import re
import reprlib
from collections.abc import Iterator

from qpt.errors import InputError, warn
from qpt.formats.listing import ListedVertex, listed_game
from qpt.formats.pgsolver.quoted_successors import lists_vertices, report_quoted_successors
from qpt.formats.stream import decode_names
from qpt.formats.text import BEGINNING_BYTES, GOOD_LINE, GameText
from qpt.games.indexed import IndexedGame
from qpt.games.keys import CONVENTION_KEYS, START_KEYS, plain_key
from qpt.games.limits import MAX_LISTING_BYTES
from qpt.games.statements import Statement, names_convention

# The scanner refuses each of these, so no file is open to both readers.
_SIGN = re.compile(
    r"""(?ix) \n [ \t]*+
    ( (?!parity\b) \d*+ [^\W\d] [\w.'′-]*+ [ \t]++ \d++ [ \t]++ [01]\b    # a name as id
    | [\w.'′-]++ [ \t]++ \d++ [ \t]++ (even|odd)\b                        # a word as owner
    | parity [ \t:=]+ (min|max) | (min|max) [-\ ]? parity | init(ial)? [ \t:=]+ \w
    )"""
)
_COUNT_THEN_RECORD = re.compile(
    r"""(?x)
    (\s++ | (\#|%|//).*+)*+  \d++ ([ \t]+\d++)? [ \t;]*+ \n\s*+
    \d+ [ \t]+ \d+ [ \t]+ [01] ([ \t]+ \d | [ \t]*\n\s*+ \d+ [ \t]+ \d+ [ \t]+ \d)
    """
)
_PIECE = re.compile(r'["“„«](?:\\.|[^"“”„«»\\])*+["“”»]|(?P<comment>#|%|//)|(?P<end>;)|.')
_RECORD = re.compile(
    r"""(?x)
    (?P<id>[^\s,"]++) \s++ (?P<colour>-?\d\S*+) \s++ (?P<owner>\w++)
    (\s++ (?P<successors>[^"“„«]*+))? (["“„«] (?P<name>.*) ["“”»])?
    """
)
_HEADER = re.compile(r"(?i)parity\s++([0-9]{1,18})")
_COUNTS = re.compile(r"([0-9]{1,18})(?:\s++([0-9]{1,18}))?")
_KEYWORD_LINE = re.compile(r"(?P<key>[\w-]++)[\s:=]++(?P<value>.+)")
"""One word, and the rest of the line as its value, as in "parity min even"."""


def is_handwritten(first_chunk: bytes) -> bool:
    beginning = first_chunk[:BEGINNING_BYTES].decode("utf-8", "ignore").replace("\r", "\n")
    without_names = re.sub(r'["“„«#%/].*', "", beginning)
    records = "\n" + without_names.replace(";", "\n")
    return bool(_SIGN.search(records) or _COUNT_THEN_RECORD.match(beginning))


def read_handwritten(text: GameText) -> IndexedGame:
    script = decode_names(text.whole_script("a handwritten game", MAX_LISTING_BYTES))
    vertices: list[ListedVertex] = []
    statements: list[Statement] = []
    counts = header = None
    for line, record in _records(script):
        if match := _RECORD.fullmatch(record):
            vertices.append(_vertex(match, line))
        elif not vertices and not counts and (match := _COUNTS.fullmatch(record)):
            counts = match, line
        elif match := _HEADER.fullmatch(record):
            if header:
                raise InputError('a second "parity" line: a file holds one game', line=line)
            header = int(match[1]), line
        else:
            statements.append(_statement(record, line))
    if counts:
        _check_counts(*counts, vertices)
    if header:
        _check_header(*header, vertices, text)
    _check_quoted_successors(vertices, text)
    return listed_game(vertices, statements, text)


def _records(script: str) -> Iterator[tuple[int, str]]:
    """Yield each record with its line. A semicolon or a line end closes it."""
    for line, content in enumerate(io.StringIO(script, newline=None), 1):
        records: list[list[str]] = [[]]
        for piece in _PIECE.finditer(content):
            if piece["comment"]:
                break
            if piece["end"]:
                records.append([])
            else:
                records[-1].append(piece[0])
        for pieces in records:
            if record := "".join(pieces).strip():
                yield line, record


def _vertex(record: re.Match[str], line: int) -> ListedVertex:
    attributes = {"colour": record["colour"], "owner": record["owner"]}
    if record["name"]:
        attributes["name"] = record["name"].replace('\\"', '"')
    successors = re.findall(r"[^\s,]+", record["successors"] or "")
    return ListedVertex(record["id"], attributes, successors, line)


def _statement(record: str, line: int) -> Statement:
    match = _KEYWORD_LINE.fullmatch(record)
    if match and plain_key(match["key"]) in CONVENTION_KEYS | START_KEYS:
        return Statement(match["key"], match["value"], line)
    if names_convention(record):
        return Statement("parity", record, line)
    raise InputError(f"{reprlib.repr(record)} is not a vertex; {GOOD_LINE}", line=line)


def _check_header(claimed: int, line: int, vertices: list[ListedVertex], text: GameText) -> None:
    if claimed > max([len(vertices), *(number + 1 for number in _numbers(vertices))]):
        warn(
            f"{text.source}:{line}: the header says {claimed}, but there are "
            f"{len(vertices)} vertices; the file may have been cut off"
        )


def _numbers(vertices: list[ListedVertex]) -> list[int]:
    return [int(v.id) for v in vertices if re.fullmatch("[0-9]{1,19}", v.id)]


def _check_counts(counts: re.Match[str], line: int, vertices: list[ListedVertex]) -> None:
    """Refuse a first line of numbers that count nothing: it may be the remains of a vertex."""
    edges = sum(len(vertex.successors) for vertex in vertices)
    highest_id = max(_numbers(vertices), default=len(vertices) - 1)
    if int(counts[1]) not in (len(vertices), highest_id) or int(counts[2] or edges) != edges:
        raise InputError(
            f"{counts[0]!r} is not a vertex, and does not count the {len(vertices)} vertices "
            f"and {edges} edges that follow",
            line=line,
        )


def _check_quoted_successors(vertices: list[ListedVertex], text: GameText) -> None:
    is_vertex = {vertex.id for vertex in vertices}.__contains__
    doubtful = [v for v in vertices if lists_vertices(v.attributes.get("name", ""), is_vertex)]
    if doubtful and not any(vertex.successors for vertex in doubtful):
        first = doubtful[0]
        report_quoted_successors(first.id, first.attributes["name"], first.line, text)

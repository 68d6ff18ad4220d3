"""Whether a text is a table, what separates its cells, and what its header calls the columns."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from qpt.errors import InputError
from qpt.games.keys import COLOUR_KEYS, OWNER_KEYS, OWNERS, plain_key

ID, VERTEX, SUCCESSORS = "id", "vertex", "successors"
SPACES = " "

_SEPARATORS = "\t;,|"
_MOST_TITLE_LINES = 20
_COLUMN_SPELLINGS = {
    ID: r"(vertex|node|state)?(id|identifier|index|number|no|nr)",
    VERTEX: r"vertex|vertices|nodes?|states?|v",
    "name": r"(vertex|node|state)?name",
    "priority": r"(vertex|node)?(priority|priorities|prio)",
    "owner": r"(vertex|node)?owners?|ownedby",
    SUCCESSORS: (
        r"(successors?|succs?|(out|outgoing)?(edges?|neighbou?rs?)|targets?|moves?|(edges)?to|next)"
        r"(list|ids?|vertices|nodes|[0-9]*)"
    ),
}
_SPACED_CELL = re.compile(r'"[^"]*"|[^\s,;]+(?:\s*+,\s*+[^\s,;]+)*')
_PGSOLVER_RECORD = re.compile(r"(?i)(\s*+(parity|start)\s*+\d++\s*+;?)*+\s*+\d++\s*+([\d#%/]|$)")
_PGSOLVER_HEADING = re.compile(r"(?i)[\s;]*+((parity|start)\s*+(\d|$)|(UN)?REALIZABLE|$)")
_ENDED_RECORD = re.compile(r"^;|;\s*+($|[#%/]|\d++\s++\d++\s++[01]\s)")
# Tabs are white space in PGSolver's format, so only these rows make a table of a file with tabs.
_TABBED_ROW = re.compile(
    r"""(?x)
      [^\d#%/] [^;]* $                                          # a name as id
    | \d+ (\t\t\d+ | \t\d+\t) \t [\d,]+ $                       # an empty cell
    | [\d\t]+ \.0\b                                             # 2.0
    | ([^\t]+\t+){3} "[\d\s,;]+" (\t|$)                         # successors in quotes
    | ([^\t]+\t+){3} [\[{]                                      # or in brackets
    | ([^\t]+\t+){3} \d+ (\s*,\s*\d+)*+ [\s;]+ \w (.*[^;])? $   # bare text after successors
    """
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Layout(NamedTuple):
    separator: str
    first_line: int
    """The line of the header, or else of the first vertex. Titles may come before it."""
    has_header: bool


def is_table(beginning: bytes) -> bool:
    return layout_of(beginning.decode("utf-8", "replace")) is not None


def layout_of(text: str) -> Layout | None:
    """Return how a table is laid out, or None if the text is no table."""
    titles, comment = 0, ""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if is_comment(line):
            comment = line
            continue
        separator = _separator_of_vertex(line)
        if separator == "\t" and _is_tabbed_pgsolver(text, has_title=titles > 0):
            return None
        # NumPy writes its header as a comment, and # may head the ids.
        for mark in _SEPARATORS:
            if _is_header(_cells(comment, mark)) and _is_row(_cells(line, mark)):
                return Layout(mark, number - 1, has_header=True)
        if separator:
            return Layout(separator, number, has_header=False)
        if _PGSOLVER_RECORD.match(line):
            return None
        if line.strip() and not _PGSOLVER_HEADING.match(line):
            for separator in (*_SEPARATORS, SPACES):
                if _is_header(_cells(line, separator)):
                    return Layout(separator, number, has_header=True)
            titles += 1
        comment = ""
        if titles > _MOST_TITLE_LINES:
            break
    return None


def is_comment(text: str) -> bool:
    """Return whether a line is a comment. Excel's #REF! and #N/A are not: they spoil a vertex."""
    return re.match(r"\s*+(%|//|#(?![A-Z/0]+[!?]|N/A))", text) is not None


def rows_of(text: str, separator: str) -> Iterator[Row]:
    """Yield the rows that are not blank, each without its last empty cells."""
    lines = io.StringIO(text, newline=None)
    rows: Iterator[Row]
    if separator == SPACES:
        rows = (Row(number, _cells(line, SPACES)) for number, line in enumerate(lines, 1))
    else:
        rows = _csv_rows(lines, separator)
    return (row for row in rows if row.cells)


def column_key(heading: str) -> str:
    """Return the attribute that a column holds. A remark in brackets is not part of its name."""
    key = plain_key(heading.partition("(")[0])
    return next((name for name, form in _COLUMN_SPELLINGS.items() if re.fullmatch(form, key)), key)


def without_indent(cells: list[str]) -> list[str]:
    return list(itertools.dropwhile(lambda cell: not cell, cells))


def _csv_rows(lines: Iterator[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield Row(line, _trimmed(cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"this row cannot be read: {error}", line=line) from None


def _cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    if separator not in line:
        return []
    try:
        return next(_csv_rows(iter([line]), separator)).cells
    except InputError:
        return []


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_header(cells: list[str]) -> bool:
    keys = [column_key(cell) for cell in cells[:100] if cell]
    kinds = ((*COLOUR_KEYS, "color"), OWNER_KEYS, (SUCCESSORS,))
    found = sum(any(key in kind for key in keys) for kind in kinds)
    # A sentence may use two of these words too.
    return found == len(kinds) or (found == 2 and len(keys) <= 6)


def _separator_of_vertex(line: str) -> str | None:
    if line.strip().count("\t") >= 3 and _PGSOLVER_RECORD.match(line):
        return "\t"
    # The first of them in the line separates the cells, and a later one the successors.
    marks = [mark for mark in _SEPARATORS if _is_vertex(_cells(line, mark))]
    return min(marks, key=line.index, default=None)


def _is_row(cells: list[str]) -> bool:
    """Return whether cells can be a row. Four words before a comma are a record of PGSolver's."""
    return len(cells) >= 3 and all(len(cell.split()) < 4 for cell in cells[:2])


def _is_vertex(cells: list[str]) -> bool:
    cells = without_indent(cells)
    if not _is_row(cells):
        return False
    colour, owner = cells[1], cells[2].lower().removesuffix(".0")
    return re.fullmatch(r"\d+(\.0+)?", colour) is not None and owner in OWNERS


def _is_tabbed_pgsolver(text: str, has_title: bool) -> bool:
    lines = [line.strip() for line in io.StringIO(text, newline=None) if line.count("\t") >= 3]
    if any(map(_ENDED_RECORD.search, lines)):
        return True
    return not has_title and not any(map(_TABBED_ROW.match, lines))

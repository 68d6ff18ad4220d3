"""From a table's rows to its game."""

import collections
import re
import reprlib
from collections.abc import Iterator

from qpt.errors import InputError
from qpt.formats.listing import ListedVertex, listed_game
from qpt.formats.spreadsheet.columns import (
    HEADER_ADVICE,
    UNUSED,
    columns_by_header,
    columns_by_place,
)
from qpt.formats.spreadsheet.layout import (
    ID,
    SUCCESSORS,
    Row,
    is_comment,
    layout_of,
    rows_of,
    without_indent,
)
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games.indexed import IndexedGame
from qpt.games.keys import agreed
from qpt.games.limits import MAX_LISTING_BYTES
from qpt.games.statements import Statement

_LABELLED_WORD = re.compile(r"(?P<key>[\w -]{1,30}?)\s*+[:= ]\s*+(?P<value>[^\s:=;]+);?")
"""A few words, and one last word as their value, as in "start vertex: 3"."""
_DECIMAL_OR_DATE = re.compile(r"(?!\d+\.0+$)\d+([-./])\w+(\1\d+)?|[A-Za-z]{3}-\d\d")


def read(text: GameText) -> IndexedGame:
    script = decode_names(text.whole_script("a table", MAX_LISTING_BYTES))
    if (layout := layout_of(script)) is None:
        raise InputError(f"cannot tell the columns apart; {HEADER_ADVICE}", line=1)
    kept = [
        row
        for row in rows_of(script, layout.separator)
        if row.line == layout.first_line or not _is_comment_or_rule(row)
    ]
    titles = [row for row in kept if row.line < layout.first_line]
    rows = kept[len(titles) :]
    if not rows or rows[0].line != layout.first_line:
        raise InputError("a quote above this row is never closed", line=layout.first_line)
    if layout.has_header:
        columns = columns_by_header(rows.pop(0))
    else:
        _check_are_titles(titles)
        columns = columns_by_place(rows)
    vertices = _with_split_successors([_vertex(row, columns) for row in rows])
    return listed_game(vertices, _statements(titles), text)


def _is_comment_or_rule(row: Row) -> bool:
    """Return whether a row is a comment, or the rule of hyphens under Markdown's header."""
    is_rule = all(re.fullmatch(r"(:?-{2,}:?)?", cell) for cell in row.cells)
    return is_rule or is_comment(row.cells[0])


def _check_are_titles(rows: list[Row]) -> None:
    """Refuse a row above the table that may be a header, with the columns in another order."""
    for row in rows:
        cells = without_indent(row.cells)
        if len(cells) > 2 or cells[0].isdigit():
            cause = f"this row is neither a vertex nor a header that can be read; {HEADER_ADVICE}"
            raise InputError(cause, line=row.line)


def _statements(titles: list[Row]) -> Iterator[Statement]:
    """Yield what the rows above the table state, as two cells or as "start: 3"."""
    for row in titles:
        cells = [cell for cell in row.cells if cell]
        if len(cells) == 1 and (match := _LABELLED_WORD.fullmatch(cells[0])):
            cells = [match["key"], match["value"]]
        is_pgsolver_header = cells[0].lower() == "parity" and cells[-1].isdigit()
        if len(cells) == 2 and not is_pgsolver_header:
            yield Statement(cells[0], cells[1], row.line)


def _vertex(row: Row, columns: list[str]) -> ListedVertex:
    """Return a vertex whose successors are still whole cells."""
    if len(row.cells) > len(columns) and columns[-1] != SUCCESSORS:
        cause = "this row has too many cells; put its successors in one cell, with spaces between"
        raise InputError(cause, line=row.line)
    attributes: dict[str, str] = {}
    successors = []
    for place, cell in enumerate(row.cells):
        key = columns[min(place, len(columns) - 1)]
        if not cell or key == UNUSED:
            continue
        if key == SUCCESSORS:
            successors.append(cell)
        else:
            attributes[key] = agreed(key, attributes.get(key), cell, row.line)
    if ID not in attributes:
        raise InputError("this row has no id", line=row.line)
    return ListedVertex(attributes.pop(ID), attributes, successors, row.line)


def _with_split_successors(vertices: list[ListedVertex]) -> list[ListedVertex]:
    """Split the cells of successors into ids. A name that only one vertex has may stand for it."""
    names = {v.id: v.attributes.get("name", v.attributes.get("label", "")) for v in vertices}
    counts = collections.Counter(names.values())
    known = {name: key for key, name in names.items() if counts[name] == 1 and not name.isdigit()}
    known |= {key: key for key in names}
    return [
        vertex._replace(
            successors=[
                target
                for cell in vertex.successors
                for target in _targets(cell, known, vertex.line)
            ]
        )
        for vertex in vertices
    ]


def _targets(cell: str, known: dict[str, str], line: int) -> Iterator[str]:
    if cell in known:
        yield known[cell]
        return
    if _DECIMAL_OR_DATE.fullmatch(cell):
        raise InputError(
            f"the successors {reprlib.repr(cell)} look like a decimal or a date, which "
            "spreadsheets make of a list; format the column as text, and type them again",
            line=line,
        )
    # Python writes a list in brackets, and ="1,2" keeps a cell as text in Excel.
    for part in re.split("[,;|]", cell.removeprefix("=").strip("[](){}")):
        for word in [part.strip()] if part.strip() in known else part.split():
            if target := word if word in known else word.strip("'\""):
                yield known.get(target, target)

"""What each column of a table holds, by its header or else by its place."""

import re
import reprlib

from qpt.errors import InputError, warn
from qpt.formats.spreadsheet.layout import ID, SUCCESSORS, VERTEX, Row, column_key, without_indent
from qpt.games.keys import COLOUR_KEYS, OWNER_KEYS, WHOLE_GAME_KEYS

UNUSED = ""
HEADER_ADVICE = "give the table a header with the columns id, priority, owner and successors"

_READ_KEYS = {ID, SUCCESSORS, *COLOUR_KEYS, *OWNER_KEYS, "color", "name", "label", "x", "y"}
_CONTRARY_REMARK = re.compile(
    r"(?i)\(.{0,80}(\bmin|\blowest|0\W*(is |for )?odd|1\W*(is |for )?even)"
)


def columns_by_header(header: Row) -> list[str]:
    """Return the key of each column. The last one also holds for any cells past the header."""
    columns = [column_key(cell) for cell in header.cells]
    _choose_id_column(columns, header)
    for synonyms in (("priority", "colour", "color"), OWNER_KEYS, (SUCCESSORS,), (ID,)):
        if not set(synonyms) & set(columns):
            cause = f'the header has no column "{synonyms[0]}"; {HEADER_ADVICE}'
            raise InputError(cause, line=header.line)
    ignored = []
    for place, heading in enumerate(header.cells):
        if _CONTRARY_REMARK.search(heading):
            warn(f"the remark in the header {reprlib.repr(heading)} is ignored")
        if not heading and place and columns[place - 1] == SUCCESSORS:
            columns[place] = SUCCESSORS
        elif columns[place] not in _READ_KEYS | WHOLE_GAME_KEYS:
            columns[place] = UNUSED
            if heading:
                ignored.append(reprlib.repr(heading))
    if ignored:
        warn(f"these columns are ignored: {', '.join(ignored[:10])}")
    return columns


def columns_by_place(rows: list[Row]) -> list[str]:
    """Return PGSolver's order. A fifth column holds names, or else more successors."""
    indent = len(rows[0].cells) - len(without_indent(rows[0].cells))
    columns = [*[UNUSED] * indent, ID, "priority", "owner", SUCCESSORS]
    longer = [row for row in rows if len(row.cells) > len(columns)]
    fifths = [row.cells[len(columns)] for row in longer]
    if not longer:
        return columns
    is_numbered = all(row.cells[indent].isdigit() for row in rows if len(row.cells) > indent)
    if is_numbered and not any(re.fullmatch(r"[\d\s.,;]+", cell) for cell in fifths):
        return [*columns, "name"]
    fourths = (row.cells[indent + 3] for row in rows if len(row.cells) >= len(columns))
    if any(re.search("[,;]", cell) for cell in fourths):
        cause = f"cannot tell whether the fifth cell is a name or a successor; {HEADER_ADVICE}"
        raise InputError(f"{cause}, and perhaps name", line=longer[0].line)
    return columns


def _choose_id_column(columns: list[str], header: Row) -> None:
    """Make sure that `columns` has an id column, if any can serve.

    With no column "id", it is "vertex", a first column with no heading, or the names.
    """
    if ID not in columns:
        first = len(header.cells) - len(without_indent(header.cells))
        unheaded = [place for place in (first, first - 1) if place >= 0 and not columns[place]]
        candidates = [
            *(place for place, key in enumerate(columns) if key == VERTEX),
            *unheaded,
            *(place for place, key in enumerate(columns) if key in ("name", "label")),
        ]
        if candidates:
            columns[candidates[0]] = ID
    if VERTEX in columns and "name" not in columns:
        columns[columns.index(VERTEX)] = "name"

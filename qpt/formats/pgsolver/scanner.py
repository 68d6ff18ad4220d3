"""The compiled scanner for PGSolver's game format. It takes a chunk of text at a time."""

import numpy as np

from qpt.formats.pgsolver.names import CHUNK_ENDS, UNCLOSED, read_name
from qpt.formats.pgsolver.tokens import (
    COMMA,
    NEWLINE,
    PARITY,
    QUOTE,
    RETURN,
    SEMICOLON,
    SPACE,
    START_WORD,
    TAB,
    ZERO,
    begins_comment,
    curly_quote,
    is_digit,
    is_near_chunk_end,
    keyword_length,
    line_end,
    past_spaces,
    spells,
    unusual_space,
)
from qpt.games.limits import NUMBER_LIMIT
from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import compiled, inlined

# What the scanner expects next within a record.
ID, COLOUR, OWNER, FIRST_SUCCESSOR, SUCCESSOR, SEPARATOR, END, HEADER, START = range(9)
MAY_END = (FIRST_SUCCESSOR, SEPARATOR, END)

# Why it stopped.
NEEDS_MORE, UNEXPECTED, TOO_LARGE, BAD_OWNER, OPEN_NAME, AMBIGUOUS_NAME = range(6)
# Line ends do not settle a missing semicolon: of this record, or of the one before it.
SPREAD, SHORT_LINE = range(6, 8)

SCAN = fields(
    line=np.int64,  # of the first byte that is not consumed
    consumed=np.int64,  # bytes of this chunk that make whole records
    vertices=np.int64,
    edges=np.int64,
    name_bytes=np.int64,
    header=np.int64,
    header_line=np.int64,
    start=np.int64,
    start_line=np.int64,
    expected=np.int64,
    stop=np.int64,  # the offset at which it stopped, and that offset's line
    stop_line=np.int64,
    last_line=np.int64,  # of the last token that was read
    owner_line=np.int64,
    open_vertex=np.int64,  # in whose record it stopped, and that record's first line
    open_line=np.int64,
    bare_vertices=np.int64,  # in all chunks; a bare record has a line end for its semicolon
    has_bare_record=np.bool_,  # headers count too
    follows_open_list=np.bool_,  # the last record was bare, and ended with no name
    is_dialect=np.bool_,  # a bare record, or a quote in a name, has been read
    is_last_chunk=np.bool_,
)
ROW = fields(id=np.int64, colour=np.int64, line=np.int64, degree=np.int32, owner=np.int8)


@compiled
def scan(text: Array, state: Record, rows: Records, targets: Array, names: Array) -> int:
    """Read whole records into `rows`, `targets` and `names`, where a line feed ends each name.

    A line end stands for a semicolon only where the record cannot go on with what comes next.
    """
    at, line, expected = 0, state.line, ID
    edges = name_bytes = 0
    is_header = False
    state.consumed = state.vertices = state.edges = state.name_bytes = 0
    outcome = NEEDS_MORE
    while at < len(text) and outcome == NEEDS_MORE:
        byte = text[at]
        row = rows[state.vertices]
        lacks_semicolon = False
        if is_digit(byte):
            number, end = 0, at
            while end < len(text) and is_digit(text[end]) and number < NUMBER_LIMIT:
                number = min(number, NUMBER_LIMIT // 10 + 1) * 10 + (text[end] - ZERO)
                end += 1
            if line > state.last_line and expected != ID:
                if expected == FIRST_SUCCESSOR:
                    after = past_spaces(text, end)
                    if is_near_chunk_end(text, after):
                        break
                    lacks_semicolon = after > end and is_digit(text[after])
                elif expected in (COLOUR, OWNER) and state.follows_open_list:
                    outcome = SHORT_LINE
                    break
                else:
                    lacks_semicolon = expected in (SEPARATOR, END)
            if lacks_semicolon:
                pass
            elif expected in (SEPARATOR, END):
                outcome = UNEXPECTED
            elif number >= NUMBER_LIMIT and expected != HEADER:
                outcome = TOO_LARGE
            elif expected == OWNER and number > 1:
                outcome = BAD_OWNER
            else:
                if expected in (FIRST_SUCCESSOR, SUCCESSOR):
                    targets[edges] = number
                    edges += 1
                expected = _store(state, row, expected, number, line)
                at, state.last_line = end, line
        elif byte == COMMA and expected == SEPARATOR:
            at, expected = at + 1, SUCCESSOR
        elif byte in (SPACE, TAB):
            at += 1
        elif byte == NEWLINE:
            at, line = at + 1, line + 1
        elif byte == SEMICOLON and expected in (ID, FIRST_SUCCESSOR, SEPARATOR, END):
            if expected != ID and not is_header:
                name_bytes = _add_vertex(state, row, edges, names, name_bytes)
            at, expected, is_header, state.follows_open_list = at + 1, ID, False, False
        elif is_near_chunk_end(text, at):
            break
        elif expected in (FIRST_SUCCESSOR, SEPARATOR) and (
            byte == QUOTE or (byte >= 0x80 and curly_quote(text, at, True))
        ):
            after, name_bytes = read_name(text, at, names, name_bytes, state)
            if after == CHUNK_ENDS:
                break
            if after < 0:
                outcome = OPEN_NAME if after == UNCLOSED else AMBIGUOUS_NAME
            else:
                at, expected, state.last_line = after, END, line
        elif byte == RETURN:
            at += 1
            if text[at] != NEWLINE:
                line += 1
        elif begins_comment(text, at):
            end = line_end(text, at)
            if end == len(text):
                break
            at = end
        elif expected == ID and spells(text, at, PARITY) and state.header_line in (0, line):
            at, expected, is_header = at + len(PARITY), HEADER, True
            state.header_line = state.last_line = line
        elif expected == ID and spells(text, at, START_WORD) and state.start_line in (0, line):
            at, expected, is_header = at + len(START_WORD), START, True
            state.start_line = state.last_line = line
        elif unusual_space(text, at):
            at += unusual_space(text, at)
        elif expected in MAY_END and line > state.last_line and keyword_length(text, at):
            lacks_semicolon = True
        else:
            outcome = UNEXPECTED
        if lacks_semicolon:
            if not is_header:
                if _is_spread(state, row, expected, edges):
                    outcome = SPREAD
                    break
                name_bytes = _add_vertex(state, row, edges, names, name_bytes)
                state.bare_vertices += 1
            state.is_dialect = state.has_bare_record = True
            state.follows_open_list = expected != END
            expected, is_header = ID, False
        if expected == ID:
            state.consumed, state.line = at, line
    state.expected, state.stop, state.stop_line = expected, at, line
    row = rows[state.vertices]
    state.open_vertex, state.open_line = row.id, row.line
    if state.is_last_chunk and outcome == NEEDS_MORE and expected in MAY_END and not is_header:
        if state.bare_vertices and _is_spread(state, row, expected, edges):
            return SPREAD
        _add_vertex(state, row, edges, names, name_bytes)
    return outcome


@inlined
def _add_vertex(state: Record, row: Record, edges: int, names: Array, name_bytes: int) -> int:
    """Finish the row of a vertex and end its name. Return the new `name_bytes`."""
    row.degree = edges - state.edges
    names[name_bytes] = NEWLINE
    state.vertices += 1
    state.edges, state.name_bytes = edges, name_bytes + 1
    return name_bytes + 1


@inlined
def _is_spread(state: Record, row: Record, expected: int, edges: int) -> bool:
    """Return whether a later line of this record might as well begin another record."""
    ends_in_lone_number = expected == SEPARATOR and edges == state.edges + 1
    return bool((state.last_line if ends_in_lone_number else state.owner_line) > row.line)


@inlined
def _store(state: Record, row: Record, expected: int, number: int, line: int) -> int:
    """Put a number where it belongs, and return what is expected after it."""
    if expected == ID:
        row.id, row.line = number, line
        return COLOUR
    if expected == COLOUR:
        row.colour = number
        return OWNER
    if expected == OWNER:
        row.owner, state.owner_line = number, line
        return FIRST_SUCCESSOR
    if expected == HEADER:
        state.header = number
        return END
    if expected == START:
        state.start = number
        return END
    return SEPARATOR

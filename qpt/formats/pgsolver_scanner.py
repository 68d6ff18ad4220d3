"""The compiled scanner for PGSolver's game format. It takes a chunk of text at a time."""

import numpy as np

from qpt.games.limits import NUMBER_LIMIT
from qpt.runtime.arrays import Array, Record, Records, fields
from qpt.runtime.jit import compiled, helper, inlined

# What the scanner expects next within a record.
ID, COLOUR, OWNER, FIRST_SUCCESSOR, SUCCESSOR, SEPARATOR, END, HEADER, START = range(9)

# Why it stopped.
NEEDS_MORE, UNEXPECTED, TOO_LARGE, BAD_OWNER, OPEN_NAME = range(5)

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
)
ROW = fields(id=np.int64, colour=np.int64, line=np.int64, degree=np.int32, owner=np.int8)

_TAB, _NEWLINE, _RETURN, _SPACE = b"\t\n\r "
_QUOTE, _COMMA, _SEMICOLON, _HASH, _PERCENT, _SLASH, _ZERO = b'",;#%/0'
_DOS_END = 0x1A
_PARITY = np.frombuffer(b"parity", np.uint8)
_START = np.frombuffer(b"start", np.uint8)


@compiled
def scan(text: Array, state: Record, rows: Records, targets: Array, names: Array) -> int:
    """Read whole records into `rows`, `targets` and `names`, where a quote ends each name."""
    at, line, expected = 0, state.line, ID
    edges = name_bytes = keyword = 0
    state.consumed = state.vertices = state.edges = state.name_bytes = 0
    outcome = NEEDS_MORE
    while at < len(text) and outcome == NEEDS_MORE:
        byte = text[at]
        row = rows[state.vertices]
        if _ZERO <= byte <= _ZERO + 9:
            number, end = 0, at
            while end < len(text) and _ZERO <= text[end] <= _ZERO + 9 and number < NUMBER_LIMIT:
                number = min(number, NUMBER_LIMIT // 10 + 1) * 10 + (text[end] - _ZERO)
                end += 1
            if expected in (SEPARATOR, END):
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
        elif byte == _COMMA and expected == SEPARATOR:
            at, expected = at + 1, SUCCESSOR
        elif byte == _SEMICOLON and expected in (ID, FIRST_SUCCESSOR, SEPARATOR, END):
            if expected != ID and not keyword:
                row.degree = edges - state.edges
                names[name_bytes] = _QUOTE
                name_bytes += 1
                state.vertices += 1
                state.edges, state.name_bytes = edges, name_bytes
            at, expected, keyword = at + 1, ID, 0
        elif byte == _QUOTE and expected in (FIRST_SUCCESSOR, SEPARATOR):
            end = at + 1
            while end < len(text) and text[end] not in (_QUOTE, _NEWLINE, _RETURN):
                names[name_bytes] = text[end]
                name_bytes += 1
                end += 1
            if end == len(text):
                break
            if text[end] == _QUOTE:
                at, expected, state.last_line = end + 1, END, line
            else:
                outcome = OPEN_NAME
        elif byte in (_SPACE, _TAB):
            at += 1
        elif byte == _NEWLINE:
            at, line = at + 1, line + 1
        elif at + len(_PARITY) > len(text):
            break  # Too few bytes to tell a keyword, comment or line end; the last chunk is padded.
        elif byte == _RETURN:
            at += 1
            line += text[at] != _NEWLINE
        elif byte in (_HASH, _PERCENT) or (byte == _SLASH and text[at + 1] == _SLASH):
            end = at
            while end < len(text) and text[end] not in (_NEWLINE, _RETURN):
                end += 1
            if end == len(text):
                break
            at = end
        elif expected == ID and _spells(text, at, _PARITY) and state.header_line in (0, line):
            at, expected, keyword = at + len(_PARITY), HEADER, 1
            state.header_line = state.last_line = line
        elif expected == ID and _spells(text, at, _START) and state.start_line in (0, line):
            at, expected, keyword = at + len(_START), START, 1
            state.start_line = state.last_line = line
        elif _odd_space(text, at):
            at += _odd_space(text, at)
        else:
            outcome = UNEXPECTED
        if expected == ID:
            state.consumed, state.line = at, line
    state.expected, state.stop, state.stop_line = expected, at, line
    return outcome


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
        row.owner = number
        return FIRST_SUCCESSOR
    if expected == HEADER:
        state.header = number
        return END
    if expected == START:
        state.start = number
        return END
    return SEPARATOR


@helper
def _spells(text: Array, at: int, word: Array) -> bool:
    matched = 0
    while matched < len(word) and text[at + matched] | 0x20 == word[matched]:
        matched += 1
    return matched == len(word)


@helper
def _odd_space(text: Array, at: int) -> int:
    """The length of the unusual white space at this offset, such as a no-break space."""
    if text[at] in (0x0B, 0x0C, _DOS_END, 0xA0):
        return 1
    if text[at] == 0xC2 and text[at + 1] == 0xA0:
        return 2
    three = text[at] << 16 | text[at + 1] << 8 | text[at + 2]
    return 3 if three in (0xEFBBBF, 0xE280AF) or 0xE28080 <= three <= 0xE2808B else 0

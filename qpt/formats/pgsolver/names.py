"""Where a name ends in PGSolver's game format.

The format has no escapes, so `"a\\";` is a name that ends in a backslash. Yet some tools write a
quote in a name as `\\"`, and others write it bare. What follows a quote tells whether it closes
the name, and the first quote does whenever the format's own grammar can go on from there.
"""

from qpt.formats.pgsolver.tokens import (
    BACKSLASH,
    QUOTE,
    SEMICOLON,
    SPACE,
    begins_comment,
    curly_quote,
    is_digit,
    is_line_end,
    is_near_chunk_end,
    keyword_length,
    line_end,
    past_digits,
    past_spaces,
)
from qpt.runtime.arrays import Array, Record
from qpt.runtime.jit import helper, inlined

# In place of an offset: the chunk ends too soon, no quote closes the name, or several might.
CHUNK_ENDS, UNCLOSED, AMBIGUOUS = -1, -2, -3
# What a quote does, going by what follows it.
_CLOSES, _IS_INNER, _PRECEDES_COMMENT = range(3)
_NUMBERS_OF_A_RECORD = 3


@inlined
def read_name(
    text: Array, opening: int, names: Array, filled: int, state: Record
) -> tuple[int, int]:
    """Add a name to `names`. Return the offset past its closing quote, and the new `filled`."""
    if text[opening] == QUOTE:
        at, copied = opening + 1, filled
        while at < len(text) and text[at] != QUOTE and not is_line_end(text[at]):
            names[copied] = text[at]
            at, copied = at + 1, copied + 1
        if not is_near_chunk_end(text, at) and text[at] == QUOTE and _clearly_closes(text, at):
            return at + 1, copied
    return _read_unusual_name(text, opening, names, filled, state)


@inlined
def _clearly_closes(text: Array, quote: int) -> bool:
    """Return whether a quote is followed as in nearly every file, and so closes the name."""
    if text[quote + 1] != SEMICOLON:
        return is_line_end(text[quote + 1])
    following = text[quote + 3] if text[quote + 2] == SPACE else text[quote + 2]
    return is_line_end(following) or (is_digit(following) and text[quote - 1] != BACKSLASH)


@helper
def _read_unusual_name(
    text: Array, opening: int, names: Array, filled: int, state: Record
) -> tuple[int, int]:
    """Do as `read_name` does, for a name with curly quotes or with quotes inside it."""
    is_straight = text[opening] == QUOTE
    first = opening + (1 if is_straight else curly_quote(text, opening, True))
    is_western = not is_straight and first == opening + 1
    end = _closing_quote(text, first, state, not is_straight, is_western)
    if is_straight and end in (UNCLOSED, AMBIGUOUS):
        curly_end = _closing_quote(text, first, state, True, False)
        if curly_end == CHUNK_ENDS or (curly_end >= 0 and text[curly_end] != QUOTE):
            end = curly_end
    if end < 0:
        return end, filled
    for at in range(first, end):
        if text[at] == QUOTE:
            state.is_dialect = True
            if _is_escaped(text, at):
                filled -= 1  # The quote takes the place of its backslash.
        names[filled] = text[at]
        filled += 1
    return end + (1 if text[end] == QUOTE else curly_quote(text, end, True)), filled


@helper
def _closing_quote(
    text: Array, first: int, state: Record, takes_curly: bool, is_western: bool
) -> int:
    """Return the offset of the quote that closes the name that begins at `first`.

    Or return CHUNK_ENDS, UNCLOSED or AMBIGUOUS. Curly quotes count only with `takes_curly`, and
    `is_western` says that the text is in Windows-1252.
    """
    at, first_quote, escaped_end = first, UNCLOSED, UNCLOSED
    inner_until = numbers = 0
    has_bare_quote = holds_record = has_ended_record = False
    while not is_near_chunk_end(text, at) and not is_line_end(text[at]):
        if is_digit(text[at]):
            at, numbers = past_spaces(text, past_digits(text, at)), numbers + 1
            holds_record |= numbers >= _NUMBERS_OF_A_RECORD
            continue
        numbers = 0
        width = 1 if text[at] == QUOTE else 0
        if takes_curly and text[at] >= 0x80:
            # After another high byte, a quote of Windows-1252 is more likely a part of UTF-8.
            width = curly_quote(text, at, is_western or text[at - 1] < 0x80)
        if not width:
            at += 1
            continue
        is_first, is_escaped = first_quote < 0, _is_escaped(text, at)
        first_quote = at if is_first else first_quote
        after = past_spaces(text, at + width)
        role = _role(text, after, _NUMBERS_OF_A_RECORD if is_escaped else 1)
        if role == _PRECEDES_COMMENT and is_first:
            role = _role_by_later_lines(text, after, state)
        if role == _PRECEDES_COMMENT:
            is_spaced = after > at + width
            if is_escaped:
                escaped_end, role = at if is_spaced else escaped_end, _IS_INNER
            elif at < inner_until:
                role = _IS_INNER
            else:
                role, inner_until = _role_by_comment(text, after, is_spaced, takes_curly)
        if role < 0:
            return role
        if role == _CLOSES and is_escaped and not is_first:
            escaped_end = at  # Unless a quote without a backslash does better.
        elif role == _CLOSES:
            return AMBIGUOUS if has_bare_quote and holds_record else at
        elif not is_escaped:
            if escaped_end >= 0:
                break
            # A fault between two records on one line must not turn them into one name.
            if holds_record or has_ended_record:
                return AMBIGUOUS
            has_bare_quote, has_ended_record = True, text[after] == SEMICOLON
        at += width
    if is_near_chunk_end(text, at):
        return CHUNK_ENDS
    if escaped_end >= 0:
        return AMBIGUOUS if has_bare_quote and holds_record else escaped_end
    # With that as the end, the scanner says what is wrong after it.
    return first_quote


@helper
def _role(text: Array, after: int, numbers_wanted: int) -> int:
    """Return what a quote does, going by the text from `after` on.

    It closes a name before a line end, or before a semicolon and the start of a record.
    """
    if is_near_chunk_end(text, after):
        return CHUNK_ENDS
    if begins_comment(text, after):
        return _PRECEDES_COMMENT
    if text[after] != SEMICOLON:
        return _CLOSES if is_line_end(text[after]) else _IS_INNER
    at, numbers = after, 0
    while not is_near_chunk_end(text, at):
        if is_line_end(text[at]) or begins_comment(text, at):
            return _CLOSES
        if is_digit(text[at]):
            at, numbers = past_digits(text, at), numbers + 1
        elif text[at] == SEMICOLON:
            at += 1
        elif keyword_length(text, at):
            at, numbers = at + keyword_length(text, at), _NUMBERS_OF_A_RECORD - 1
        else:
            return _IS_INNER
        if numbers >= numbers_wanted:
            return _CLOSES
        at = past_spaces(text, at)
    return CHUNK_ENDS


@helper
def _role_by_later_lines(text: Array, at: int, state: Record) -> int:
    """Return what a quote before a comment does, going by what follows the comment.

    By the format's grammar, the record may end after the comment, or with the file.
    """
    while not is_near_chunk_end(text, at):
        if begins_comment(text, at):
            at = line_end(text, at)
        elif is_line_end(text[at]):
            at = past_spaces(text, at + 1)
        else:
            return _CLOSES if text[at] == SEMICOLON else _PRECEDES_COMMENT
    if not state.is_last_chunk:
        return CHUNK_ENDS
    return _PRECEDES_COMMENT if state.is_dialect else _CLOSES


@helper
def _role_by_comment(text: Array, at: int, is_spaced: bool, takes_curly: bool) -> tuple[int, int]:
    """Return what a quote does, given that the comment after it may be the rest of the name.

    If it is the rest of the name, also return the offset at which that ends.
    """
    quotes, has_other_end = 0, False
    while not is_near_chunk_end(text, at) and not is_line_end(text[at]):
        width = 1 if text[at] == QUOTE else 0
        if takes_curly and text[at] >= 0x80:
            width = curly_quote(text, at, text[at - 1] < 0x80)
        if width:
            quotes += 1
            after = past_spaces(text, at + width)
            if is_near_chunk_end(text, after):
                return CHUNK_ENDS, 0
            if text[after] == SEMICOLON:
                return AMBIGUOUS if is_spaced and quotes % 2 == 0 else _IS_INNER, at
            has_other_end |= is_line_end(text[after]) or begins_comment(text, after)
        at += max(width, 1)
    if is_near_chunk_end(text, at):
        return CHUNK_ENDS, 0
    return _CLOSES if not has_other_end or (is_spaced and quotes % 2 == 0) else AMBIGUOUS, 0


@helper
def _is_escaped(text: Array, at: int) -> bool:
    backslashes = 0
    while text[at] == QUOTE and text[at - backslashes - 1] == BACKSLASH:
        backslashes += 1
    return backslashes % 2 == 1

"""The tokens of PGSolver's game format, as kernels recognise them in a chunk of text."""

import numpy as np

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined

TAB, NEWLINE, RETURN, SPACE = b"\t\n\r "
QUOTE, COMMA, SEMICOLON, BACKSLASH, ZERO = b'",;\\0'
PARITY = np.frombuffer(b"parity", np.uint8)
START_WORD = np.frombuffer(b"start", np.uint8)

LOOKAHEAD = len(PARITY)
"""The bytes needed to recognise any token. The last chunk is padded, so that they are there."""

_HASH, _PERCENT, _SLASH = b"#%/"
_DOS_END = 0x1A


@inlined
def is_digit(byte: int) -> bool:
    return ZERO <= byte <= ZERO + 9


@inlined
def is_line_end(byte: int) -> bool:
    return byte in (NEWLINE, RETURN)


@inlined
def is_near_chunk_end(text: Array, at: int) -> bool:
    """Return whether too few bytes are left to recognise a token at this offset."""
    return at + LOOKAHEAD > len(text)


@inlined
def begins_comment(text: Array, at: int) -> bool:
    return text[at] in (_HASH, _PERCENT) or bool(text[at] == _SLASH and text[at + 1] == _SLASH)


@inlined
def past_digits(text: Array, at: int) -> int:
    while at < len(text) and is_digit(text[at]):
        at += 1
    return at


@inlined
def line_end(text: Array, at: int) -> int:
    while at < len(text) and not is_line_end(text[at]):
        at += 1
    return at


@helper
def past_spaces(text: Array, at: int) -> int:
    """Return the next offset on this line that holds no white space, or is near the chunk's end."""
    while not is_near_chunk_end(text, at):
        width = 1 if text[at] in (SPACE, TAB) else unusual_space(text, at)
        if not width:
            break
        at += width
    return at


@helper
def keyword_length(text: Array, at: int) -> int:
    """Return the length of the "parity" or "start" at this offset, or 0."""
    if spells(text, at, PARITY):
        return len(PARITY)
    return len(START_WORD) if spells(text, at, START_WORD) else 0


@helper
def spells(text: Array, at: int, word: Array) -> bool:
    """Return whether a lower-case word stands at this offset, in any letter case."""
    matched = 0
    while matched < len(word) and text[at + matched] | 0x20 == word[matched]:
        matched += 1
    return matched == len(word)


@inlined
def unusual_space(text: Array, at: int) -> int:
    """Return the length of the unusual white space at this offset, such as a no-break space."""
    if text[at] < 0x80:
        return 1 if text[at] in (0x0B, 0x0C, _DOS_END) else 0
    if text[at] == 0xA0:
        return 1
    if text[at] == 0xC2 and text[at + 1] == 0xA0:
        return 2
    three = text[at] << 16 | text[at + 1] << 8 | text[at + 2]
    return 3 if three in (0xEFBBBF, 0xE280AF) or 0xE28080 <= three <= 0xE2808B else 0


@helper
def curly_quote(text: Array, at: int, may_be_one_byte: bool) -> int:
    """Return the length of the “ ” „ ‟ « » ″ or ＂ at this offset, in UTF-8 or Windows-1252."""
    if text[at] in (0x84, 0x93, 0x94, 0xAB, 0xBB):
        return 1 if may_be_one_byte else 0
    if text[at] == 0xC2 and text[at + 1] in (0xAB, 0xBB):
        return 2
    three = text[at] << 16 | text[at + 1] << 8 | text[at + 2]
    return 3 if three in (0xE280B3, 0xEFBC82) or 0xE2809C <= three <= 0xE2809F else 0

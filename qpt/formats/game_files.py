"""The one reader and the one writer of games. Content decides what is read, never the name."""

import importlib
import io
import itertools
import os
import re
from collections.abc import Iterator
from typing import IO, Protocol, cast

from qpt.errors import DeadEndError, InputError, check_type, warn
from qpt.formats.files import PathLike, format_extension, opened, write_text
from qpt.formats.non_games import REFUSALS, zip_cause
from qpt.formats.stream import text_chunks
from qpt.formats.table import FORMAT_BY_EXTENSION, Format, format_of
from qpt.formats.text import BEGINNING_BYTES, GOOD_LINE, GameText
from qpt.games.game import Game, as_game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_BYTES, SizeCheck, check_size
from qpt.names import DEAD_ENDS, check_choice

DEAD_END_ADVICE = ", or pass --dead-ends lose, so that a player who cannot move loses"

_LEADING_COMMENTS = re.compile(rb"(?s)(?:\s++|(?:#|%|//)[^\r\n]*+|/\*.*?\*/)*+")
_COMMENT_BRACKET = re.compile(rb"/\*|\*/")
_HOA = re.compile(rb"(?i)\s*+(?=HOA:)")
# Text that is copied from a chat or a forum often keeps Markdown's fence.
_CODE_FENCE = re.compile(rb"(?s)(\s*+)```\w*+(.*)```\s*+")
_MIN_PARITY = re.compile(rb"(?i)\bmin(imum)?[-_ ]?parity|parity\W{1,4}min(imum)?\b")


class _FormatModule(Protocol):
    def read(self, text: GameText) -> IndexedGame: ...

    def write(self, game: IndexedGame) -> Iterator[str]: ...


def read(
    file: PathLike | IO[bytes], *, min_parity: bool = False, dead_ends: str = "refuse"
) -> Game:
    """Read a game from a path or a binary stream.

    It may be in PGSolver's format, JSON, GraphML, DOT, HOA or CSV, and packed with gzip, bzip2
    or xz.
    PGSolver's format does not say whether a game is min-parity; `min_parity` does.
    With `dead_ends="lose"`, a player who cannot move loses.
    """
    with opened(file) as (stream, source):
        return as_game(read_stream(stream, source, min_parity=min_parity, dead_ends=dead_ends))


def parse(text: str, *, min_parity: bool = False, dead_ends: str = "refuse") -> Game:
    """Read a game from a string, in any format that `read` takes.

    >>> parse("0 2 0 1; 1 1 1 0,1;")
    <Game with 2 vertices and 3 edges>
    """
    check_type(text, str, "a string")
    stream = io.BytesIO(text.encode("utf-8", "replace"))
    return as_game(read_stream(stream, "text", min_parity=min_parity, dead_ends=dead_ends))


def write(game: Game, path: PathLike) -> None:
    """Write a game as `.pg`, `.gm`, `.json` or `.graphml`; add `.gz`, `.bz2` or `.xz` to pack."""
    indexed = as_indexed(game)
    extension = format_extension(path)
    if extension not in FORMAT_BY_EXTENSION:
        cause = f"the extension must be one of {', '.join(FORMAT_BY_EXTENSION)}"
        raise InputError(cause, os.fspath(path))
    write_text(game_text(indexed, extension), path)


def game_text(game: IndexedGame, extension: str) -> Iterator[str]:
    """Yield a game's text, in pieces, in the format with this extension."""
    return _module(FORMAT_BY_EXTENSION[extension]).write(game)


def read_stream(
    stream: IO[bytes],
    source: str,
    *,
    min_parity: bool = False,
    dead_ends: str = "refuse",
    max_bytes: int = MAX_BYTES,
    size_check: SizeCheck = check_size,
) -> IndexedGame:
    """Read a game as `read` does, but under the caller's limits. Errors name `source`."""
    check_choice(dead_ends, DEAD_ENDS, "a rule for dead ends")
    chunks = text_chunks(stream, source, max_bytes, zip_cause)
    first = next(chunks, b"")
    if fenced := _CODE_FENCE.fullmatch(first):
        first = fenced[1] + fenced[2]
    if len(first) < BEGINNING_BYTES and not first.strip():
        raise InputError("the file is empty", source, 1)
    # PDF's mark would pass for a comment.
    if re.match(rb"%PDF-\d", first):
        raise InputError(f"this is a PDF; {GOOD_LINE}", source)
    offset = _past_comments(first)
    beginning = first[offset : offset + BEGINNING_BYTES]
    text = GameText(
        itertools.chain([first], chunks), source, max_bytes, size_check, dead_ends == "lose"
    )
    try:
        game = _module(format_of(beginning)).read(text)
    except InputError as error:
        for refusal in REFUSALS:
            if refusal.recognises(beginning):
                raise InputError(refusal.cause, source, first.count(b"\n", 0, offset) + 1) from None
        advice = DEAD_END_ADVICE if isinstance(error, DeadEndError) else ""
        raise type(error)(error.cause + advice, source, error.line) from None
    if min_parity:
        return _as_min_parity(game, source)
    if game.is_parity_assumed and _mentions_min_parity(first[: offset + BEGINNING_BYTES]):
        warn(
            f"{source}: the file mentions min-parity only in passing, and is read as max-parity; "
            "choose min-parity if the lowest colour decides"
        )
    return game


def _mentions_min_parity(text: bytes) -> bool:
    return b"min" in text.lower() and _MIN_PARITY.search(text) is not None


def _as_min_parity(game: IndexedGame, source: str) -> IndexedGame:
    if game.specification:
        warn(f"{source}: a specification states its own acceptance, so min-parity is ignored")
        return game
    if not game.is_parity_assumed and not game.min_parity:
        warn(f"{source}: the file says max-parity, but is read as min-parity, as you asked")
    return game.with_parity(True)


def _past_comments(text: bytes) -> int:
    """Return the offset past the leading comments. Those in /* */ nest only in HOA."""
    depth = done = 0
    for bracket in _COMMENT_BRACKET.finditer(text):
        if not depth and text[done : bracket.start()].strip():
            break
        depth, done = depth + (1 if bracket[0] == b"/*" else -1), bracket.end()
        if not depth and (hoa := _HOA.match(text, done)):
            return hoa.end()
    skipped = _LEADING_COMMENTS.match(text)
    return skipped.end() if skipped else 0


def _module(game_format: Format) -> _FormatModule:
    return cast(_FormatModule, importlib.import_module(f"qpt.formats.{game_format.module}"))

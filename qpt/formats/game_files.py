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
from qpt.formats.stream import text_chunks
from qpt.formats.table import FORMAT_BY_EXTENSION, FORMATS, REFUSALS, Format
from qpt.formats.text import GameText
from qpt.games.game import Game, as_game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_BYTES, SizeCheck, check_size
from qpt.names import DEAD_ENDS, check_choice

DEAD_END_ADVICE = ", or pass --dead-ends lose, so that a player who cannot move loses"

_LEADING_COMMENTS = re.compile(rb"(?s)(?:\s++|(?:#|%|//)[^\r\n]*+|/\*.*?\*/)*+")
_COMMENT_BRACKET = re.compile(rb"/\*|\*/")
_HOA = re.compile(rb"\s*+(?=HOA:)")
_BEGINNING_BYTES = 4096


class _FormatModule(Protocol):
    def read(self, text: GameText) -> IndexedGame: ...

    def write(self, game: IndexedGame) -> Iterator[str]: ...


def read(
    file: PathLike | IO[bytes], *, min_parity: bool = False, dead_ends: str = "refuse"
) -> Game:
    """Read a game from a path or a binary stream.

    It may be in PGSolver's format, JSON, GraphML, DOT or HOA, and packed with gzip, bzip2 or xz.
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
    check_choice(dead_ends, DEAD_ENDS, "a rule for dead ends")
    chunks = text_chunks(stream, source, max_bytes)
    first = next(chunks, b"")
    offset = _past_comments(first)
    beginning = first[offset : offset + _BEGINNING_BYTES]
    for refusal in REFUSALS:
        if refusal.recognises(beginning):
            raise InputError(refusal.cause, source, first.count(b"\n", 0, offset) + 1)
    if len(first) < _BEGINNING_BYTES and not first.strip():
        raise InputError("the file is empty", source, 1)
    own = next((own for own in FORMATS if own.recognises(beginning)), FORMATS[0])
    text = GameText(
        itertools.chain([first], chunks), source, max_bytes, size_check, dead_ends == "lose"
    )
    try:
        game = _module(own).read(text)
    except DeadEndError as error:
        raise DeadEndError(error.cause + DEAD_END_ADVICE, source, error.line) from None
    except InputError as error:
        raise type(error)(error.cause, source, error.line) from None
    if min_parity and game.specification:
        warn(f"{source}: a specification states its own acceptance, so min-parity is ignored")
    elif min_parity:
        return game.with_parity(True)
    return game


def _past_comments(text: bytes) -> int:
    """Those in /* */ nest in HOA, but in no other format."""
    depth = done = 0
    for bracket in _COMMENT_BRACKET.finditer(text):
        if not depth and text[done : bracket.start()].strip():
            break
        depth, done = depth + (1 if bracket[0] == b"/*" else -1), bracket.end()
        if not depth and (hoa := _HOA.match(text, done)):
            return hoa.end()
    skipped = _LEADING_COMMENTS.match(text)
    return skipped.end() if skipped else 0


def _module(own: Format) -> _FormatModule:
    return cast(_FormatModule, importlib.import_module(f"qpt.formats.{own.module}"))

"""The one reader and the one writer of games. Content decides what is read, never the name."""

import importlib
import io
import itertools
import os
import re
from collections.abc import Iterator
from typing import IO, Any

from qpt.errors import InputError, LimitError, check_type
from qpt.formats import pgsolver
from qpt.formats.files import PathLike, format_extension, opened, write_text
from qpt.formats.stream import text_chunks
from qpt.games.game import Game, as_game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_BYTES, MAX_FILLER_BYTES, MAX_TREE_BYTES, SizeCheck, check_size

WRITERS = {".pg": "pgsolver", ".gm": "pgsolver", ".json": "json_game", ".graphml": "graphml"}

_TREE_READERS = {b"{": "json_game", b"[": "json_game", b"<": "graphml"}
_LEADING_COMMENTS = re.compile(rb"(?:\s++|(?:#|%|//)[^\r\n]*+)*+")
_NOT_GAMES = {
    rb"paritysol\b": "this is a solution, not a game",
    rb"HOA:": "this is an HOA automaton, not a parity game; convert it to a game first",
    rb"(strict\s+)?digraph\b": "this is a DOT drawing, not a parity game",
    rb"pbes\b": "this is an mCRL2 equation system, not a parity game; instantiate it first",
}


def read(file: PathLike | IO[bytes], *, min_parity: bool = False) -> Game:
    """Read a game from a path or a binary stream.

    It may be in PGSolver's format, JSON or GraphML, and packed with gzip, bzip2 or xz.
    PGSolver's format does not say whether a game is min-parity; `min_parity` does.
    """
    with opened(file) as (stream, source):
        return as_game(read_stream(stream, source, min_parity=min_parity))


def parse(text: str, *, min_parity: bool = False) -> Game:
    """Read a game from a string, in any format that `read` takes.

    >>> parse("0 2 0 1; 1 1 1 0,1;")
    <Game with 2 vertices and 3 edges>
    """
    check_type(text, str, "a string")
    stream = io.BytesIO(text.encode("utf-8", "replace"))
    return as_game(read_stream(stream, "text", min_parity=min_parity))


def write(game: Game, path: PathLike) -> None:
    """Write a game as `.pg`, `.gm`, `.json` or `.graphml`; add `.gz`, `.bz2` or `.xz` to pack."""
    indexed = as_indexed(game)
    extension = format_extension(path)
    if extension not in WRITERS:
        cause = f"the extension must be one of {', '.join(WRITERS)}"
        raise InputError(cause, os.fspath(path))
    write_text(game_text(indexed, extension), path)


def game_text(game: IndexedGame, extension: str) -> Iterator[str]:
    chunks: Iterator[str] = _module(WRITERS[extension]).write(game)
    return chunks


def read_stream(
    stream: IO[bytes],
    source: str,
    *,
    min_parity: bool = False,
    max_bytes: int = MAX_BYTES,
    size_check: SizeCheck = check_size,
) -> IndexedGame:
    chunks = text_chunks(stream, source, max_bytes)
    first = next(chunks, b"")
    skipped = _LEADING_COMMENTS.match(first)
    offset = skipped.end() if skipped else 0
    for pattern, cause in _NOT_GAMES.items():
        if re.match(pattern, first[offset : offset + 40]):
            raise InputError(cause, source, first.count(b"\n", 0, offset) + 1)
    if len(first) < 4096 and not first.strip():
        raise InputError("the file is empty", source, 1)
    chunks = itertools.chain([first], chunks)
    tree_reader = _TREE_READERS.get(first[offset : offset + 1])
    if tree_reader is None:
        game = pgsolver.read(chunks, source, size_check)
    else:
        try:
            game = _module(tree_reader).read(_whole(chunks, min(MAX_TREE_BYTES, max_bytes // 8)))
        except InputError as error:
            raise type(error)(error.cause, source, error.line) from None
    return game.replace(min_parity=True) if min_parity else game


def _whole(chunks: Iterator[bytes], max_bytes: int) -> bytes:
    parts, size, filler = [], 0, 0
    for chunk in chunks:
        parts.append(chunk)
        size += len(chunk)
        filler = 0 if b"}" in chunk or b">" in chunk else filler + len(chunk)
        if filler > MAX_FILLER_BYTES:
            raise LimitError("past the limit of 16 MB for a name, a comment or white space")
        if size > max_bytes:
            raise LimitError(
                f"past the limit of {max_bytes // 10**6} MB for JSON and GraphML; "
                "PGSolver's format holds larger games"
            )
    return b"".join(parts)


def _module(name: str) -> Any:
    return importlib.import_module(f"{__name__}.{name}")

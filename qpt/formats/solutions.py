"""PGSolver's solution format: `id winner move;` for each vertex."""

import itertools
import re
from collections.abc import Iterator
from typing import IO

from qpt.errors import InputError, LimitError, check_type, warn
from qpt.formats.files import PathLike, opened, write_text
from qpt.formats.printed_solutions import is_printed, read_printed
from qpt.formats.stream import decode, text_chunks
from qpt.games.limits import MAX_BYTES, MAX_FILLER_BYTES, NUMBER_LIMIT, check_size
from qpt.games.solution import NO_MOVE, Solution, as_arrays

_COMMENT = re.compile(r"(#|%|//).*")
_LINES_AT_ONCE = 100_000
_WINNERS = {"even": "0", "odd": "1"}


def read_solution(file: PathLike | IO[bytes]) -> Solution:
    """Read a solution from a path or a binary stream: `paritysol`, or what PGSolver prints."""
    with opened(file) as (stream, source):
        return read_solution_stream(stream, source)


def read_solution_stream(stream: IO[bytes], source: str, max_bytes: int = MAX_BYTES) -> Solution:
    chunks = text_chunks(stream, source, max_bytes)
    beginning = _beginning(chunks)
    read = read_printed if is_printed(b"".join(beginning)) else _read_records
    return read(itertools.chain(beginning, chunks), source)


def _beginning(chunks: Iterator[bytes]) -> list[bytes]:
    """Take as many chunks as PGSolver's messages may fill before the solution."""
    beginning, size = [], 0
    while size <= MAX_FILLER_BYTES and (chunk := next(chunks, None)) is not None:
        beginning.append(chunk)
        size += len(chunk)
    return beginning


def _read_records(chunks: Iterator[bytes], source: str) -> Solution:
    winners: dict[int, int] = {}
    strategy: dict[int, int] = {}
    for line, words in _records(chunks, source):
        if words[0].lower() == "paritysol" and len(words) <= 2 and not winners:
            continue
        if words[0].lower() in ("parity", "start"):
            raise InputError("this is a game, not a solution", source, line)
        words[1:2] = [_WINNERS.get(word.lower(), word) for word in words[1:2]]
        if len(words) not in (2, 3) or not all(re.fullmatch("[0-9]+", word) for word in words):
            found = " ".join(words)[:40]
            other = "" if winners else ', or a line "Player 0 wins from nodes:"'
            cause = f'expected "id winner [move];" such as "3 Even 5;"{other}, found {found!r}'
            raise InputError(cause, source, line)
        if any(len(word) > 19 or int(word) >= NUMBER_LIMIT for word in words):
            raise LimitError("a number is past the limit: ids stay below 2^62", source, line)
        vertex, winner, *move = map(int, words)
        if winner > 1:
            cause = f"the winner of vertex {vertex} is {winner}; it must be 0 (Even) or 1 (Odd)"
            raise InputError(cause, source, line)
        if vertex in winners:
            raise InputError(f"vertex {vertex} is listed twice", source, line)
        winners[vertex] = winner
        check_size(len(winners), 0, source)
        if move:
            strategy[vertex] = move[0]
    if not winners:
        raise InputError("the file lists no vertices", source, 1)
    return Solution(winners, strategy)


def write_solution(solution: Solution, path: PathLike) -> None:
    """Write a solution in PGSolver's format."""
    check_type(solution, Solution, "a Solution")
    write_text(solution_text(solution), path)


def solution_text(solution: Solution) -> Iterator[str]:
    columns = as_arrays(solution)
    yield f"paritysol {columns.ids.max(initial=0)};\n"
    for first in range(0, len(columns.ids), _LINES_AT_ONCE):
        rows = zip(
            *(column[first : first + _LINES_AT_ONCE].tolist() for column in columns), strict=True
        )
        yield "".join(
            f"{vertex} {winner};\n" if move == NO_MOVE else f"{vertex} {winner} {move};\n"
            for vertex, winner, move in rows
        )


def _records(chunks: Iterator[bytes], source: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the first line and the words of each record."""
    words: list[str] = []
    first_line = filler = 0
    for number, line in enumerate(_lines(chunks, source), 1):
        filler += len(line) + 16
        *whole, rest = _COMMENT.sub("", decode(line)).split(";")
        for part in whole:
            if record := words + part.split():
                yield first_line if words else number, record
                filler = 0
            words = []
        first_line = first_line if words else number
        words += rest.split()
        if len(words) > 3:
            yield first_line, words
        if filler > MAX_FILLER_BYTES:
            raise LimitError("past the limit of 16 MB for a comment or white space", source, number)
    if words:
        yield first_line, words
        cause = "the last semicolon is missing; the file may have been cut off"
        warn(f"{source}:{first_line}: {cause}")


def _lines(chunks: Iterator[bytes], source: str) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        lines = (rest + chunk).splitlines(keepends=True)
        rest = lines.pop() if lines else b""
        if len(rest) > MAX_FILLER_BYTES:
            raise LimitError("a line is past the limit of 16 MB", source)
        yield from lines
    yield rest

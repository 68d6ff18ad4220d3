"""What the reader of a format is given."""

from collections.abc import Iterable
from typing import NamedTuple

from qpt.errors import LimitError
from qpt.games.limits import MAX_BYTES, MAX_FILLER_BYTES, MAX_TREE_BYTES, SizeCheck, check_size

BEGINNING_BYTES = 4096
"""How much of a file decides its format."""
GOOD_LINE = 'a vertex is a line such as "0 2 1 3,4;" (id, colour, owner, successors)'


class GameText(NamedTuple):
    """A GameText is a file's unpacked text, in an ASCII-compatible encoding, and its limits."""

    chunks: Iterable[bytes]
    source: str
    max_bytes: int = MAX_BYTES
    size_check: SizeCheck = check_size
    dead_ends_lose: bool = False

    def whole(self) -> bytes:
        """Return all the text for a parser of JSON or XML, which needs many times its size."""
        max_bytes = min(MAX_TREE_BYTES, self.max_bytes // 8)
        parts, size, filler = [], 0, 0
        for chunk in self.chunks:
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

    def whole_script(self, title: str, max_bytes: int) -> bytes:
        """Return all the text of a format that Python parses, so that time limits its size.

        `title` is what the error calls the format, if the text is longer than `max_bytes`.
        """
        max_bytes = min(max_bytes, self.max_bytes // 8)
        parts, size = [], 0
        for chunk in self.chunks:
            parts.append(chunk)
            if (size := size + len(chunk)) > max_bytes:
                raise LimitError(f"past the limit of {max_bytes // 10**6} MB for {title}")
        return b"".join(parts)

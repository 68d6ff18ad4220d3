"""bzip2 and xz files of several streams.

`bz2.open` and `lzma.open` stop in silence at whatever follows a stream and does not unpack, be it
padding or a damaged stream. `gzip.open` skips padding and refuses the rest, and so do these.
"""

import bz2
import io
import lzma
from collections.abc import Callable
from typing import IO, Any

from qpt.games.limits import MAX_FILLER_BYTES

BZIP2_MAGIC = b"BZh"
XZ_MAGIC = b"\xfd7zXZ\x00"

_BLOCK_BYTES = 64 << 10
_Decompressor = bz2.BZ2Decompressor | lzma.LZMADecompressor


def open_bzip2(packed: IO[bytes]) -> IO[bytes]:
    return io.BufferedReader(_Streams(packed, BZIP2_MAGIC, bz2.BZ2Decompressor))


def open_xz(packed: IO[bytes]) -> IO[bytes]:
    return io.BufferedReader(_Streams(packed, XZ_MAGIC, lzma.LZMADecompressor))


class _Streams(io.RawIOBase):
    """A _Streams unpacks one stream after another, as if they were one."""

    def __init__(self, packed: IO[bytes], magic: bytes, begin: Callable[[], _Decompressor]) -> None:
        self._packed, self._magic, self._begin = packed, magic, begin
        self._stream = begin()
        self._padding = 0
        self._is_over = False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = b""
        while not data and not self._is_over:
            block = b""
            if self._stream.eof:
                block = self._next_beginning()
                self._stream, self._is_over = self._begin(), not block
            elif self._stream.needs_input and not (block := self._packed.read(_BLOCK_BYTES)):
                raise EOFError("it ends in the middle of a stream")
            data = self._stream.decompress(block, len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def _next_beginning(self) -> bytes:
        """Return the first bytes of the next stream, past any zeros, or none at the file's end."""
        block = self._stream.unused_data or self._packed.read(_BLOCK_BYTES)
        while block.startswith(b"\0"):
            rest = block.lstrip(b"\0")
            self._padding += len(block) - len(rest)
            if self._padding > MAX_FILLER_BYTES:
                raise OSError("its padding is past the limit of 16 MB")
            block = rest or self._packed.read(_BLOCK_BYTES)
        if not self._magic.startswith(block[: len(self._magic)]):
            raise OSError("what follows the end of a stream is neither a stream nor padding")
        return block

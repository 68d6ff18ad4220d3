"""From a file's bytes to chunks of text: archives, byte-order marks and code pages."""

import codecs
import gzip
import io
import itertools
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from typing import IO, Any

from qpt.errors import InputError, LimitError, warn
from qpt.formats.archives import BZIP2_MAGIC, XZ_MAGIC, open_bzip2, open_xz

CHUNK_BYTES = 4 << 20

_ARCHIVES: dict[bytes, tuple[str, Callable[[Any], Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    BZIP2_MAGIC: ("bzip2", open_bzip2),
    XZ_MAGIC: ("xz", open_xz),
}
_UNREAD_ARCHIVES = {b"PK\x03\x04": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"7z\xbc\xaf": "7z"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_MAX_NESTING = 3
_ZipCause = Callable[[bytes], str | None]
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


def text_chunks(
    file: IO[bytes], source: str, max_bytes: int, zip_cause: _ZipCause = lambda _: None
) -> Iterator[bytes]:
    """Yield the file's text in an ASCII-compatible encoding, never much of it at once.

    `zip_cause` may tell from the beginning of a zip archive what document it is.
    """
    chunks = _limited(_unpacked(file, source, zip_cause), source, max_bytes)
    first = next(chunks, b"")
    encoding = _wide_encoding(first)
    if encoding is None:
        yield first.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    try:
        for text in codecs.iterdecode(itertools.chain([first], chunks), encoding):
            yield text.encode("utf-8")
    except UnicodeError as error:
        raise InputError(
            f"the file is damaged or cut off: not {encoding.upper()}", source
        ) from error


def decode(text: bytes) -> str:
    """Decode UTF-8, and take each byte that is not valid in it as Windows-1252."""

    def western(strays: re.Match[str]) -> str:
        return strays[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")

    return _STRAY_BYTES.sub(western, text.decode("utf-8", "surrogateescape"))


def decode_names(text: bytes) -> str:
    """Decode as `decode` does, and warn if the text seems to be in another code page.

    Western words have an accent here and there, but not whole runs of them.
    """
    escaped = text.decode("utf-8", "surrogateescape")
    if _STRAY_BYTES.search(escaped) and re.search(rb"[\x80-\xff]{4}", text):
        warn("the file is not in UTF-8, so its names may be garbled; save it as UTF-8")
    return decode(text)


def _wide_encoding(beginning: bytes) -> str | None:
    """Return the name of the text's encoding if that is UTF-16 or UTF-32."""
    for mark, encoding in _MARKS.items():
        if beginning.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero halves of the first two characters.
    zeros = [byte == 0 for byte in beginning[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None


def _limited(chunks: Iterator[bytes], source: str, max_bytes: int) -> Iterator[bytes]:
    total = 0
    for chunk in chunks:
        total += len(chunk)
        if total > max_bytes:
            size = f"{max_bytes // 10**9} GB" if max_bytes >= 10**9 else f"{max_bytes // 10**6} MB"
            raise LimitError(f"the file is past the limit of {size} after decompression", source)
        yield chunk


def _unpacked(file: IO[bytes], source: str, zip_cause: _ZipCause) -> Iterator[bytes]:
    archive = None
    try:
        for _ in range(_MAX_NESTING):
            beginning = file.read(6)
            file = io.BufferedReader(_Rejoined(beginning, file))
            for magic, name in _UNREAD_ARCHIVES.items():
                if beginning.startswith(magic):
                    cause = f"this is a {name} archive; unpack it (gzip, bzip2 and xz open as is)"
                    document = zip_cause(file.read(CHUNK_BYTES)) if name == "zip" else None
                    raise InputError(document or cause, source)
            found = next((a for m, a in _ARCHIVES.items() if beginning.startswith(m)), None)
            if found is None:
                break
            archive, file = found[0], found[1](file)
        while chunk := file.read(CHUNK_BYTES):
            yield chunk
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        if archive is None:
            raise InputError(f"cannot be read: {error}", source) from error
        raise InputError(f"the {archive} archive is damaged or cut off: {error}", source) from error


class _Rejoined(io.RawIOBase):
    """A _Rejoined puts bytes back in front of a stream that cannot seek, such as a pipe."""

    def __init__(self, beginning: bytes, rest: IO[bytes]) -> None:
        self._beginning = io.BytesIO(beginning)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._beginning.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

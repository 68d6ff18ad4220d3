"""Opening files with clear errors, and replacing them only once the new content is whole."""

import bz2
import contextlib
import functools
import gzip
import io
import lzma
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO, Any, TypeAlias

from qpt.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

_COMPRESSORS: dict[str, Callable[[IO[bytes]], Any]] = {
    ".gz": lambda stream: gzip.GzipFile("", "wb", 6, stream, mtime=0),
    ".bz2": functools.partial(bz2.BZ2File, mode="wb"),
    ".xz": functools.partial(lzma.LZMAFile, mode="wb"),
}


@contextlib.contextmanager
def opened(file: PathLike | IO[bytes]) -> Iterator[tuple[IO[bytes], str]]:
    """Open a path or take a binary stream, and yield the stream and its name for errors."""
    if not isinstance(file, str | os.PathLike):
        if isinstance(file, io.TextIOBase) or not hasattr(file, "read"):
            raise InputError(f"expected a path or a binary stream, not {type(file).__name__}")
        yield file, str(getattr(file, "name", "<stream>"))
        return
    with contextlib.ExitStack() as stack:
        try:
            stream = stack.enter_context(Path(file).open("rb"))
        except (OSError, ValueError) as error:
            raise InputError(f"cannot be read: {_reason(error)}", os.fspath(file)) from error
        yield stream, os.fspath(file)


def format_extension(path: PathLike) -> str:
    """Return a path's extension in lower case, ignoring a last .gz, .bz2 or .xz."""
    name = Path(os.fspath(path).lower())
    return Path(name.stem).suffix if name.suffix in _COMPRESSORS else name.suffix


def write_text(chunks: Iterable[str], path: PathLike) -> None:
    with writing(path) as stream:
        stream.writelines(chunk.encode() for chunk in chunks)


@contextlib.contextmanager
def writing(path: PathLike) -> Iterator[IO[bytes]]:
    """Yield a stream that replaces `path` only if the block finishes.

    It is packed as the extension says.
    """
    compressor = _COMPRESSORS.get(Path(path).suffix.lower(), contextlib.nullcontext)
    with _replacing(path) as file, compressor(file) as stream:
        yield stream


@contextlib.contextmanager
def _replacing(path: PathLike) -> Iterator[IO[bytes]]:
    try:
        # /dev/stdout may lead to a log that is being appended to, which must not be replaced.
        is_descriptor = re.fullmatch(r"/dev/(std\w+|fd/\d+)", os.fspath(path))
        if is_descriptor or (Path(path).exists() and not Path(path).is_file()):
            with Path(path).open("ab") as device:
                yield device
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{target.name[:80]}.{secrets.token_hex(4)}.part")
        try:
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except (BrokenPipeError, TimeoutError):
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {_reason(error)}", os.fspath(path)) from error


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()

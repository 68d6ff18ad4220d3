"""The kernels' machine code on disk. This reaches into Numba's internals.

Numba's own cache fails on a damaged file or a full disk, runs damaged machine code, and moves to
another folder when it cannot write. Here each entry is one file that begins with a checksum, and
whatever goes wrong with it costs only the time to compile.
"""

import contextlib
import functools
import hashlib
import os
import pickle
import sys
import uuid
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
import platformdirs
from numba.core import caching, compiler, serialize

from qpt.errors import QptWarning
from qpt.runtime.sources import kernel_sources_hash

_SOURCES_HASH = kernel_sources_hash()
_VERSIONS = (sys.implementation.cache_tag, numba.__version__, np.__version__)
_LOADS_WITHOUT_COMPILER = numba.__version__.startswith("0.68.")
"""Tested there, for kernels that do not call Numba's runtime, NRT."""
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def keep_on_disk(dispatcher: Any) -> None:
    function = dispatcher.py_func
    # Nothing in a key would tell when a closure's values, or a function with no file, had changed.
    if function.__closure__ is None:
        with contextlib.suppress(OSError):
            dispatcher._cache = _KernelCache(function)


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"
        # The folder's hash misses a kernel outside the package, or edited since the hash was made.
        source = Path(function.__code__.co_filename).read_bytes()
        self._definition = (hashlib.sha256(source).hexdigest(), function.__code__.co_firstlineno)

    def load_overload(self, signature: Any, target: Any) -> Any:
        with contextlib.suppress(Exception):
            path = self._path(signature, target.codegen())
            content = path.read_bytes()
            checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if checksum == _checksum(path, payload):
                # That loads the whole compiler, which takes a fifth of a second.
                if not _LOADS_WITHOUT_COMPILER or b"NRT_" in payload:
                    target.refresh()
                return compiler.CompileResult._rebuild(target, *pickle.loads(payload))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        try:
            holds_addresses = result.library.has_dynamic_globals
            if not holds_addresses and kernel_sources_hash() == _SOURCES_HASH:
                path = self._path(signature, result.codegen)
                payload = serialize.dumps(result._reduce())
                _replace(path, _checksum(path, payload) + payload)
        except OSError as error:
            _warn_once(f"{_folder().parent}: {error.strerror}")
        except Exception as error:
            _warn_once(str(error))

    def _path(self, signature: Any, codegen: Any) -> Path:
        machine = (_VERSIONS, codegen.magic_tuple(), numba.config.BOUNDSCHECK)
        key = repr((self._definition, [str(argument) for argument in signature], machine))
        return _folder() / f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:16]}"


@functools.cache
def _folder() -> Path:
    """Return the cache's folder. It is no constant, as it fails for a user with no home."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("qpt-explorer")
    return Path(root, _SOURCES_HASH)


def _checksum(path: Path, payload: bytes) -> bytes:
    """Return a checksum that covers the name too, so one entry cannot pass for another."""
    return hashlib.sha256(path.name.encode() + payload).digest()


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@functools.cache
def _warn_once(reason: str) -> None:
    warnings.warn(
        f"compiled code cannot be kept ({reason}), so the next run will compile again; "
        "NUMBA_CACHE_DIR chooses another folder",
        QptWarning,
        stacklevel=1,
    )

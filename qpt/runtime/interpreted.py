"""Kernels as plain Python, for debugging with NUMBA_DISABLE_JIT=1.

Compiled code reads a record's fields as attributes, computes in 64 bits whatever the width of an
array, and cuts a number to fit where it is stored. The views here do the same.
"""

import ctypes
import functools
from collections.abc import Callable
from typing import Any

import numpy as np


def interpret(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def kernel(*arguments: Any, **keywords: Any) -> Any:
        keywords = {name: _loaded(value) for name, value in keywords.items()}
        with np.errstate(over="ignore"):
            return _loaded(function(*map(_loaded, arguments), **keywords))

    return kernel


def call_python(address: int) -> None:
    ctypes.cast(address, ctypes.py_object).value()


class _ArrayView(np.ndarray[Any, Any]):
    def __getitem__(self, index: Any) -> Any:
        return _loaded(super().__getitem__(index))

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, _stored(value, self.dtype))


class _RecordView:
    viewed: np.void

    def __init__(self, record: np.void) -> None:
        vars(self)["viewed"] = record

    def __getitem__(self, field: str) -> Any:
        return _loaded(self.viewed[field])

    def __setitem__(self, field: str, value: Any) -> None:
        self.viewed[field] = _stored(value, self.viewed.dtype[field])

    def __getattr__(self, field: str) -> Any:
        if field not in (self.viewed.dtype.names or ()):
            raise AttributeError(field)
        return self[field]

    __setattr__ = __setitem__

    def __repr__(self) -> str:
        return repr(self.viewed)


def _loaded(value: Any) -> Any:
    if isinstance(value, np.integer | np.bool_):
        # Arithmetic on a uint64 is meant to wrap, which an int's would not.
        return value if isinstance(value, np.uint64) else value.item()
    if isinstance(value, np.void):
        return _RecordView(value)
    if type(value) is np.ndarray:
        return value.view(_ArrayView)
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_loaded, value))
    return value


def _stored(value: Any, dtype: np.dtype[Any]) -> Any:
    if isinstance(value, _RecordView):
        return value.viewed
    if isinstance(value, int) and dtype.kind in "iu":
        return np.uint64(value % 2**64).astype(dtype)
    return value

"""Time limits, progress and Ctrl-C for compiled code.

A kernel works in slices. After each it calls back into Python, and whatever is raised there
(KeyboardInterrupt, a time limit, an error from `progress`) ends the kernel and is passed on.
"""

import contextlib
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from qpt.errors import OutOfTimeError
from qpt.runtime.arrays import Record, fields, record
from qpt.runtime.jit import call_python, inlined

CONTROL = fields(callback=np.int64, spent=np.int64, work=np.int64, decided=np.int64)
_SLICE = 1 << 19


class Progress(NamedTuple):
    """How far a solver has come. `work` is in the solver's own unit."""

    seconds: float
    work: int
    decided: int


class _SpentError(Exception):
    pass


class Watch:
    """Starts the clock. Keep it alive for as long as a kernel uses its `control`."""

    def __init__(
        self, timeout: float | None = None, progress: Callable[[Progress], object] | None = None
    ) -> None:
        self.timeout = timeout
        self.progress = progress
        self.control = record(CONTROL)
        self.control["callback"] = id(self)
        self.started = time.perf_counter()
        self._slices_left: int | None = None

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        """The clock stands still, as for compiling."""
        began = time.perf_counter()
        yield
        self.started += time.perf_counter() - began

    @contextlib.contextmanager
    def rationed(self, effort: int) -> Iterator[None]:
        """The block ends early once its kernels have spent this much."""
        self._slices_left, rest = divmod(effort, _SLICE)
        self.control["spent"] = _SLICE - rest
        try:
            yield
        except _SpentError:
            pass
        finally:
            self._slices_left = None

    def so_far(self) -> Progress:
        seconds = time.perf_counter() - self.started
        return Progress(seconds, int(self.control["work"]), int(self.control["decided"]))

    def __call__(self) -> None:
        so_far = self.so_far()
        if self.timeout is not None and so_far.seconds > self.timeout:
            raise OutOfTimeError(f"not solved within {self.timeout:g} s")
        if self.progress:
            self.progress(so_far)
        if self._slices_left == 0:
            raise _SpentError
        if self._slices_left:
            self._slices_left -= 1


@inlined
def spend(control: Record, effort: int) -> None:
    """Count work, in about an edge's worth, and end the slice when enough has been done."""
    control.spent += effort
    if control.spent > _SLICE:
        control.spent = 0
        call_python(control.callback)

"""Time limits, progress and Ctrl-C for compiled code.

A kernel works in slices. After each it calls back into Python, and whatever is raised there
(KeyboardInterrupt, a time limit, an error from `progress`) ends the kernel and is passed on.
"""

import contextlib
import itertools
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from qpt.errors import OutOfTimeError
from qpt.runtime.arrays import Record, fields, record
from qpt.runtime.jit import call_python, inlined

CONTROL = fields(
    callback=np.int64,  # the `id` of the Watch
    spent=np.int64,  # the effort of this slice, in about an edge's worth
    work=np.int64,  # in the solver's own unit, such as lifts
    other_writes=np.int64,  # witnesses written by jumps, leaps and giving up
    decided=np.int64,
)
_SLICE = 1 << 19


class Progress(NamedTuple):
    """This tells how far a solver has come. `work` is in the solver's own unit."""

    seconds: float
    work: int
    decided: int


class _StopError(Exception):
    """This leaves a kernel without being a failure."""


class Watch:
    """A Watch starts the clock when it is made. Keep it alive while a kernel uses its `control`."""

    def __init__(
        self, timeout: float | None = None, progress: Callable[[Progress], object] | None = None
    ) -> None:
        self.timeout = timeout
        self.progress = progress
        self.control = record(CONTROL)
        self.control["callback"] = id(self)
        self.started = time.perf_counter()
        self._should_stop: Callable[[], bool] | None = None

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock during the block, as for compiling."""
        began = time.perf_counter()
        yield
        self.started += time.perf_counter() - began

    @contextlib.contextmanager
    def until(self, should_stop: Callable[[], bool]) -> Iterator[None]:
        """Leave the block early, with no error, if `should_stop` says so after a slice."""
        self._should_stop = should_stop
        try:
            with contextlib.suppress(_StopError):
                yield
        finally:
            self._should_stop = None

    def until_spent(self, effort: int) -> contextlib.AbstractContextManager[None]:
        """Leave the block early once its kernels have spent this much effort."""
        whole_slices, rest = divmod(effort, _SLICE)
        self.control["spent"] = _SLICE - rest  # This shortens the first slice to the rest.
        slices_done = itertools.count()
        return self.until(lambda: next(slices_done) >= whole_slices)

    def so_far(self) -> Progress:
        seconds = time.perf_counter() - self.started
        return Progress(seconds, int(self.control["work"]), int(self.control["decided"]))

    def __call__(self) -> None:
        so_far = self.so_far()
        if self.timeout is not None and so_far.seconds > self.timeout:
            raise OutOfTimeError(f"not solved within {self.timeout:g} s")
        if self.progress:
            self.progress(so_far)
        if self._should_stop and self._should_stop():
            raise _StopError


@inlined
def spend(control: Record, effort: int) -> None:
    """Count work, in about an edge's worth, and end the slice when enough has been done."""
    control.spent += effort
    if control.spent > _SLICE:
        control.spent = 0
        call_python(control.callback)

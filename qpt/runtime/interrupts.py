"""Making sure that Ctrl-C arrives as a KeyboardInterrupt.

Python raises it in whatever code is running, and while Numba loads or compiles that is often a
finaliser or a callback from LLVM. There it is printed and dropped, or turns into another error.
"""

import contextlib
import functools
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any


@contextlib.contextmanager
def interruptible() -> Iterator[None]:
    """If a signal's handler raises KeyboardInterrupt in this block, the block ends with one."""
    if threading.current_thread() is not threading.main_thread():
        yield  # Signals are handled only in the main thread.
        return
    interruption = _Interruption()
    with contextlib.ExitStack() as restoring:
        restoring.callback(setattr, sys, "unraisablehook", sys.unraisablehook)
        sys.unraisablehook = functools.partial(interruption.rescue, sys.unraisablehook)
        for number in (signal.SIGINT, signal.SIGTERM):
            if callable(handler := signal.getsignal(number)):
                restoring.callback(signal.signal, number, handler)
                signal.signal(number, functools.partial(interruption.notice, handler))
        try:
            yield
        except Exception:
            if not interruption.has_begun:
                raise
    if interruption.has_begun:
        raise KeyboardInterrupt


class _Interruption:
    has_begun = False

    def notice(self, handler: Callable[..., object], number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except KeyboardInterrupt:
            self.has_begun = True
            raise

    def rescue(self, report: Callable[[Any], object], dropped: Any) -> None:
        """Other errors after Ctrl-C come from objects that it left half made, and say nothing."""
        if not self.has_begun:
            report(dropped)
        elif isinstance(dropped.exc_value, KeyboardInterrupt):
            # Raised in this hook, even by a new signal, it would only be dropped again.
            sys.setprofile(_interrupt_next_call)


def _interrupt_next_call(_: FrameType, event: str, __: object) -> None:
    """Python removes a profiler that raises, so this fires once."""
    if event in ("call", "c_call"):
        raise KeyboardInterrupt

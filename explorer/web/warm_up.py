"""Loading, or on the first run compiling, the kernels while the browser opens."""

import subprocess
import sys
import threading

import qpt
from qpt.jit import on_first_compile
from qpt.solvers import prepared

is_ready = threading.Event()
is_compiling = threading.Event()


def begin() -> None:
    """The default solver takes longest, so a second process compiles it into the cache."""
    helpers: list[subprocess.Popen[bytes]] = []

    def share_the_work() -> None:
        if not is_ready.is_set():
            is_compiling.set()
            code = "from qpt.solvers import prepared; prepared('qpt')"
            command = [sys.executable, "-P", "-c", code]
            helpers.append(subprocess.Popen(command, stderr=subprocess.DEVNULL))

    def load() -> None:
        try:
            trace = qpt.trace(qpt.parse("0 2 0 1; 1 1 1 0;"))
            list(trace), trace.liftable(0), trace._seek(0).prospect(0)
            trace.space.update("_,2", 1), list(trace.space)
            for helper in helpers:
                helper.wait()
            prepared("qpt")
        finally:
            is_ready.set()

    on_first_compile(share_the_work)
    threading.Thread(target=load, daemon=True).start()

"""The first start compiles in a second process, which must not outlive the server."""

import contextlib
import os
import signal
import time

import psutil
import pytest

from qpt.solvers.default.algorithm import run_phases
from tests.support.browser import Server

pytestmark = pytest.mark.slow


def is_running(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def compilers_of(server):
    found = []
    for child in psutil.Process(server.process.pid).children():
        with contextlib.suppress(psutil.NoSuchProcess):
            if "-c" in child.cmdline():
                found.append(child)
    return found


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_a_signal_during_the_first_compile_leaves_no_process(tmp_path, name):
    empty_cache = {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_DISABLE_JIT": "0"}
    with Server(env=os.environ | empty_cache) as server:
        while not (compilers := compilers_of(server)):
            time.sleep(0.05)
        server.process.send_signal(getattr(signal, name))
        server.process.wait()
    while any(map(is_running, compilers)):
        time.sleep(0.05)
    # One that was left behind would have ended too, but only after compiling the default solver.
    assert list(tmp_path.rglob(f"*.{run_phases.__name__}-*")) == []

"""Loading, or on the first run compiling, the kernels while the browser opens."""

import functools
import os
import subprocess
import sys
import threading
from collections.abc import Callable

import qpt
from qpt.analysis import Overview, Strategies
from qpt.games import as_indexed
from qpt.names import FAMILIES
from qpt.runs import RUNS, RunOptions, make_run
from qpt.runtime import on_first_compile
from qpt.solvers import prepared

is_ready = threading.Event()
is_compiling = threading.Event()


@functools.cache
def begin() -> None:
    """Start to load the kernels in a thread, once.

    If they need compiling, a second process compiles the default solver, which takes longest.
    """
    processes: list[subprocess.Popen[bytes]] = []

    def share_the_work() -> None:
        if not is_ready.is_set():
            is_compiling.set()
            processes.append(_in_another_process(compile_the_default_solver))

    def load() -> None:
        try:
            game = qpt.parse("0 2 0 1; 1 1 1 0;")
            run = make_run(as_indexed(game), RunOptions())
            run.step(1, [0, 1])
            run.vertex_report(0, 0)
            qpt.WitnessSpace.of(game).candidates("_,2", 1)
            for process in processes:
                process.wait()
            prepared("qpt")
        finally:
            is_ready.set()
        if processes:
            _in_another_process(compile_the_rest).wait()

    on_first_compile(share_the_work)
    threading.Thread(target=load, daemon=True).start()


def compile_the_default_solver() -> None:
    prepared("qpt")


def compile_the_rest() -> None:
    """Compile what the other pages need. In the server that would hold up everyone's steps."""
    game = qpt.generate("ring", 2)
    qpt.explain(game, 1)
    overview = Overview(as_indexed(game), Strategies(as_indexed(game), qpt.solve(game)))
    overview.split(overview.whole, by_layers=True)
    for name in RUNS:
        make_run(as_indexed(game), RunOptions(name)).step(1, [0])
    make_run(as_indexed(game), RunOptions("batch-unprocessed")).step(2, [0])
    qpt.solve(qpt.generate("ladder", 100), "auto", preprocess=False)  # This needs its tangles too.
    list(qpt.longest_ring_play(1))
    for family in FAMILIES:
        qpt.generate(family, 2)


def _in_another_process(job: Callable[[], None]) -> "subprocess.Popen[bytes]":
    """Start a function of this module in a process that ends when the server does."""
    code = (
        f"from explorer.web.lifetime import end_with; end_with({os.getpid()})\n"
        f"from {__name__} import {job.__name__} as job; job()"
    )
    return subprocess.Popen([sys.executable, "-P", "-c", code], stderr=subprocess.DEVNULL)

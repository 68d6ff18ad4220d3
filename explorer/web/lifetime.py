"""Ending a process when the one that started it is gone."""

import contextlib
import os
import threading
import time

import psutil

_PAUSE_SECONDS = 0.2


def end_with(pid: int) -> None:
    """Watch a process from here, as one that is killed cannot end its children itself."""

    def watch() -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            parent = psutil.Process(pid)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_PAUSE_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()

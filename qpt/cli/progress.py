"""A progress bar on standard error, when that is a terminal and the work takes a while."""

from __future__ import annotations

import contextlib
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import rich.progress

    from qpt.runtime.watch import Progress

_QUIET_SECONDS = 0.3


class Bar:
    def __init__(self, total: int, noun: str) -> None:
        self._total, self._noun, self._done = total, noun, 0
        self._display: rich.progress.Progress | None = None
        self._due = time.monotonic() + _QUIET_SECONDS if sys.stderr.isatty() else float("inf")
        self._lock = threading.RLock()

    def solving(self, file: str, progress: Progress, vertices: int, unit: str) -> None:
        self.show(
            f"{Path(file).name[:24]}: {progress.work / max(progress.seconds, 1e-9):,.0f} {unit}/s, "
            f"{progress.decided:,} of {vertices:,} vertices decided"
        )

    def show(self, text: str) -> None:
        with self._lock:
            if time.monotonic() < self._due:
                return
            self._display = self._display or self._new_display()
            self._display.update(self._display.task_ids[0], completed=self._done, description=text)
            self._display.start()

    @contextlib.contextmanager
    def advancing(self) -> Iterator[None]:
        """Count one item as done, with the bar out of the way of what the block prints."""
        with self._lock:
            self.hide()
            yield
            self._done += 1
            self.show("")

    def hide(self) -> None:
        if self._display:
            self._display.stop()

    def close(self) -> None:
        with self._lock:
            self._due = float("inf")
            self.hide()

    def _new_display(self) -> rich.progress.Progress:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn

        display = Progress(
            BarColumn(12),
            TextColumn(f"{{task.completed}}/{self._total} {self._noun}"),
            TextColumn("{task.description}", markup=False),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        display.add_task("", total=self._total)
        return display


def progress_bar(total: int, noun: str) -> contextlib.closing[Bar]:
    return contextlib.closing(Bar(total, noun))

"""Solving many files: one bad or slow file does not stop the rest."""

import collections
import contextlib
import dataclasses
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import qpt
from qpt.analysis.starts import first_vertex_sentence, part_verdicts
from qpt.cli.common import (
    BAD_INPUT,
    NO,
    Reading,
    announce_compiling,
    check_is_no_input,
    read_game,
    tell,
)
from qpt.cli.progress import progress_bar
from qpt.cli.reports import Report, reporter
from qpt.formats.files import format_extension
from qpt.games.game import as_indexed
from qpt.solvers import prepared

_RESULT_EXTENSIONS = (".sol", ".jsonl", ".csv")


@dataclasses.dataclass(frozen=True)
class Settings:
    solver: str
    timeout: float | None
    verify: bool
    no_preprocess: bool
    order: str
    seed: int
    reduced: bool
    reading: Reading


def solve_files(
    arguments: Iterable[str], settings: Settings, form: str, output: str | None, jobs: int
) -> int:
    files = list(game_files(arguments))
    check_is_no_input(output, files)
    announce_compiling()
    status = 0
    stopped = threading.Event()
    with reporter(form, output, files) as write, progress_bar(len(files), "games") as bar:

        def solve_one(file: str) -> Report:
            def show(progress: qpt.Progress, vertices: int) -> None:
                if stopped.is_set():
                    raise KeyboardInterrupt
                bar.solving(file, progress, vertices, prepared(settings.solver).UNIT)

            return _solve(file, settings, show)

        def finish(report: Report) -> None:
            nonlocal status
            with bar.advancing():
                if report.problem:
                    tell(f"error: {report.problem}")
                    is_bad_input = report.status == "error" and report.verified is None
                    status = max(status, BAD_INPUT if is_bad_input else NO)
                write(report)
                for message in report.messages(form, sys.stderr.isatty()):
                    tell(message)

        if jobs == 1:
            for file in files:
                finish(solve_one(file))
        else:
            _in_parallel(solve_one, finish, files, jobs, stopped)
    return status


def game_files(arguments: Iterable[str]) -> Iterator[str]:
    """Yield each file, and for a folder the files below it, except hidden ones and results."""
    for argument in arguments:
        if argument == "-" or not os.path.isdir(argument):  # noqa: PTH112 (never raises)
            yield argument
            continue
        found = sorted(_files_below(argument))
        if not found:
            cause = "the folder holds no games; a .csv or hidden file is read only if it is named"
            raise qpt.InputError(cause, argument)
        yield from map(str, found)


def _files_below(top: str) -> Iterator[Path]:
    """Yield the files. A folder that cannot be listed counts as one, so reading it says why."""
    visited = set()
    unlisted: list[OSError] = []
    for folder, folders, names in os.walk(top, onerror=unlisted.append, followlinks=True):
        if (real := os.path.realpath(folder)) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in names:
            if not name.startswith(".") and format_extension(name) not in _RESULT_EXTENSIONS:
                yield Path(folder, name)
    yield from (Path(error.filename) for error in unlisted)


def _solve(file: str, settings: Settings, show: Callable[[qpt.Progress, int], None]) -> Report:
    report = Report(file, settings.solver)
    try:
        game = read_game(file, settings.reading)
        report.vertices, report.edges = len(game), game.edge_count
        indexed = as_indexed(game)
        report.parity = "min" if game.min_parity else "max"
        report.is_parity_assumed = indexed.is_parity_assumed
        report.start = start = indexed.id(indexed.start_index)
        report.solution = qpt.solve(
            game,
            settings.solver,
            timeout=settings.timeout,
            order=settings.order,
            seed=settings.seed,
            reduced=settings.reduced,
            preprocess=not settings.no_preprocess,
            progress=lambda progress: show(progress, len(game)),
        )
        report.status = "solved"
        report.realizable = indexed.is_realizable(
            indexed.start_index, report.solution.winner(start)
        )
        report.parts = part_verdicts(indexed, report.solution)
        report.first_vertex = indexed.first_listed
        report.start_remark = first_vertex_sentence(indexed, report.solution)
        if settings.verify:
            verdict = qpt.verify(game, report.solution)
            report.verified = verdict.ok
            if not verdict:
                report.status, report.problem = "error", f"{file}: {verdict.message}"
    except qpt.OutOfTimeError as error:
        report.status, report.problem = "timeout", f"{file}: {error}"
    except qpt.InputError as error:
        report.problem = str(error) if error.source else f"{file}: {error}"
    except MemoryError:
        report.problem = f"{file}: there is not enough memory for this game"
    return report


def _in_parallel(
    solve_one: Callable[[str], Report],
    finish: Callable[[Report], None],
    files: list[str],
    jobs: int,
    stopped: threading.Event,
) -> None:
    """Solve in threads, as the kernels release the GIL. Reports keep the order of the files."""
    pool = ThreadPoolExecutor(jobs)
    running: collections.deque[Future[Report]] = collections.deque()
    try:
        running.extend(pool.submit(solve_one, file) for file in files)
        while running:
            running[0].result()
            finish(running.popleft().result())
    except KeyboardInterrupt:
        stopped.set()
        for future in running:
            if future.done():
                with contextlib.suppress(KeyboardInterrupt):
                    finish(future.result())
        raise
    finally:
        stopped.set()
        pool.shutdown(wait=False, cancel_futures=True)

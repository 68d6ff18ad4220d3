"""What `qpt solve` prints for each game, and where."""

import contextlib
import dataclasses
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from qpt.analysis.starts import PartVerdict, failing_parts
from qpt.cli.tables import table_text
from qpt.errors import InputError
from qpt.formats.csv_lines import csv_line
from qpt.formats.files import writing
from qpt.formats.solutions import solution_text, write_solution
from qpt.games.phrases import parity
from qpt.games.solution import Solution, as_arrays

_CSV_COLUMNS = (
    *("file", "status", "solver", "vertices", "edges", "even", "odd", "lifts", "seconds"),
    *("parity", "start", "start_winner"),
)
_COLUMNS = (*_CSV_COLUMNS, "other_writes")
"""The columns of JSON and the summary. The CSV keeps its header, which programs may rely on."""
_SUMMED = ("vertices", "edges", "even", "odd", "lifts", "seconds", "other_writes")


@dataclasses.dataclass
class Report:
    """A report holds the outcome for one file: its solution, or what went wrong."""

    file: str
    solver: str
    status: str = "error"
    problem: str = ""
    vertices: int | None = None
    edges: int | None = None
    solution: Solution | None = None
    verified: bool | None = None
    parity: str | None = None
    is_parity_assumed: bool = False
    start: int | None = None
    realizable: bool | None = None
    parts: Sequence[PartVerdict] = ()
    first_vertex: int | None = None
    start_remark: str | None = None

    def messages(self, form: str, is_for_a_person: bool) -> Iterator[str]:
        """Yield the lines for standard error."""
        if verdict := self._verdict(is_for_a_person):
            yield verdict
        if self.start_remark and (verdict or form != "solution"):
            yield f"{self.file}: {self.start_remark}"

    def _verdict(self, is_for_a_person: bool) -> str | None:
        """Return a specification's answer, or else who wins the start."""
        if self.realizable is not None:
            answer = "realizable" if self.realizable else "unrealizable"
            reason = f" ({failing_parts(self.parts)})" if self.parts else ""
            return f"{self.file}: {answer}{reason}"
        if not (is_for_a_person and self.solution) or self.start is None:
            return None
        winner = self.solution.winner(self.start)
        verdict = f"{self.file}: {winner} wins the start, {self.start}, under {self.parity}-parity"
        if self.is_parity_assumed:
            verdict += " (--min-parity if the lowest colour decides)"
        if self.solution.decided_by:
            verdict += f"; decided by {', '.join(self.solution.decided_by)}"
        return verdict

    def as_json(self) -> str:
        fields: dict[str, Any] = dict(zip(_COLUMNS, self.as_row(), strict=True))
        fields["strategy"] = None
        if solution := self.solution:
            fields.update(even=solution.even, odd=solution.odd, strategy=dict(solution.strategy))
            fields.update(work=solution.work, unit=solution.unit)
            if solution.decided_by:
                fields["decided_by"] = solution.decided_by
        if self.realizable is not None:
            fields["realizable"] = self.realizable
        if self.parts:
            fields["parts"] = [part._asdict() for part in self.parts]
        if self.first_vertex is not None:
            fields["first_vertex"] = self.first_vertex
        if self.verified is not None:
            fields["verified"] = self.verified
        if self.problem:
            fields["error"] = self.problem
        return json.dumps(fields) + "\n"

    def as_row(self) -> list[object]:
        """Return a value for each of `_COLUMNS`. `even` and `odd` are the sizes of the regions."""
        row: list[object] = [self.file, self.status, self.solver, self.vertices, self.edges]
        if not (solution := self.solution) or self.start is None:
            return [*row, None, None, None, None, self.parity, self.start, None, None]
        winners = as_arrays(solution).winners
        odd = int(winners.sum())
        row += [len(winners) - odd, odd, solution.lifts, round(solution.seconds, 7)]
        start_winner = parity(solution.winner(self.start))
        return [*row, self.parity, self.start, start_winner, solution.other_writes]


@contextlib.contextmanager
def reporter(
    form: str, output: str | None, files: Sequence[str]
) -> Iterator[Callable[[Report], None]]:
    """Yield a function that writes each report. After Ctrl-C, those that were finished are kept."""
    if output is not None and (output.endswith(("/", os.sep)) or Path(output).is_dir()):
        if form != "solution":
            raise InputError(f"with --{form}, the output is one file, not a folder", output)
        yield _into_folder(Path(output), files)
        return

    rows: list[list[object]] = []
    with _sink(output) as emit:

        def write(report: Report) -> None:
            rows.append(report.as_row())
            if form == "json":
                emit([report.as_json()])
            elif form == "csv":
                header = csv_line(_CSV_COLUMNS) if len(rows) == 1 else ""
                emit([header, csv_line(rows[-1][: len(_CSV_COLUMNS)])])
            elif form == "solution" and report.solution:
                heading = [f"# {json.dumps(report.file)[1:-1]}\n"] if len(files) > 1 else []
                emit([*heading, *solution_text(report.solution)])

        try:
            yield write
        finally:
            if form == "summary" and rows:
                emit([table_text(_COLUMNS, [*rows, _totals(rows)] if len(rows) > 1 else rows)])


class _NothingToWriteError(Exception):
    """This leaves an existing output file as it was."""


@contextlib.contextmanager
def _sink(output: str | None) -> Iterator[Callable[[Iterable[str]], None]]:
    if output is None or output == "-":
        yield lambda chunks: print("".join(chunks), end="", file=sys.stdout, flush=True)
        return
    interruption, written = None, []
    with contextlib.suppress(_NothingToWriteError), writing(output) as stream:
        try:
            # One write for each game, so that Ctrl-C cannot cut a solution in two.
            yield lambda chunks: written.append(stream.write(_encoded("".join(chunks))))
        except KeyboardInterrupt as error:
            interruption = error
        if not written:
            raise _NothingToWriteError
    if interruption:
        raise interruption


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _into_folder(folder: Path, files: Sequence[str]) -> Callable[[Report], None]:
    """Return a writer that mirrors the games' folders, so games of the same name stay apart."""
    paths = {file: Path("stdin" if file == "-" else file).absolute() for file in files}
    paths = {file: Path(os.path.normpath(path)) for file, path in paths.items()}
    common = os.path.commonpath([path.parent for path in paths.values()])

    def write(report: Report) -> None:
        if report.solution:
            target = folder / f"{paths[report.file].relative_to(common)}.sol"
            target.parent.mkdir(parents=True, exist_ok=True)
            write_solution(report.solution, target)

    return write


def _totals(rows: list[list[Any]]) -> list[object]:
    solved = sum(row[1] == "solved" for row in rows)
    sums = {name: sum(row[_COLUMNS.index(name)] or 0 for row in rows) for name in _SUMMED}
    return ["total", f"{solved} solved", *map(sums.get, _COLUMNS[2:])]

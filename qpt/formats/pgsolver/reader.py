"""Reading PGSolver's format with the compiled scanner, and saying why that stopped."""

import re
from collections.abc import Iterable

import numpy as np

from qpt.errors import InputError, LimitError, warn
from qpt.formats.listing import with_first_listed
from qpt.formats.pgsolver import scanner
from qpt.formats.pgsolver.quoted_successors import lists_vertices, report_quoted_successors
from qpt.formats.stream import decode, decode_names
from qpt.formats.text import GOOD_LINE, GameText
from qpt.games.indexed import IndexedGame
from qpt.games.indexing import id_order
from qpt.games.limits import MAX_FILLER_BYTES, MAX_VERTICES, SizeCheck
from qpt.games.rows import VertexRows
from qpt.runtime.arrays import Array, Records, record

# The first space keeps the line feed apart from a carriage return at the end of the file.
_PADDING = b" \n" + b" " * 8
_EXPECTED = {
    scanner.ID: "the id of a vertex",
    scanner.COLOUR: "the colour of vertex {}",
    scanner.OWNER: "the owner of vertex {} (0 or 1)",
    scanner.FIRST_SUCCESSOR: "the successors of vertex {}",
    scanner.SUCCESSOR: "another successor of vertex {} after the comma",
    scanner.SEPARATOR: "a comma, a name in quotes or a semicolon in vertex {}",
    scanner.END: "a semicolon",
    scanner.HEADER: 'a number after "parity"',
    scanner.START: 'an id after "start"',
}
_SPOTS_NO_COLOUR = 2**32 - 1


def read_numbered(text: GameText) -> IndexedGame:
    reader = _Reader(text.source, text.size_check)
    rows = reader.read(text.chunks)
    if not rows.degrees.all():
        _check_dead_ends_are_meant(rows, text, reader.may_be_cut)
    game = IndexedGame.from_rows(rows, text.dead_ends_lose)
    return with_first_listed(game.replace(is_parity_assumed=True), int(rows.ids[0]))


def pgsolver_rows(text: GameText) -> VertexRows:
    """Return the records of a file, before any check that they fit together."""
    return _Reader(text.source, text.size_check).read(text.chunks)


def _check_dead_ends_are_meant(rows: VertexRows, text: GameText, may_be_cut: bool) -> None:
    """Refuse the dead ends at which letting the owner lose would give wrong winners."""
    is_dead = rows.degrees == 0
    is_spots = is_dead & (rows.colours == _SPOTS_NO_COLOUR)
    if is_spots.any():
        row = int(is_spots.argmax())
        raise rows.error(
            row,
            f"vertex {rows.ids[row]} is how ltlsynt prints a state where the controller has lost, "
            "whoever owns it; give ltlsynt --print-game-hoa in place of --print-pg",
        )
    if rows.names:
        _check_quoted_successors(rows, rows.names, text)
    if may_be_cut and is_dead[-1] and not text.dead_ends_lose:
        cause = "has no successor, and the file ends there; if it is whole, add a semicolon"
        raise rows.error(len(is_dead) - 1, f"vertex {rows.ids[-1]} {cause}")


def _check_quoted_successors(rows: VertexRows, names: list[str], text: GameText) -> None:
    """Report a dead end whose name lists vertices, as they may be meant as its successors.

    If a vertex with successors has such a name too, then the names are only names.
    """
    ids = set(map(str, rows.ids.tolist()))
    first = None
    for row, name in enumerate(names):
        if lists_vertices(name, ids.__contains__):
            if rows.degrees[row]:
                return
            first = row if first is None else first
    if first is not None:
        report_quoted_successors(rows.ids[first], names[first], rows.line(first), text)


class _Reader:
    """A _Reader feeds chunks to the scanner, and collects the rows that come back."""

    def __init__(self, source: str, size_check: SizeCheck) -> None:
        self.source, self.size_check = source, size_check
        self.state = record(scanner.SCAN)
        self.state["line"] = 1
        self.pending = b""
        self.unscanned: list[bytes] = []
        self.rows: list[Records] = []
        self.targets: list[Array] = []
        self.names: list[bytes] = []
        self.vertex_count = self.edge_count = self.filler = 0
        self.may_be_cut = False

    def read(self, chunks: Iterable[bytes]) -> VertexRows:
        for chunk in chunks:
            self._feed(chunk)
        return self._finish()

    def _feed(self, chunk: bytes) -> None:
        self.unscanned.append(chunk)
        # A record longer than a chunk is scanned again only when its text has doubled.
        if sum(map(len, self.unscanned)) >= len(self.pending):
            self._scan()

    def _finish(self) -> VertexRows:
        self.unscanned.append(_PADDING)
        self.state["is_last_chunk"] = True
        self._scan()
        self._check_ending()
        rows = self._vertex_rows(np.concatenate(self.rows), np.concatenate(self.targets))
        names = b"".join(self.names)
        if len(names) > self.vertex_count:
            rows.names = decode_names(names).split("\n")[:-1]
        if self.state["start_line"]:
            rows.start = int(self.state["start"])
            rows.start_line = int(self.state["start_line"])
        self._check_header(rows.ids)
        return rows

    def _scan(self) -> None:
        text = b"".join([self.pending, *self.unscanned])
        self.unscanned.clear()
        codes = np.frombuffer(text, np.uint8)
        commas = np.count_nonzero(codes == ord(","))
        record_ends = np.count_nonzero(codes == ord(";")) + np.count_nonzero(codes <= ord("\r"))
        rows = np.empty(min(int(record_ends), len(text) // 6) + 1, scanner.ROW)
        targets = np.empty(commas + len(rows), np.int64)
        names = np.empty(len(text), np.uint8)
        state = self.state
        outcome = scanner.scan(codes, state, rows, targets, names)
        if outcome != scanner.NEEDS_MORE:
            raise self._error(outcome, text)
        self.rows.append(rows[: state["vertices"]].copy())
        self.targets.append(targets[: state["edges"]].copy())
        self.names.append(names[: state["name_bytes"]].tobytes())
        self.pending = text[state["consumed"] :]
        self.vertex_count += int(state["vertices"])
        self.edge_count += int(state["edges"])
        self.filler = 0 if state["vertices"] else self.filler + int(state["consumed"])
        self._check_limits()

    def _check_limits(self) -> None:
        self.size_check(self.vertex_count, self.edge_count, self.source)
        # An archive that repeats one record is refused here, long before it fills the memory.
        id_order(self._vertex_rows(self.rows[-1], self.targets[-1]))
        successors = self.pending.count(b",") if self.state["stop"] > self.state["consumed"] else 0
        if successors > MAX_VERTICES:
            cause = "a vertex is past the limit of 20 million successors"
            raise LimitError(cause, self.source, int(self.state["line"]))
        unread = int(self.state["consumed"] + len(self.pending) - self.state["stop"])
        if max(self.filler + len(self.pending) - 24 * successors, unread) > MAX_FILLER_BYTES:
            cause = "past the limit of 16 MB for a name, a comment or white space"
            raise LimitError(cause, self.source, int(self.state["stop_line"]))

    def _vertex_rows(self, rows: Records, targets: Array) -> VertexRows:
        columns = (rows[name] for name in ("id", "colour", "owner", "degree"))
        ids, colours, owners, degrees = map(np.ascontiguousarray, columns)
        return VertexRows(
            ids, colours, owners, degrees, targets, source=self.source, lines=rows["line"]
        )

    def _check_ending(self) -> None:
        """Refuse or warn of a file that seems cut off.

        A last record with no semicolon is a sign of a cut, unless the others have none either.
        """
        state = self.state
        expected, last_line = int(state["expected"]), int(state["last_line"])
        if expected == scanner.ID:
            return
        has_line_end = state["stop_line"] > last_line + 1  # The padding has one too.
        omits_semicolons = state["bare_vertices"] or (
            state["has_bare_record"] and self.vertex_count == 1
        )
        lacks_successors = expected == scanner.FIRST_SUCCESSOR and not (
            has_line_end or omits_semicolons
        )
        if expected not in scanner.MAY_END or lacks_successors:
            cause = f"the file ends in the middle of a record: expected {self._expectation()}"
            if not self.vertex_count:
                cause += f"; {GOOD_LINE}"
            raise InputError(cause, self.source, last_line)
        # Two lines of two numbers are more likely two edges than one vertex.
        if self.vertex_count == 1 and state["owner_line"] > state["open_line"]:
            raise self._error(scanner.SPREAD, b"")
        self.may_be_cut = not (omits_semicolons and has_line_end)
        if not omits_semicolons:
            self._warn(last_line, "the last semicolon is missing; the file may have been cut off")
        elif not has_line_end:
            cause = "the last line has no semicolon or line end; the file may have been cut off"
            self._warn(last_line, cause)

    def _check_header(self, ids: Array) -> None:
        """Warn of a header above both the count and the highest id, which is a sign of damage."""
        claimed, header_line = int(self.state["header"]), int(self.state["header_line"])
        if claimed <= (int(ids.max()) + 1 if len(ids) else 0):
            return
        if claimed > MAX_VERTICES:
            cause = f"the header claims {claimed:,} vertices, past the limit of 20 million vertices"
            raise LimitError(cause, self.source, header_line)
        if len(ids):
            self._warn(
                header_line,
                f"the header says {claimed}, but the highest id is {ids.max()}; "
                "the file may have been cut off",
            )

    def _warn(self, at_line: int, cause: str) -> None:
        warn(f"{self.source}:{at_line}: {cause}")

    def _expectation(self) -> str:
        return _EXPECTED[int(self.state["expected"])].format(self.state["open_vertex"])

    def _error(self, outcome: int, text: bytes) -> InputError:
        """Return the error for the point at which the scanner stopped."""
        state = self.state
        stop, at_line, expected = int(state["stop"]), int(state["stop_line"]), state["expected"]
        match = re.match(rb"[,;]|[^\s,;]{1,24}", text[stop : stop + 24])
        token = decode(match[0]) if match else ""
        if outcome == scanner.TOO_LARGE:
            cause = f"{token} is past the limit: ids and colours stay below 2^62"
            return LimitError(cause, self.source, at_line)
        vertex = int(state["open_vertex"])
        is_number = re.fullmatch(r"-?\d+", token)
        if outcome == scanner.OPEN_NAME:
            cause = f"the name of vertex {vertex} has no closing quote"
        elif outcome == scanner.AMBIGUOUS_NAME:
            cause = (
                f"cannot tell which quote ends the name of vertex {vertex}; end each record "
                'with a semicolon, and write a quote in a name as \\"'
            )
        elif outcome == scanner.SPREAD:
            cause = f"vertex {vertex} runs over several lines, so it needs a semicolon at its end"
            at_line = int(state["open_line"])
        elif outcome == scanner.SHORT_LINE:
            cause = (
                f"expected {self._expectation()} on this line, "
                "as the record before it has no semicolon"
            )
            at_line = int(state["open_line"])
        elif expected == scanner.OWNER and is_number:
            cause = f"the owner of vertex {vertex} is {token}; it must be 0 (Even) or 1 (Odd)"
            cause += f"; {GOOD_LINE}"
        elif expected == scanner.COLOUR and is_number:
            cause = f"vertex {vertex} has a negative colour ({token})"
        elif b"\0" in text[stop : stop + 4096]:
            cause = "this is not a parity game: it holds binary data"
        elif expected in (scanner.SEPARATOR, scanner.END) and at_line > state["last_line"]:
            cause = f"expected a semicolon or the id of a vertex, found {token!r}"
        elif token.lower() in ("parity", "start") and expected == scanner.ID:
            cause = f'a second "{token}" line: a file holds one game'
            if token.lower() == "parity":
                cause += (
                    "; ltlsynt prints one for each part of a formula unless given --decompose=no"
                )
        else:
            cause = f"expected {self._expectation()}, found {token!r}"
            if not state["last_line"]:
                cause = f"this is not a parity game: {cause}"
            if not self.vertex_count + state["vertices"]:
                cause += f"; {GOOD_LINE}"
        return InputError(cause, self.source, at_line)

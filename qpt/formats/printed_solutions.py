"""Solutions as PGSolver prints them by default, amid its other messages.

Each player has `Player 0 wins from nodes: {1, 0} with strategy [0->1]`, over several lines.
"""

import re
from collections.abc import Iterator

from qpt.errors import InputError, LimitError, warn
from qpt.formats.stream import decode
from qpt.games.limits import MAX_FILLER_BYTES, NUMBER_LIMIT, check_size
from qpt.games.solution import Solution

# Mail and web pages turn spaces into no-break spaces.
_BLANK = rb"(?:[ \t]|\xc2?\xa0)"
_GAP = rb"(?:\s|\xc2?\xa0)"
_WINS = rb"player_([01])_wins_from_nodes\b".replace(b"_", _GAP + b"{1,20}+")
_FIRST_HEADING = re.compile(rb"(?i)(?<![^\r\n])" + _BLANK + b"*+" + _WINS)
_HEADING = re.compile(rb"(?i)" + _WINS + _BLANK + b"{0,20}+:?")
_STRATEGY = re.compile(rb"(?i)with" + _GAP + rb"{1,20}+strategy\b:?")
_SPACE = re.compile(_GAP + b"*+")
_NUMBER = re.compile(rb"[0-9]++")
_ARROW = re.compile(rb"-\n?>|\xe2\x86\x92")
_NO_MOVE = re.compile(rb"-1(?![0-9])")
_LOOKAHEAD = 256
"""More bytes than any of the pieces above takes, white space aside."""


def is_printed(beginning: bytes) -> bool:
    """Return whether a solution is in this form. No line of `paritysol` begins with its words."""
    return b"wins" in beginning.lower() and _FIRST_HEADING.search(beginning) is not None


def read_printed(chunks: Iterator[bytes], source: str) -> Solution:
    text = _Cursor(chunks, source)
    winners: dict[int, int] = {}
    strategy: dict[int, int] = {}
    has_strategy: dict[int, bool] = {}
    text.skip_to_heading()
    while len(has_strategy) < 2:
        wanted = 1 if 0 in has_strategy else 0
        player = int(text.expect(_HEADING, f'"Player {wanted} wins from nodes:"')[1])
        if player in has_strategy:
            raise text.error(f"a second region of player {player}: a file holds one solution")
        _read_region(text, player, winners)
        has_strategy[player] = text.take(_STRATEGY) is not None
        if has_strategy[player]:
            _read_strategy(text, player, winners, strategy)
    if not has_strategy[player] and has_strategy[1 - player]:
        cause = f"player {player} has no strategy; the file may have been cut off"
        warn(f"{source}:{text.line()}: {cause}")
    if not winners:
        raise text.error("the file lists no vertices")
    if text.skip_to_heading():
        raise text.error("a second solution begins here: a file holds one")
    return Solution(winners, strategy)


def _read_region(text: "_Cursor", player: int, winners: dict[int, int]) -> None:
    for vertex in text.entries(b"{", b"}", f"the region of player {player}"):
        if vertex in winners:
            where = "twice" if winners[vertex] == player else "for both players"
            raise text.error(f"vertex {vertex} is listed {where}")
        winners[vertex] = player
        check_size(len(winners), 0, text.source)


def _read_strategy(
    text: "_Cursor", player: int, winners: dict[int, int], strategy: dict[int, int]
) -> None:
    listed = set()
    for vertex in text.entries(b"[", b"]", f"the strategy of player {player}"):
        if winners.get(vertex) != player:
            raise text.error(f"vertex {vertex} has a move, but is not in player {player}'s region")
        if vertex in listed:
            raise text.error(f"vertex {vertex} has two moves")
        listed.add(vertex)
        text.expect(_ARROW, f'"->" after vertex {vertex}')
        if not text.take(_NO_MOVE):
            strategy[vertex] = text.number(f"the move of vertex {vertex}")


class _Cursor:
    """A _Cursor reads by pieces, not by lines, as PGSolver prints a whole region on one line."""

    def __init__(self, chunks: Iterator[bytes], source: str) -> None:
        self.source = source
        self._chunks = _with_line_feeds(chunks)
        self._text, self._at = b"", 0
        self._first_line = 1
        self._taken = 0
        """Where the last piece ended. The text is kept from there, for the line of an error."""

    def line(self) -> int:
        return self._first_line + self._text.count(b"\n", 0, self._taken)

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.source, self.line())

    def skip_to_heading(self) -> bool:
        while not (heading := _FIRST_HEADING.search(self._text, self._taken)):
            if not self._read_more():
                return False
        self._at = self._taken = heading.start()
        return True

    def take(self, piece: re.Pattern[bytes]) -> re.Match[bytes] | None:
        self._skip_space()
        if found := piece.match(self._text, self._at):
            self._at = self._taken = found.end()
        return found

    def expect(self, piece: re.Pattern[bytes], what: str) -> re.Match[bytes]:
        if found := self.take(piece):
            return found
        raise self._unexpected(what)

    def number(self, what: str) -> int:
        digits = self.expect(_NUMBER, what)[0]
        if len(digits) > 19 or int(digits) >= NUMBER_LIMIT:
            cause = "a number is past the limit: ids stay below 2^62"
            raise LimitError(cause, self.source, self.line())
        return int(digits)

    def entries(self, opening: bytes, closing: bytes, what: str) -> Iterator[int]:
        """Yield the vertex that begins each entry of a list. The caller reads the entry's rest."""
        if not self._take_mark(opening):
            raise self._unexpected(f'"{opening.decode()}" to open {what}')
        if self._take_mark(closing):
            return
        entry = f"a vertex in {what}"
        yield self.number(entry)
        while self._take_mark(b","):
            yield self.number(entry)
        if not self._take_mark(closing):
            raise self._unexpected(f'a comma or "{closing.decode()}" in {what}')

    def _take_mark(self, mark: bytes) -> bool:
        self._skip_space()
        if not self._text.startswith(mark, self._at):
            return False
        self._at = self._taken = self._at + 1
        return True

    def _unexpected(self, what: str) -> InputError:
        words = self._text[self._at : self._at + 24].split()
        if not words:
            return self.error(f"the file ends too soon, and may have been cut off: expected {what}")
        self._taken = self._at
        return self.error(f"expected {what}, found {decode(words[0])!r}")

    def _skip_space(self) -> None:
        while True:
            if space := _SPACE.match(self._text, self._at):
                self._at = space.end()
            if self._at + _LOOKAHEAD <= len(self._text) or not self._read_more():
                return

    def _read_more(self) -> bool:
        if len(self._text) - self._taken > MAX_FILLER_BYTES + _LOOKAHEAD:
            cause = "past the limit of 16 MB for other text or white space"
            raise LimitError(cause, self.source, self.line())
        chunk = next(self._chunks, None)
        if chunk is None:
            return False
        self._first_line = self.line()
        self._text = self._text[self._taken :] + chunk
        self._at, self._taken = self._at - self._taken, 0
        return True


def _with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    follows_return = False
    for chunk in filter(None, chunks):
        rest = chunk.removeprefix(b"\n") if follows_return else chunk
        follows_return = chunk.endswith(b"\r")
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n")

"""DOT's tokens."""

import re
from collections.abc import Iterator

from qpt.errors import InputError
from qpt.formats.dot.strings import Html, quoted

_LETTER = r"[^\x00-@\[-^`{-\x7f\s]"
_LETTER_OR_DIGIT = r"[^\x00-/:-@\[-^`{-\x7f\s]"
# To Graphviz a no-break space is a letter. Beside a word, it is surely meant as a space.
_TOKEN = re.compile(
    rf"""(?:\s++|(?://|\#)[^\n]*+|/\*.*?\*/)*+(?:
        (?P<sign>->|--|[][{{}}=;,:+])
        | (?P<word>{_LETTER}(?:[^\S\x00-\x7f]*+{_LETTER_OR_DIGIT}++)*+)
        | (?P<numeral>-?+(?:[0-9]++(?:\.[0-9]*+)?+|\.[0-9]++))(?!\.|{_LETTER})
        | (?P<string>"(?:[^"\\]++|\\.)*+")
        | (?P<html><) | (?P<end>\Z) | (?P<stray>.))""",
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_ESCAPE = re.compile(r'\\(?:\n|("))|(\\\\)')
_ANGLE_BRACKET = re.compile("[<>]")
_RUN_ON_NUMERAL = re.compile(r"-?\.?[0-9][\w.]*")

Token = tuple[str, str, int]


class Tokens:
    """Tokens is a cursor over a file's tokens.

    `kind` is that of the next token: "id", "string" (a quoted id), "end", a keyword or a sign.
    """

    def __init__(self, script: str) -> None:
        self._script = script.replace("\r\n", "\n").replace("\r", "\n")
        self._rest = self._scan()
        self._counted, self._line = 0, 1
        self.kind, self._text, self._offset = next(self._rest)

    @property
    def is_id(self) -> bool:
        return self.kind in ("id", "string")

    @property
    def line(self) -> int:
        return self._line_at(self._offset)

    def skip(self, kind: str) -> bool:
        """Pass over the next token if it is of this kind, and return whether it was."""
        if self.kind != kind:
            return False
        self.kind, self._text, self._offset = next(self._rest)
        return True

    def expect(self, kind: str) -> None:
        if not self.skip(kind):
            raise self.unexpected(f'"{kind}"')

    def id(self, what: str) -> str:
        """Take an id, and join strings with + between them. An error calls the id `what`."""
        text = self._text
        if self.skip("id"):
            return text
        if not self.skip("string"):
            raise self.unexpected(what)
        parts = [text]
        while self.skip("+"):
            parts.append(self._text)
            if not self.skip("string"):
                raise self.unexpected('a quoted string after "+"')
        return "".join(parts)

    def unexpected(self, what: str) -> InputError:
        if self.kind == "end":
            return InputError(f"the file is cut off: expected {what}", line=self.line)
        return InputError(f"expected {what}, found {quoted(self._text)}", line=self.line)

    def _line_at(self, offset: int) -> int:
        """Return the line of an offset. Offsets never fall, so each line break is counted once."""
        self._line += self._script.count("\n", self._counted, offset)
        self._counted = offset
        return self._line

    def _scan(self) -> Iterator[Token]:
        script, place = self._script, 0
        while True:
            match = _TOKEN.match(script, place)
            assert match and match.lastgroup
            kind = match.lastgroup
            start, place = match.span(kind)
            text = match[kind]
            if kind == "sign":
                yield text, text, start
            elif kind in ("word", "numeral"):
                yield (lower if (lower := text.lower()) in _KEYWORDS else "id"), text, start
            elif kind == "string":
                text = text[1:-1]
                yield kind, (_ESCAPE.sub(r"\1\2", text) if "\\" in text else text), start
            elif kind == "html":
                place = self._html_end(start)
                yield "id", Html(script[start + 1 : place - 1]), start
            elif kind == "end":
                yield kind, "", len(script.rstrip())
            else:
                raise InputError(self._stray_cause(start), line=self._line_at(start))

    def _html_end(self, start: int) -> int:
        depth = 0
        for bracket in _ANGLE_BRACKET.finditer(self._script, start):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                return bracket.end()
        raise InputError('a "<" is never closed', line=self._line_at(start))

    def _stray_cause(self, start: int) -> str:
        if self._script.startswith('"', start):
            return "a quotation mark is never closed"
        if self._script.startswith("/*", start):
            return "a comment is never closed"
        if run_on := _RUN_ON_NUMERAL.match(self._script, start):
            return f"{quoted(run_on[0])} is neither a number nor a name; put it in quotes"
        return f"unexpected character {self._script[start]!r}"

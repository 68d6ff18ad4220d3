"""HOA's tokens. A label and a set of marks are one token each, as a file repeats them."""

import re
from typing import NamedTuple

from qpt.errors import InputError, LimitError

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_STRING_OR_COMMENT = re.compile(rf"{_STRING}|/\*", re.DOTALL)
_COMMENT_BRACKET = re.compile(r"/\*|\*/")
_TOKEN = re.compile(
    rf"""\s*+(?:
        (?P<number>[0-9]++) | (?P<label>\[[^][]*+\]) | (?P<marks>\{{[^{{}}]*+\}})
        | (?P<header>[A-Za-z_][\w.-]*+:) | (?P<section>--[A-Z]++--) | (?P<string>{_STRING})
        | (?P<word>@?(?:\w|-(?!-[A-Z]++--)|\.)++) | (?P<sign>\S) | (?P<end>$))""",
    re.VERBOSE | re.DOTALL,
)
_MOST_DIGITS = 18


class Token(NamedTuple):
    kind: str
    """The name of a group in `_TOKEN`."""
    text: str
    offset: int


class Tokens:
    """Tokens is a cursor over a file's tokens, which looks one token ahead, at `next`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.text = self._without_comments()
        self.next = Token("end", "", 0)
        self.take()

    def take(self) -> Token:
        taken = self.next
        match = _TOKEN.match(self.text, taken.offset + len(taken.text))
        assert match and match.lastgroup
        self.next = Token(match.lastgroup, match[match.lastgroup], match.start(match.lastgroup))
        return taken

    def optional(self, kind: str) -> Token | None:
        return self.take() if self.next.kind == kind else None

    def number(self, what: str) -> int:
        if self.next.kind != "number":
            raise self.unexpected(what)
        return self.value_of(self.take())

    def value_of(self, number: Token) -> int:
        if len(number.text) > _MOST_DIGITS:
            cause = f"a number is past the limit of {_MOST_DIGITS} digits"
            raise LimitError(cause, line=self.line(number.offset))
        return int(number.text)

    def string(self) -> str | None:
        token = self.optional("string")
        return token and re.sub(r"(?s)\\(.)", r"\1", token.text[1:-1])

    def rest_of_item(self) -> Token:
        """Take everything up to the next header or section, as one token."""
        first = self.next.offset
        while self.next.kind not in ("header", "section", "end"):
            self.take()
        return Token("item", self.text[first : self.next.offset], first)

    def line(self, offset: int) -> int:
        return self.text.count("\n", 0, min(offset, len(self.text.rstrip()))) + 1

    def error(self, cause: str, offset: int) -> InputError:
        return InputError(cause, line=self.line(offset))

    def unexpected(self, what: str) -> InputError:
        if self.next.kind == "end":
            return self.error(f"the file is cut off: expected {what}", self.next.offset)
        if self.next.text == "--ABORT--":
            return self.error("the tool that wrote this file gave up: --ABORT--", self.next.offset)
        return self.error(f"expected {what}, found {self.next.text[:24]!r}", self.next.offset)

    def _without_comments(self) -> str:
        """Return the text without comments, which nest. Line breaks stay, for error messages."""
        text, parts, done, place = self.text, [], 0, 0
        while found := _STRING_OR_COMMENT.search(text, place):
            place = found.end()
            if found[0] != "/*":
                continue
            depth = 1
            while depth:
                if not (bracket := _COMMENT_BRACKET.search(text, place)):
                    raise self.error("a comment is never closed", found.start())
                depth, place = depth + (1 if bracket[0] == "/*" else -1), bracket.end()
            parts += [
                text[done : found.start()],
                " " + "\n" * text.count("\n", found.start(), place),
            ]
            done = place
        return "".join([*parts, text[done:]])

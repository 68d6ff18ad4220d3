"""The header of an HOA file."""

import contextlib
import dataclasses
import re
from collections.abc import Iterator

from qpt.errors import InputError, warn
from qpt.formats.hoa.acceptance import Acceptance
from qpt.formats.hoa.tokens import Token, Tokens
from qpt.games.specification import check_signals

_ONCE = ("HOA:", "States:", "AP:", "Acceptance:", "controllable-AP:", "spot-state-player:")
_KEYS = {key.lower(): key for key in (*_ONCE, "Start:", "Alias:", "State:", "name:", "acc-name:")}
_KEYS["spot.state-player:"] = "spot-state-player:"
_ABOUT_THE_GAME = re.compile(
    "player|owner|control|input|output|semantic|moore|mealy|parity|acceptance|start|init"
)


@dataclasses.dataclass
class Header:
    acceptance: Acceptance
    start: int
    state_count: int | None
    signals: tuple[str, ...]
    aliases: dict[str, Token]
    outputs: list[int] | None
    players: list[int] | None
    """The player of each state, in a game of Spot's."""
    name: str


def read_header(tokens: Tokens) -> Header:
    reader = _Reader(tokens)
    while (heading := tokens.optional("header")) is not None:
        reader.read(heading)
    if tokens.next.text != "--BODY--":
        raise tokens.unexpected("a header or --BODY--")
    return reader.header(tokens.take().offset)


@contextlib.contextmanager
def reading(tokens: Tokens, offset: int, what: str = "") -> Iterator[None]:
    """Give the errors of a block the line of `offset`, and `what` as a prefix."""
    try:
        yield
    except InputError as error:
        cause = f"{what}: {error.cause}" if what else error.cause
        raise type(error)(cause, line=tokens.line(offset)) from None


def refuse_conjunction(tokens: Tokens) -> None:
    if tokens.next.text == "&":
        cause = "the automaton is alternating (it goes to several states at once), so it is no game"
        raise tokens.error(cause, tokens.next.offset)


class _Reader:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.offsets: dict[str, int] = {}
        self.starts: dict[int, int] = {}
        self.state_count: int | None = None
        self.signals: tuple[str, ...] = ()
        self.aliases: dict[str, Token] = {}
        self.outputs: list[int] | None = None
        self.players: list[int] | None = None
        self.acceptance: tuple[int, str] | None = None
        self.name = self.hint = ""

    def read(self, heading: Token) -> None:
        """Read the values of one header, whose key has been taken."""
        tokens, key = self.tokens, _KEYS.get(heading.text.lower(), heading.text)
        if key in self.offsets and key in _ONCE:
            raise tokens.error(f"a second {key} header", heading.offset)
        self.offsets[key] = heading.offset
        if key == "HOA:":
            if not re.fullmatch(r"v1(\.\d+)?\s*", version := tokens.rest_of_item().text):
                cause = f"this is HOA {version.strip()[:24]!r}, and this release reads v1"
                raise tokens.error(cause, heading.offset)
        elif key == "States:":
            self.state_count = tokens.number("the number of states")
        elif key == "Start:":
            self.starts.setdefault(tokens.number("the start state"), heading.offset)
            refuse_conjunction(tokens)
        elif key == "AP:":
            self._read_signals(heading)
        elif key == "Alias:":
            if not tokens.next.text.startswith("@") or tokens.next.text in self.aliases:
                raise tokens.unexpected("a new alias, such as @a")
            alias = tokens.take().text
            self.aliases[alias] = tokens.rest_of_item()
        elif key == "Acceptance:":
            self.acceptance = tokens.number("the number of sets"), tokens.rest_of_item().text
        elif key == "controllable-AP:":
            self.outputs = self._numbers()
        elif key == "spot-state-player:":
            self.players = self._numbers()
            if not set(self.players) <= {0, 1}:
                raise tokens.error("a state's player must be 0 or 1", heading.offset)
        elif key == "name:":
            self.name = tokens.string() or ""
        elif key == "acc-name:":
            self.hint = tokens.rest_of_item().text
        elif key == "State:":
            raise tokens.error("--BODY-- is missing before the first state", heading.offset)
        else:
            tokens.rest_of_item()
            # HOA keeps capitals for the headers that may change an automaton's meaning.
            if key[0].isupper() or _ABOUT_THE_GAME.search(key.lower()):
                line = tokens.line(heading.offset)
                warn(f"the header {key[:40]} on line {line} is not known, and is ignored")

    def header(self, end: int) -> Header:
        """Check that the headers fit together, and return them. `end` is the offset of the body."""
        tokens, count = self.tokens, len(self.signals)
        if self.acceptance is None:
            raise tokens.error("the header has no Acceptance:", end)
        with reading(tokens, self.offsets["Acceptance:"], "in Acceptance"):
            acceptance = Acceptance(*self.acceptance, self.hint)
        if acceptance.contradicts(self.hint):
            line, name = tokens.line(self.offsets["acc-name:"]), " ".join(self.hint.split())
            warn(f"acc-name: {name} on line {line} is ignored, as Acceptance: says otherwise")
        if self.outputs is None and self.players is None:
            cause = (
                "the automaton gives no players: it needs controllable-AP: or spot-state-player:, "
                "as ltlsynt --print-game-hoa writes them"
            )
            raise tokens.error(cause, end)
        for output in self.outputs or ():
            if output >= count:
                raise tokens.error(
                    f"controllable-AP {output} is out of range: AP: lists {count}, numbered from 0",
                    self.offsets["controllable-AP:"],
                )
        if not self.starts:
            raise tokens.error("the automaton has no start state", end)
        if len(self.starts) > 1:
            cause = "the automaton has several start states, so it is not deterministic"
            raise tokens.error(cause, list(self.starts.values())[1])
        [(start, offset)] = self.starts.items()
        if self.state_count is not None and start >= self.state_count:
            raise tokens.error(
                f"state {start} is out of range: States: is {self.state_count}", offset
            )
        return Header(
            acceptance,
            start,
            self.state_count,
            self.signals,
            self.aliases,
            self.outputs,
            self.players,
            self.name,
        )

    def _read_signals(self, heading: Token) -> None:
        count = self.tokens.number("the number of propositions")
        self.signals = tuple(name or "" for name in iter(self.tokens.string, None))
        with reading(self.tokens, heading.offset):
            if count != len(self.signals):
                raise InputError(
                    f"AP: announces {count} propositions, and names {len(self.signals)}"
                )
            check_signals(self.signals)

    def _numbers(self) -> list[int]:
        numbers = []
        while (token := self.tokens.optional("number")) is not None:
            numbers.append(self.tokens.value_of(token))
        return numbers

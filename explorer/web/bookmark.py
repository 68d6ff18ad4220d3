"""All that is needed to come back to a step, and its form as a link."""

import base64
import dataclasses
import json
import zlib
from collections.abc import Mapping

from explorer.view.blocks import Json
from explorer.web.launch import LAUNCH
from explorer.web.linked_games import NEWER, game_in, held_fields, portable_fields
from explorer.web.request import typed, within
from qpt import InputError, LimitError
from qpt.formats import load_json
from qpt.games import IndexedGame
from qpt.names import ORDERS, check_choice
from qpt.runs import RUNS, Choice, Pick, Reorder, RunOptions

VERSION = 3
MOST_CHARACTERS = 30_000
MOST_CHOICES = 1000

_CHOICES = "turns"
"""The name of the field in which a link has its choices."""
_DEFAULT_OPTIONS = dataclasses.asdict(RunOptions())
_MOST_BYTES = 2_000_000


@dataclasses.dataclass(frozen=True)
class Bookmark:
    """A Bookmark holds a game, a run on it, a step of that run, and the places of pages."""

    game: IndexedGame
    options: RunOptions = dataclasses.field(default_factory=RunOptions)
    choices: tuple[Choice, ...] = ()
    step: int = 0
    selected: int | None = None
    places: Mapping[str, list[Json]] = dataclasses.field(default_factory=dict)
    """By page, the actions that bring its screen to where it was."""
    is_predicting: bool = False
    has_game: bool = True
    """Whether the game and the run count. In most lessons only the places do."""

    def link(self) -> str | None:
        """Make the value of the `link` parameter, or None if the game is too large for one."""
        game_fields = portable_fields(self.game) if self.has_game else {}
        return None if game_fields is None else self._pack(game_fields)

    def held_link(self) -> str | None:
        """Make a link to a game of any size, which works only while this server holds it."""
        return self._pack(held_fields(self.game))

    def _pack(self, game_fields: Json) -> str | None:
        """Make a link: JSON, compressed, in base 64. Defaults are left out to keep it short."""
        fields: Json = {"places": {page: place for page, place in self.places.items() if place}}
        if self.has_game:
            changed_options = dataclasses.asdict(self.options).items() - _DEFAULT_OPTIONS.items()
            fields |= game_fields
            fields["options"] = dict(sorted(changed_options))
            fields[_CHOICES] = [self._choice_json(choice) for choice in self.choices]
            fields |= {"step": self.step, "predict": self.is_predicting}
        document = {"version": VERSION} | {key: value for key, value in fields.items() if value}
        if self.has_game and self.selected is not None:
            document["selected"] = self.game.id(self.selected)
        text = json.dumps(document, separators=(",", ":")).encode()
        link = base64.urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")
        return link if len(link) <= MOST_CHARACTERS and len(text) < _MOST_BYTES else None

    def _choice_json(self, choice: Choice) -> list[object]:
        if isinstance(choice, Reorder):
            return [choice.step, choice.order]
        return [choice.step, [self.game.id(vertex) for vertex in choice.vertices]]

    @classmethod
    def from_link(cls, link: str) -> "Bookmark":
        """Read the value of a `link` parameter, of any version so far."""
        try:
            return cls._from_document(_unpack(link))
        except InputError as error:
            raise type(error)(error.cause, "the link") from None

    @classmethod
    def _from_document(cls, document: Json) -> "Bookmark":
        if document.get("version") not in range(1, VERSION + 1):
            raise InputError(NEWER)
        linked_game = game_in(document)
        game = LAUNCH.game if linked_game is None else linked_game
        options = _DEFAULT_OPTIONS | typed(document.get("options", {}), dict)
        check_choice(options.get("run"), RUNS, "a run")
        check_choice(options.get("order"), ORDERS, "a lift order")
        choices = _read_choices(document, game)
        selected = document.get("selected")
        return cls(
            game,
            RunOptions(
                options["run"],
                options["order"],
                within(options.get("seed"), 0, 2**53 - 1),
                typed(options.get("reduced"), bool),
            ),
            choices,
            within(document.get("step", 0), 0, 2**53),
            None if selected is None else game.index(typed(selected, int)),
            checked_places(document.get("places", {})),
            document.get("predict") is True,
            has_game=linked_game is not None,
        )


def checked_places(places: object) -> dict[str, list[Json]]:
    """Return untrusted JSON as lists of actions by page, or raise an InputError."""
    return {
        page: [typed(action, dict) for action in typed(actions, list)]
        for page, actions in typed(places, dict).items()
    }


def _read_choices(document: Json, game: IndexedGame) -> tuple[Choice, ...]:
    """Read the pairs of a step and either an order's name or the ids that were lifted."""
    choices: list[Choice] = []
    for pair in typed(document.get(_CHOICES, []), list):
        if len(typed(pair, list)) != 2 or len(choices) == MOST_CHOICES:
            raise InputError("its list of lifts by hand is damaged")
        step, chosen = within(pair[0], 0, 2**53), pair[1]
        if isinstance(chosen, str):
            choices.append(Reorder(step, chosen))
        else:
            vertices = (game.index(typed(vertex, int)) for vertex in typed(chosen, list))
            choices.append(Pick(step, tuple(vertices)))
    return tuple(choices)


def _unpack(link: str) -> Json:
    """Return the JSON object that a link holds."""
    if len(link) > MOST_CHARACTERS:
        raise LimitError(f"it is past the limit of {MOST_CHARACTERS:,} characters")
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(link + "=="), _MOST_BYTES).decode()
    except (ValueError, zlib.error):
        text = ""
    if unpacker.unconsumed_tail and text:
        raise LimitError("it is past the limit of 2 MB when unpacked")
    if not unpacker.eof:
        raise InputError("it is damaged or cut off; copy the whole of it again")
    return typed(load_json(text), dict)

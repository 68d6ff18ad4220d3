"""All that is needed to come back to a step, and its form as a link."""

import base64
import dataclasses
import json
import zlib
from collections.abc import Mapping

from explorer.view.blocks import Json
from explorer.web.launch import LAUNCH
from explorer.web.request import typed, within
from qpt import InputError, LimitError
from qpt.formats import from_document, load_json, to_document
from qpt.games import IndexedGame
from qpt.names import ORDERS, check_choice
from qpt.runs import RUNS, Choice, Pick, Reorder, RunOptions
from sample_games.editions import edition_of, editions

VERSION = 2
MOST_CHARACTERS = 30_000
MOST_CHOICES = 1000

_CHOICES = "turns"
_NEWER = "it is from a newer release of qpt-explorer"
_DEFAULT_OPTIONS = dataclasses.asdict(RunOptions())
_MOST_BYTES = 2_000_000
_MOST_ITEMS = 6000
"""Vertices and edges. A larger game is not even tried, as a link is made at every step."""


@dataclasses.dataclass(frozen=True)
class Bookmark:
    game: IndexedGame
    options: RunOptions = dataclasses.field(default_factory=RunOptions)
    choices: tuple[Choice, ...] = ()
    step: int = 0
    selected: int | None = None
    places: Mapping[str, list[Json]] = dataclasses.field(default_factory=dict)
    """By page, the actions that bring its screen to where it was."""
    is_predicting: bool = False

    def link(self, *, has_game: bool = True) -> str | None:
        """The value of the `link` parameter, or None if the game is too large for one.

        What is as by default is left out, and a sample goes by its edition, so that it is short.
        """
        game = self.game
        decisions = game.specification.decisions if game.specification else ()
        if has_game and max(len(game) + game.edge_count, len(decisions)) > _MOST_ITEMS:
            return None
        choices = [
            [own.step, own.order if isinstance(own, Reorder) else list(map(game.id, own.vertices))]
            for own in self.choices
        ]
        options = dataclasses.asdict(self.options).items() - _DEFAULT_OPTIONS.items()
        document: Json = {"places": {page: own for page, own in self.places.items() if own}}
        if has_game:
            whole = to_document(game, has_labels=False)
            document |= {"sample": sample} if (sample := edition_of(whole)) else {"game": whole}
            document |= {"options": dict(sorted(options)), _CHOICES: choices, "step": self.step}
            document["predict"] = self.is_predicting
        document = {"version": VERSION} | {key: own for key, own in document.items() if own}
        if has_game and self.selected is not None:
            document["selected"] = game.id(self.selected)
        text = json.dumps(document, separators=(",", ":")).encode()
        link = base64.urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")
        return link if len(link) <= MOST_CHARACTERS and len(text) < _MOST_BYTES else None

    @classmethod
    def from_link(cls, link: str) -> "Bookmark":
        try:
            return cls._from_document(_document(link))
        except InputError as error:
            raise type(error)(error.cause, "the link") from None

    @classmethod
    def _from_document(cls, document: Json) -> "Bookmark":
        if document.get("version") not in range(1, VERSION + 1):
            raise InputError(_NEWER)
        if "sample" in document:
            if (edition := editions().get(typed(document["sample"], str))) is None:
                raise InputError(_NEWER)
            document = document | {"game": edition}
        game = from_document(document["game"]) if "game" in document else LAUNCH.game
        options = _DEFAULT_OPTIONS | typed(document.get("options", {}), dict)
        check_choice(options.get("run"), RUNS, "a run")
        check_choice(options.get("order"), ORDERS, "a lift order")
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
        selected = document.get("selected")
        return cls(
            game,
            RunOptions(
                options["run"],
                options["order"],
                within(options.get("seed"), 0, 2**53 - 1),
                typed(options.get("reduced"), bool),
            ),
            tuple(choices),
            within(document.get("step", 0), 0, 2**53),
            None if selected is None else game.index(typed(selected, int)),
            checked_places(document.get("places", {})),
            document.get("predict") is True,
        )


def checked_places(places: object) -> dict[str, list[Json]]:
    return {
        page: [typed(action, dict) for action in typed(actions, list)]
        for page, actions in typed(places, dict).items()
    }


def _document(link: str) -> Json:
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

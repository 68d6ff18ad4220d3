"""How a link gives its game: by a sample's name, by a recipe, whole, or as one the server holds."""

import secrets
import threading
import weakref

from explorer.view.blocks import Json
from explorer.web import budget
from explorer.web.launch import LAUNCH
from explorer.web.request import typed, within
from qpt import InputError
from qpt.formats import from_document, to_document
from qpt.games import IndexedGame
from qpt.names import FAMILIES, check_choice
from sample_games.editions import edition_of, editions

NEWER = "it is from a newer release of qpt-explorer"

_MOST_ITEMS = 6000
"""The most vertices and edges that are tried in a link, as one is made at every step."""

_held: "weakref.WeakValueDictionary[str, IndexedGame]" = weakref.WeakValueDictionary()
_lock = threading.Lock()


class GameGoneError(InputError):
    """The link names a game that the server held, and has freed."""


def portable_fields(game: IndexedGame) -> Json | None:
    """Describe a game so that any server can open it, unless it is too large for that."""
    if game.recipe:
        family, n, seed = game.recipe
        recipe = {"family": family, "n": n, "seed": seed, "min_parity": game.min_parity}
        return {"generated": recipe}
    decisions = game.specification.decisions if game.specification else ()
    if max(len(game) + game.edge_count, len(decisions)) > _MOST_ITEMS:
        return None
    document = to_document(game, has_labels=False)
    sample = edition_of(document)
    if sample:
        return {"sample": sample}
    return {"game": document, "first_vertex": game.first_listed}


def held_fields(game: IndexedGame) -> Json:
    """Name a game by a key that cannot be guessed, which works while some tab has the game."""
    return {"held": {"key": _key_of(game), "title": game.title[:100]}}


def game_in(document: Json) -> IndexedGame | None:
    """Open the game of a link's document, if it has one."""
    if "sample" in document:
        if (edition := editions().get(typed(document["sample"], str))) is None:
            raise InputError(NEWER)
        return from_document(edition)
    if "generated" in document:
        return _generated(typed(document["generated"], dict))
    if "held" in document:
        return _held_game(typed(document["held"], dict))
    if "game" not in document:
        return None
    game = from_document(document["game"])
    if "first_vertex" in document:
        game = game.replace(first_listed=game.id(game.index(typed(document["first_vertex"], int))))
    return game


def _generated(recipe: Json) -> IndexedGame:
    check_choice(recipe.get("family"), FAMILIES, "a family")
    n, seed = within(recipe.get("n"), 1, 2**53), within(recipe.get("seed"), 0, 2**53)
    game = budget.generate(recipe["family"], n, seed)
    return game.with_parity(typed(recipe.get("min_parity"), bool))


def _key_of(game: IndexedGame) -> str:
    """Return the key under which the server holds a game, and make one if there is none."""
    # The file that the server was started with is there again after a restart.
    if LAUNCH.fingerprint and game.colours is LAUNCH.game.colours and game == LAUNCH.game:
        return LAUNCH.fingerprint
    with _lock:
        known = [key for key, held in _held.items() if held is game]
        key = known[0] if known else secrets.token_urlsafe(12)
        _held[key] = game
    return key


def _held_game(held: Json) -> IndexedGame:
    key, title = typed(held.get("key"), str), typed(held.get("title"), str)
    if key and key == LAUNCH.fingerprint:
        return LAUNCH.game
    with _lock:
        game = _held.get(key)
    if game is None:
        raise GameGoneError(
            f"its game “{title[:100]}” is too large for a link, and the server no longer has it; "
            "open its file again"
        )
    return game

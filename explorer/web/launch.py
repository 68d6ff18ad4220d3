"""What `qpt explore` was started with. Pages only read it."""

import hashlib

import sample_games
from qpt.games import IndexedGame, as_indexed


class Launch:
    """A Launch holds the game that a new tab shows: the given file, or the first sample."""

    def __init__(self) -> None:
        self._game: IndexedGame | None = None
        self.fingerprint = ""
        """A hash of the given game, by which a reloaded tab notices that there is another."""

    @property
    def game(self) -> IndexedGame:
        return self._game or as_indexed(sample_games.load(sample_games.NAMES[0]))

    def set_game(self, game: IndexedGame) -> None:
        digest = hashlib.sha256(repr((game.title, game.min_parity)).encode())
        for array in (game.ids, game.colours, game.owners, *game.successors):
            digest.update(array.data)
        self._game, self.fingerprint = game, digest.hexdigest()[:16]


LAUNCH = Launch()

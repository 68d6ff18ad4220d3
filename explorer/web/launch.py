"""What `qpt explore` was started with. Pages only read it."""

import hashlib

import sample_games
from qpt import Game


class Launch:
    def __init__(self) -> None:
        self._game: Game | None = None
        self.fingerprint = ""
        """Tells a reloaded tab whether the server now has another file to show."""

    @property
    def game(self) -> Game:
        return self._game or sample_games.load(sample_games.NAMES[0])

    def set_game(self, game: Game) -> None:
        digest = hashlib.sha256(repr((game.title, game.min_parity)).encode())
        for array in (game._ids, game._colours, game._owners, *game._successors):
            digest.update(array.data)
        self._game, self.fingerprint = game, digest.hexdigest()[:16]


LAUNCH = Launch()

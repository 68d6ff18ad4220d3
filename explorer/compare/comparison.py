"""A comparison: its games, its solvers and its results, and the memory that they take."""

import functools
import io
import secrets
from collections.abc import Callable
from typing import NamedTuple

from explorer.web import budget, capacity
from explorer.web.request import whole_number
from qpt import Game, InputError, Progress
from qpt.analysis import Case, Entrant, Result, compare
from qpt.games import IndexedGame, as_game, as_indexed

ABOUT_AUTO = "auto lets a tuned Zielonka, tangle learning and qpt take turns."


class Games(NamedTuple):
    """Games are the cases of a comparison, under a title."""

    title: str
    cases: list[Case]
    kept_bytes: int = 0
    """What the cases keep in memory, so that their games can be opened later."""
    are_loaded: bool = False
    """Whether what they keep is the games themselves, so that loading takes no more."""


def family_games(family: str, typed_sizes: str) -> Games:
    """Make a case for each size that the user has typed."""
    words = typed_sizes.replace(",", " ").split()
    sizes = sorted({whole_number(word, "a size") for word in words})
    cases = [Case(f"{family} {n}", functools.partial(_generate, family, n), family) for n in sizes]
    return Games(f"The {family} family", cases)


def uploaded_games(files: list[tuple[str, bytes]], *, min_parity: bool, dead_ends: str) -> Games:
    """Make a case for each file, which is a name and its content."""
    cases = [
        Case(name, functools.partial(_read, name, content, min_parity, dead_ends))
        for name, content in files
    ]
    title = cases[0].name if len(cases) == 1 else "Uploaded files"
    return Games(title, cases, sum(len(content) for _, content in files))


def one_game(title: str, game: IndexedGame) -> Games:
    case = Case(game.title or "the current game", functools.partial(as_game, game))
    return Games(title, [case], budget.game_bytes(game), are_loaded=True)


def _generate(family: str, n: int) -> Game:
    return as_game(budget.generate(family, n, 0))


def _read(name: str, content: bytes, min_parity: bool, dead_ends: str) -> Game:
    game = budget.read(io.BytesIO(content), name, min_parity=min_parity, dead_ends=dead_ends)
    return as_game(game.replace(title=game.title or name))


class _GameInUse:
    """This stands in the memory budget for the one game that a running comparison has loaded."""


class Comparison:
    """A Comparison runs each entrant on each game, and holds the results in that order.

    A visit keeps it. A reloaded or duplicated tab shares it, but only reads it.
    """

    def __init__(
        self, games: Games, entrants: list[Entrant], timeout: float, *, replacing: object = None
    ) -> None:
        self.games = games
        self.entrants = entrants
        self.timeout = timeout
        self.results: list[Result] = []
        self.is_running = False
        self.key = secrets.token_hex(8)
        """A key that tells its widgets from those of the last comparison."""
        capacity.hold(self, games.kept_bytes, replacing=replacing)

    @property
    def size(self) -> int:
        """Return the number of runs."""
        return len(self.games.cases) * len(self.entrants)

    def run(
        self,
        *,
        progress: Callable[[Case, Entrant, Progress], object],
        while_waiting: Callable[[], object],
        warn: Callable[[str], object],
    ) -> None:
        """Take turns with other visitors, run by run. A callback may raise to stop it."""
        in_use = _GameInUse()

        def leave_out(case: Case, error: InputError) -> None:
            del self.games.cases[len(self.results) // len(self.entrants)]
            warn(f"{case.name} is left out. {error}")

        def load(case: Case) -> Game:
            capacity.release(in_use)
            game = case.load()
            if not self.games.are_loaded:
                capacity.hold(in_use, budget.game_bytes(as_indexed(game)))
            return game

        cases = [case._replace(load=functools.partial(load, case)) for case in self.games.cases]
        self.is_running = True
        try:
            for result in compare(
                cases,
                self.entrants,
                self.timeout,
                progress=progress,
                unreadable=leave_out,
                turn=lambda: capacity.LONG_JOBS.turn(while_waiting),
            ):
                self.results.append(result)
        finally:
            self.is_running = False
            capacity.release(in_use)

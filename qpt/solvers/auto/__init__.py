"""`auto`: three solvers take turns on one arena, with shares of work that double each round.

Shares are counted in edges visited and not in time, so a game always gets the same solution.
`qpt` has its part of every round, so its bound holds for the whole, up to a constant factor.
"""

import functools
import importlib
from collections.abc import Callable
from typing import Protocol

from qpt.games.game import as_indexed
from qpt.games.indexed import IndexedGame
from qpt.runtime.watch import Watch
from qpt.solvers import TINY_GAME, Options, Outcome
from qpt.solvers.arena import Arena
from qpt.solvers.phases.special_cases import preprocessed

UNIT = "lifts"

PARTNERS = {
    "zielonka": ("auto.recursion.Recursion", 1),
    "tangle-learning": ("auto.tangles.TangleLearning", 2),
    "qpt": ("phased.Phases", 2),
}
"""In the order of their turns, with about how long a unit of each one's work takes.

Each is imported, and compiled, only when its turn comes.
"""
_LEAST_SHARE = 100_000
_FIRST_PASSES = 12


class Partner(Protocol):
    def take_turn(self, watch: Watch, share: int) -> None:
        """Decide what about this much work can, in the arena that it was made with."""


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    arena = preprocessed(game, options.preprocess)
    left = int(arena.tally["undecided"])
    decided_by = ["preprocessing"] * (left < len(game))
    partners: dict[str, Partner] = {}
    share = _LEAST_SHARE + _FIRST_PASSES * (len(game) + game.edge_count) * left // len(game)
    while left:
        for name, (_, cost) in PARTNERS.items():
            if name not in partners:
                with watch.paused():
                    make = prepared_partner(name)
                partners[name] = make(arena)
            watch.control["decided"] = len(game) - left
            partners[name].take_turn(watch, share // cost)
            if arena.tally["undecided"] < left and name not in decided_by:
                decided_by.append(name)
            if not (left := int(arena.tally["undecided"])):
                break
        share *= 2
    return Outcome(arena.winners, arena.moves, tuple(decided_by))


@functools.cache
def prepared_partner(name: str) -> Callable[[Arena], Partner]:
    module, _, own = f"qpt.solvers.{PARTNERS[name][0]}".rpartition(".")
    make: Callable[[Arena], Partner] = getattr(importlib.import_module(module), own)
    make(preprocessed(as_indexed(TINY_GAME), False)).take_turn(Watch(), _LEAST_SHARE)
    return make

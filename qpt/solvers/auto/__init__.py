"""`auto`: three solvers take turns on one arena, and their shares of effort keep doubling.

Shares are counted in edges visited and not in time, so a game always gets the same solution.
`qpt` has a fixed part of the effort, so its bound holds for the whole, up to a constant factor.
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
from qpt.solvers.preprocessing import preprocessed

UNIT = "lifts"

PARTNERS = {
    "zielonka": ("auto.recursion.Recursion", 1),
    "tangle-learning": ("auto.tangles.TangleLearning", 2),
    "qpt": ("default.Phases", 2),
}
"""Each partner's class, and about how long a unit of its effort takes, in the order of turns.

Each is imported, and compiled, only when its turn comes.
"""
_LEAST_SHARE = 100_000
_FIRST_PASSES = 12


class Partner(Protocol):
    def take_turn(self, watch: Watch, share: int) -> None:
        """Spend about this much effort on the arena that the partner was made with."""


def solve(game: IndexedGame, watch: Watch, options: Options) -> Outcome:
    arena = preprocessed(game, options.preprocess)
    decided_by = ["preprocessing"] if arena.tally["undecided"] < len(game) else []
    decided_by += decide_the_rest(arena, watch)
    return Outcome(arena.winners, arena.moves, tuple(decided_by))


def decide_the_rest(arena: Arena, watch: Watch) -> list[str]:
    """Let the partners take turns on the undecided vertices, and return those that decided any."""
    size, undecided = len(arena.winners), int(arena.tally["undecided"])
    one_pass = size + len(arena.successors.targets)
    share = _LEAST_SHARE + _FIRST_PASSES * one_pass * undecided // size
    partners: dict[str, Partner] = {}
    deciders: list[str] = []
    while undecided:
        for name, (_, cost) in PARTNERS.items():
            if name not in partners:
                with watch.paused():
                    make_partner = prepared_partner(name)
                partners[name] = make_partner(arena)
            watch.control["decided"] = size - undecided
            partners[name].take_turn(watch, share // cost)
            if arena.tally["undecided"] < undecided and name not in deciders:
                deciders.append(name)
            undecided = int(arena.tally["undecided"])
            if not undecided:
                break
        share *= 2
    return deciders


@functools.cache
def prepared_partner(name: str) -> Callable[[Arena], Partner]:
    """Return a partner's class, with its kernels compiled or loaded by a tiny game."""
    module_name, _, class_name = f"qpt.solvers.{PARTNERS[name][0]}".rpartition(".")
    module = importlib.import_module(module_name)
    make_partner: Callable[[Arena], Partner] = getattr(module, class_name)
    make_partner(preprocessed(as_indexed(TINY_GAME), False)).take_turn(Watch(), _LEAST_SHARE)
    return make_partner

"""Solve parity games in quasi-polynomial time, and watch it happen.

The public API is what `__all__` lists here, without the members whose names begin with an
underscore. Every submodule is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qpt.analysis.explanation import Explanation, explain
    from qpt.analysis.verification import Verdict, verify
    from qpt.errors import InputError, LimitError, OutOfTimeError, QptError, QptWarning
    from qpt.formats import parse, read, write
    from qpt.formats.solutions import read_solution, write_solution
    from qpt.games.game import Game, Player, Vertex
    from qpt.games.generators import generate
    from qpt.games.solution import Solution
    from qpt.runs.trace import Lift, Trace, trace
    from qpt.runtime.watch import Progress
    from qpt.solvers import solve
    from qpt.witnesses.evidence import Evidence
    from qpt.witnesses.ring import longest_ring_play
    from qpt.witnesses.space import Rule, Update, Witness, WitnessSpace
    from qpt.witnesses.update_games import evaluate

__all__ = [
    "Evidence",
    "Explanation",
    "Game",
    "InputError",
    "Lift",
    "LimitError",
    "OutOfTimeError",
    "Player",
    "Progress",
    "QptError",
    "QptWarning",
    "Rule",
    "Solution",
    "Trace",
    "Update",
    "Verdict",
    "Vertex",
    "Witness",
    "WitnessSpace",
    "evaluate",
    "explain",
    "generate",
    "longest_ring_play",
    "parse",
    "read",
    "read_solution",
    "solve",
    "trace",
    "verify",
    "write",
    "write_solution",
]

# Searched in this order on first use of a name: importing Numba would make `qpt --help` slow.
_HOMES = (
    "errors",
    "games.game",
    "formats",
    "games.solution",
    "runtime.watch",
    "solvers",
    "formats.solutions",
    "analysis.verification",
    "witnesses.space",
    "runs.trace",
    "games.generators",
    "witnesses.evidence",
    "witnesses.update_games",
    "witnesses.ring",
    "analysis.explanation",
)


def __getattr__(name: str) -> Any:
    if name in __all__:
        for home in _HOMES:
            module = importlib.import_module(f"{__name__}.{home}")
            if hasattr(module, name):
                return globals().setdefault(name, getattr(module, name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

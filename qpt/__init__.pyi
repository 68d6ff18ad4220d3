from .analysis.explanation import Explanation, explain
from .analysis.verification import Verdict, verify
from .errors import InputError, LimitError, OutOfTimeError, QptError, QptWarning
from .formats.game_files import parse, read, write
from .formats.solutions import read_solution, write_solution
from .games.game import Game
from .games.generators import generate
from .games.solution import Solution
from .games.vertex import Player, Vertex
from .runs.interface.lift import Lift
from .runs.plain.trace import Trace, trace
from .runtime.watch import Progress
from .showing import show
from .solvers import solve
from .witnesses.evidence import Evidence
from .witnesses.ring import longest_ring_play
from .witnesses.space import WitnessSpace
from .witnesses.update_games import evaluate
from .witnesses.witness import Rule, Update, Witness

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
    "show",
    "solve",
    "trace",
    "verify",
    "write",
    "write_solution",
]

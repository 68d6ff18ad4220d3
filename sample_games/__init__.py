"""Small games, each with a title and a line on what to watch for."""

import functools
from pathlib import Path

import qpt
from qpt.games import as_game, as_indexed

RUNS = {
    "second_call": "zielonka",
    "counters": "spm",
    "few_bits": "succinct",
    "switches": "strategy-improvement",
}
"""The samples whose notes are about another solver's run."""

NAMES = (
    "two_regions",
    "overflow",
    "local_rule",
    "odd_raises",
    "leave_the_loop",
    "reductions",
    "arbiter",
    "fair_arbiter",
    "hasty_arbiter",
    "ring_2",
    "ring_3",
    "trap",
    *RUNS,
)
"""All samples, in the order of the menu. The explorer opens on the first."""


_SPECIFICATIONS = {
    "fair_arbiter": "An arbiter that can be built",
    "hasty_arbiter": "An arbiter that cannot be built",
}
"""The samples in HOA, with their titles. HOA has only a name, which becomes the note."""


@functools.cache
def load(name: str) -> qpt.Game:
    if name in _SPECIFICATIONS:
        game = as_indexed(qpt.read(Path(__file__).with_name(f"{name}.ehoa")))
        return as_game(game.replace(title=_SPECIFICATIONS[name]))
    return qpt.read(Path(__file__).with_name(f"{name}.json"))

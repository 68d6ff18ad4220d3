"""Small games, each with a title and a line on what to watch for."""

import functools
from pathlib import Path

import qpt
from qpt.games import IndexedGame, as_game, as_indexed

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


def name_of(game: IndexedGame) -> str | None:
    """Return the name of the sample that a game is, whatever its title, note and positions."""
    return next((name for name in NAMES if as_indexed(load(name)) == game), None)


def is_note_about(name: str, run: str) -> bool:
    """Tell whether a sample's note holds for a run. Most are about any run on witnesses."""
    if name in RUNS:
        return run == RUNS[name]
    return run not in RUNS.values()


@functools.cache
def notes() -> frozenset[str]:
    """Return the notes of all samples."""
    return frozenset(load(name).note for name in NAMES)

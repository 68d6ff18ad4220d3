"""Small games, each with a title and a line on what to watch for."""

import functools
from pathlib import Path

import qpt

NAMES = (
    "two_regions",
    "overflow",
    "local_rule",
    "odd_raises",
    "leave_the_loop",
    "reductions",
    "arbiter",
    "ring_2",
    "ring_3",
    "trap",
)
"""In the order of the menu. The explorer opens on the first."""


@functools.cache
def load(name: str) -> qpt.Game:
    return qpt.read(Path(__file__).with_name(f"{name}.json"))

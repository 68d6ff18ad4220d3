"""The runs that can be made on any game, by the names that links and menus use."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

from qpt.games.indexed import IndexedGame
from qpt.runs.batch import BatchRun
from qpt.runs.plain import PlainRun
from qpt.runs.run import Run, Timer, untimed
from qpt.runs.seeking import SeekableIteration


@dataclasses.dataclass(frozen=True)
class RunOptions:
    run: str = "plain"
    order: str = "queue"
    seed: int = 0
    reduced: bool = False


class RunKind(NamedTuple):
    title: str
    short_title: str
    """Empty for the default."""
    make: Callable[[IndexedGame, RunOptions, Timer], Run]
    options: tuple[str, ...] = ()
    """The fields of `RunOptions` that it heeds."""
    shorter: str = ""
    """The run to offer where this one is hopelessly long."""


def _plain(game: IndexedGame, options: RunOptions, timer: Timer) -> Run:
    return PlainRun(SeekableIteration(game, options.order, options.seed, options.reduced), timer)


RUNS = {
    "plain": RunKind("The paper’s algorithm", "", _plain, ("order", "seed", "reduced"), "batch"),
    "batch": RunKind(
        "The batch run of qpt solve",
        "batch run",
        lambda game, _, timer: BatchRun(game, timer, preprocess=True),
    ),
    "batch-unprocessed": RunKind(
        "The batch run, no preprocessing",
        "batch run",
        lambda game, _, timer: BatchRun(game, timer, preprocess=False),
    ),
}


def make_run(game: IndexedGame, options: RunOptions, timer: Timer = untimed) -> Run:
    return RUNS[options.run].make(game, options, timer)

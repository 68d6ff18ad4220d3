"""The runs that can be made on any game, by the names that links and menus use."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from qpt.errors import InputError
from qpt.games.indexed import IndexedGame
from qpt.names import STEPPED_SOLVERS, check_choice
from qpt.runs.default.run import DefaultRun
from qpt.runs.interface.run import Run, Timer, untimed
from qpt.runs.plain.run import PlainRun
from qpt.runs.plain.seeking import SeekableIteration
from qpt.runs.rivals.improvement import ImprovementRun
from qpt.runs.rivals.progress_measures import SmallRun, SuccinctRun
from qpt.runs.rivals.zielonka import ZielonkaRun
from qpt.solvers.log import MOST_ROWS


@dataclasses.dataclass(frozen=True)
class RunOptions:
    """RunOptions name a run in `RUNS`, and hold the options of the paper's algorithm."""

    run: str = "plain"
    order: str = "queue"
    seed: int = 0
    reduced: bool = False


Maker: TypeAlias = Callable[[IndexedGame, RunOptions, Timer, int | None], Run]


class RunKind(NamedTuple):
    """A RunKind is one entry of the explorer's menu of runs."""

    title: str
    short_title: str
    """Empty for the run that the explorer starts with."""
    make: Maker
    options: tuple[str, ...] = ()
    """The fields of `RunOptions` that it heeds."""
    shorter: str = ""
    """The run to offer where this one is hopelessly long."""


def _plain(game: IndexedGame, options: RunOptions, timer: Timer, _: int | None) -> Run:
    return PlainRun(SeekableIteration(game, options.order, options.seed, options.reduced), timer)


def without_options(make: Callable[[IndexedGame, Timer, int | None], Run]) -> Maker:
    """Return a `Maker` for the class of a run that takes no `RunOptions`."""
    return lambda game, _, timer, most_rows: make(game, timer, most_rows)


RUNS = {
    "plain": RunKind("The paper’s algorithm", "", _plain, ("order", "seed", "reduced"), "batch"),
    "batch": RunKind(
        "The default solver, qpt",
        "default solver",
        without_options(partial(DefaultRun, preprocess=True)),
    ),
    "batch-unprocessed": RunKind(
        "The default solver, no preprocessing",
        "default solver",
        without_options(partial(DefaultRun, preprocess=False)),
    ),
    "zielonka": RunKind("Zielonka’s algorithm", "Zielonka", without_options(ZielonkaRun)),
    "spm": RunKind("Small progress measures", "small measures", without_options(SmallRun)),
    "succinct": RunKind(
        "Succinct progress measures", "succinct measures", without_options(SuccinctRun)
    ),
    "strategy-improvement": RunKind(
        "Strategy improvement", "improvement", without_options(ImprovementRun)
    ),
}


def options_for(
    solver: str, order: str = "queue", seed: int = 0, reduced: bool = False
) -> RunOptions:
    """Return the options of the run that steps through a solver."""
    check_choice(solver, STEPPED_SOLVERS, "a solver that can be stepped")
    options = RunOptions(STEPPED_SOLVERS[solver], order, seed, reduced)
    check_choice(options.run, RUNS, "a run")
    if not RUNS[options.run].options and options != RunOptions(options.run):
        raise InputError(f"order, seed and reduced are for qpt-plain, not for {solver}")
    return options


def make_run(
    game: IndexedGame,
    options: RunOptions,
    timer: Timer = untimed,
    most_rows: int | None = MOST_ROWS,
) -> Run:
    """Return the run that `options` name. It is cut short after `most_rows` rows of log."""
    return RUNS[options.run].make(game, options, timer, most_rows)

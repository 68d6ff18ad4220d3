"""Games in notebooks. This is the one module of `qpt` that imports the explorer."""

from qpt.errors import InputError, check_type
from qpt.games.game import Game, as_indexed
from qpt.runs.kinds import RunOptions, options_for


def show(
    game: Game,
    vertex: int | str | None = None,
    *,
    solver: str = "qpt-plain",
    order: str = "queue",
    seed: int = 0,
    reduced: bool = False,
    step: int = 0,
    steps: int = 300,
) -> object:
    """Return a player for a notebook's cell, which needs no server and no network.

    It steps through a solver's run, by default that of `trace`, from `step` on, and holds its
    first `steps`. With a vertex, given as for `explain`, it shows why that is won instead.

    >>> from qpt import parse
    >>> show(parse("0 1 0 0,1; 1 2 0 1;"), 0)
    <Why Even wins 0>
    """
    from explorer import notebook

    indexed, options = as_indexed(game), options_for(solver, order, seed, bool(reduced))
    for number in (step, steps):
        check_type(number, int, "a whole number of steps")
    if vertex is None:
        return notebook.run_cell(indexed, options, step, steps)
    if options != RunOptions() or step:
        raise InputError("solver, order, seed, reduced and step are for a run, not for a vertex")
    index = indexed.find(vertex) if isinstance(vertex, str) else indexed.index(vertex)
    return notebook.explanation_cell(indexed, index)

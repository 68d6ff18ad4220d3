"""Remarks on a step at which the user rests. They take too long to come with every frame."""

import itertools
from collections.abc import Sequence
from typing import TypedDict

from explorer.explore.request import VerticesRequest, checked_step
from explorer.view import blocks
from explorer.view.block_types import Block, Span
from explorer.view.parts import Whereabouts, whereabouts
from explorer.web.exploration import Exploration
from explorer.web.request import vertex_list
from explorer.web.visit import Visit
from qpt.games import IndexedGame, path, top
from qpt.runs import RUNS, Pump

_PUMP_SECONDS = 0.1
_MAP_SECONDS = 1
_FEWEST_LIFTS_TO_SKIP = 12
HOPELESS_STEPS = 1_000_000
"""Nobody steps through a longer run, so a remark offers a solver with a shorter one."""


class RemarksAnswer(TypedDict):
    """A RemarksAnswer has what is shown below the panel, and above a large game."""

    panel: Sequence[Block]
    where: Whereabouts | None
    """Where the vertices in view lie, if the request has named any."""


def remarks(visit: Visit, request: VerticesRequest) -> RemarksAnswer:
    """Return the remarks on a step. The request's vertices are those in view of a large game."""
    exploration = visit.exploration
    run, game = exploration.run, exploration.game
    step = checked_step(exploration, request)
    panel: list[Block] = []
    if pump := run.pump(step, _PUMP_SECONDS):
        panel += _remark_on_pump(game, pump, lifted=run.focus(step)[0])
    panel += _remark_on_length(exploration)
    where = None
    if in_view := vertex_list(request.get("vertices", []), game):
        lifted = run.focus(step)[0] if step else None
        where = whereabouts(visit.overview(_MAP_SECONDS), in_view[0], lifted)
    return {"panel": panel, "where": where}


def _remark_on_pump(game: IndexedGame, pump: Pump, lifted: int) -> list[Block]:
    """Name the cycle round which the witnesses rise, if it wins or is worth skipping."""
    cycle = pump.cycles[0]
    if pump.is_winning:
        colour = game.colours[game.top_of(cycle)]
        why = f", whose {top(game)} colour, {colour}, is even."
        rose = "Its witness rose to won" if lifted in cycle else "It inherits a witness that rose"
        link = _link_to_cycle(game, pump)
        return [blocks.callout(f"{rose} round the cycle ", link, why, tone="even")]
    if pump.lifts < _FEWEST_LIFTS_TO_SKIP:
        return []
    if other_cycles := len(pump.cycles) - 1:
        pumps = f" and {other_cycles} more through it only pump witnesses up, and are"
    else:
        pumps = " only pumps its witnesses up, and is"
    count = f"{pump.lifts:,}" if pump.is_counted else f"at least {pump.lifts:,}"
    skip = blocks.link(f"Skip to step {pump.last_step:,}", "step", step=pump.last_step)
    link = _link_to_cycle(game, pump)
    return [blocks.callout("The cycle ", link, pumps, f" lifted {count} more times. ", skip)]


def _link_to_cycle(game: IndexedGame, pump: Pump) -> Span:
    """Return a link that brings all of a pump's cycles into view, and lights up the first."""
    cycle = pump.cycles[0]
    play = [*cycle, cycle[0]]
    vertices = list(dict.fromkeys(itertools.chain(*pump.cycles)))
    return blocks.link(path(game, play, 6), "cycle", vertices=vertices, play=play)


def _remark_on_length(exploration: Exploration) -> list[Block]:
    """Offer a solver with a shorter run, if this run has proved hopelessly long."""
    run, shorter = exploration.run, RUNS[exploration.options.run].shorter
    if not shorter or run.known_steps <= HOPELESS_STEPS:
        return []
    length = f"{'' if run.is_complete else 'over '}{run.known_steps // 10**6:,} million steps"
    offer = blocks.link(f"Step the {RUNS[shorter].short_title} instead", "set_run", run=shorter)
    return [blocks.aside(f"This run has {length}. ", offer)]


CALLS = (remarks,)

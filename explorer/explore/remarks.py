"""What is worth saying about a step on which the user rests: it takes too long for every step."""

import itertools

from explorer.explore.request import step_in
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.view.parts import whereabouts
from explorer.web.request import vertex_list
from explorer.web.visit import Visit
from qpt.games import IndexedGame, path, top
from qpt.runs import RUNS, Pump

_PUMP_SECONDS = 0.1
_MAP_SECONDS = 1
_FEWEST_LIFTS_TO_SKIP = 12
HOPELESS_STEPS = 1_000_000


def remarks(visit: Visit, request: Json) -> Json:
    own = visit.exploration
    step, run = step_in(own, request), own.run
    pump = run.pump(step, _PUMP_SECONDS)
    panel = _pump_blocks(own.game, pump, run.focus(step)[0]) if pump else []
    shorter = RUNS[own.options.run].shorter
    if shorter and run.known_steps > HOPELESS_STEPS:
        length = f"{'' if run.is_complete else 'over '}{run.known_steps // 10**6:,} million steps"
        way = blocks.link(f"Step the {RUNS[shorter].short_title} instead", "set_run", run=shorter)
        panel.append(blocks.aside(f"This run has {length}. ", way))
    answer: Json = {"panel": panel}
    if in_view := vertex_list(request.get("vertices", []), own.game):
        lifted = run.focus(step)[0] if step else None
        answer["where"] = whereabouts(visit.overview(_MAP_SECONDS), in_view[0], lifted)
    return answer


def _pump_blocks(game: IndexedGame, pump: Pump, lifted: int) -> list[Block]:
    cycle, members = pump.cycles[0], list(dict.fromkeys(itertools.chain(*pump.cycles)))
    closed = [*cycle, cycle[0]]
    shown = blocks.link(path(game, closed, 6), "cycle", vertices=members, play=closed)
    if pump.is_winning:
        colour = game.colours[game.top_of(cycle)]
        why = f", whose {top(game)} colour, {colour}, is even."
        rose = "Its witness rose to won" if lifted in cycle else "It inherits a witness that rose"
        return [blocks.callout(f"{rose} round the cycle ", shown, why, tone="even")]
    if pump.lifts < _FEWEST_LIFTS_TO_SKIP:
        return []
    others = f" and {len(pump.cycles) - 1} more through it" * (len(pump.cycles) > 1)
    count = f"{'' if pump.is_counted else 'at least '}{pump.lifts:,}"
    return [
        blocks.callout(
            "The cycle ",
            shown,
            f"{others} only pump witnesses up, and are"
            if others
            else " only pumps its witnesses up, and is",
            f" lifted {count} more times. ",
            blocks.link(f"Skip to step {pump.last_step:,}", "step", step=pump.last_step),
        )
    ]


CALLS = (remarks,)

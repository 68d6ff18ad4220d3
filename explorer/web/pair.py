"""Two runs on one game, side by side."""

import dataclasses
from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Block, Json
from explorer.view.neighbourhoods import neighbourhood
from explorer.view.scene import Scene, fits_whole
from explorer.view.steps import run_scene, step_view
from explorer.view.view import View
from explorer.view.words import measure_blocks
from explorer.web import budget
from explorer.web.request import within
from explorer.web.screen import SteppedScreen
from qpt.games import IndexedGame, counted
from qpt.names import ORDERS
from qpt.runs import NEVER, RUNS, Run, RunOptions, make_run

_COMPUTING_SECONDS = 2
_MOST_IN_VIEW = 20


def contender_name(options: RunOptions) -> str:
    """Links store it."""
    if not RUNS[options.run].options:
        return options.run
    return f"{options.run} {options.order}" + " reduced" * options.reduced


def contender_title(options: RunOptions) -> str:
    details = [options.order] * (options.order != RunOptions.order) + ["reduced"] * options.reduced
    return ", ".join([RUNS[options.run].title, *details])


CONTENDERS = {
    contender_name(options): options
    for options in (
        *map(RunOptions, RUNS),
        *(RunOptions(order=own, reduced=flag) for flag in (False, True) for own in ORDERS),
    )
}


@dataclasses.dataclass
class Side:
    name: str
    run: Run
    step: int = 0

    @classmethod
    def of(cls, game: IndexedGame, name: str) -> "Side":
        run = make_run(game, CONTENDERS[name], budget.timed)
        with budget.timed(game):
            run.extend(NEVER, _COMPUTING_SECONDS)
        return cls(name, run)

    def go_to(self, step: int) -> None:
        self.step = max(0, min(step, self.run.known_steps))

    def work(self) -> Block:
        run = self.run
        is_all = run.is_complete and run.is_whole
        total = counted(run.work(run.known_steps), run.unit.removesuffix("s"))
        end = ": finished" if is_all else ", as far as it can be stepped"
        return blocks.text(
            blocks.strong(f"{run.work(self.step):,}"),
            f" of {'' if is_all else 'over '}{total}{end * (self.step == run.known_steps)}",
        )


class PairedScreen(SteppedScreen):
    """The usual keys step both sides, and each keeps its lead."""

    sides: Sequence[Side] = ()
    _scene: Scene | None = None

    def pair(self, game: IndexedGame, names: Sequence[str]) -> None:
        known = {own.name: own.run for own in self.sides if own.run.game is game}
        self.sides = [
            Side(own, known[own]) if own in known else Side.of(game, own) for own in names
        ]
        self._scene = None

    def total(self) -> int:
        return max(side.run.known_steps for side in self.sides)

    def go_to(self, step: int) -> None:
        for side in self.sides:
            side.go_to(step)

    def on_forward(self, action: Json) -> None:
        for side in self.sides:
            side.go_to(side.step + 1)

    def on_back(self, action: Json) -> None:
        """A side that has finished waits for the other."""
        furthest = self.furthest()
        for side in self.sides:
            is_waiting = side.step == side.run.known_steps < furthest
            side.go_to(side.step - (not is_waiting))

    def on_side(self, action: Json) -> None:
        side = self.sides[within(action.get("side"), 0, 1)]
        side.go_to(side.step + within(action.get("by"), -1, 1))

    def furthest(self) -> int:
        return max(side.step for side in self.sides)

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        """Only the side that holds or has just read it can say."""
        for side in self.sides:
            step = side.run.step(side.step, self._shared_scene().vertices)
            held = (own.measure.text for own in step.states if own.measure)
            if text in held or text in blocks.witnesses_in(self._pane(side).panel):
                return {"panel": measure_blocks(step.space, text)}
        return {"panel": []}

    def paired_view(self) -> View:
        panes = list(map(self._pane, self.sides))
        legend = list(dict(entry for pane in panes for entry in pane.legend).items())
        view = View(
            panes[0].scene, panes=panes, legend=[own for own in legend if own[0] != "current"]
        )
        view.legend = [("current", "this step"), *view.legend]
        if len(view.scene.nodes) < len(self.sides[0].run.game):
            view.hint = "The game is large, so both show the vertices around the first one’s step."
        view.set_steps(self.furthest(), self.total())
        return view

    def _pane(self, side: Side) -> View:
        view = step_view(side.run.game, side.run, self._shared_scene(), side.step).view
        view.head = [blocks.heading(contender_title(CONTENDERS[side.name])), side.work()]
        return view

    def _shared_scene(self) -> Scene:
        first, widest = self.sides[0], max(self.sides, key=lambda own: own.run.measure_width).run
        game = first.run.game
        focus = [] if fits_whole(game) else first.run.focus(first.step)
        if self._scene is None or len(self._scene.slots_of(focus)) < len(focus):
            part = neighbourhood(game, focus, _MOST_IN_VIEW) if focus else None
            self._scene = run_scene(game, widest, part)
        return self._scene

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
    """Return the name under which links store a run."""
    if not RUNS[options.run].options:
        return options.run
    name = f"{options.run} {options.order}"
    return f"{name} reduced" if options.reduced else name


def contender_title(options: RunOptions) -> str:
    """Return a run's title, with the options that are not the defaults."""
    parts = [RUNS[options.run].title]
    if options.order != RunOptions.order:
        parts.append(options.order)
    if options.reduced:
        parts.append("reduced")
    return ", ".join(parts)


CONTENDERS = {
    contender_name(options): options
    for options in (
        *map(RunOptions, RUNS),
        *(
            RunOptions(order=order, reduced=reduced)
            for reduced in (False, True)
            for order in ORDERS
        ),
    )
}
"""The runs that a side can show, by name."""


@dataclasses.dataclass
class Side:
    """A Side is one of the two runs, at a step of its own."""

    name: str
    run: Run
    step: int = 0

    @classmethod
    def of(cls, game: IndexedGame, name: str) -> "Side":
        """Make the side for a contender's name, and compute as much of its run as time allows."""
        run = make_run(game, CONTENDERS[name], budget.timed)
        with budget.timed(game):
            run.extend(NEVER, _COMPUTING_SECONDS)
        return cls(name, run)

    def go_to(self, step: int) -> None:
        self.step = max(0, min(step, self.run.known_steps))

    def work(self) -> Block:
        """Say how much of its work the run has done by this step."""
        run = self.run
        is_all = run.is_complete and run.is_whole
        total = counted(run.work(run.known_steps), run.unit.removesuffix("s"))
        end = ""
        if self.step == run.known_steps:
            end = ": finished" if is_all else ", as far as it can be stepped"
        return blocks.text(
            blocks.strong(f"{run.work(self.step):,}"),
            f" of {'' if is_all else 'over '}{total}{end}",
        )


class PairedScreen(SteppedScreen):
    """A PairedScreen shows two runs. The usual keys step both, and each keeps its lead."""

    sides: Sequence[Side] = ()
    _scene: Scene | None = None

    def pair(self, game: IndexedGame, names: Sequence[str]) -> None:
        """Show the runs with these names. One that is already shown is not computed again."""
        known = {side.name: side.run for side in self.sides if side.run.game is game}
        self.sides = [
            Side(name, known[name]) if name in known else Side.of(game, name) for name in names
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
        """Step both sides back, but let a side that has finished wait for the other."""
        furthest = self.furthest()
        for side in self.sides:
            is_waiting = side.step == side.run.known_steps < furthest
            if not is_waiting:
                side.go_to(side.step - 1)

    def on_side(self, action: Json) -> None:
        """Step one side alone."""
        side = self.sides[within(action.get("side"), 0, 1)]
        side.go_to(side.step + within(action.get("by"), -1, 1))

    def furthest(self) -> int:
        return max(side.step for side in self.sides)

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        """Explain a measure by the side that holds it, or has just read it."""
        for side in self.sides:
            step = side.run.step(side.step, self._shared_scene().vertices)
            measures = (state.measure.text for state in step.states if state.measure)
            if text in measures or text in blocks.witnesses_in(self._pane(side).panel):
                return {"panel": measure_blocks(step.space, text)}
        return {"panel": []}

    def paired_view(self) -> View:
        """Return a view with a pane for each side."""
        panes = list(map(self._pane, self.sides))
        legend = dict(entry for pane in panes for entry in pane.legend)
        legend.pop("current", None)
        view = View(panes[0].scene, panes=panes, legend=[("current", "this step"), *legend.items()])
        if len(view.scene.nodes) < len(self.sides[0].run.game):
            view.hint = "The game is large, so both show the vertices around the first one’s step."
        view.set_steps(self.furthest(), self.total())
        return view

    def _pane(self, side: Side) -> View:
        view = step_view(side.run.game, side.run, self._shared_scene(), side.step).view
        view.head = [blocks.heading(contender_title(CONTENDERS[side.name])), side.work()]
        return view

    def _shared_scene(self) -> Scene:
        """Return the scene of both panes: the whole game, or the part round the first's step."""
        first, widest = self.sides[0], max(self.sides, key=lambda side: side.run.measure_width).run
        game = first.run.game
        focus = [] if fits_whole(game) else first.run.focus(first.step)
        if self._scene is None or len(self._scene.slots_of(focus)) < len(focus):
            part = neighbourhood(game, focus, _MOST_IN_VIEW) if focus else None
            self._scene = run_scene(game, widest, part)
        return self._scene

"""What an export is of."""

from typing import NamedTuple

from explorer.view.neighbourhoods import neighbourhood
from explorer.view.scene import Scene, fits_whole
from explorer.view.steps import run_scene
from explorer.view.view import View
from qpt.errors import warn
from qpt.games import IndexedGame
from qpt.runs import Run, Timer, untimed


class Subject(NamedTuple):
    """A Subject is a game, a run and a step, with what an export should show of them."""

    game: IndexedGame
    run: Run
    step: int = 0
    focus: int | None = None
    """The vertex to show a large game around, if not that of the step."""
    timer: Timer = untimed
    """Limits the time for solving the game."""
    most_lifts: int | None = None
    """Limits the length of a trace."""
    is_scale: bool = False
    """Whether a picture is of the scale, and not of the graph."""
    part: Scene | None = None
    """What to picture, if not the whole game."""
    view: View | None = None
    """What to picture, if not a step of the run."""

    def scene(self, size: int) -> Scene:
        """Return the scene to show: the `part`, the whole game, or a neighbourhood of this size."""
        if self.part:
            return self.part
        if fits_whole(self.game):
            return run_scene(self.game, self.run)
        focus = self.run.focus(self.step) if self.focus is None else [self.focus]
        scene = run_scene(self.game, self.run, neighbourhood(self.game, focus, size))
        if not self.is_scale:
            warn(
                f"the game is large, so this shows only the {len(scene.nodes)} vertices "
                f"around {scene.nodes[0].name}"
            )
        return scene

"""The game that a visitor has open, the run on it, and where in that run they are."""

from __future__ import annotations

import contextlib
import dataclasses
import time
from functools import cached_property
from typing import Any

import numpy as np

import sample_games
from explorer.view.scene import Scene, fits_whole, placed
from explorer.view.steps import run_scene
from explorer.web import budget
from explorer.web.bookmark import MOST_CHOICES, Bookmark
from qpt import InputError, LimitError
from qpt.errors import warn
from qpt.games import IndexedGame, valid_position
from qpt.runs import Choice, Pick, Reorder, Run, RunOptions, make_run

_RESTORE_SECONDS = 8


class Exploration:
    """An Exploration holds a game, a run on it, and the step and vertex that are in view.

    Its run never changes. A method that makes another run returns another exploration.
    """

    def __init__(self, game: IndexedGame, options: RunOptions, selected: int | None = None) -> None:
        self.game, self.options, self.selected = game, options, selected
        self.step = 0
        self.in_view: list[int] = []
        """The vertices that the canvas shows, if it is cut off or holds only a part."""
        self.choices: tuple[Choice, ...] = ()
        self.seconds_computed = 0.0
        self._scene: Scene | None = None

    @classmethod
    def at(cls, bookmark: Bookmark) -> Exploration:
        """Make a bookmark's run again, as far as the time budget allows."""
        exploration: Exploration = cls(bookmark.game, bookmark.options, bookmark.selected)
        if not bookmark.choices and not bookmark.step:
            return exploration
        # The first slice may have to compile a kernel, which says nothing of the run's length.
        exploration.run.extend(0, 0)
        deadline = time.monotonic() + _RESTORE_SECONDS
        for number, choice in enumerate(bookmark.choices):
            exploration.run.extend(choice.step, deadline - time.monotonic())
            if time.monotonic() > deadline:
                warn(
                    f"The last {len(bookmark.choices) - number:,} of the lifts by hand and changes "
                    "of order are past the time budget for opening a run, and are left out."
                )
                break
            # In another space a lift by hand may no longer be possible; the order then takes over.
            with contextlib.suppress(InputError):
                if choice.step <= exploration.run.known_steps:
                    exploration = exploration._branch(choice)
        run = exploration.run
        run.extend(bookmark.step, deadline - time.monotonic())
        exploration.step = min(bookmark.step, run.known_steps)
        if exploration.step < bookmark.step and not run.is_complete:
            warn(
                f"Step {bookmark.step:,} is past the time budget for opening a run, "
                f"so this is step {exploration.step:,}."
            )
        return exploration

    @cached_property
    def run(self) -> Run:
        """The run is made when first needed, as a page that only names the game needs none."""
        return make_run(self.game, self.options, budget.timed)

    @property
    def sample(self) -> str | None:
        """Return the name of the sample that the game is, or None once it has been changed."""
        return sample_games.name_of(self.game)

    @property
    def note(self) -> str:
        """Return the game's note, or "" if it is a sample's and does not hold for this run."""
        # Drawings, files and links keep a changed sample's note, and nothing else of its origin.
        if self.game.note not in sample_games.notes():
            return self.game.note
        sample = self.sample
        is_true = sample is not None and sample_games.is_note_about(sample, self.options.run)
        return self.game.note if is_true else ""

    @property
    def final_options(self) -> RunOptions:
        """Return the options, with the lift order that the run ends in."""
        orders = [choice.order for choice in self.choices if isinstance(choice, Reorder)]
        return dataclasses.replace(self.options, order=orders[-1]) if orders else self.options

    def bookmark(self) -> Bookmark:
        return Bookmark(self.game, self.options, self.choices, self.step, self.selected)

    def choosing(self, choice: Choice) -> Exploration:
        """Return the exploration that follows from a lift by hand or a change of order."""
        if len(self.choices) >= MOST_CHOICES:
            raise LimitError(f"a run takes at most {MOST_CHOICES:,} lifts by hand; start over")
        branch = self._branch(choice)
        # A lift by hand is a step, and a change of order is none.
        branch.step = choice.step + 1 if isinstance(choice, Pick) else choice.step
        branch.run.extend(branch.step, 0)
        return branch

    def reordered(self, order: str) -> Exploration:
        """Return the exploration that takes another lift order from this step on."""
        if self.step == 0:
            return self.started_over(order=order)
        return self.choosing(Reorder(self.step, order))

    def started_over(self, **changes: Any) -> Exploration:
        """Return an exploration at step 0, with some options changed and no choices."""
        options = dataclasses.replace(self.final_options, **changes)
        return Exploration(self.game, options, self.selected)

    def replayed(self, **changes: Any) -> Exploration:
        """Return an exploration with another space or seed, at the same step of the new run."""
        options = dataclasses.replace(self.options, **changes)
        return self.at(dataclasses.replace(self.bookmark(), options=options))

    def scene(self, vertices: list[int] | None = None) -> Scene:
        """Return the scene of some vertices, or all. They stay put as others come and go."""
        wanted = list(range(len(self.game))) if vertices is None else vertices
        if self._scene is None or self._scene.vertices != wanted:
            old, new = set(self._scene.vertices if self._scene else ()), set(wanted)
            former = self._scene if old <= new or new <= old else None
            self._scene = run_scene(self.game, self.run, wanted, former)
        return self._scene

    def scene_in_view(self) -> Scene | None:
        """Return the part of the last scene that the canvas shows."""
        if not self.in_view or not self._scene:
            return self._scene
        return run_scene(self.game, self.run, self.in_view, self._scene)

    def placed_game(self) -> IndexedGame:
        """Return the game with the positions that the canvas shows."""
        return placed(self.game, self.scene()) if fits_whole(self.game) else self.game

    def moved(self, vertex: int, position: Any) -> IndexedGame:
        """Return the game with one vertex at another position."""
        game = self.placed_game()
        if game is self.game or game.positions is None:
            raise InputError("only a game that is shown whole keeps its positions")
        positions = game.positions.copy()
        positions[vertex] = valid_position(position or (), game.id(vertex))
        return game.replace(positions=positions)

    def drawn_as(self, drawn: IndexedGame) -> IndexedGame:
        """Return the game with a drawing's title, note and positions, or itself if they agree."""
        changes = {
            name: getattr(drawn, name)
            for name in ("title", "note")
            if getattr(drawn, name) != getattr(self.game, name)
        }
        if drawn.positions is not None:
            current = self.placed_game().positions
            if current is None or not np.array_equal(drawn.positions, current):
                changes["positions"] = drawn.positions
        return self.game.replace(**changes) if changes else self.game

    def redraw(self, game: IndexedGame) -> None:
        """Take new positions or a new title for the same game, and keep the run."""
        self.game, self._scene = game, None

    def accept_parity(self) -> None:
        """Note that the user has confirmed the game's convention."""
        self.game = self.game.replace(is_parity_assumed=False)

    def _branch(self, choice: Choice) -> Exploration:
        branch: Exploration = Exploration(self.game, self.options, self.selected)
        branch.run = self.run.choosing(choice)
        branch.choices, branch._scene = branch.run.choices, self._scene
        return branch

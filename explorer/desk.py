"""The state that one visitor's pages share: the current game, its run and the step."""

import collections
import contextlib
import dataclasses
import secrets
import threading
import time
import weakref
from collections.abc import Sequence
from typing import Any

import numpy as np

import qpt
from explorer.bookmark import MOST_TURNS, Bookmark, Options
from explorer.player.batch_run import BatchRun
from explorer.player.frame import Run
from explorer.player.plain_run import PlainRun
from explorer.view.scene import Scene, fits_whole, scene_of
from qpt.games.game import as_game
from qpt.games.indexed import IndexedGame
from qpt.games.values import valid_position

_RESTORE_SECONDS = 8

# A desk lives as long as its Streamlit session. A large game fits in no link, so the last few
# desks that opened one are also held here, and survive a laptop's sleep.
_desks: "weakref.WeakValueDictionary[str, Desk]" = weakref.WeakValueDictionary()
_held: "collections.deque[Desk]" = collections.deque(maxlen=2)


def find_desk(token: object) -> "Desk | None":
    return _desks.get(token) if isinstance(token, str) else None


class Desk:
    """Hold `lock` while using it: the page's script and the component's calls are threads."""

    _plain: PlainRun | None
    _batch: BatchRun | None

    def __init__(self, bookmark: Bookmark) -> None:
        self.token = secrets.token_urlsafe(18)
        self.lock = threading.RLock()
        self.revision = 0
        """Rises whenever the run is another, so that the browser drops its frames."""
        self.game_revision = 0
        self.openings = 0
        """Counts the games opened from the menu, as opposed to those that the editor sends."""
        self.notices: list[str] = []
        self.boards: dict[type, Any] = {}
        self._link: tuple[object, str | None] = (None, None)
        self.restore(bookmark)
        _desks[self.token] = self

    def open(self, game: IndexedGame, options: Options | None = None) -> None:
        """Make a game the current one, at step 0, by default with the options in use."""
        options = options or dataclasses.replace(self.options, order=self.order)
        self.restore(Bookmark(game, options))

    def restore(self, bookmark: Bookmark) -> None:
        self._set_game(bookmark.game)
        self.selected = bookmark.selected
        self.game_revision += 1
        self.drawing: str | None = None
        """Which drawing in the browser's storage this game is."""
        self.is_drawing_unfinished = False
        self.claim: qpt.Solution | None = None
        """Someone else's solution, for Explain to check."""
        self._scene: Scene | None = None
        self._rerun(bookmark)
        if not fits_whole(self.game) and self not in _held:
            _held.append(self)

    def bookmark(self) -> Bookmark:
        turns = self._plain.trace._turns if self._plain else ()
        return Bookmark(self.game, self.options, turns, self.step, self.selected)

    def link(self) -> str | None:
        state = (self.revision, self.step, self.selected)
        if self._link[0] != state:
            self._link = (state, self.bookmark().link())
        return self._link[1]

    @property
    def plain_run(self) -> PlainRun:
        if self._plain is None:
            options = self.options
            trace = qpt.trace(
                as_game(self.game), order=options.order, seed=options.seed, reduced=options.reduced
            )
            self._plain = PlainRun(trace)
        return self._plain

    @property
    def run(self) -> Run:
        if self.options.run == "plain":
            return self.plain_run
        self._batch = self._batch or BatchRun(self.game, preprocess=self.options.run == "batch")
        return self._batch

    @property
    def order(self) -> str:
        """The lift order that the run ends in."""
        changes = (turn.choice for turn in reversed(self.bookmark().turns))
        return next((choice for choice in changes if isinstance(choice, str)), self.options.order)

    def set_order(self, order: str) -> None:
        if self.step == 0:
            self.start_over(order=order)
        else:
            self._turn(self.plain_run.trace.reordered(self.step, order), self.step)

    def lift(self, step: int, vertices: Sequence[int]) -> None:
        self._turn(self.plain_run.trace.lifting(step, map(self.game.id, vertices)), step + 1)

    def start_over(self, **changes: Any) -> None:
        options = dataclasses.replace(self.options, **{"order": self.order, **changes})
        self._rerun(Bookmark(self.game, options))

    def replay(self, **changes: Any) -> None:
        """Change the space or the seed, and come back to the same step of the new run."""
        options = dataclasses.replace(self.options, **changes)
        self._rerun(dataclasses.replace(self.bookmark(), options=options))

    def show_step(self, run: str, step: int) -> None:
        """A step of a run with the default options, as explanations cite them."""
        self._rerun(Bookmark(self.game, Options(run=run), step=step))

    def whole_scene(self) -> Scene:
        self._scene = self._scene or self._scene_of(None)
        return self._scene

    def part_scene(self, vertices: list[int]) -> Scene:
        if self._scene is None or self._scene.vertices != vertices:
            self._scene = self._scene_of(vertices)
        return self._scene

    def placed_game(self) -> IndexedGame:
        """The game with the positions that the canvas shows."""
        if not fits_whole(self.game):
            return self.game
        points = self.whole_scene().points
        return self.game.replace(positions=np.stack([points.real, points.imag], axis=1))

    def move(self, vertex: int, position: Any) -> None:
        game = self.placed_game()
        if game is self.game or game.positions is None:
            raise qpt.InputError("only a game that is shown whole keeps its positions")
        positions = game.positions.copy()
        positions[vertex] = valid_position(position or (), game.id(vertex))
        self.redraw(game.replace(positions=positions))

    def redraw(self, game: IndexedGame) -> None:
        """Take new positions or a new title for the same game, and keep the run."""
        self._set_game(game)
        self._scene = None
        self._link = (None, None)

    def _set_game(self, game: IndexedGame) -> None:
        self.game = game
        self.boards = {
            kind: own for kind, own in self.boards.items() if not own.follows_current_game
        }

    def _scene_of(self, vertices: list[int] | None) -> Scene:
        is_plain = self.options.run == "plain"
        width = self.plain_run.witness_width if is_plain else BatchRun.witness_width
        return scene_of(self.game, vertices, second_line=width, shows_mapping=is_plain)

    def _turn(self, trace: qpt.Trace, step: int) -> None:
        if len(trace._turns) >= MOST_TURNS:
            raise qpt.LimitError(f"a run takes at most {MOST_TURNS:,} lifts by hand; start over")
        trace._extend(step, 0)
        self._plain, self.step, self.seconds_computed = PlainRun(trace), step, 0.0
        self.revision += 1

    def _rerun(self, bookmark: Bookmark) -> None:
        self.options, self.step, self.seconds_computed = bookmark.options, 0, 0.0
        self._plain = None
        self._batch = None
        self._scene = None
        self.revision += 1
        deadline = time.monotonic() + _RESTORE_SECONDS
        for step, choice in bookmark.turns:
            trace = self.plain_run.trace
            trace._extend(step, deadline - time.monotonic())
            # In another space a lift by hand may no longer be possible; the order then takes over.
            with contextlib.suppress(qpt.InputError):
                if step <= trace._known_steps and time.monotonic() < deadline:
                    self._plain = PlainRun(
                        trace.reordered(step, choice)
                        if isinstance(choice, str)
                        else trace.lifting(step, map(self.game.id, choice))
                    )
        if bookmark.step:
            self.run.extend(bookmark.step, deadline - time.monotonic())
            self.step = min(bookmark.step, self.run.known_steps)
            if self.step < bookmark.step and not self.run.is_complete:
                self.notices.append(
                    f"Step {bookmark.step:,} is past the time budget for opening a run, "
                    f"so this is step {self.step:,}."
                )

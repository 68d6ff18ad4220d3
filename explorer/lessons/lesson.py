"""A lesson is a few parts, each a screen with one idea."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.view.block_types import Meaning
from explorer.view.blocks import Block, Json
from explorer.view.geometry import Box
from explorer.view.scene import Scene
from explorer.view.view import View
from explorer.view.words import measure_blocks
from explorer.web.screen import Screen, SteppedScreen
from qpt.runs import LiftContext

_NO_GRAPH = Scene([], [], np.zeros(0, complex), Box(0, 0))


class Part(Screen):
    """A Part is one screen of a lesson. A subclass gives `title` and `view`.

    It may add `on_…` methods for its buttons, and `advance` and `retreat` for → and ←.
    """

    title: str
    """A word or two, for its tab."""
    context: LiftContext | None = None
    """The space of the witnesses that it shows, so that a reader can ask what one means."""

    def advance(self) -> bool:
        """Take the part's next step, for →. Return False if there is none, to leave the part.

        With this a clicker alone can give the whole class.
        """
        return False

    def retreat(self) -> bool:
        """Take a step back, for ←. Return False if there is none, to leave the part."""
        return False

    def on_advance(self, action: Json) -> None:
        self.advance()

    def on_retreat(self, action: Json) -> None:
        self.retreat()

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        return {"panel": measure_blocks(self.context, text)}


class SteppedPart(Part, SteppedScreen):
    """A SteppedPart has numbered steps, which → and ← go through."""

    def advance(self) -> bool:
        has_more = self.step < self.total()
        self.on_forward({})
        return has_more

    def retreat(self) -> bool:
        has_more = self.step > 0
        self.on_back({})
        return has_more


def article_view(article: Sequence[Block], panel: Sequence[Block]) -> View:
    """Return a view that shows `article` in place of a graph."""
    return View(_NO_GRAPH, list(panel), article=list(article))


class Lesson(NamedTuple):
    """A Lesson is a page at `/address`. Links store the order of its parts."""

    address: str
    title: str
    parts: Sequence[type[Part]]

    @property
    def uses_game(self) -> bool:
        return any(part.follows_current_game for part in self.parts)

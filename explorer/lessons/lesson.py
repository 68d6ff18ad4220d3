"""A lesson is a few parts, each a screen with one idea."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.view.blocks import Block, Json
from explorer.view.geometry import Box
from explorer.view.scene import Scene
from explorer.view.view import View
from explorer.view.words import measure_blocks
from explorer.web.screen import Screen, SteppedScreen
from qpt.runs import LiftContext

_NO_GRAPH = Scene([], [], np.zeros(0, complex), Box(0, 0))


class Part(Screen):
    title: str
    """A word or two, for its tab."""
    context: LiftContext | None = None
    """That of the witnesses which it shows."""

    def advance(self) -> bool:
        """What → does, so that a clicker can give the whole class. False goes to the next part."""
        return False

    def retreat(self) -> bool:
        return False

    def on_advance(self, action: Json) -> None:
        self.advance()

    def on_retreat(self, action: Json) -> None:
        self.retreat()

    def meaning(self, text: str, vertex: int | None) -> Json:
        return {"panel": measure_blocks(self.context, text)}


class SteppedPart(Part, SteppedScreen):
    def advance(self) -> bool:
        has_more = self.step < self.total()
        self.on_forward({})
        return has_more

    def retreat(self) -> bool:
        has_more = self.step > 0
        self.on_back({})
        return has_more


def article_view(article: Sequence[Block], panel: Sequence[Block]) -> View:
    """With a picture in place of the graph."""
    return View(_NO_GRAPH, list(panel), article=list(article))


class Lesson(NamedTuple):
    address: str
    title: str
    parts: Sequence[type[Part]]

    @property
    def uses_game(self) -> bool:
        return any(part.follows_current_game for part in self.parts)

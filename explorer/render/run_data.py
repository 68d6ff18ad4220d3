"""The message with which the stepper opens a run, from the server or in an exported file."""

from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

from explorer.render.canvas import LegendEntry
from explorer.render.window import FrameWindow
from explorer.view.block_types import Block, Meaning
from explorer.view.run_chart import RunChart


class Goals(TypedDict):
    """Goals are what a run can be searched for."""

    ofVertex: list[tuple[str, str]]
    """Pairs of a kind of goal and its words, as in `ofAny`."""
    ofAny: list[tuple[str, str]]
    rules: list[str]


class KnownMeanings(TypedDict):
    """KnownMeanings hold from the step `first` on, until the measures start again."""

    first: int
    answers: dict[str, Meaning]
    """By a measure's text, or by that text, a space, and a vertex that holds the measure."""


class RunData(TypedDict):
    opening: int
    """Changes when the game does."""
    step: int
    selected: int | None
    hint: str
    takesChoices: bool
    measureName: str
    """Empty if the run has no measures."""
    legend: list[LegendEntry]
    glossary: Mapping[str, str]
    vertexCount: int
    isPartial: bool
    """Whether the canvas holds only a neighbourhood."""
    chart: RunChart
    window: FrameWindow

    meanings: NotRequired[list[KnownMeanings]]
    """Only an exported run has these, and only a server sends the fields that follow."""

    welcome: NotRequired[Sequence[Block]]
    """What step 0 says besides its usual words."""
    canBePredicted: NotRequired[bool]
    hopelessSteps: NotRequired[int]
    """A run that proves longer than this has a remark about it."""
    pinned: NotRequired[list[int] | None]
    """The vertices of the neighbourhood, if it stays put."""
    isPredicting: NotRequired[bool]
    isCertificate: NotRequired[bool]
    goals: NotRequired[Goals]

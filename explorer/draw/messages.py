"""What the editor and Python send each other. The browser's storage holds drafts in this form."""

from typing import Literal, NotRequired, TypedDict

from explorer.render.canvas import ViewJson


class DraftVertex(TypedDict):
    """A DraftVertex has its numbers as strings, as JavaScript's are exact only to 2^53."""

    id: str
    colour: str
    owner: int
    name: str
    successors: list[str]
    x: float
    y: float


class DraftJson(TypedDict):
    """A draft is a game as it is being edited, both as vertices and as text."""

    title: str
    note: str
    minParity: bool
    start: str | None
    vertices: list[DraftVertex] | None
    """None for a game too large for the canvas, which has only its text."""
    text: str
    isTextWrong: bool
    """Whether the text has a mistake, and so does not describe the vertices."""
    leads: NotRequired[Literal["text", "drawing"]]
    """The side that was changed last, until Python has brought the other into step."""


class CurrentDraft(TypedDict):
    """A CurrentDraft is the current game, for the editor to open."""

    drawing: str | None
    """The id of the stored drawing that the game comes from, which the editor prefers."""
    draft: DraftJson | None
    refusal: NotRequired[str]
    """Why there is no draft."""


class EditRequest(TypedDict):
    draft: DraftJson
    former: dict[str, DraftVertex]
    """Earlier vertices by id, which give what the text cannot hold."""
    drawing: str | None
    """The id under which the browser has stored the draft."""
    layout: NotRequired[str]
    showsWinners: bool
    isAnotherDrawing: bool
    """Whether the user has just turned to this drawing, which Undo can take back."""


class TextMistake(TypedDict):
    line: int | None
    cause: str


class EditAnswer(TypedDict):
    draft: DraftJson
    """The draft with both sides in step."""
    view: ViewJson | None
    """None if the game is too large for the canvas."""
    mistake: TextMistake | None
    warning: str | None
    deadEnds: list[str]
    """The ids of the first vertices that have no way out."""

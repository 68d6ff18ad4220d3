"""The types of the spans and blocks that panels are made of. `explorer.view.blocks` builds them.

A span is a piece of a line, and a block is a piece of a panel. The field `kind` tells them apart.
Every `fill` and `colour` is a name in the palette.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, NotRequired, TypeAlias, TypedDict

from explorer.view.messages import Action, JsonObject, json_object
from explorer.view.plot import PlotBlock

ButtonKind: TypeAlias = Literal[
    "button", "primary", "choice", "answer", "signal", "link", "link signal"
]
"""The CSS classes of a button. A "choice" is large."""

Tone: TypeAlias = Literal["plain", "good", "bad", "even", "odd"]
"""A callout is "good" or "bad" for an answer, and "even" or "odd" for who has won."""


class StyledSpan(TypedDict):
    """A StyledSpan is text in bold, in small type, or in a player's colour."""

    kind: Literal["strong", "small", "even", "odd"]
    text: str


class EntrySpan(TypedDict):
    """An EntrySpan is one entry of a measure, or a colour of the game, in a tinted box."""

    kind: Literal["entry"]
    text: str
    fill: str


class TermSpan(TypedDict):
    """A TermSpan is text that the glossary explains."""

    kind: Literal["term"]
    text: str
    term: str


class WitnessSpan(TypedDict):
    """A WitnessSpan is a witness or another measure, whose meaning the user can ask for."""

    kind: Literal["witness"]
    text: str
    mark: NotRequired[int]
    """The entry to highlight, counted from the left."""


class ButtonSpan(TypedDict):
    kind: ButtonKind
    text: str
    isOn: bool
    action: Action


class SelectSpan(TypedDict):
    """A SelectSpan is a drop-down list. Its action gets the key of the choice as `text`."""

    kind: Literal["select"]
    label: str
    choices: Mapping[str, str]
    """The title of each choice, by its key."""
    chosen: str
    action: Action


Span: TypeAlias = str | StyledSpan | EntrySpan | TermSpan | WitnessSpan | ButtonSpan | SelectSpan


class ParagraphBlock(TypedDict):
    """A ParagraphBlock is a line of spans. A "presented" one shows only in Present mode."""

    kind: Literal["heading", "text", "aside", "large", "row", "presented"]
    spans: Sequence[Span]


class CalloutBlock(TypedDict):
    """A CalloutBlock is a paragraph in a tinted box."""

    kind: Literal["callout"]
    tone: Tone
    spans: Sequence[Span]


class TableBlock(TypedDict):
    kind: Literal["table"]
    head: Sequence[str]
    rows: Sequence[Sequence[Sequence[Span]]]
    """A row is a list of cells, and a cell is a list of spans."""
    chosen: int | None
    """The row to highlight."""


class FieldBlock(TypedDict):
    """A FieldBlock is a text box with a button. Its action gets what was typed as `text`."""

    kind: Literal["field"]
    label: str
    submit: str
    """The text of the button."""
    value: str
    takesFocus: bool
    action: Action


class OptionBlock(TypedDict):
    kind: Literal["radio", "switch"]
    label: str
    caption: str
    isOn: bool
    action: Action


class AddressBlock(TypedDict):
    """An AddressBlock is a link with a button that copies it."""

    kind: Literal["address"]
    label: str
    url: str


class QrCodeBlock(TypedDict):
    kind: Literal["code"]
    rows: Sequence[str]
    """Each has "1" for a black square and "0" for a white one."""


class CounterCell(TypedDict):
    entry: EntrySpan
    caption: str
    isMarked: bool


class CounterBlock(TypedDict):
    """A CounterBlock is a witness as a row of large cells."""

    kind: Literal["counter"]
    cells: Sequence[CounterCell]
    witness: str


class ChainCell(TypedDict):
    entry: EntrySpan
    isChanged: bool
    """Whether it differs from the entry above it."""


class ChainRow(TypedDict):
    words: Sequence[Span]
    witness: str
    cells: Sequence[ChainCell]
    """Empty for the top measure, which has no entries."""


class ChainBlock(TypedDict):
    """A ChainBlock is measures under each other, with their entries in columns."""

    kind: Literal["chain"]
    names: Sequence[str]
    """The heading of each column."""
    term: str
    """The glossary's term that explains the names."""
    rows: Sequence[ChainRow]
    topFill: str
    isCut: bool
    """Whether blank columns on the left are left out."""


class DotsRow(TypedDict):
    words: Sequence[Span]
    fill: str
    dots: Sequence[int]
    """The columns that have a dot, in order."""
    note: str


class DotsBlock(TypedDict):
    """A DotsBlock has a column for each colour read, and a row of dots for each group."""

    kind: Literal["dots"]
    names: Sequence[str]
    """The vertex of each column. The list may be empty."""
    colours: Sequence[Span]
    rows: Sequence[DotsRow]


class Signal(TypedDict):
    name: str
    values: Sequence[bool | None]
    """Its value in each round, or none where it does not matter."""


class SignalGroup(TypedDict):
    player: str
    signals: Sequence[Signal]


class RoundRange(TypedDict):
    start: int
    stop: int
    """The round after the last."""


class TimingBlock(TypedDict):
    """A TimingBlock has a column for each round of a play, and a row for each signal."""

    kind: Literal["timing"]
    states: Sequence[str]
    """The state in which each round begins."""
    groups: Sequence[SignalGroup]
    loop: RoundRange | None
    current: int | None
    note: str


class Cell(NamedTuple):
    """A Cell is a box in the scale's tree. Row 0 is the last entry, on which the vertices stand."""

    row: int
    height: int
    column: int
    width: int
    text: str
    fill: str
    """Empty for a gap."""
    prefix: str = ""
    """In row 0, the entries before this one, if there is room for them."""


TokenState: TypeAlias = Literal["", "lifted", "former", "passed"]
"""A vertex has just been "lifted". Its "former" place is shown, and the vertices it "passed"."""


class Token(NamedTuple):
    """A Token stands on a column of the scale, for one vertex or for a count of several."""

    label: str
    shape: Literal["round", "square", "count"]
    state: TokenState = ""
    vertex: int | None = None


class Arrow(NamedTuple):
    """An Arrow leads from one column of the scale to another."""

    source: int
    target: int
    label: str
    colour: str
    is_dashed: bool


class Scale(NamedTuple):
    """A Scale has a column for each measure shown, in order, with the vertices that hold it."""

    caption: Sequence[Span] = ()
    columns: Sequence[str] = ()
    """The text of each measure, or "" for a gap."""
    row_names: Sequence[str] = ()
    cells: Sequence[Cell] = ()
    stacks: Sequence[tuple[Token, ...]] = ()
    """The tokens on each column."""
    arrows: Sequence[Arrow] = ()
    items: Sequence[str] = ()
    """The same in words, for a screen reader: a line for every measure that is held."""

    def block(self, do: str = "") -> "ScaleBlock":
        """Return the scale as a block. With `do`, a click on a measure is that action."""
        return {"kind": "scale", "scale": json_object(self), "action": {"do": do} if do else None}


class ScaleBlock(TypedDict):
    kind: Literal["scale"]
    scale: JsonObject[Scale]
    action: Action | None
    """It gets the measure that was clicked as `text`."""


Block: TypeAlias = (
    ParagraphBlock
    | CalloutBlock
    | TableBlock
    | FieldBlock
    | OptionBlock
    | AddressBlock
    | QrCodeBlock
    | CounterBlock
    | ChainBlock
    | DotsBlock
    | TimingBlock
    | ScaleBlock
    | PlotBlock
)


class Meaning(TypedDict):
    """A Meaning is the answer when the user asks what a measure means."""

    panel: Sequence[Block]
    play: NotRequired[Sequence[int]]
    """The vertices of the play behind the measure, which the graph lights up."""
    dotted: NotRequired[Sequence[int]]
    """The vertices of that play whose colours the measure counts."""

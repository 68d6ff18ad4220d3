"""The scale: measures laid out in order, with the vertices that hold them standing on top."""

import itertools
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from explorer.view.block_types import Arrow, TokenState
from explorer.view.block_types import Scale as Scale
from explorer.view.block_types import Token as Token
from explorer.view.scale_tree import CHARACTER_WIDTH, scale_tree
from explorer.view.scene import cut
from qpt import Player
from qpt.games import IndexedGame
from qpt.runs import Bucket, Measure, MeasureSpace

GAP_WIDTH = 0.6
"""The width of a column that stands for measures left out, where the others have width 1."""

_WIDTH = 870
"""The scale is planned for this many pixels, and then stretched to the room that it has."""
_TOKEN_PADDING = 14
_MOST_COLUMNS = 12
_LONGEST_LABEL = 12


class Hop(NamedTuple):
    """A Hop asks for an arrow from one measure to another."""

    source: Measure
    target: Measure
    label: str
    colour: str = "current"
    is_dashed: bool = False


class Ranking(NamedTuple):
    """A Ranking says which vertices hold which measures after a step, and which have just moved."""

    buckets: Sequence[Bucket]
    lifted: Mapping[int, Measure]
    """The new measure of each vertex that the step lifted."""
    former: Mapping[int, Measure]
    """The measure that a lifted vertex held before, if that is to be shown."""
    passed: Collection[str] = ()
    """The texts of the measures that the lifted vertex has overtaken."""


class _Column(NamedTuple):
    measure: Measure | None
    """None for a gap."""
    hidden: Sequence[Measure] = ()
    """The measures in a gap that some vertex holds."""


class _Room(NamedTuple):
    """A _Room is the space for tokens above a column."""

    width: float
    """In pixels."""
    lines: int


_Stacker: TypeAlias = Callable[[_Column, _Room], tuple[Token, ...]]
"""A function that returns the tokens of a column."""


def marked_scale(
    space: MeasureSpace,
    marks: Mapping[Measure, Sequence[Token]],
    hops: Sequence[Hop] = (),
    measures: Sequence[Measure] = (),
) -> Scale:
    """Return a scale with the caller's tokens, over some `measures` or all of a small space."""

    def stack(column: _Column, _: _Room) -> tuple[Token, ...]:
        return tuple(marks.get(column.measure, ())) if column.measure else ()

    wanted = {*(measures or space.listed), *marks, *_ends(hops), space.bottom, space.top}
    lines = [
        f"{measure.text}: {', '.join(token.label for token in marks[measure])}"
        for measure in sorted(marks)
        if marks[measure]
    ]
    return _lay_out(space, _columns(space, sorted(wanted)), stack, hops, lines)


def vertex_scale(
    game: IndexedGame, space: MeasureSpace | None, ranking: Ranking, hops: Sequence[Hop]
) -> Scale:
    """Return the scale of a step of a run, with a token for each vertex that there is room for."""
    buckets = {bucket.measure.text: bucket for bucket in ranking.buckets}
    movers: dict[str, list[tuple[int, TokenState]]] = {}
    for vertex, measure in ranking.lifted.items():
        movers.setdefault(measure.text, []).append((vertex, "lifted"))
    for vertex, measure in ranking.former.items():
        movers.setdefault(measure.text, []).append((vertex, "former"))

    def stack(column: _Column, room: _Room) -> tuple[Token, ...]:
        if column.measure is None:
            total = sum(buckets[measure.text].total for measure in column.hidden)
            return (Token(f"×{total:,}", "count"),) if total else ()
        text = column.measure.text
        bucket = buckets.get(text) or Bucket(column.measure, (), 0)
        state: TokenState = "passed" if text in ranking.passed else ""
        return _vertex_tokens(game, bucket, movers.get(text, ()), state, room)

    measures = _measures_to_show(space, ranking, hops)
    texts = {measure.text for measure in measures}
    hidden = [bucket.measure for bucket in ranking.buckets if bucket.measure.text not in texts]
    lines = [_bucket_line(game, bucket) for bucket in ranking.buckets]
    return _lay_out(space, _columns(space, measures, hidden), stack, hops, lines)


def _measures_to_show(
    space: MeasureSpace | None, ranking: Ranking, hops: Sequence[Hop]
) -> list[Measure]:
    """Return all of a small space, or of a large one its ends, the step's and the most held."""
    if space and space.listed:
        return list(space.listed)
    buckets = ranking.buckets
    by_importance = itertools.chain(
        (space.bottom, space.top) if space else (),
        _ends(hops),
        ranking.former.values(),
        (bucket.measure for bucket in (*buckets[:1], *buckets[-1:])),
        ranking.lifted.values(),
        (bucket.measure for bucket in sorted(buckets, key=lambda bucket: -bucket.total)),
    )
    chosen: dict[str, Measure] = {}
    for measure in by_importance:
        chosen[measure.text] = measure
        if len(chosen) == _MOST_COLUMNS:
            break
    return sorted(chosen.values())


def _ends(hops: Sequence[Hop]) -> list[Measure]:
    return [end for hop in hops for end in (hop.source, hop.target)]


def _columns(
    space: MeasureSpace | None, measures: Sequence[Measure], hidden: Sequence[Measure] = ()
) -> list[_Column]:
    """Return a column for each measure, and a gap wherever others lie between two of them.

    Both `measures` and `hidden` are in order. The hidden measures are gathered in the gaps.
    """
    columns = []
    hidden_above = list(reversed(hidden))
    for lower, measure in zip([None, *measures], measures, strict=False):
        between = []
        while hidden_above and hidden_above[-1] < measure:
            between.append(hidden_above.pop())
        if between or (space and lower and space.following(lower) != measure):
            columns.append(_Column(None, between))
        columns.append(_Column(measure))
    return columns


def _lay_out(
    space: MeasureSpace | None,
    columns: Sequence[_Column],
    stack: _Stacker,
    hops: Sequence[Hop],
    lines_in_words: Sequence[str],
) -> Scale:
    """Return the scale with these columns. It has no caption."""
    measures = tuple(column.measure for column in columns)
    widths = [1 if measure else GAP_WIDTH for measure in measures]
    column_width = _WIDTH / sum(widths)
    tree = scale_tree(measures, tuple(space.entry_names) if space else (), column_width)
    lines = _lines_for_tokens(len(tree.row_names), has_arrows=bool(hops))
    texts = [measure.text if measure else "" for measure in measures]
    return Scale(
        columns=texts,
        row_names=tree.row_names,
        cells=tree.cells,
        stacks=[
            stack(column, _Room(column_width * width, lines))
            for column, width in zip(columns, widths, strict=True)
        ],
        arrows=[
            Arrow(texts.index(source.text), texts.index(target.text), label, colour, is_dashed)
            for source, target, label, colour, is_dashed in hops
        ],
        items=lines_in_words,
    )


def _lines_for_tokens(tree_rows: int, *, has_arrows: bool) -> int:
    """Return how many lines of the scale's height the tree and the arrows leave."""
    if tree_rows > 3:
        return 1
    return 2 if has_arrows or tree_rows == 3 else 3


def _vertex_tokens(
    game: IndexedGame,
    bucket: Bucket,
    movers: Sequence[tuple[int, TokenState]],
    usual_state: TokenState,
    room: _Room,
) -> tuple[Token, ...]:
    """Return a token for as many vertices as fit, the `movers` first, and a count of the rest."""
    lifted = {vertex for vertex, state in movers if state == "lifted"}
    others = [(vertex, usual_state) for vertex in bucket.vertices if vertex not in lifted]
    # A vertex that has left this measure needs a token, but is not in the bucket.
    tokens_needed = bucket.total + len(movers) - len(lifted)
    tokens: list[Token] = []
    width_left, lines_left = room
    for vertex, state in [*movers, *others]:
        label = cut(game.label(vertex), _LONGEST_LABEL)
        width = len(label) * CHARACTER_WIDTH + _TOKEN_PADDING
        if width > width_left and tokens:
            width_left, lines_left = room.width, lines_left - 1
        unnamed = tokens_needed - len(tokens)
        # The last line must keep room for the count.
        count_width = len(f"+{unnamed}") * CHARACTER_WIDTH if unnamed > 1 and lines_left == 1 else 0
        fits = lines_left >= 1 and width + count_width <= width_left
        is_always_named = state == "lifted" and not tokens
        if not fits and not is_always_named:
            break
        is_round = game.owners[vertex] == Player.EVEN.value
        tokens.append(Token(label, "round" if is_round else "square", state, vertex))
        width_left -= width
    named = len([token for token in tokens if token.state != "former"])
    if rest := bucket.total - named:
        tokens.append(Token(f"+{rest:,}" if named else f"×{rest:,}", "count"))
    return tuple(tokens)


def _bucket_line(game: IndexedGame, bucket: Bucket) -> str:
    """Return a measure and the vertices that hold it, in words."""
    rest = bucket.total - len(bucket.vertices)
    names = ", ".join(game.name(vertex) or str(game.id(vertex)) for vertex in bucket.vertices)
    return f"{bucket.measure.text}: {names}" + (f" and {rest} more" if rest else "")

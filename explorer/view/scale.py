"""The scale: measures laid out in order, as a tree with a row an entry, and who stands on them."""

import functools
import itertools
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple, cast

from explorer.view.block_types import Arrow, Cell, TokenState
from explorer.view.block_types import Scale as Scale
from explorer.view.block_types import Token as Token
from explorer.view.blocks import entry_name, entry_tone
from qpt.games import IndexedGame
from qpt.runs import Bucket, Entry, Measure, MeasureSpace

GAP_WIDTH = 0.6
"""Of a column that stands for measures left out, where the others have width 1."""

_MOST_COLUMNS = 12
_MOST_ROWS = 6
# It is planned for this many pixels, and then stretched to the room that it has.
_WIDTH, _CHARACTER, _PADDING = 870, 8.5, 14
_SMALL_CHARACTER = 6.5
_LONGEST_LABEL = 12


class Hop(NamedTuple):
    """An arrow from one measure to another."""

    source: Measure
    target: Measure
    label: str
    colour: str = "current"
    is_dashed: bool = False


Stacker = Callable[[Sequence[Measure], float, int], tuple[Token, ...]]
"""The tokens for a column's measures, given its width in pixels and the lines above it."""


def laid_out(
    space: MeasureSpace | None,
    shown: Sequence[Measure],
    stack: Stacker,
    hops: Sequence[Hop] = (),
    hidden: Sequence[Measure] = (),
) -> Scale:
    """`shown` is in order. The tokens of the `hidden` measures are gathered in the gaps."""
    columns: list[Measure | None] = []
    groups: list[Sequence[Measure]] = []
    waiting = list(reversed(hidden))
    for lower, measure in zip([None, *shown], shown, strict=False):
        between = []
        while waiting and waiting[-1] < measure:
            between.append(waiting.pop())
        if between or (space and lower and space.following(lower) != measure):
            columns.append(None)
            groups.append(between)
        columns.append(measure)
        groups.append([measure])
    widths = [1 if own else GAP_WIDTH for own in columns]
    unit = _WIDTH / sum(widths)
    row_names, cells = _tree(tuple(columns), tuple(space.entry_names if space else ()), unit)
    lines = 1 if len(row_names) > 3 else 2 if hops or len(row_names) == 3 else 3
    texts = [own.text if own else "" for own in columns]
    stacks = [stack(own, unit * width, lines) for own, width in zip(groups, widths, strict=True)]
    arrows = [
        Arrow(texts.index(hop.source.text), texts.index(hop.target.text), *hop[2:]) for hop in hops
    ]
    return Scale((), texts, row_names, cells, stacks, arrows)


def marked_scale(
    space: MeasureSpace,
    marks: Mapping[Measure, Sequence[Token]],
    hops: Sequence[Hop] = (),
    shown: Sequence[Measure] = (),
) -> Scale:
    """A scale with the caller's own tokens, by default over all of a small space."""

    def stack(measures: Sequence[Measure], *_: float) -> tuple[Token, ...]:
        return tuple(token for own in measures for token in marks.get(own, ()))

    ends = (own for hop in hops for own in hop[:2])
    columns = sorted({*(shown or space.listed), *marks, *ends, space.bottom, space.top})
    scale = laid_out(space, columns, stack, hops)
    said = ((own, [token.label for token in marks[own]]) for own in sorted(marks) if marks[own])
    return scale._replace(items=[f"{own.text}: {', '.join(labels)}" for own, labels in said])


class Ranking(NamedTuple):
    """Who stands where after a step, and who has just moved."""

    buckets: Sequence[Bucket]
    lifted: Mapping[int, Measure]
    former: Mapping[int, Measure]
    """Where a lifted vertex stood, if that is to be shown."""
    passed: Collection[str] = ()
    """The texts of the measures that it has overtaken."""


def vertex_scale(
    game: IndexedGame, space: MeasureSpace | None, ranking: Ranking, hops: Sequence[Hop]
) -> Scale:
    held = {own.measure.text: own for own in ranking.buckets}
    moved: dict[str, list[tuple[int, TokenState]]] = {}
    for vertex, measure in ranking.lifted.items():
        moved.setdefault(measure.text, []).append((vertex, "lifted"))
    for vertex, measure in ranking.former.items():
        moved.setdefault(measure.text, []).append((vertex, "former"))

    def stack(measures: Sequence[Measure], width: float, lines: int) -> tuple[Token, ...]:
        buckets = [held[own.text] for own in measures if own.text in held]
        if len(measures) != 1 or measures[0].text not in texts:
            total = sum(own.total for own in buckets)
            return (Token(f"×{total:,}", "count"),) if total else ()
        text, (_, vertices, total) = measures[0].text, buckets[0] if buckets else (0, (), 0)
        state: TokenState = "passed" if text in ranking.passed else ""
        return _stack(game, tuple(moved.get(text, ())), vertices, total, state, width, lines)

    shown = _chosen(space, ranking, hops)
    texts = {own.text for own in shown}
    hidden = [own.measure for own in ranking.buckets if own.measure.text not in texts]
    scale = laid_out(space, shown, stack, hops, hidden)
    return scale._replace(items=[_item(game, own) for own in ranking.buckets])


def _chosen(space: MeasureSpace | None, ranking: Ranking, hops: Sequence[Hop]) -> list[Measure]:
    """All of a small space. Of a large one: its ends, this step's, and the most held."""
    if space and space.listed:
        return list(space.listed)
    buckets = ranking.buckets
    wanted = itertools.chain(
        (space.bottom, space.top) if space else (),
        (own for hop in hops for own in hop[:2]),
        ranking.former.values(),
        (own.measure for own in (*buckets[:1], *buckets[-1:])),
        ranking.lifted.values(),
        (own.measure for own in sorted(buckets, key=lambda own: -own.total)),
    )
    chosen: dict[str, Measure] = {}
    for measure in wanted:
        chosen[measure.text] = measure
        if len(chosen) == _MOST_COLUMNS:
            break
    return sorted(chosen.values())


@functools.lru_cache(256)
def _tree(
    columns: tuple[Measure | None, ...], names: tuple[str, ...], unit: float
) -> tuple[list[str], list[Cell]]:
    full = [own.entries for own in columns if own and own.entries]
    length = len(full[0]) if full else 0
    # Rows that are blank throughout are left out, and past the most rows the last holds the rest.
    used = [place for place in range(length) if any(own[place] is not None for own in full)]
    first = min(*used, length - 2, length) if length > 3 else 0
    places = range(first, min(length, first + _MOST_ROWS))
    rows = [names[place] if names else entry_name(length - 1 - place) for place in places]
    if places.stop < length:
        rows[-1] += "…"
    is_spelt_out = 0 < len(places) == length and _fits(columns, unit)

    cells = []
    for row, place in enumerate(reversed(places)):
        for column, width, entries in _runs(columns, place + 1 if row else length):
            text = _spelt(entries[place : place + 1 if row else length], unit * width)
            measure = columns[column]
            prefix = measure.text[: -len(text)] if measure and is_spelt_out and not row else ""
            fill = "card" if names else entry_tone(cast("int | None", entries[place]))
            cells.append(Cell(row, 1, column, width, text, fill, prefix))
    for column, own in enumerate(columns):
        if own is None:
            covering = sum(cell.column < column < cell.column + cell.width for cell in cells)
            cells.append(Cell(0, max(len(places) - covering, 1), column, 1, "⋯", ""))
        elif not own.entries:
            fill = "card" if own.proves is None else f"{own.proves.name.lower()}-fill"
            cells.append(Cell(0, max(len(places), 1), column, 1, own.text, fill))
    return rows[::-1] or [""], cells


def _spelt(entries: Sequence[Entry], room: float) -> str:
    text = ",".join("_" if own is None else str(own) for own in entries).rstrip("_,") or "_"
    most = int(room / _SMALL_CHARACTER)
    return text if len(text) <= most or len(entries) == 1 else text[: most - 1] + "…"


def _fits(columns: Sequence[Measure | None], unit: float) -> bool:
    return all(len(own.text) * _CHARACTER + 6 <= unit for own in columns if own)


def _runs(
    columns: Sequence[Measure | None], depth: int
) -> list[tuple[int, int, tuple[Entry, ...]]]:
    """The stretches of columns that agree in their first entries, with the gaps within them."""
    full = [(column, own.entries) for column, own in enumerate(columns) if own and own.entries]
    runs = [list(own) for _, own in itertools.groupby(full, lambda own: own[1][:depth])]
    return [(own[0][0], own[-1][0] - own[0][0] + 1, own[0][1]) for own in runs]


def _stack(
    game: IndexedGame,
    moved: tuple[tuple[int, TokenState], ...],
    vertices: tuple[int, ...],
    total: int,
    state: TokenState,
    width: float,
    lines: int,
) -> tuple[Token, ...]:
    """As many as fit by name, those that moved first, and then a count of the rest."""
    lifted = {vertex for vertex, own in moved if own == "lifted"}
    wanted = [*moved, *((vertex, state) for vertex in vertices if vertex not in lifted)]
    unnamed = total + len(moved) - len(lifted)
    tokens: list[Token] = []
    room = width
    for vertex, own in wanted:
        label = game.label(vertex)
        label = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        size = len(label) * _CHARACTER + _PADDING
        if size > room and tokens:
            room, lines = width, lines - 1
        count_size = (len(str(unnamed)) + 1) * _CHARACTER if unnamed > 1 and lines == 1 else 0
        if (lines < 1 or size + count_size > room) and (tokens or own != "lifted"):
            break
        tokens.append(Token(label, "square" if game.owners[vertex] else "round", own, vertex))
        room, unnamed = room - size, unnamed - 1
    rest = total - sum(token.state != "former" for token in tokens)
    sign = "×" if rest == total else "+"
    return (*tokens, Token(f"{sign}{rest:,}", "count")) if rest else tuple(tokens)


def _item(game: IndexedGame, bucket: Bucket) -> str:
    rest = bucket.total - len(bucket.vertices)
    names = ", ".join(game.name(own) or str(game.id(own)) for own in bucket.vertices)
    return f"{bucket.measure.text}: {names}" + (f" and {rest} more" if rest else "")

"""The tree under the scale: a row for each entry, where columns that begin alike share a cell."""

import functools
import itertools
from collections.abc import Sequence
from typing import NamedTuple, cast

from explorer.view.block_types import Cell
from explorer.view.blocks import entry_name, entry_tone
from qpt.games import parity
from qpt.runs import Entry, Measure

CHARACTER_WIDTH = 8.5
"""In pixels, in the scale's usual type."""

_SMALL_CHARACTER_WIDTH = 6.5
_MOST_ROWS = 6
_LONGEST_ALWAYS_IN_FULL = 3


class Tree(NamedTuple):
    row_names: list[str]
    """Row 0, which holds the last entry, comes first."""
    cells: list[Cell]


class _Stretch(NamedTuple):
    """A _Stretch is some neighbouring columns whose measures begin alike, with any gaps between."""

    column: int
    width: int
    measure: Measure
    """That of its first column."""


@functools.lru_cache(256)
def scale_tree(
    columns: tuple[Measure | None, ...], entry_names: tuple[str, ...], column_width: float
) -> Tree:
    """Return the tree for some columns, of which None is a gap. `column_width` is in pixels.

    With no `entry_names` the measures are witnesses, whose entries are tinted by their parity.
    """
    all_entries = [measure.entries for measure in columns if measure and measure.entries]
    length = len(all_entries[0]) if all_entries else 0
    places = _places_with_rows(all_entries, length)
    names = [
        entry_names[place] if entry_names else entry_name(length - 1 - place) for place in places
    ]
    if places.stop < length:
        names[-1] += "…"
    has_prefixes = len(places) == length and _texts_fit(columns, column_width)

    cells = []
    for row, place in enumerate(reversed(places)):
        # Row 0 also holds the entries that have no row of their own.
        end = length if row == 0 else place + 1
        for column, width, measure in _stretches(columns, end):
            text = _entries_text(measure.entries[place:end], column_width * width)
            prefix = measure.text[: -len(text)] if row == 0 and has_prefixes else ""
            fill = "card" if entry_names else entry_tone(cast("int | None", measure.entries[place]))
            cells.append(Cell(row, 1, column, width, text, fill, prefix))
    cells += _cells_without_entries(columns, cells, len(places))
    return Tree(names[::-1] or [""], cells)


def _places_with_rows(all_entries: Sequence[Sequence[Entry]], length: int) -> range:
    """Return the entries that get rows, counted from the left. Leading blank ones are left out."""
    first = 0
    if length > _LONGEST_ALWAYS_IN_FULL:
        used = (
            place
            for place in range(length)
            if any(entries[place] is not None for entries in all_entries)
        )
        first = min([*used, length - 2])
    return range(first, min(length, first + _MOST_ROWS))


def _cells_without_entries(
    columns: Sequence[Measure | None], entry_cells: Sequence[Cell], row_count: int
) -> list[Cell]:
    """Return a tall cell for each gap, and for each measure that has no entries, such as `won`."""
    cells = []
    for column, measure in enumerate(columns):
        if measure is None:
            across = [cell for cell in entry_cells if 0 < column - cell.column < cell.width]
            cells.append(Cell(0, max(row_count - len(across), 1), column, 1, "⋯", ""))
        elif not measure.entries:
            fill = "card" if measure.proves is None else f"{parity(measure.proves)}-fill"
            cells.append(Cell(0, max(row_count, 1), column, 1, measure.text, fill))
    return cells


def _stretches(columns: Sequence[Measure | None], depth: int) -> list[_Stretch]:
    """Return the stretches of columns whose measures agree in their first `depth` entries."""
    measures = {
        column: measure for column, measure in enumerate(columns) if measure and measure.entries
    }
    stretches = []
    for _, group in itertools.groupby(measures, lambda column: measures[column].entries[:depth]):
        members = list(group)
        first, last = members[0], members[-1]
        stretches.append(_Stretch(first, last - first + 1, measures[first]))
    return stretches


def _entries_text(entries: Sequence[Entry], room: float) -> str:
    """Return some entries without their trailing blanks, cut to fit into `room` pixels."""
    text = ",".join("_" if entry is None else str(entry) for entry in entries).rstrip("_,") or "_"
    most = int(room / _SMALL_CHARACTER_WIDTH)
    return text if len(text) <= most or len(entries) == 1 else text[: most - 1] + "…"


def _texts_fit(columns: Sequence[Measure | None], column_width: float) -> bool:
    """Return whether every column has room for the whole text of its measure."""
    lengths = (len(measure.text) for measure in columns if measure)
    return all(length * CHARACTER_WIDTH + 6 <= column_width for length in lengths)

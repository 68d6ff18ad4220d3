"""The lifts of a trace as text, JSON Lines or CSV."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from qpt.formats.csv_lines import csv_line
from qpt.games.indexed import IndexedGame
from qpt.runs.interface.lift import Lift

COLUMNS = (
    *("step", "vertex", "name", "colour", "old", "new"),
    *("via", "given", "raised", "rule", "position"),
)


def colour_mapping(game: IndexedGame) -> str:
    """Return how the colours in witnesses relate to the file's, or "" if they are the same."""
    return f"{game.mirror} − c" if game.min_parity else ""


def lifts_as_text(game: IndexedGame, lifts: Iterable[Lift]) -> Iterator[str]:
    if game.min_parity:
        yield f"# min-parity: witnesses hold {colour_mapping(game)} for the file's colour c\n"
    for lift in lifts:
        update, index = lift.update, game.index(lift.vertex)
        name = game.name(index)
        vertex = f"{lift.vertex} {json.dumps(name, ensure_ascii=False)}" if name else lift.vertex
        colour = f"{game.colours[index]}" + (f" as {update.colour}" if game.min_parity else "")
        raised = f" raised to {update.raised}" if update.raised != update.given else ""
        where = "" if update.position is None else f" at b{update.position}"
        yield (
            f"{lift.step:>4}  vertex {vertex} ({colour}):  {lift.old} ⊏ {lift.new}"
            f"   via {lift.via}, {update.given}{raised}, {update.rule}{where}\n"
        )


def lifts_as_json_lines(game: IndexedGame, lifts: Iterable[Lift]) -> Iterator[str]:
    return (json.dumps(lift_fields(game, lift)) + "\n" for lift in lifts)


def lifts_as_csv(game: IndexedGame, lifts: Iterable[Lift]) -> Iterator[str]:
    yield csv_line([*COLUMNS, *(["colour_mapping"] if game.min_parity else [])])
    for lift in lifts:
        yield csv_line(lift_fields(game, lift).values())


def lift_fields(game: IndexedGame, lift: Lift) -> dict[str, Any]:
    """Return a lift's record, with the keys of `COLUMNS`."""
    update, index = lift.update, game.index(lift.vertex)
    values = (
        *(lift.step, lift.vertex, game.name(index) or None, int(game.colours[index])),
        *(str(lift.old), str(lift.new), lift.via, str(update.given), str(update.raised)),
        *(str(update.rule), update.position),
    )
    fields = dict(zip(COLUMNS, values, strict=True))
    return fields | {"colour_mapping": colour_mapping(game)} if game.min_parity else fields

"""The events of any run as records, by id, for `qpt trace --solver`."""

import functools
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from qpt.games.indexed import IndexedGame
from qpt.games.phrases import parity
from qpt.runs.interface import events
from qpt.runs.interface.goals import NEVER
from qpt.runs.interface.run import Run
from qpt.runs.rivals.improvement import Evaluated, Responded, Switched
from qpt.runs.rivals.progress_measures import PassBegun
from qpt.runs.rivals.zielonka import AttractorGrown, Called, Returned
from qpt.runs.text.lift_lines import lift_fields

Fields: TypeAlias = dict[str, Any]


def events_as_json_lines(run: Run) -> Iterator[str]:
    return (json.dumps(record) + "\n" for record in _records(run))


def events_as_text(run: Run) -> Iterator[str]:
    for record in _records(run):
        step, event = record.pop("step"), record.pop("event")
        rest = "  ".join(
            f"{key} {json.dumps(value, ensure_ascii=False)}" for key, value in record.items()
        )
        yield f"{step:>4}  {event:<9} {rest}".rstrip() + "\n"


def _records(run: Run) -> Iterator[Fields]:
    """Yield the records of a whole run, in order."""
    game = run.game
    if run.has_trace:
        # The trace says more about each lift than the events do.
        for lift in run.trace():
            yield {"step": lift.step, "event": "lift"} | lift_fields(game, lift)
        run.extend(NEVER)
        last = run.step(run.known_steps)
        yield from _records_at(last.number, last.events[1:], game)
    else:
        for step in run.steps(0, run.known_steps, ()):
            yield from _records_at(step.number, step.events, game)


def _records_at(
    step: int, step_events: Sequence[events.Event], game: IndexedGame
) -> Iterator[Fields]:
    for event in step_events:
        for fields in _fields(event, game):
            yield {"step": step} | fields


@functools.singledispatch
def _fields(event: events.Event, game: IndexedGame) -> list[Fields]:
    """Return the records of an event. Unless its type registers others, that is just one.

    It has the type's name, such as "phase-begun" for `PhaseBegun`, and any vertices.
    """
    name = re.sub("(?<=.)(?=[A-Z])", "-", type(event).__name__).lower()
    return [{"event": name} | ({"vertices": _ids(game, event.vertices)} if event.vertices else {})]


@_fields.register
def _ends(event: events.DefaultRunBegun | events.RunEnded, game: IndexedGame) -> list[Fields]:
    return [{"event": "batch-ended" if isinstance(event, events.RunEnded) else "batch-begun"}]


@_fields.register
def _lift(event: events.Lifted, game: IndexedGame) -> list[Fields]:
    (old, new), (vertex, via) = event.before.change, _ids(game, event.edges[0])
    return [{"event": "lift", "vertex": vertex, "old": old, "new": new, "via": via}]


@_fields.register
def _decision(event: events.Decided, game: IndexedGame) -> list[Fields]:
    decided = {"vertices": _ids(game, event.vertices), "winner": parity(event.winner)}
    return [{"event": "decide" if event.vertices else "phase-ended"} | decided]


@_fields.register
def _fixed_point(event: events.FixedPointReached, game: IndexedGame) -> list[Fields]:
    records: list[Fields] = []
    for winner, region in event.regions.items():
        if region:
            records += _decision(events.Decided(winner, vertices=region), game)
    return records


@_fields.register
def _pass(event: PassBegun, game: IndexedGame) -> list[Fields]:
    return [{"event": "pass", "player": parity(event.space.player), "colours": event.space.colours}]


@_fields.register
def _call(event: Called, game: IndexedGame) -> list[Fields]:
    call = event.call
    return [
        {"event": "call", "call": call.number, "caller": call.caller and call.caller.number}
        | {"second": call.is_second, "player": parity(call.player)}
        | {"subgame": _ids(game, event.subgame), "top": _ids(game, event.vertices)}
    ]


@_fields.register
def _layer(event: AttractorGrown, game: IndexedGame) -> list[Fields]:
    return [
        {"event": "attract", "call": event.call.number, "player": parity(event.player)}
        | {"layer": event.layer, "vertices": _ids(game, event.vertices)}
    ]


@_fields.register
def _return(event: Returned, game: IndexedGame) -> list[Fields]:
    regions: Fields = {
        parity(player): _ids(game, region) for player, region in event.regions.items()
    }
    return [{"event": "return", "call": event.call.number, **regions, "again": event.left > 0}]


@_fields.register
def _strategies(event: Evaluated | Switched | Responded, game: IndexedGame) -> list[Fields]:
    name = {Evaluated: "iteration", Switched: "switch", Responded: "respond"}[type(event)]
    return [{"event": name, "edges": [_ids(game, edge) for edge in event.edges]}]


def _ids(game: IndexedGame, vertices: Sequence[int]) -> list[int]:
    return list(map(game.id, vertices))

"""A play of a specification as a timing diagram: a column a round, and a row a signal."""

from collections.abc import Mapping, Sequence

from explorer.view.blocks import Block
from explorer.view.scene import shortened
from qpt.analysis import Plan, Round
from qpt.games import printable, role

_MOST_ROUNDS = 200
_MOST_ROWS_UNFILTERED = 6


def timing_diagram(
    plan: Plan,
    played: Sequence[Round],
    values: Sequence[Mapping[int, bool]],
    *,
    loop: int | None,
    current: int | None,
) -> Block:
    """`values` may have one more round, which is under way. A signal left out does not matter."""
    names, values = plan.rounds.specification.signals, values[:_MOST_ROUNDS]
    states = [plan.state, *(step.next_state for step in played)][: len(values)]
    groups, hidden = [], 0
    signal_count = sum(len(plan.signals_of(player)) for player in plan.players)
    for player in plan.players:
        signals = plan.signals_of(player)
        rows = [(printable(names[s]), [one.get(s) for one in values]) for s in signals]
        if signal_count > _MOST_ROWS_UNFILTERED:
            rows = [row for row in rows if any(value is not None for value in row[1])]
        hidden += len(signals) - len(rows)
        groups += [{"player": role(player), "rows": rows}] * bool(rows)
    is_any_free = any(len(one) < signal_count - hidden for one in values[: len(played)])
    notes = [
        *(["A hatched signal may be on or off."] * is_any_free),
        *([f"{hidden} of the signals play no part here."] * bool(hidden)),
        *([f"These are the first {_MOST_ROUNDS} rounds."] * (len(played) > _MOST_ROUNDS)),
    ]
    return {
        "kind": "timing",
        "states": [shortened(plan.game.label(state)) for state in states],
        "groups": groups,
        "loop": None
        if loop is None or loop >= _MOST_ROUNDS
        else [loop, min(len(played), _MOST_ROUNDS)],
        "current": current,
        "note": " ".join(notes),
    }

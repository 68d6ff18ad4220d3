"""A play of a specification as a timing diagram: a column a round, and a row a signal."""

from collections.abc import Mapping, Sequence

from explorer.view.block_types import RoundRange, Signal, SignalGroup, TimingBlock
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
) -> TimingBlock:
    """Return the diagram of some rounds. From the round `loop` on, they repeat for ever.

    `values` has the signals of each round, and may have one more round, which is under way.
    A signal that it leaves out does not matter in that round.
    """
    values = values[:_MOST_ROUNDS]
    states = [plan.state, *(played_round.next_state for played_round in played)][: len(values)]
    signal_count = sum(len(plan.signals_of(player)) for player in plan.players)
    groups = _signal_groups(plan, values, hides_unused=signal_count > _MOST_ROWS_UNFILTERED)
    row_count = sum(len(group["signals"]) for group in groups)

    notes = []
    if any(len(valuation) < row_count for valuation in values[: len(played)]):
        notes.append("A hatched signal may be on or off.")
    if row_count < signal_count:
        notes.append(f"{signal_count - row_count} of the signals play no part here.")
    if len(played) > _MOST_ROUNDS:
        notes.append(f"These are the first {_MOST_ROUNDS} rounds.")

    looped: RoundRange | None = None
    if loop is not None and loop < _MOST_ROUNDS:
        looped = {"start": loop, "stop": min(len(played), _MOST_ROUNDS)}
    return {
        "kind": "timing",
        "states": [shortened(plan.game.label(state)) for state in states],
        "groups": groups,
        "loop": looped,
        "current": current,
        "note": " ".join(notes),
    }


def _signal_groups(
    plan: Plan, values: Sequence[Mapping[int, bool]], *, hides_unused: bool
) -> list[SignalGroup]:
    """Return the rows of each player who has any. An unused signal matters in no round."""
    names = plan.rounds.specification.signals
    groups: list[SignalGroup] = []
    for player in plan.players:
        signals: list[Signal] = []
        for signal in plan.signals_of(player):
            by_round = [valuation.get(signal) for valuation in values]
            if not hides_unused or any(value is not None for value in by_round):
                signals.append({"name": printable(names[signal]), "values": by_round})
        if signals:
            groups.append({"player": role(player), "signals": signals})
    return groups

"""A plan in words, for the page and the terminal alike."""

from collections.abc import Sequence

from qpt.analysis.rounds.plan import Plan
from qpt.analysis.rounds.structure import Round
from qpt.games.phrases import listed, parity, role
from qpt.games.values import printable
from qpt.games.vertex import Player

_MOST_SIGNALS = 4


def rules_sentence(plan: Plan) -> str:
    own = plan.rounds.specification

    def names(signals: Sequence[int]) -> str:
        shown = signals if len(signals) <= _MOST_SIGNALS + 1 else signals[:_MOST_SIGNALS]
        return (
            listed([printable(own.signals[signal]) for signal in shown], len(signals)) or "nothing"
        )

    return (
        f"In each round the environment (Odd) sets {names(own.inputs)}. "
        f"Then the controller (Even) sets {names(own.outputs)}."
    )


def plan_title(plan: Plan) -> str:
    if plan.winner == Player.EVEN:
        return "How the controller answers each input"
    return "What the environment does, and what becomes of each answer"


def outcome_word(winner: Player) -> str:
    return "met" if winner == Player.EVEN else "violated"


def fate(plan: Plan, own: Round) -> str:
    """Where a round leads, in a word or two."""
    if own.next_state in plan.settled:
        return outcome_word(plan.winner)
    return plan.game.label(own.next_state) + " again" * (own.next_state == own.state)


def conclusion(plan: Plan) -> str:
    is_settled = [own.next_state in plan.settled for own in plan.steps]
    loser, outcome = role(plan.winner.opponent), outcome_word(plan.winner)
    settles = f"the specification is {outcome} for good"
    loops = f"the play keeps to loops that the specification {_judges(plan.winner)}"
    ends = [settles] * any(is_settled) + [loops] * _can_loop(plan)
    return f"Whatever the {loser} does, {', or '.join(ends)}."


def ending_sentence(plan: Plan, played: Sequence[Round], loop: int) -> str:
    """How a play ends, if the rounds from `loop` on are repeated for ever."""
    if (settling := settling_sentence(plan, played)) is not None:
        return settling
    top = plan.game.top_of(vertex for own in played[loop:] for vertex in own.path)
    last = len(played)
    rounds = f"round {last}" if loop + 1 == last else f"rounds {loop + 1} to {last}"
    return (
        f"The specification {_judges(plan.winner)} repeating {rounds} for ever: the loop’s highest "
        f"colour, {plan.game.colours[top]}, is {parity(plan.winner)}."
    )


def settling_sentence(plan: Plan, played: Sequence[Round]) -> str | None:
    outcome = outcome_word(plan.winner)
    if plan.state in plan.settled:
        return f"The specification is {outcome} already, whatever signals follow."
    for number, own in enumerate(played, 1):
        if own.next_state in plan.settled:
            return f"After round {number} the specification is {outcome}, whatever follows."
    return None


def _judges(winner: Player) -> str:
    return "accepts" if winner == Player.EVEN else "rejects"


def _can_loop(plan: Plan) -> bool:
    """Whether the loser can keep the outcome from being settled for ever."""
    reach = plan.strategies.reach(plan.state)
    return not plan.settled.issuperset(reach[plan.strategies.is_top[reach]].tolist())

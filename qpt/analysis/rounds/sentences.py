"""A plan in words, for the page and the terminal alike."""

from collections.abc import Mapping, Sequence

from qpt.analysis.rounds.plan import Plan
from qpt.analysis.rounds.structure import Round
from qpt.games.phrases import counted, listed, parity, role
from qpt.games.values import printable
from qpt.games.vertex import Player

_LONGEST_LIST = 40


def rules_sentence(plan: Plan) -> str:
    own = plan.rounds.specification

    def names(signals: Sequence[int], noun: str) -> str:
        whole = listed([printable(own.signals[signal]) for signal in signals]) or "nothing"
        return whole if len(whole) <= _LONGEST_LIST else counted(len(signals), noun)

    return (
        f"In each round the environment (Odd) sets {names(own.inputs, 'input')}. "
        f"Then the controller (Even) sets {names(own.outputs, 'output')}."
    )


def plan_title(plan: Plan) -> str:
    if plan.winner == Player.EVEN:
        return "How the controller answers each input"
    return "What the environment does, and what becomes of each answer"


def outcome_word(winner: Player) -> str:
    return "met" if winner == Player.EVEN else "violated"


def step_texts(plan: Plan, own: Round) -> tuple[str, str]:
    """What each side sets. The winner needs just one way, so a long formula gives way to that."""
    rounds, (inputs, outputs) = plan.rounds, plan.rounds.texts(own)
    signals, ask = rounds.specification, rounds.condition(own.ask)
    if plan.winner == Player.ODD and len(inputs) > _LONGEST_LIST:
        return only_on(plan, rounds.logic.implicant(ask, ask), signals.inputs), outputs
    if plan.winner == Player.EVEN and len(outputs) > _LONGEST_LIST:
        all_inputs = rounds.logic.all_of(dict.fromkeys(signals.inputs, True))
        always = ask.imp(rounds.condition(own.answer)).forall(all_inputs)
        if always.satisfiable():
            return inputs, only_on(plan, rounds.logic.implicant(always, always), signals.outputs)
    return inputs, outputs


def only_on(plan: Plan, values: Mapping[int, bool], signals: Sequence[int]) -> str:
    on = [printable(plan.rounds.specification.signals[own]) for own in signals if values.get(own)]
    return f"only {listed(on)}" if on else "nothing"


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

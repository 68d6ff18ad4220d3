"""A plan in words, for the page and the terminal alike."""

from collections.abc import Mapping, Sequence

from qpt.analysis.rounds.plan import Plan
from qpt.analysis.rounds.structure import Round
from qpt.games.phrases import counted, listed, parity, role
from qpt.games.values import printable
from qpt.games.vertex import Player

_LONGEST_LIST = 40
_MOST_UNUSED = 4
_SIGNAL_NOUNS = {Player.ODD: "input", Player.EVEN: "output"}


def rules_sentence(plan: Plan) -> str:
    names = plan.rounds.specification.signals

    def turn(player: Player) -> str:
        signals = plan.signals_of(player)
        what = listed([printable(names[signal]) for signal in signals]) or "nothing"
        if len(what) > _LONGEST_LIST:
            what = counted(len(signals), _SIGNAL_NOUNS[player])
        return f"the {role(player)} ({player}) sets {what}"

    first, second = map(turn, plan.players)
    return f"In each round {first}. Then {second}."


def unused_sentence(plan: Plan) -> str | None:
    """Warn that a play may not fit the user's formula, if the automaton ignores a signal."""
    if not plan.unused:
        return None
    names = plan.rounds.specification.signals
    shown = [printable(names[signal]) for signal in plan.unused[:_MOST_UNUSED]]
    them = "it" if len(plan.unused) == 1 else "them"
    return (
        f"{plan.subject.capitalize()} declares {listed(shown, len(plan.unused))}, but never uses "
        f"{them}. If ltlsynt simplified {them} away, these plays may not fit your formula: "
        "run it with --polarity=no --global-equivalence=no."
    )


def plan_title(plan: Plan) -> str:
    asker, answerer = plan.players
    if plan.winner == answerer:
        return f"How the {role(answerer)} answers each {_SIGNAL_NOUNS[asker]}"
    return f"What the {role(asker)} does, and what becomes of each answer"


def outcome_word(winner: Player) -> str:
    return "met" if winner == Player.EVEN else "violated"


def step_texts(plan: Plan, own: Round) -> tuple[str, str]:
    """What each side sets. The winner needs just one way, so a long formula gives way to that."""
    rounds, logic, (asker, answerer) = plan.rounds, plan.rounds.logic, plan.players
    ask_text, answer_text = rounds.texts(own)
    ask = rounds.condition(own.ask)
    if plan.winner == asker and len(ask_text) > _LONGEST_LIST:
        ask_text = only_on(plan, logic.implicant(ask, ask), plan.signals_of(asker))
    if plan.winner == answerer and len(answer_text) > _LONGEST_LIST:
        asking = logic.all_of(dict.fromkeys(plan.signals_of(asker), True))
        always = ask.imp(rounds.condition(own.answer)).forall(asking)
        if always.satisfiable():
            answer_text = only_on(plan, logic.implicant(always, always), plan.signals_of(answerer))
    return ask_text, answer_text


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
    settles = f"{plan.subject} is {outcome} for good"
    loops = f"the play keeps to loops that {plan.subject} {_judges(plan.winner)}"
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
        f"{plan.subject.capitalize()} {_judges(plan.winner)} repeating {rounds} for ever: "
        f"the loop’s highest colour, {plan.game.colours[top]}, is {parity(plan.winner)}."
    )


def settling_sentence(plan: Plan, played: Sequence[Round]) -> str | None:
    outcome = outcome_word(plan.winner)
    if plan.state in plan.settled:
        return f"{plan.subject.capitalize()} is {outcome} already, whatever signals follow."
    for number, own in enumerate(played, 1):
        if own.next_state in plan.settled:
            return f"After round {number} {plan.subject} is {outcome}, whatever follows."
    return None


def _judges(winner: Player) -> str:
    return "accepts" if winner == Player.EVEN else "rejects"


def _can_loop(plan: Plan) -> bool:
    """Whether the loser can keep the outcome from being settled for ever."""
    reach = plan.strategies.reach(plan.state)
    return not plan.settled.issuperset(reach[plan.strategies.is_top[reach]].tolist())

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
    """Return a sentence on who sets which signals in a round."""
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
    unused = [printable(names[signal]) for signal in plan.unused[:_MOST_UNUSED]]
    them = "it" if len(plan.unused) == 1 else "them"
    return (
        f"{plan.subject.capitalize()} declares {listed(unused, len(plan.unused))}, but never uses "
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


def step_texts(plan: Plan, round_: Round) -> tuple[str, str]:
    """Return what each side sets in a round.

    The winner needs just one way to do it, so one choice of signals replaces a long formula.
    """
    rounds, logic, (asker, answerer) = plan.rounds, plan.rounds.logic, plan.players
    ask_text, answer_text = rounds.texts(round_)
    ask = rounds.condition(round_.ask)
    if plan.winner == asker and len(ask_text) > _LONGEST_LIST:
        ask_text = only_on(plan, logic.implicant(ask, ask), plan.signals_of(asker))
    if plan.winner == answerer and len(answer_text) > _LONGEST_LIST:
        asking = logic.all_of(dict.fromkeys(plan.signals_of(asker), True))
        always = ask.imp(rounds.condition(round_.answer)).forall(asking)
        if always.satisfiable():
            answer_text = only_on(plan, logic.implicant(always, always), plan.signals_of(answerer))
    return ask_text, answer_text


def only_on(plan: Plan, values: Mapping[int, bool], signals: Sequence[int]) -> str:
    """Return words such as “only a and b” for those of `signals` that are on."""
    on = [
        printable(plan.rounds.specification.signals[signal])
        for signal in signals
        if values.get(signal)
    ]
    return f"only {listed(on)}" if on else "nothing"


def fate(plan: Plan, round_: Round) -> str:
    """Return where a round leads, in a word or two."""
    if round_.next_state in plan.settled:
        return outcome_word(plan.winner)
    label = plan.game.label(round_.next_state)
    return f"{label} again" if round_.next_state == round_.state else label


def conclusion(plan: Plan) -> str:
    """Return the sentence that says why the plan wins, whatever the loser does."""
    loser, outcome = role(plan.winner.opponent), outcome_word(plan.winner)
    ends = []
    if any(round_.next_state in plan.settled for round_ in plan.steps):
        ends.append(f"{plan.subject} is {outcome} for good")
    if _can_loop(plan):
        ends.append(f"the play keeps to loops that {plan.subject} {_judges(plan.winner)}")
    return f"Whatever the {loser} does, {', or '.join(ends)}."


def ending_sentence(plan: Plan, played: Sequence[Round], loop: int) -> str:
    """Return how a play ends, if the rounds from `loop` on are repeated for ever."""
    if (settling := settling_sentence(plan, played)) is not None:
        return settling
    top = plan.game.top_of(vertex for round_ in played[loop:] for vertex in round_.path)
    last = len(played)
    rounds = f"round {last}" if loop + 1 == last else f"rounds {loop + 1} to {last}"
    return (
        f"{plan.subject.capitalize()} {_judges(plan.winner)} repeating {rounds} for ever: "
        f"the loop’s highest colour, {plan.game.colours[top]}, is {parity(plan.winner)}."
    )


def settling_sentence(plan: Plan, played: Sequence[Round]) -> str | None:
    """Return a sentence on the round that settles the outcome, or None if none does."""
    outcome = outcome_word(plan.winner)
    if plan.state in plan.settled:
        return f"{plan.subject.capitalize()} is {outcome} already, whatever signals follow."
    for number, round_ in enumerate(played, 1):
        if round_.next_state in plan.settled:
            return f"After round {number} {plan.subject} is {outcome}, whatever follows."
    return None


def _judges(winner: Player) -> str:
    return "accepts" if winner == Player.EVEN else "rejects"


def _can_loop(plan: Plan) -> bool:
    """Return whether the loser can keep the outcome from being settled for ever."""
    reach = plan.strategies.reach(plan.state)
    return not plan.settled.issuperset(reach[plan.strategies.is_top[reach]].tolist())

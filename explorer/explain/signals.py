"""The tabs Why and Play for a state of a specification, which speak of signals and rounds."""

from collections.abc import Iterator

from explorer.explain.solved_game import SolvedGame
from explorer.explain.verdicts import certificate_callout, pager
from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.scene import cut
from explorer.view.timing import timing_diagram
from explorer.view.view import View
from qpt.analysis import (
    Plan,
    SignalDuel,
    conclusion,
    ending_sentence,
    fate,
    plan_title,
    rules_sentence,
    settling_sentence,
)
from qpt.games import listed, parity, printable, realizability, role

_STEPS_A_PAGE = 8
_MOST_SHOWN_WHOLE = 13
_LONGEST_CELL = 150
_MOST_SIGNALS_SAID = 6


def why(solved: SolvedGame, plan: Plan, chosen: int, position: int) -> View:
    """`chosen` is the step of the plan whose play is shown, and `position` the rounds walked."""
    game, word = solved.game, plan.word(chosen)
    lasso, played = plan.lasso(word), word.rounds
    view = _view_of(solved, plan, lasso.walk, [lasso.top, lasso.cycle[0]])
    shown = solved.excerpts.shown
    view.mark_path(shown(view, lasso.walk), "current")
    view.mark([lasso.top], remark="" if lasso.top in plan.settled else "decides")
    if position:
        view.mark([played[position - 1].next_state], ring="current", flag="token")
    view.set_steps(position, len(played))
    view.legend = [
        ("current", "the play below"),
        *[("folded", "folded path")] * bool(solved.excerpts.folds),
    ]

    values = list(map(plan.rounds.values, played))
    current = position - 1 if position else None
    view.under = [
        blocks.text(
            blocks.strong("A typical play. " if chosen == plan.typical else "The chosen play. "),
            ending_sentence(plan, played, len(word.stem)),
        ),
        timing_diagram(plan, played, values, loop=len(word.stem), current=current),
    ]
    first = chosen - chosen % _STEPS_A_PAGE
    heading = f"From {game.label(plan.state)}, the {role(plan.winner)} wins."
    view.panel = [
        blocks.heading(realizability(game, plan.state, plan.winner) or heading),
        *([blocks.aside(cut(game.note, _LONGEST_CELL))] if game.note else []),
        blocks.text(f"{plan_title(plan)}. Click one to see its play."),
        blocks.table(
            ["in", "environment", "controller", "then"], _rows(plan, first), chosen - first
        ),
        *pager(first, _STEPS_A_PAGE, len(plan.steps), 1),
        blocks.text(conclusion(plan)),
        certificate_callout(solved, plan.state),
    ]
    return view


def play(solved: SolvedGame, duel: SignalDuel, switched_on: set[int]) -> View:
    plan, played = duel.plan, duel.played
    walk = [*(vertex for own in played for vertex in own.path), duel.state]
    view = _view_of(solved, plan, walk, [])
    view.mark_path(solved.excerpts.shown(view, walk), "current")
    view.mark([duel.state], ring="current", flag="token")
    view.legend = [("current", "the play")]
    now = {**duel.asked, **{signal: signal in switched_on for signal in duel.signals}}
    view.under = [
        timing_diagram(plan, played, [*duel.letters, now], loop=duel.loop, current=len(played))
    ]

    names, number = plan.rounds.specification.signals, len(played) + 1
    switches = (
        blocks.button(
            f"{printable(names[own])} = {int(now[own])}",
            "signal",
            is_on=now[own],
            kind="signal",
            signal=own,
        )
        for own in duel.signals
    )
    actions = [blocks.button(f"Play round {number}", "round", kind="primary")]
    actions += [
        blocks.button("Take back", "take_back"),
        blocks.button("Start again", "again"),
    ] * bool(played)
    goal = "meet" if plan.winner else "break"
    view.panel = [
        blocks.heading(f"You are the {role(duel.user)}. Try to {goal} the specification."),
        blocks.text(_situation(duel), " Click yours to switch them:" * bool(duel.signals)),
        blocks.row(switches),
        blocks.row(actions),
        *_outcome(duel),
    ]
    view.keys = {"ArrowRight": {"do": "round"}, "ArrowLeft": {"do": "take_back"}}
    view.key_help = [("→ ←", "play a round, or take it back")]
    return view


def _view_of(solved: SolvedGame, plan: Plan, walk: list[int], kept: list[int]) -> View:
    """All that the plan allows if that is little, so that it stays put. Otherwise the walk."""
    strategies = solved.strategies
    reach = strategies.reach(plan.state).tolist() if len(plan.steps) <= _MOST_SHOWN_WHOLE else []
    paths = [walk]
    if 0 < len(reach) <= _MOST_SHOWN_WHOLE:
        paths = [[vertex, own] for vertex in reach for own in strategies.allowed.of(vertex)]
    view = solved.excerpts.view(solved.game, paths, kept, is_part=True)
    for vertex in plan.settled.intersection(view.scene.vertices):
        if plan.rounds.is_state(vertex):
            view.mark([vertex], region=plan.winner, text="violated" if plan.winner else "met")
    view.mark([plan.state], is_selected=True)
    view.hint = rules_sentence(plan)
    return view


def _rows(plan: Plan, first: int) -> Iterator[list[Line]]:
    """What a row shares with the one above it is left blank."""
    above = None
    for place, own in enumerate(plan.steps[first : first + _STEPS_A_PAGE], first):
        inputs, outputs = (cut(text, _LONGEST_CELL) for text in plan.rounds.texts(own))
        end = fate(plan, own)
        yield [
            "" if above and above.state == own.state else plan.game.label(own.state),
            "" if above and above.ask == own.ask else inputs,
            blocks.link(outputs, "page", page=place),
            blocks.player(plan.winner, end) if own.next_state in plan.settled else end,
        ]
        above = own


def _situation(duel: SignalDuel) -> str:
    """What the computer has just set."""
    plan = duel.plan
    own = plan.rounds.specification
    if duel.asked:
        return f"The environment sets {_said(plan, duel.asked, own.inputs)}."
    if plan.winner or not duel.letters or not own.outputs:
        return "Set your signals for the next round."
    return f"The controller has answered {_said(plan, duel.letters[-1], own.outputs)}."


def _said(plan: Plan, values: dict[int, bool], signals: tuple[int, ...]) -> str:
    names = plan.rounds.specification.signals
    if len(signals) <= _MOST_SIGNALS_SAID:
        return listed([f"{printable(names[own])} = {int(values[own])}" for own in signals])
    on = [printable(names[own]) for own in signals if values[own]]
    return f"{listed(on[:_MOST_SIGNALS_SAID], len(on))} = 1, the rest 0" if on else "0 throughout"


def _outcome(duel: SignalDuel) -> list[Block]:
    plan, played = duel.plan, duel.played
    if duel.loop is None:
        sentence = settling_sentence(plan, played)
    else:
        sentence = ending_sentence(plan, played, duel.loop)
    return [blocks.callout(sentence, tone=parity(plan.winner))] if sentence else []

"""The tabs Why and Play for a state of a specification, which speak of signals and rounds."""

from collections.abc import Iterator, Mapping, Sequence

from explorer.explain.solved_game import SolvedGame
from explorer.explain.verdicts import certificate_callout, pager, part_buttons
from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.scene import cut
from explorer.view.timing import timing_diagram
from explorer.view.view import View
from qpt import Player
from qpt.analysis import (
    Plan,
    SignalDuel,
    conclusion,
    ending_sentence,
    fate,
    only_on,
    plan_title,
    rules_sentence,
    settling_sentence,
    step_texts,
    unused_sentence,
)
from qpt.games import listed, parity, printable, realizability, role

_STEPS_A_PAGE, _WORDY_STEPS_A_PAGE = 8, 3
_NO_FORMULA = "The file has only an automaton, so no requirement can be named."
_LONGEST_SHORT_ROW = 60
_MOST_SHOWN_WHOLE = 13
_MOST_SPELT_OUT = 4
_LONGEST_CELL = 100
_LONGEST_NOTE = 150


def why(solved: SolvedGame, vertex: int, plan: Plan, chosen: int | None, position: int) -> View:
    """Return the Why tab: the winner's plan as a table, and one play as a timing diagram.

    `chosen` is the step of the plan whose play is shown, or None for the typical play. `position`
    is the number of rounds that the token has gone.
    """
    size = _steps_a_page(plan)
    first = (chosen or 0) // size * size
    chosen = plan.typical if chosen is None else chosen
    game, word = solved.game, plan.word(chosen)
    lasso, played = plan.lasso(word), word.rounds
    view = _view_of(solved, plan, lasso.walk, [lasso.top, lasso.cycle[0]])
    view.mark_path(solved.excerpts.visible(view, lasso.walk), "current")
    view.mark([lasso.top], remark="" if lasso.top in plan.settled else "highest colour")
    if position:
        view.mark([played[position - 1].next_state], ring="current", flag="token")
    view.set_steps(position, len(played))
    play_label = "the play below" if _shows_all(solved, plan) else "only the play below"
    view.legend = [("current", play_label), *solved.excerpts.legend()]

    values = list(map(plan.rounds.values, played))
    current = position - 1 if position else None
    view.under = [
        blocks.text(
            blocks.strong("A typical play. " if chosen == plan.typical else "The chosen play. "),
            ending_sentence(plan, played, len(word.stem)),
        ),
        timing_diagram(plan, played, values, loop=len(word.stem), current=current),
    ]
    heading = f"From {game.label(plan.state)}, the {role(plan.winner)} wins."
    view.panel = [
        blocks.heading(realizability(game, vertex, plan.winner) or heading),
        blocks.aside(cut(game.note, _LONGEST_NOTE) or _NO_FORMULA),
        *part_buttons(solved, plan.part_number),
        blocks.text(f"{plan_title(plan)}. Click an answer to see its play."),
        blocks.table(
            ["state", *map(role, plan.players), "then"], _rows(plan, first, size), chosen - first
        ),
        *pager(first, size, len(plan.steps), 1),
        blocks.text(conclusion(plan)),
        *_unused_signals(plan),
        certificate_callout(solved, vertex),
    ]
    return view


def play(solved: SolvedGame, duel: SignalDuel, switched_on: set[int]) -> View:
    """Return the Play tab, where the user sets the loser's signals round by round."""
    plan, played = duel.plan, duel.played
    walk = [*(vertex for past in played for vertex in past.path), duel.state]
    view = _view_of(solved, plan, walk, [])
    view.mark_path(solved.excerpts.visible(view, walk), "current")
    view.mark([duel.state], ring="current", flag="token")
    view.legend = [("current", "the play")]
    now = {**duel.computer_signals, **{signal: signal in switched_on for signal in duel.signals}}
    view.under = [
        timing_diagram(plan, played, [*duel.letters, now], loop=duel.loop, current=len(played))
    ]

    names, number = plan.rounds.specification.signals, len(played) + 1
    switches = (
        blocks.button(
            f"{printable(names[signal])} = {int(now[signal])}",
            "signal",
            is_on=now[signal],
            kind="signal",
            signal=signal,
        )
        for signal in duel.signals
    )
    actions = [blocks.button(f"Play round {number}", "round", kind="primary")]
    if played:
        actions += [blocks.button("Take back", "take_back"), blocks.button("Start again", "again")]
    goal = "meet" if duel.user == Player.EVEN else "break"
    view.panel = [
        blocks.heading(f"You are the {role(duel.user)}. Try to {goal} {plan.subject}."),
        blocks.text(_situation(duel), " Click your signals to set them:" if duel.signals else ""),
        blocks.row(switches),
        blocks.row(actions),
        *_outcome(duel),
        *_unused_signals(plan),
    ]
    view.keys = {"ArrowRight": {"do": "round"}, "ArrowLeft": {"do": "take_back"}}
    view.key_help = [("→ ←", "play a round, or take it back")]
    return view


def _steps_a_page(plan: Plan) -> int:
    """Return how many rows of the plan's table fit on a page."""
    rows = ("".join(step_texts(plan, step)) for step in plan.steps[:_STEPS_A_PAGE])
    size = _STEPS_A_PAGE if max(map(len, rows)) <= _LONGEST_SHORT_ROW else _WORDY_STEPS_A_PAGE
    # One more row takes no more room than the pager would.
    return size + 1 if len(plan.steps) == size + 1 else size


def _unused_signals(plan: Plan) -> list[Block]:
    sentence = unused_sentence(plan)
    return [blocks.aside(sentence)] if sentence else []


def _shows_all(solved: SolvedGame, plan: Plan) -> bool:
    """Return whether the plan is small enough to be drawn whole."""
    return max(len(plan.steps), len(solved.strategies.reach(plan.state))) <= _MOST_SHOWN_WHOLE


def _view_of(solved: SolvedGame, plan: Plan, walk: list[int], kept: list[int]) -> View:
    """Return a view of a small plan whole, so that it stays put, and else of the walk."""
    strategies = solved.strategies
    paths = [walk]
    if _shows_all(solved, plan):
        reach = strategies.reach(plan.state).tolist()
        paths = [
            [vertex, successor] for vertex in reach for successor in strategies.allowed.of(vertex)
        ]
    view = solved.excerpts.view(solved.game, paths, kept, is_part=True)
    for vertex in plan.settled.intersection(view.scene.vertices):
        if plan.rounds.is_state(vertex):
            outcome = "met" if plan.winner == Player.EVEN else "violated"
            view.mark([vertex], region=plan.winner, text=outcome)
    view.mark([plan.state], is_selected=True)
    view.hint = rules_sentence(plan)
    return view


def _rows(plan: Plan, first: int, size: int) -> Iterator[list[Line]]:
    """Yield a page of the plan's table. What a row shares with the one above is left blank."""
    above = None
    for place, step in enumerate(plan.steps[first : first + size], first):
        first_move, reply = (cut(text, _LONGEST_CELL) for text in step_texts(plan, step))
        end = fate(plan, step)
        yield [
            "" if above and above.state == step.state else plan.game.label(step.state),
            "" if above and above.ask == step.ask else first_move,
            blocks.button(reply, "page", kind="link signal", page=place),
            blocks.player(plan.winner, end) if step.next_state in plan.settled else end,
        ]
        above = step


def _situation(duel: SignalDuel) -> str:
    """Return the sentence that says which signals the computer has just set."""
    plan = duel.plan
    computer, signals = role(plan.winner), plan.signals_of(plan.winner)
    if duel.computer_signals:
        settings = _settings(plan, duel.computer_signals, signals)
        return f"In this round the {computer} has set {settings}."
    if not duel.letters or not signals:
        return "Set your signals for the next round."
    return f"The {computer} has answered {_settings(plan, duel.letters[-1], signals)}."


def _settings(plan: Plan, values: Mapping[int, bool], signals: Sequence[int]) -> str:
    """Return a phrase for the values of these signals. Of many, it names those that are on."""
    if len(signals) > _MOST_SPELT_OUT:
        return f"{only_on(plan, values, signals)} on"
    names = plan.rounds.specification.signals
    return listed(
        [f"{printable(names[signal])} = {int(values.get(signal, 0))}" for signal in signals]
    )


def _outcome(duel: SignalDuel) -> list[Block]:
    plan, played = duel.plan, duel.played
    if duel.loop is None:
        sentence = settling_sentence(plan, played)
    else:
        sentence = ending_sentence(plan, played, duel.loop)
    return [blocks.callout(sentence, tone=parity(plan.winner))] if sentence else []

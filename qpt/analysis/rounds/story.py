"""A plan and its typical play as plain text, for `qpt explain`."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from qpt.analysis.plays import Lasso, Strategies
from qpt.analysis.rounds.plan import Plan, Word
from qpt.analysis.rounds.sentences import (
    conclusion,
    ending_sentence,
    fate,
    plan_title,
    rules_sentence,
    step_texts,
)
from qpt.analysis.rounds.structure import Rounds
from qpt.games.phrases import counted
from qpt.games.values import printable

_MOST_LINES = 24
_MOST_COLUMNS = 20
_WIDTH = 94


class Story(NamedTuple):
    lasso: Lasso
    word: dict[str, list[dict[str, bool]]]
    text: str


def story_of(strategies: Strategies, vertex: int) -> Story | None:
    """None unless a round begins at the vertex."""
    rounds = Rounds.of(strategies.game)
    if rounds is None or not rounds.is_state(vertex):
        return None
    plan = Plan(rounds, strategies, vertex)
    word = plan.word(plan.typical)
    sections = {
        plan_title(plan): [*textwrap.wrap(rules_sentence(plan), _WIDTH), *_plan_lines(plan)],
        "The signals of a typical play (- is either value, and the loop follows the bar)": [
            *_word_lines(plan, word),
            *textwrap.wrap(ending_sentence(plan, word.rounds, len(word.stem)), _WIDTH),
        ],
    }
    text = "\n\n".join("\n  ".join([title, *lines]) for title, lines in sections.items())
    return Story(plan.lasso(word), plan.letters(word), text)


def _plan_lines(plan: Plan) -> Iterator[str]:
    former = None
    for own in plan.steps[:_MOST_LINES]:
        inputs, outputs = step_texts(plan, own)
        if own.ask != former:
            yield f"In {plan.game.label(own.state)}, the environment sets: {inputs}"
        yield f"  the controller answers: {outputs}  →  {fate(plan, own)}"
        former = own.ask
    if len(plan.steps) > _MOST_LINES:
        yield f"… and {counted(len(plan.steps) - _MOST_LINES, 'more answer')}."
    yield from textwrap.wrap(conclusion(plan), _WIDTH)


def _word_lines(plan: Plan, word: Word) -> Iterator[str]:
    shown, own = word.rounds[:_MOST_COLUMNS], plan.rounds.specification
    values = list(map(plan.rounds.values, shown))
    rows = [
        ["round", *(str(number + 1) for number in range(len(shown)))],
        ["state", *(plan.game.label(r.state).partition(":")[0] for r in shown)],
    ]
    for signal in (*own.inputs, *own.outputs):
        cells = (str(int(v[signal])) if signal in v else "-" for v in values)
        rows.append([printable(own.signals[signal]), *cells])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        padded = list(map(str.ljust, row, widths))
        padded.insert(len(word.stem) + 1, "|" if len(word.stem) < len(shown) else "")
        yield "  ".join(padded).rstrip()
    if len(word.rounds) > len(shown):
        yield f"… and {counted(len(word.rounds) - len(shown), 'more round')}."

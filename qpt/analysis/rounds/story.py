"""A plan and its typical play as plain text, for `qpt explain`."""

import itertools
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from qpt.analysis.plays import Lasso, Strategies
from qpt.analysis.rounds.letters import Letters, letters_of, letters_of_all_parts
from qpt.analysis.rounds.plan import Plan, Word
from qpt.analysis.rounds.sentences import (
    conclusion,
    ending_sentence,
    fate,
    plan_title,
    rules_sentence,
    step_texts,
    unused_sentence,
)
from qpt.analysis.rounds.structure import Rounds
from qpt.games.phrases import counted, role
from qpt.games.values import printable
from qpt.games.vertex import Player

_MOST_LINES = 24
_MOST_COLUMNS = 20
_WIDTH = 94


class Story(NamedTuple):
    """A Story is a plan's typical play, as vertices and as signals, with the text about it."""

    lasso: Lasso
    word: Letters | None
    text: str


def story_of(strategies: Strategies, vertex: int) -> Story | None:
    """Return the story of a vertex.

    Return None unless a round begins at the vertex, or in the part that is picked there.
    """
    plan = Plan.at(Rounds.of(strategies.game), strategies, vertex)
    if plan is None:
        return None
    word = plan.word(plan.typical)
    lasso, title = plan.lasso(word), plan_title(plan)
    letters: Letters | None = letters_of(plan, word)
    if plan.part_number:
        title += f", in {plan.subject}"
    if plan.state != vertex:
        lasso = lasso._replace(stem=[vertex, *lasso.stem])
        if plan.winner == Player.EVEN:
            letters = letters_of_all_parts(plan, word, strategies.allowed.of(vertex))
    sections = {
        title: [*_wrapped(rules_sentence(plan)), *_plan_lines(plan)],
        "The signals of a typical play (- is either value, and the loop follows the bar)": [
            *_word_lines(plan, word),
            *_wrapped(ending_sentence(plan, word.rounds, len(word.stem))),
            *_wrapped(unused_sentence(plan) or ""),
        ],
    }
    text = "\n\n".join("\n  ".join([title, *lines]) for title, lines in sections.items())
    return Story(lasso, letters, text)


def _wrapped(sentence: str) -> list[str]:
    return textwrap.wrap(sentence, _WIDTH, break_on_hyphens=False)


def _plan_lines(plan: Plan) -> Iterator[str]:
    former = None
    asker, answerer = map(role, plan.players)
    for round_ in plan.steps[:_MOST_LINES]:
        ask_text, answer_text = step_texts(plan, round_)
        if round_.ask != former:
            yield f"In {plan.game.label(round_.state)}, the {asker} sets: {ask_text}"
        yield f"  the {answerer} answers: {answer_text}  →  {fate(plan, round_)}"
        former = round_.ask
    if len(plan.steps) > _MOST_LINES:
        yield f"… and {counted(len(plan.steps) - _MOST_LINES, 'more answer')}."
    yield from _wrapped(conclusion(plan))


def _word_lines(plan: Plan, word: Word) -> Iterator[str]:
    columns, names = word.rounds[:_MOST_COLUMNS], plan.rounds.specification.signals
    values = list(map(plan.rounds.values, columns))
    rows = [
        ["round", *(str(number + 1) for number in range(len(columns)))],
        ["state", *(plan.game.label(r.state).partition(":")[0] for r in columns)],
    ]
    for signal in itertools.chain(*map(plan.signals_of, plan.players)):
        cells = (str(int(v[signal])) if signal in v else "-" for v in values)
        rows.append([printable(names[signal]), *cells])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        padded = list(map(str.ljust, row, widths))
        padded.insert(len(word.stem) + 1, "|" if len(word.stem) < len(columns) else "")
        yield "  ".join(padded).rstrip()
    if len(word.rounds) > len(columns):
        yield f"… and {counted(len(word.rounds) - len(columns), 'more round')}."

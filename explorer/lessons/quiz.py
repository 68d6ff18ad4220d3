"""The self-check that ends a lesson."""

from collections.abc import Sequence
from typing import LiteralString, NamedTuple

from explorer.lessons.lesson import Part, article_view
from explorer.view import blocks
from explorer.view.block_types import Tone
from explorer.view.blocks import Block, Json
from explorer.view.markup import paragraph, spans
from explorer.view.view import View
from explorer.web.request import within
from explorer.web.visit import Visit


class Question(NamedTuple):
    """A Question has several answers, of which the one at the index `right` is right."""

    text: LiteralString
    answers: Sequence[str]
    right: int
    reason: LiteralString


class Quiz(Part):
    """A Quiz asks its `questions` one at a time, beside the lesson's `summary`."""

    title = "Check"
    summary: LiteralString
    """What the lesson has shown."""
    questions: Sequence[Question]

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.chosen: dict[int, int | None] = {}
        """The answer given to each question so far, or None where → has shown the right one."""
        self.question_index = 0

    def on_answer(self, action: Json) -> None:
        count = len(self.questions[self.question_index].answers)
        self.chosen[self.question_index] = within(action.get("answer"), 0, count - 1)

    def on_question(self, action: Json) -> None:
        self.question_index = min(self.question_index + 1, len(self.questions) - 1)

    def advance(self) -> bool:
        if self.question_index not in self.chosen:
            self.chosen[self.question_index] = None
        elif self.question_index + 1 < len(self.questions):
            self.question_index += 1
        else:
            return False
        return True

    def retreat(self) -> bool:
        if self.question_index == 0:
            return False
        self.question_index -= 1
        return True

    def view(self) -> View:
        question, count = self.questions[self.question_index], len(self.questions)
        chosen = self.chosen.get(self.question_index)
        article = [
            blocks.aside(f"Question {self.question_index + 1} of {count}"),
            paragraph(question.text),
        ]
        for number, label in enumerate(question.answers):
            button = blocks.button(
                label, "answer", answer=number, is_on=number == chosen, kind="answer"
            )
            article.append(blocks.row([button]))
        if self.question_index in self.chosen:
            article.append(_feedback(question, chosen))
            if self.question_index + 1 < count:
                article.append(blocks.row([blocks.button("Next question", "question")]))
        return article_view(article, [blocks.heading("Check yourself"), paragraph(self.summary)])


def _feedback(question: Question, chosen: int | None) -> Block:
    answer = f"Answer: {question.answers[question.right]}. "
    tone: Tone
    if chosen is None:
        verdict, tone = answer, "good"
    elif chosen == question.right:
        verdict, tone = "✓ Right. ", "good"
    else:
        verdict, tone = f"✗ No. {answer}", "bad"
    return blocks.callout(blocks.strong(verdict), *spans(question.reason), tone=tone)

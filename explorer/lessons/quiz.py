"""The self-check that ends a lesson."""

from collections.abc import Sequence
from typing import LiteralString, NamedTuple

from explorer.lessons.lesson import Part, article_view
from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.view.markup import paragraph, spans
from explorer.view.view import View
from explorer.web.request import within
from explorer.web.visit import Visit


class Question(NamedTuple):
    text: LiteralString
    answers: Sequence[str]
    right: int
    reason: LiteralString


class Quiz(Part):
    title = "Check"
    summary: LiteralString
    """What the lesson has shown."""
    questions: Sequence[Question]

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.chosen: dict[int, int | None] = {}
        """By question. None where → has shown the answer."""
        self.place = 0

    def on_answer(self, action: Json) -> None:
        count = len(self.questions[self.place].answers)
        self.chosen[self.place] = within(action.get("answer"), 0, count - 1)

    def on_question(self, action: Json) -> None:
        self.place = min(self.place + 1, len(self.questions) - 1)

    def advance(self) -> bool:
        if self.place not in self.chosen:
            self.chosen[self.place] = None
        elif self.place + 1 < len(self.questions):
            self.place += 1
        else:
            return False
        return True

    def retreat(self) -> bool:
        has_more, self.place = self.place > 0, max(self.place - 1, 0)
        return has_more

    def view(self) -> View:
        question, count = self.questions[self.place], len(self.questions)
        chosen = self.chosen.get(self.place)
        article = [
            blocks.aside(f"Question {self.place + 1} of {count}"),
            paragraph(question.text),
            *(
                blocks.row(
                    [
                        blocks.button(
                            label, "answer", answer=number, is_on=number == chosen, kind="answer"
                        )
                    ]
                )
                for number, label in enumerate(question.answers)
            ),
        ]
        if self.place in self.chosen:
            is_wrong = chosen not in (None, question.right)
            verdict = "✓ Right. " if chosen == question.right else "✗ No. " * is_wrong
            answer = (
                "" if chosen == question.right else f"Answer: {question.answers[question.right]}. "
            )
            feedback = [blocks.strong(verdict + answer), *spans(question.reason)]
            article.append(blocks.callout(*feedback, tone="bad" if is_wrong else "good"))
            if self.place + 1 < count:
                article.append(blocks.row([blocks.button("Next question", "question")]))
        return article_view(article, [blocks.heading("Check yourself"), paragraph(self.summary)])

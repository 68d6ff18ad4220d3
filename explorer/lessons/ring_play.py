"""Odd's play on the ring, as a climb along the scale: a part of that lesson."""

import bisect
import functools
import itertools
from collections.abc import Iterable, Iterator

from explorer.lessons.lesson import SteppedPart
from explorer.lessons.ring_scene import LARGEST, PARITIES, ring_marks, ring_scene, size_buttons
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Block, Json
from explorer.view.markup import spans
from explorer.view.meaning import measure_meaning
from explorer.view.scale import Scale, Token, marked_scale
from explorer.view.steps import step_view
from explorer.view.view import View
from explorer.view.words.ring import RULES_IN_WORDS
from explorer.view.words.updates import feedback_blocks, update_hops
from explorer.web.request import text, within
from explorer.web.visit import Visit
from qpt import InputError, Update, Witness, WitnessSpace
from qpt.games import counted
from qpt.names import check_choice
from qpt.runs import Pick, RingRun
from qpt.witnesses import Ring, Rules

RULES = {"calude": "Calude’s rules", "paper": "Lesson 2’s rules"}

_MOST_LANDMARKS = 13


class RingPlay(SteppedPart):
    """The user watches Odd's longest play, or makes Odd's moves up to the step `reached`."""

    title = "Odd stalls"
    run: RingRun
    reached: int | None
    """The last step of the user's play, or None while the user only watches."""
    feedback: list[Block]

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.is_predicting = False
        self._begin(2, "calude")

    @property
    def is_user_odd(self) -> bool:
        return self.reached is not None

    @property
    def now(self) -> Update:
        """Return the update that the current step made."""
        return self.run.play(self.step)[-1]

    def total(self) -> int:
        return self.run.known_steps if self.reached is None else self.reached

    def go_to(self, step: int) -> None:
        self.is_asking, self.feedback = False, []
        super().go_to(step)

    def on_size(self, action: Json) -> None:
        self._begin(within(action.get("n"), 1, LARGEST), self.rules)

    def on_rules(self, action: Json) -> None:
        check_choice(action.get("rules"), RULES, "a set of rules")
        self._begin(self.ring.n, action["rules"])

    def on_take_over(self, action: Json) -> None:
        """Let the user move from the current step on, or go back to Odd's longest play."""
        if self.is_user_odd:
            self._begin(self.ring.n, self.rules)
        else:
            self.reached = self.step
            self.go_to(self.step)
            self._make_forced_moves()

    def on_predict(self, action: Json) -> None:
        self.is_predicting = not self.is_predicting
        self.is_asking = self.is_predicting and self._next() is not None

    def on_forward(self, action: Json) -> None:
        if self._next() is None:
            return
        if self.is_predicting and not self.is_asking:
            self.is_asking = True
        else:
            self._advance()

    def on_vertex(self, action: Json) -> None:
        vertex = within(action.get("vertex"), 0, 2 * self.ring.n - 1)
        if not self.is_user_odd:
            raise InputError("choose “Take over as Odd” to make the moves yourself")
        self.run, self.reached = self.run.choosing(Pick(self.step, (vertex,))), self.step + 1
        self.go_to(self.reached)
        self._make_forced_moves()

    def on_guess(self, action: Json) -> None:
        if self.is_asking and (update := self._next()):
            feedback = feedback_blocks(self.ring.space, update, text(action))
            self._advance()
            self.feedback = feedback

    def on_again(self, action: Json) -> None:
        self._begin(self.ring.n, self.rules)
        self.on_take_over({})

    def advance(self) -> bool:
        has_more = not self.now.result.won
        self.on_forward({})
        return has_more

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        holder = self.now.colour - 1 if self.step else None
        return measure_meaning(self.run.game, self.run, self.step, text, holder)

    def view(self) -> View:
        now, view = self.now, step_view(self.run.game, self.run, self.scene, self.step).view
        view.marks = ring_marks(self.scene)
        upcoming = self._next()
        if self.is_user_odd:
            view.mark((update.colour - 1 for update, _ in self.ring.options(now)), ring="dashed")
        if self.is_asking and upcoming:
            view.mark([upcoming.colour - 1], ring="dashed", flag="?")
        view.mark([now.colour - 1], ring="current", is_selected=True)
        view.hint = (
            "The colours are 1 to 2n. Odd makes every move, but Even wins every cycle, so Odd can "
            "only stall."
        )
        view.legend = [("current", "the token"), *PARITIES]
        view.set_steps(
            self.step,
            self.total(),
            is_complete=self.total() == self.run.known_steps,
            waits=self.is_asking or upcoming is None,
        )
        view.head, view.under = list(self._settings()), [self._climb().block()]
        if self.is_asking and upcoming:
            view.panel = self._question(upcoming)
        else:
            view.panel = [*self.feedback, *view.panel, *self._outlook(now, upcoming)]
        view.controls = [
            blocks.row([blocks.button("Predict", "predict", is_on=self.is_predicting)])
        ]
        view.keys = {"p": {"do": "predict"}}
        view.key_help = [
            ("P", "guess each new witness first"),
            ("1, letter O", "as Odd: back to 1; on to the next vertex"),
        ]
        if self.is_user_odd and upcoming is None and not now.result.won:
            view.keys |= {
                "1": {"do": "vertex", "vertex": 0},
                "o": {"do": "vertex", "vertex": now.colour},
            }
        return view

    def _begin(self, n: int, rules: Rules) -> None:
        self.ring, self.rules, self.reached = Ring(n, rules), rules, None
        self.run, self.scene = RingRun(self.ring), ring_scene(n)
        self.longest = self.run.known_steps
        self.go_to(0)

    def _next(self) -> Update | None:
        """Return the next update, or None if the play is over or the user has to choose."""
        is_settled = self.step < self.total() or len(self.ring.options(self.now)) == 1
        return self.run.play(self.step + 1)[-1] if is_settled else None

    def _make_forced_moves(self) -> None:
        while not self.is_predicting and self._next():
            self._advance()

    def _advance(self) -> None:
        if self.reached == self.step:
            self.reached += 1
        self.go_to(self.step + 1)

    def _settings(self) -> Iterator[Block]:
        yield size_buttons(self.ring.n)
        yield blocks.row(
            blocks.button(label, "rules", rules=rules, is_on=rules == self.rules)
            for rules, label in RULES.items()
        )

    def _question(self, upcoming: Update) -> list[Block]:
        return [
            blocks.counter(self.now.result),
            blocks.text(f"The token moves on to {upcoming.colour}. What does the witness become?"),
            blocks.field("New witness", "Check", "guess", takes_focus=True),
            blocks.aside(f"Write it like {self.now.result}, or won. → shows the answer."),
            blocks.aside(RULES_IN_WORDS[self.rules]),
        ]

    def _outlook(self, now: Update, upcoming: Update | None) -> Iterator[Block]:
        """Yield what comes next: the forced move, Odd's choice, or the score at the end."""
        options = self.ring.options(now)
        if now.result.won:
            yield self._score()
        elif not self.step:
            yield blocks.callout("Press → to put the token on vertex 1.")
        elif len(options) == 1:
            yield blocks.text(f"From {now.colour} the only way is to {options[0][0].colour}.")
        elif self.is_user_odd:
            yield blocks.text(blocks.strong("Your move. "), "Which way lasts longer?")
            yield blocks.row(
                blocks.button(_direction(move), "vertex", vertex=move.colour - 1)
                for move, _ in options
            )
        else:
            rows = [
                [_direction(move).capitalize(), counted(left, "move")] for move, left in options
            ]
            chosen = next(row for row, (move, _) in enumerate(options) if move == upcoming)
            yield blocks.table(
                [f"Odd chooses at {now.colour}", "the play then lasts"], rows, chosen
            )
        watch = blocks.button("Watch Odd’s longest play", "take_over")
        if self.is_user_odd and now.result.won:
            yield blocks.row([blocks.button("Try again", "again"), watch])
        elif self.is_user_odd:
            yield blocks.row([watch])
        elif now.result.won:
            yield blocks.row([blocks.button("Try it yourself, as Odd", "again")])
        else:
            yield blocks.row([blocks.button("Take over as Odd", "take_over")])

    def _score(self) -> Block:
        """Return how long the play lasted, and where the user first fell behind the longest."""
        moves, best = self.step, self.longest
        if not self.is_user_odd:
            result = (
                f"Odd has lasted {moves:,} moves on {2 * self.ring.n} vertices. No play is longer."
            )
            if self.rules == "calude":
                result += " The play went through every witness with no odd entry."
            return blocks.callout(result)
        slips = (
            (before, made)
            for before, made in itertools.pairwise(self.run.play(moves))
            if self.ring.moves_left(before) > self.ring.moves_left(made) + 1
        )
        remark = " That is the best possible."
        if slip := next(slips, None):
            where = f"at {slip[0].colour} with {slip[0].result}"
            remark = f" You first lost ground {where}, by going {_direction(slip[1])}."
        score = blocks.strong(f"You lasted {moves:,} of {best:,} moves ({100 * moves // best}%).")
        return blocks.callout(score, remark, tone="good" if moves == best else "bad")

    def _climb(self) -> Scale:
        """Return the scale near the play's witness, marked where a witness has no odd entry."""
        context, now, landmarks = self.run.context, self.now, _even_only(self.ring.n)
        visited = {update.result.entries for update in self.run.play(self.step)[1:]}
        below = bisect.bisect_left(landmarks, now.result)
        first = max(0, min(below - _MOST_LANDMARKS // 3, len(landmarks) - _MOST_LANDMARKS))
        marks = {
            context.measure(landmark): [Token("✓" if landmark.entries in visited else "○", "count")]
            for landmark in landmarks[first : first + _MOST_LANDMARKS]
        }
        if self.step:
            marks.setdefault(context.measure(now.result), []).append(Token("●", "round", "lifted"))
        hops = update_hops(context, now, "", f"colour {now.colour}") if self.step else []
        visited_landmarks = [entries for entries in visited if entries and not _has_odd(entries)]
        caption = spans(
            "The [scale]. ○ marks the witnesses with no odd entry: the play has visited **✓** {} "
            "of {}.",
            f"{len(visited_landmarks):,}",
            f"{len(landmarks):,}",
        )
        return marked_scale(context, marks, hops)._replace(caption=caption)


def _has_odd(entries: Iterable[int | None]) -> bool:
    return any(entry is not None and entry % 2 == 1 for entry in entries)


def _direction(update: Update) -> str:
    return "back to 1" if update.colour == 1 else f"on to {update.colour}"


@functools.lru_cache(LARGEST)
def _even_only(n: int) -> list[Witness]:
    """Return, in order, the ring's witnesses that have no odd entry, without `won`."""
    return list(WitnessSpace(range(2, 2 * n + 1, 2), n))[:-1]

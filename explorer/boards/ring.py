"""Lesson: the lower-bound ring."""

import functools
import itertools
import math
from collections.abc import Iterator

import numpy as np

import qpt
from explorer.boards.board import SteppedBoard
from explorer.desk import Desk
from explorer.request import text, whole_number, within
from explorer.view import blocks, witness_words
from explorer.view.blocks import Block, Json
from explorer.view.geometry import Box
from explorer.view.scene import Scene, scene_of
from explorer.view.view import View
from qpt import InputError, Update, WitnessSpace
from qpt.games.game import as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import counted
from qpt.names import check_choice
from qpt.runtime.arrays import Array
from qpt.witnesses.ring import Ring
from qpt.witnesses.witness import Rules

LARGEST = 20
RULES = {"calude": "Calude’s rules", "paper": "This paper’s rules"}
_CHIPS = 18
_RULES_IN_WORDS = {
    "calude": "Under Calude’s rules an odd colour never overflows; it only replaces.",
    "paper": "Under this paper’s rules any colour overflows, as in Explore.",
}
_TAKE_OVER = ("Take over as Odd", "Watch Odd’s longest play")


class RingBoard(SteppedBoard):
    """Step k has read k vertices. `play` is the user's, or Odd's longest as far as needed."""

    play: list[Update]
    longest: int
    is_user_odd: bool
    feedback: list[Block]

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.is_predicting = False
        self._begin(2, "calude")

    def total(self) -> int:
        return len(self.play) - 1 if self.is_user_odd else self.longest

    def go_to(self, step: int) -> None:
        self.is_asking, self.feedback = False, []
        super().go_to(step)
        while not self.is_user_odd and len(self.play) < min(self.step + 2, self.longest + 1):
            self.play.append(self.ring.best_move(self.play[-1]))

    def on_size(self, action: Json) -> None:
        n = action["n"] if "n" in action else whole_number(text(action), "n")
        self._begin(within(n, 1, LARGEST), self.rules)

    def on_rules(self, action: Json) -> None:
        check_choice(action.get("rules"), RULES, "a set of rules")
        self._begin(self.ring.n, action["rules"])

    def on_take_over(self, action: Json) -> None:
        """From the current step on; handing back restores the longest play."""
        self.is_user_odd = not self.is_user_odd
        self.play = self.play[: self.step + 1] if self.is_user_odd else self.play[:1]
        self.go_to(self.step if self.is_user_odd else 0)
        if self.is_user_odd:
            self._make_forced_moves()

    def on_predict(self, action: Json) -> None:
        self.is_predicting = not self.is_predicting
        self.is_asking = self.is_predicting and self._next() is not None

    def on_forward(self, action: Json) -> None:
        if (update := self._next()) is None:
            return
        if self.is_predicting and not self.is_asking:
            self.is_asking = True
        else:
            self._take(update)

    def on_vertex(self, action: Json) -> None:
        wanted = within(action.get("vertex"), 0, 2 * self.ring.n - 1) + 1
        options = {update.colour: update for update, _ in self.ring.options(self.play[self.step])}
        if not self.is_user_odd:
            raise InputError("choose “Take over as Odd” to make the moves yourself")
        if wanted not in options:
            raise InputError(f"the token cannot move to {wanted} now")
        self._take(options[wanted])
        del self.play[self.step + 1 :]
        self._make_forced_moves()

    def on_guess(self, action: Json) -> None:
        if self.is_asking and (update := self._next()):
            feedback = witness_words.guess_blocks(self.ring.space, update, text(action))
            self._take(update)
            self.feedback = feedback

    def on_explore(self, action: Json) -> str:
        self.desk.open(_ring_game(self.ring.n))
        return "explore"

    def view(self) -> View:
        now, view = self.play[self.step], View(self.scene)
        for node in self.scene.nodes:
            view.mark(
                [node.vertex], caption=node.name, fill="odd" if node.vertex % 2 == 0 else "even"
            )
        view.mark_path(
            [update.colour - 1 for update in self.play[max(0, self.step - 1) : self.step + 1]],
            "current",
        )
        upcoming = self._next()
        if self.is_user_odd:
            view.mark((update.colour - 1 for update, _ in self.ring.options(now)), ring="dashed")
        if self.is_asking and upcoming:
            view.mark([upcoming.colour - 1], ring="dashed", flag="?")
        view.mark([now.colour - 1], ring="current", selected=True)
        view.hint = (
            "Each vertex is its own colour. Every cycle is even, so Odd, who makes all moves, "
            "can only stall."
        )
        view.legend = [("current", "the token"), ("even", "even colour"), ("odd", "odd colour")]
        view.set_steps(
            self.step,
            self.total(),
            is_complete=not self.is_user_odd or self.play[-1].result.won,
            waits=self.is_asking or upcoming is None,
        )
        view.head, view.under = list(self._settings()), list(self._checklist())
        view.panel = [*self.feedback, *self._story(now, upcoming)]
        view.controls = [
            blocks.row([blocks.button("Predict", "predict", is_on=self.is_predicting)])
        ]
        view.keys = {"p": {"do": "predict"}}
        if self.is_user_odd and upcoming is None and not now.result.won:
            view.keys |= {
                "1": {"do": "vertex", "vertex": 0},
                "o": {"do": "vertex", "vertex": now.colour},
            }
        return view

    def _begin(self, n: int, rules: Rules) -> None:
        self.ring, self.rules, self.is_user_odd = Ring(n, rules), rules, False
        self.longest = self.ring.moves_left(self.ring.start)
        self.play, self.scene, self.even_only = [self.ring.start], _scene(n), _even_only(n)
        self.go_to(0)

    def _next(self) -> Update | None:
        """The next update, unless the play is over or the user has to choose."""
        if self.step < self.total():
            return self.play[self.step + 1]
        options = self.ring.options(self.play[self.step])
        return options[0][0] if len(options) == 1 else None

    def _make_forced_moves(self) -> None:
        while not self.is_predicting and (forced := self._next()):
            self._take(forced)

    def _take(self, update: Update) -> None:
        if self.step == self.total() or update != self.play[self.step + 1]:
            self.play[self.step + 1 :] = [update]
        self.go_to(self.step + 1)

    def _settings(self) -> Iterator[Block]:
        n = self.ring.n
        yield blocks.row(
            [
                blocks.button("−", "size", n=max(1, n - 1)),
                blocks.strong(f"n = {n}"),
                blocks.button("+", "size", n=min(LARGEST, n + 1)),
                *(blocks.button(str(own), "size", n=own) for own in (3, 7, 16)),
                blocks.button("Open in Explore", "explore"),
            ]
        )
        yield blocks.row(
            blocks.button(label, "rules", rules=own, is_on=own == self.rules)
            for own, label in RULES.items()
        )

    def _story(self, now: Update, upcoming: Update | None) -> Iterator[Block]:
        space = self.ring.space
        yield blocks.counter(now.result, space.length, now.position)
        if self.is_asking and upcoming:
            yield blocks.text(
                f"The token moves on to {upcoming.colour}. What does the witness become?"
            )
            yield blocks.text(_RULES_IN_WORDS[self.rules])
            yield blocks.field("New witness", "Check", "guess", takes_focus=True)
            yield blocks.aside("Write it as 4,_,2 or won. → shows the answer.")
            return
        value = (
            ""
            if now.result.won
            else f" The value is {now.result.value}, and has to pass {space.bound}."
        )
        if self.step:
            yield blocks.text(*witness_words.rule_spans(space, now), value)
        else:
            yield blocks.text(
                "The witness reads each colour that the token passes. Even has won once its value "
                f"is above {space.bound}. How long can Odd put that off?"
            )
            yield blocks.text(_RULES_IN_WORDS[self.rules])
        options = self.ring.options(now)
        if now.result.won:
            yield self._score()
        elif not self.step:
            yield blocks.callout("Press → to put the token on vertex 1.")
        elif len(options) == 1:
            yield blocks.text(f"From {now.colour} the only way is to {options[0][0].colour}.")
        elif self.is_user_odd:
            yield blocks.text(
                blocks.strong("Your move. "),
                "Which way lasts longer? (Keys: 1 for back, O for on.)",
            )
            yield blocks.row(
                blocks.button(_way(own), "vertex", vertex=own.colour - 1) for own, _ in options
            )
        else:
            rows = [[_way(own).capitalize(), counted(left, "move")] for own, left in options]
            chosen = next(i for i, (own, _) in enumerate(options) if own == upcoming)
            yield blocks.table([f"Odd chooses at {now.colour}", "which leaves"], rows, chosen)
        yield blocks.row([blocks.button(_TAKE_OVER[self.is_user_odd], "take_over")])

    def _score(self) -> Block:
        moves, best = self.step, self.longest
        if not self.is_user_odd:
            return blocks.callout(
                f"Odd has lasted {moves:,} moves on {2 * self.ring.n} vertices. No play is longer."
            )
        slips = (
            (before, made)
            for before, made in zip(self.play, self.play[1:], strict=False)
            if self.ring.moves_left(before) > self.ring.moves_left(made) + 1
        )
        remark = " That is the best possible."
        if slip := next(slips, None):
            where = f"at {slip[0].colour} with {slip[0].result}"
            remark = f" You first lost ground {where}, by going {_way(slip[1])}."
        score = blocks.strong(f"You lasted {moves:,} of {best:,} moves ({100 * moves // best}%).")
        return blocks.callout(score, remark, tone="good" if moves == best else "bad")

    def _checklist(self) -> Iterator[Block]:
        """The witnesses with no odd entry, around the last one that the play has shown."""
        places = (
            self.even_only.get(update.result.entries) for update in self.play[1 : self.step + 1]
        )
        seen = {place for place in places if place is not None}
        latest, total = max(seen, default=0), len(self.even_only)
        first = max(0, min(latest - _CHIPS // 3, total - _CHIPS))
        current = self.even_only.get(self.play[self.step].result.entries)
        shown = itertools.islice(self.even_only.items(), first, first + _CHIPS)
        chips = (
            blocks.chip(
                ",".join("_" if entry is None else str(entry) for entry in entries),
                "done " * (place in seen) + "current" * (place == current),
            )
            for entries, place in shown
        )
        yield blocks.text(
            blocks.strong("Witnesses with no odd entry, in ⊑ order: "),
            f"{len(seen):,} of {total:,} shown so far",
        )
        yield blocks.row([*["…"] * (first > 0), *chips, *["…"] * (first + _CHIPS < total)])


def _way(update: Update) -> str:
    return "back to 1" if update.colour == 1 else f"on to {update.colour}"


@functools.lru_cache(LARGEST)
def _even_only(n: int) -> dict[tuple[int | None, ...], int]:
    witnesses = WitnessSpace(range(2, 2 * n + 1, 2), n)
    return {witness.entries: place for place, witness in enumerate(witnesses) if not witness.won}


def _points(n: int, spacing: float) -> Array:
    """Evenly spaced on an ellipse, clockwise from the left."""
    angles = np.linspace(0, math.tau, 2000)
    outline = -1.75 * np.cos(angles) - 1j * np.sin(angles)
    lengths = np.append(0, np.cumsum(abs(np.diff(outline))))
    points = outline[lengths.searchsorted(np.arange(2 * n) * lengths[-1] / (2 * n))]
    spaced: Array = np.round(points * max(2 * n * spacing / lengths[-1], 1.2 * spacing))
    return spaced


def _ring_game(n: int) -> IndexedGame:
    points = _points(n, 170)
    return as_indexed(qpt.generate("ring", n)).replace(
        start=1, positions=np.stack([points.real, points.imag], axis=1)
    )


def _scene(n: int) -> Scene:
    whole = scene_of(_ring_game(n).replace(start=None))
    return Scene(whole.nodes, whole.edges, _points(n, 100 if n < 8 else 76), Box(46, 46))

"""Lesson: the lower-bound ring."""

import functools
import itertools
import math
from collections.abc import Iterator

import numpy as np
import streamlit as st

import qpt
from explorer.lessons.lesson import Lesson
from explorer.lessons.ring_growth import RULES, show_growth
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.view.geometry import Box
from explorer.view.looks import Marks
from explorer.view.scene import Scene, scene_of
from explorer.view.steps import step_view
from explorer.view.view import View
from explorer.view.words.ring import RULES_IN_WORDS
from explorer.view.words.updates import feedback_blocks
from explorer.web.elements import show_screen
from explorer.web.request import text, whole_number, within
from explorer.web.screen import SteppedScreen
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import InputError, Update, WitnessSpace
from qpt.games import IndexedGame, as_indexed, counted
from qpt.names import check_choice
from qpt.runs import Pick, RingRun
from qpt.runtime import Array
from qpt.witnesses import Ring, Rules

LARGEST = 20
_VIEWS = ("The play", "How it grows")
_CHIPS = 18
_TAKE_OVER = ("Take over as Odd", "Watch Odd’s longest play")


class RingScreen(SteppedScreen):
    """The user watches Odd's longest play, or makes Odd's moves up to the step `reached`."""

    run: RingRun
    reached: int | None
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
        return self.run.play(self.step)[-1]

    def total(self) -> int:
        return self.run.known_steps if self.reached is None else self.reached

    def go_to(self, step: int) -> None:
        self.is_asking, self.feedback = False, []
        super().go_to(step)

    def on_size(self, action: Json) -> None:
        n = action["n"] if "n" in action else whole_number(text(action), "n")
        self._begin(within(n, 1, LARGEST), self.rules)

    def on_rules(self, action: Json) -> None:
        check_choice(action.get("rules"), RULES, "a set of rules")
        self._begin(self.ring.n, action["rules"])

    def on_take_over(self, action: Json) -> None:
        """From the current step on; handing back restores the longest play."""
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

    def on_explore(self, action: Json) -> str:
        self.visit.open(_ring_game(self.ring.n))
        return "explore"

    def view(self) -> View:
        now, view = self.now, step_view(self.run.game, self.run, self.scene, self.step).view
        # The vertices are too small for the witness, which the panel shows.
        view.marks = [
            Marks(node.name, region=self.run.game.favoured(node.vertex))
            for node in self.scene.nodes
        ]
        upcoming = self._next()
        if self.is_user_odd:
            view.mark((update.colour - 1 for update, _ in self.ring.options(now)), ring="dashed")
        if self.is_asking and upcoming:
            view.mark([upcoming.colour - 1], ring="dashed", flag="?")
        view.mark([now.colour - 1], ring="current", is_selected=True)
        view.hint = (
            "Each vertex is its own colour. Every cycle is even, so Odd, who makes all moves, "
            "can only stall."
        )
        view.legend = [("current", "the token"), ("even", "even colour"), ("odd", "odd colour")]
        view.set_steps(
            self.step,
            self.total(),
            is_complete=self.total() == self.run.known_steps,
            waits=self.is_asking or upcoming is None,
        )
        view.head, view.under = list(self._settings()), list(self._checklist())
        if self.is_asking and upcoming:
            view.panel = self._question(upcoming)
        else:
            view.panel = [*self.feedback, *view.panel, *self._outlook(now, upcoming)]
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
        self.ring, self.rules, self.reached = Ring(n, rules), rules, None
        self.run, self.scene, self.even_only = RingRun(self.ring), _scene(n), _even_only(n)
        self.longest = self.run.known_steps
        self.go_to(0)

    def _next(self) -> Update | None:
        """The next update, unless the play is over or the user has to choose."""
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

    def _question(self, upcoming: Update) -> list[Block]:
        return [
            blocks.counter(self.now.result, self.ring.space.length, self.now.position),
            blocks.text(f"The token moves on to {upcoming.colour}. What does the witness become?"),
            blocks.text(RULES_IN_WORDS[self.rules]),
            blocks.field("New witness", "Check", "guess", takes_focus=True),
            blocks.aside("Write it as 4,_,2 or won. → shows the answer."),
        ]

    def _outlook(self, now: Update, upcoming: Update | None) -> Iterator[Block]:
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
            for before, made in itertools.pairwise(self.run.play(moves))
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
            self.even_only.get(update.result.entries) for update in self.run.play(self.step)[1:]
        )
        seen = {place for place in places if place is not None}
        latest, total = max(seen, default=0), len(self.even_only)
        first = max(0, min(latest - _CHIPS // 3, total - _CHIPS))
        current = self.even_only.get(self.now.result.entries)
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


def _controls(session: Session) -> None:
    st.segmented_control(
        "View",
        _VIEWS,
        default=_VIEWS[0],
        required=True,
        key="ring_view",
        label_visibility="collapsed",
    )


def _body(session: Session) -> None:
    if st.session_state.ring_view == _VIEWS[0]:
        show_screen(session, LESSON.address)
    else:
        show_growth()


LESSON = Lesson("ring", "The ring", RingScreen, _controls, _body)

"""Frames of the paper's algorithm."""

import functools
from collections.abc import Iterator

import numpy as np

from explorer import budget
from explorer.player.frame import NO_MOVE, UNDECIDED, Frame
from explorer.view import blocks, witness_words
from explorer.view.blocks import Block
from explorer.view.scene import shortened
from qpt import Lift, Player, Trace
from qpt.games.game import as_indexed
from qpt.games.phrases import counted, named
from qpt.runtime.arrays import Array
from qpt.solvers import Outcome
from qpt.solvers.lifting.measure import ProgressMeasure, Prospect
from qpt.solvers.lifting.orders import VERTEX, VIA
from qpt.solvers.plain import read_off

_MOST_ROWS = 8
_MOST_LIFTS_A_WINDOW = 200_000


class PlainRun:
    won_text = "won"

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.game = as_indexed(trace.game)
        digits = len(str(self.game.max_colours.max()))
        self.witness_width = min(trace.space.length * (digits + 1) - 1, 12)

    @property
    def known_steps(self) -> int:
        return self.trace._known_steps

    @property
    def is_complete(self) -> bool:
        return self.trace._is_complete

    def extend(self, step: int, seconds: float) -> None:
        self.trace._extend(step, seconds)

    def frames(self, first: int, last: int, view: Array) -> Iterator[Frame]:
        slots = {vertex: slot for slot, vertex in enumerate(view.tolist())}
        measure = self.trace._seek(max(first - 1, 0))
        witnesses = [measure[vertex] for vertex in slots]
        work = 0
        for step in range(first, last + 1):
            frame = Frame([], [], [UNDECIDED] * len(view), [NO_MOVE] * len(view), [])
            if step:
                rows = self.trace._rows(step - 1, step, 1)
                work += len(rows)
                seen = rows[np.isin(rows[:, VERTEX], view)] if len(rows) > 1 else rows
                for vertex, via in seen[:, [VERTEX, VIA]].tolist():
                    if vertex in slots:
                        witnesses[slots[vertex]] = measure[vertex]
                        frame.lifted.append(vertex)
                        frame.causes.append((vertex, via))
                frame.panel = self._step_blocks(measure, step, rows)
            else:
                frame.panel = self._start_blocks()
            frame.witnesses, frame.liftable = list(witnesses), measure.liftable(view).tolist()
            if self.is_complete and step == self.known_steps:
                frame.winners, frame.moves = (column[view].tolist() for column in self._outcome)
                frame.panel = [self._end_block(), *frame.panel]
            yield frame
            if work > _MOST_LIFTS_A_WINDOW:
                return

    def focus(self, step: int) -> list[int]:
        if step == 0:
            return [self.game.start_index]
        focus: list[int] = self.trace._rows(step - 1, step, 1)[0, [VERTEX, VIA]].tolist()
        return focus

    def prospect(self, step: int, vertex: int) -> list[Block]:
        heading = witness_words.vertex_heading("Vertex", self.game, vertex)
        return [heading, *witness_words.prospect_blocks(self.trace._seek(step), vertex)]

    def next_lift(self, vertex: int, after: int) -> int | None:
        return self.trace._next_lift(vertex, after)

    def question(self, step: int) -> list[Block]:
        """The next lift, without its result."""
        vertex = self.focus(step + 1)[0]
        measure = self.trace._seek(step)
        return [
            witness_words.vertex_heading("Predict", self.game, vertex),
            blocks.text("Its witness is ", blocks.witness(measure[vertex]), " now."),
            *witness_words.offer_blocks(measure, measure.prospect(vertex), hides_results=True),
            blocks.field("New witness", "Check", "guess", takes_focus=True),
            blocks.aside("Write it as 6,_,2 or won. → shows the answer."),
        ]

    def answer(self, step: int, typed: str) -> list[Block]:
        vertex = self.focus(step + 1)[0]
        measure = self.trace._seek(step)
        prospect = measure.prospect(vertex)
        offers = {measure.offer(vertex, s).result: s for s in measure.successors(vertex)[:1000]}
        rule = "Even takes the greatest" if prospect.maximises else "Odd takes the least"
        return witness_words.guess_blocks(
            self.trace.space,
            prospect.update,
            typed,
            lambda guess: (
                f"That is the offer of {self.game.label(offers[guess])}, but {rule}."
                if guess in offers
                else ""
            ),
        )

    @functools.cached_property
    def _outcome(self) -> Outcome:
        with budget.timed(self.game) as watch:
            return read_off(self.trace._seek(self.known_steps), watch)

    def _start_blocks(self) -> list[Block]:
        space = self.trace.space
        mapping = f"This game is min-parity, so witnesses hold {self.game.mirror} − c for colour c."
        return [
            blocks.heading("Every witness starts blank"),
            blocks.text(
                "A witness counts the even colours that Even can force. This game has ",
                blocks.strong(f"e = {space.bound:,}"),
                f" even-coloured {'vertex' if space.bound == 1 else 'vertices'}. "
                "Once a count passes e, one of them repeats, and the witness is ",
                blocks.witness("won"),
                ".",
            ),
            *([blocks.text(mapping)] if self.game.min_parity else []),
            blocks.callout("Press → for the first lift."),
            blocks.aside(
                "Click a vertex to see what a lift would give, and double-click to lift it. "
                "Shift-click picks several."
            ),
        ]

    def _end_block(self) -> Block:
        regions = [np.flatnonzero(self._outcome.winners == player).tolist() for player in Player]
        spans: list[blocks.Span] = [blocks.strong("Fixed point.")]
        for player, region in zip(Player, regions, strict=True):
            where = named(self.game, region, 3) if all(regions) else "everywhere"
            spans += [" ", blocks.player(player), f" wins {where}."] if region else []
        return blocks.callout(*spans)

    def _step_blocks(self, measure: ProgressMeasure, step: int, rows: Array) -> list[Block]:
        lifts = [self.trace._lift(row) for row in rows[:_MOST_ROWS].tolist()]
        is_by_hand = any(
            t.step == step - 1 and isinstance(t.choice, tuple) for t in self.trace._turns
        )
        verb = "You lift" if is_by_hand else "Lift"
        if len(rows) == 1:
            vertex, via = rows[0, [VERTEX, VIA]].tolist()
            maximises = not self.game.owners[vertex]
            prospect = Prospect(vertex, maximises, lifts[0].old, via, lifts[0].update)
            heading = witness_words.vertex_heading(verb, self.game, vertex)
            return [heading, *witness_words.lift_blocks(measure, prospect)]
        return [
            blocks.heading(f"{verb} {counted(len(rows), 'vertex')} at once"),
            blocks.text("Each reads its successors’ witnesses from before this step."),
            blocks.table(["edge", "old ⊏ new", "rule"], map(self._round_row, lifts)),
            *witness_words.more(len(rows) - len(lifts), "lifts"),
        ]

    def _round_row(self, lift: Lift) -> list[blocks.Line]:
        ends = (shortened(self.game.label(self.game.index(v))) for v in (lift.vertex, lift.via))
        position, update = lift.old.deciding_position(lift.new), lift.update
        rule = "–" if update.given.won else str(update.rule)
        return [
            " → ".join(ends),
            [blocks.witness(lift.old, position), " ⊏ ", blocks.witness(lift.new, position)],
            f"raise, {rule}" if update.raised != update.given else rule,
        ]

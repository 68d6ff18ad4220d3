"""Frames of the run that `qpt solve` makes: preprocessing, phases, jumps and attractors."""

from collections.abc import Iterator

import numpy as np

from explorer import budget
from explorer.player.frame import NO_MOVE, UNDECIDED, Frame
from explorer.view import blocks, witness_words
from explorer.view.blocks import Block
from explorer.view.scene import shortened
from qpt import Player, Witness
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import colour_of, counted, named, path, top
from qpt.runs.replay import Phase, Replay, Step
from qpt.runtime.arrays import Array
from qpt.solvers import log
from qpt.solvers.lifting.measure import Prospect

_MOST_ROWS = 6


class BatchRun:
    won_text = "over"
    witness_width = 8
    is_complete = True

    def __init__(self, game: IndexedGame, *, preprocess: bool) -> None:
        self.game = game
        with budget.timed(game) as watch:
            self.replay = Replay(game, watch, preprocess=preprocess)
        self.known_steps = self.replay.step_count

    def extend(self, step: int, seconds: float) -> None:
        """The whole run is known from the start."""

    def frames(self, first: int, last: int, view: Array) -> Iterator[Frame]:
        replay = self.replay
        for number in range(first, last + 1):
            is_decided = replay.decided_at[view] <= number
            frame = Frame(
                [None] * len(view),
                [False] * len(view),
                np.where(is_decided, replay.winners[view], UNDECIDED).tolist(),
                np.where(is_decided, replay.moves[view], NO_MOVE).tolist(),
                self._panel(number),
            )
            if phase := replay.phase(number):
                inside, measure = np.isin(view, phase.members).tolist(), phase.measure
                members = list(zip(view.tolist(), inside, strict=True))
                frame.witnesses = [measure[v] if is_in else None for v, is_in in members]
                frame.phase_colours = [
                    str(measure.colours[v]) if is_in else "" for v, is_in in members
                ]
                frame.liftable = measure.liftable(view).tolist()
            if number:
                step = replay.step(number)
                if step.kind == log.LIFT:
                    frame.lifted, frame.causes = [step.vertex], [(step.vertex, step.number)]
                elif step.kind not in (log.PHASE, log.LOCAL_PHASE, log.SPLIT):
                    frame.lifted = view[np.isin(view, step.details["vertex"])].tolist()
            yield frame

    def focus(self, step: int) -> list[int]:
        while step:
            own = self.replay.step(step)
            if own.kind == log.LIFT:
                return [own.vertex, own.number]
            if len(own.details):
                return [int(own.details["vertex"][0])]
            step -= 1
        return [self.game.start_index]

    def prospect(self, step: int, vertex: int) -> list[Block]:
        if (decided_at := int(self.replay.decided_at[vertex])) <= step:
            winner = blocks.player(Player(self.replay.winners[vertex]))
            link = blocks.link(f"step {decided_at:,}", "step", step=decided_at)
            said = [blocks.text(winner, " wins it, as ", link, " found.")]
        elif (phase := self.replay.phase(step)) and vertex in phase.members:
            said = witness_words.prospect_blocks(phase.measure, vertex, self._voice(phase))
            return [self._heading("Vertex", phase, vertex), *said]
        else:
            said = [blocks.text("It is undecided, and in no phase at this step.")]
        return [witness_words.vertex_heading("Vertex", self.game, vertex), *said]

    def next_lift(self, vertex: int, after: int) -> int | None:
        return self.replay.next_lift(vertex, after)

    def _voice(self, phase: Phase) -> witness_words.Voice:
        return witness_words.Voice(phase.player, self.won_text)

    def _heading(self, verb: str, phase: Phase, vertex: int) -> Block:
        colour = f"{self.game.colours[vertex]} (here {phase.measure.colours[vertex]})"
        return witness_words.vertex_heading(verb, self.game, vertex, colour)

    def _panel(self, number: int) -> list[Block]:
        if number == 0:
            return [
                blocks.heading("The batch run"),
                blocks.text(
                    "These are the steps of qpt solve. It lifts witnesses in phases with small "
                    "bounds, for both players in turn, and removes what each phase decides."
                ),
                blocks.text(f"This game takes {counted(self.replay.phase_count, 'phase')}."),
                blocks.callout("Press → for the first step."),
            ]
        step = self.replay.step(number)
        if step.kind <= log.FIXED_POINT:
            panel = self._phase_blocks(number, step)
        else:
            title, reason = self._rule_words(step)
            panel = [blocks.heading(title), blocks.text(reason)]
        if number < self.known_steps:
            return panel
        done = "Every vertex is decided."
        cut = "The run goes on, but is too long to step any further."
        return [blocks.callout(blocks.strong(done if self.replay.is_whole else cut)), *panel]

    def _phase_blocks(self, number: int, step: Step) -> list[Block]:
        vertices = step.details["vertex"].tolist()
        before = self.replay.phase(number if step.kind <= log.LOCAL_PHASE else number - 1)
        assert before
        measure, player, voice = before.measure, before.player, self._voice(before)
        title = f"Phase {self.replay.phase_number(number):,}"
        setting = f"{title}, for {player}, bound {measure.space.bound}"
        if step.kind == log.LIFT:
            update = measure.offer(step.vertex, step.number)
            maximises = self.game.owners[step.vertex] != player
            prospect = Prospect(step.vertex, maximises, measure[step.vertex], step.number, update)
            lift = witness_words.lift_blocks(measure, prospect, voice)
            return [self._heading("Lift", before, step.vertex), *lift, blocks.aside(setting)]
        if step.kind == log.JUMP:

            def cells(vertex: int, packed: int) -> list[blocks.Line]:
                new: Witness = measure.space.unpack((packed,))
                moved = [voice.witness(measure[vertex]), " ⊏ ", voice.witness(new)]
                return [shortened(self.game.label(vertex)), moved]

            jumped = step.details[["vertex", "number"]][:_MOST_ROWS].tolist()
            return [
                blocks.heading(f"Jump: {counted(len(vertices), 'vertex')}"),
                blocks.text(
                    "These lie on or before cycles that only pump their own witnesses. They go "
                    "straight to where lifting would take them, and never past the fixed point."
                ),
                blocks.table(["vertex", "old ⊏ new"], (cells(*pair) for pair in jumped)),
                *witness_words.more(len(vertices) - len(jumped), "vertices"),
                blocks.aside(setting),
            ]
        if step.kind == log.FIXED_POINT:
            outcome = (
                f"{named(self.game, vertices)} stayed within the bound, so {player} wins there, "
                "by moving to a least witness."
                if vertices
                else "Every witness went over the bound. That proves nothing, and decides nothing."
            )
            return [blocks.heading(f"{title}: nothing is liftable"), blocks.text(outcome)]
        return [blocks.heading(setting), *map(blocks.text, self._phase_words(step, vertices))]

    def _phase_words(self, step: Step, members: list[int]) -> Iterator[str]:
        if step.kind == log.LOCAL_PHASE:
            yield (
                f"{self.game.label(step.vertex)} has just lost a successor, so this phase tries "
                f"only the {counted(len(members), 'vertex')} nearest to it. The rest count as over."
            )
        else:
            yield f"Value iteration starts from blanks on {named(self.game, members)}."
        yield (
            f"Whatever stays within the bound is {step.player}’s. A witness whose value passes "
            f"{step.number} is only “over”: that is no win for {step.player.opponent}."
        )
        dual = ", and shifted by one: in the dual game Even takes Odd’s part"
        yield (
            f"Colours are compressed{dual if step.player == Player.EVEN else ''}. "
            "Each vertex shows its own colour → its colour here."
        )

    def _rule_words(self, step: Step) -> tuple[str, str]:
        game, player = self.game, step.player
        vertices, parity = step.details["vertex"].tolist(), player.name.lower()
        names = named(game, vertices)
        if step.kind == log.SINKS:
            return "Preprocessing: self-loops", (
                f"At {names} the only edge is a self-loop, and the colour is {parity}. "
                f"{player} wins there."
            )
        if step.kind == log.CYCLE:
            deciding = game.top_of(vertices)
            return "Preprocessing: a controlled cycle", (
                f"On {path(game, [*vertices, vertices[0]])}, {player.opponent} has no choice left, "
                f"and the {top(game)} colour, {game.colours[deciding]}, is {parity}. "
                f"{player} wins there."
            )
        if step.kind == log.ONE_PARITY:
            return "Preprocessing: one parity", (
                f"Every colour that is left is {parity}, so {player} wins the rest: {names}."
            )
        if step.kind == log.SPLIT:
            lowest = step.details["vertex"][step.details["number"] == 0].tolist()
            return "Preprocessing: components", (
                f"What is left falls into {step.number:,} strongly connected components. They are "
                f"solved from the bottom up, starting with {named(game, lowest)}."
            )
        if step.kind == log.PROPAGATION:
            first, successor = step.details[["vertex", "number"]][0].tolist()
            return "Preprocessing: colour propagation", (
                "A vertex whose successors all have stronger colours takes the weakest of those, "
                f"which changes no cycle’s winner. {game.label(first)}, of colour "
                f"{colour_of(game, first)}, takes that of {game.label(successor)}. This applies "
                f"to {named(game, list(dict.fromkeys(vertices)))}."
            )
        return f"{player}’s attractor", (
            f"From {names}, {player} can force the play into what {player} has won: at "
            f"{player}’s own vertices by one edge, and at {player.opponent}’s "
            "because all edges lead there."
        )

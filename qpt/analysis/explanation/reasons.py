"""The algorithm's own reason for a vertex's winner. Vertices are indices."""

import collections
import dataclasses
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qpt.games.game import as_game
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import counted, listed, named, parity, path, top
from qpt.games.vertex import Player
from qpt.runs.default.replay import Replay
from qpt.runs.interface.goals import NEVER
from qpt.runs.interface.lift import Lift
from qpt.runs.plain.seeking import SeekableIteration
from qpt.runs.plain.trace import lift_in
from qpt.runtime.arrays import Array
from qpt.runtime.watch import Watch
from qpt.solvers import log
from qpt.solvers.lifting.measure import ProgressMeasure
from qpt.solvers.lifting.orders import STEP, VERTEX, VIA
from qpt.witnesses.evidence import Evidence
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Witness

MOST_LIFTS = 100_000
_MOST_SUCCESSORS = 5


class Remark(NamedTuple):
    """A Remark is a sentence, with the run, the step and the vertex that it is about."""

    text: str
    run: str = ""
    step: int = 0
    vertex: int = 0


@dataclasses.dataclass
class Reason:
    """A Reason is a list of lifts between two lists of remarks, and a walk to draw."""

    opening: list[Remark]
    lifts: list[Lift] = dataclasses.field(default_factory=list)
    """The latest lift is first, so that their vertices spell a play."""
    even_chain: list[int] = dataclasses.field(default_factory=list)
    closing: list[Remark] = dataclasses.field(default_factory=list)
    walk: list[int] = dataclasses.field(default_factory=list)
    witnesses: dict[int, str] = dataclasses.field(default_factory=dict)


class Reasons:
    """Reasons finds the reason for any vertex, and keeps the runs that it needs for that."""

    def __init__(self, game: IndexedGame, seconds: float | None = None) -> None:
        self.game, self.seconds = game, seconds
        self._iteration = SeekableIteration(game)

    def reason(self, vertex: int) -> Reason:
        """Return the plain run's reason, or the default solver's if the plain run is too long."""
        rows = self._rows
        measure = self._iteration.seek(len(rows))
        if measure[vertex].won:
            return self._carried_to_won(vertex, rows)
        if len(rows) < MOST_LIFTS:
            return self._never_won(vertex, measure, len(rows))
        reason = self._decided_in_phases(vertex)
        apology = (
            f"The paper’s algorithm has not settled this after {MOST_LIFTS:,} lifts, which is too "
            "long to retrace. Here is the step at which the default solver, qpt, decides it."
        )
        reason.opening.insert(0, Remark(apology))
        return reason

    @cached_property
    def _rows(self) -> Array:
        return self._iteration.rows(0, MOST_LIFTS)

    @cached_property
    def _replay(self) -> Replay:
        return Replay(self.game, Watch(self.seconds))

    def _carried_to_won(self, vertex: int, rows: Array) -> Reason:
        """Retrace the lifts that took a vertex to `won`, and find the even chain in them."""
        game, space, lifts = self.game, WitnessSpace.of(as_game(self.game)), []
        wanted = vertex
        for step, lifted, via in rows[::-1, [STEP, VERTEX, VIA]].tolist():
            if lifted == wanted:
                lifts.append(lift_in(self._iteration, rows[step - 1].tolist()))
                wanted = via
        walk = [game.index(lift.vertex) for lift in lifts]
        # With no raises the witness is at least as high, so this reaches won as well.
        backward = Evidence(space, (lift.update.colour for lift in reversed(lifts))).even_chain
        chain = sorted(len(lifts) - 1 - position for position in backward)
        links = [walk[place] for place in chain]
        repeated = next(v for v, count in collections.Counter(links).items() if count > 1)
        first, second = [place for place in chain if walk[place] == repeated][:2]
        deciding = game.top_of(walk[first : second + 1])
        opening = (
            f"{game.label(vertex)} reaches won through {counted(len(lifts), 'lift')}, latest "
            "first. Each lift read the witness that the lift below it wrote."
        )
        closing = [
            f"Their vertices form the play {path(game, walk)}. That play holds an even chain: "
            f"{len(chain):,} visits to even colours (marked *) with nothing "
            f"{'lower' if game.min_parity else 'higher'} between one and the next.",
            f"Only e = {counted(space.bound, 'vertex')} {'has' if space.bound == 1 else 'have'} "
            f"an even colour, so the chain repeats a vertex: {game.label(repeated)}. That closes "
            f"a cycle whose {top(game)} colour, {game.colours[deciding]}, is even.",
            "Odd cannot avoid this. At Odd’s vertices each lift took the lowest offer, so every "
            "other move offered at least as much. (This play need not follow Even’s positional "
            "strategy.)",
        ]
        return Reason(
            [Remark(opening), *self._mapping()], lifts, chain, list(map(Remark, closing)), walk
        )

    def _never_won(self, vertex: int, measure: ProgressMeasure, steps: int) -> Reason:
        text = (
            f"At the fixed point, {self.game.label(vertex)} has the witness {measure[vertex]}. "
            "That is not won, and it cannot be lifted again:"
        )
        reason = self._stuck(vertex, measure, "won")
        reason.opening = [Remark(text, "plain", steps, vertex), *self._mapping(), *reason.opening]
        reason.closing = [
            Remark(
                "The same holds all over Odd’s region. By always moving to a lowest witness, Odd "
                f"keeps every even chain to at most e = {measure.space.bound:,} visits. So no "
                "cycle that Even wins can repeat for ever."
            )
        ]
        return reason

    def _stuck(self, vertex: int, measure: ProgressMeasure, won: str) -> Reason:
        """Say why a vertex cannot be lifted. `won` is the word for the highest witness."""
        game, preview, successors = self.game, measure.preview(vertex), measure.successors(vertex)

        def witness_text(witness: Witness) -> str:
            return won if witness.won else str(witness)

        others = [s for s in successors if s != preview.via][: _MOST_SUCCESSORS - 1]
        remarks = []
        for successor in [preview.via, *others]:
            offer = measure.offer(vertex, successor).result
            is_higher = offer > preview.old
            outcome = "higher, but not taken" if is_higher else f"not above {preview.old}"
            remarks.append(
                f"→ {game.label(successor)} has {witness_text(measure[successor])} and offers "
                f"{witness_text(offer)}: {outcome}."
            )
        if len(successors) > 1:
            owner, extreme = (
                game.owner(vertex),
                "highest" if preview.maximises else "lowest",
            )
            remarks.append(
                f"{owner} moves here and takes the {extreme} of the {len(successors):,} offers, "
                f"the one from {game.label(preview.via)}."
            )
        witnesses = {
            other: witness_text(measure[other]) for other in [vertex, preview.via, *others]
        }
        return Reason(list(map(Remark, remarks)), walk=[vertex, preview.via], witnesses=witnesses)

    def _mapping(self) -> list[Remark]:
        text = f"As the game is min-parity, witnesses hold {self.game.mirror} − c for colour c."
        return [Remark(text)] if self.game.min_parity else []

    def _decided_in_phases(self, vertex: int) -> Reason:
        """Say at which step the default solver decides a vertex, and why."""
        game, replay = self.game, self._replay
        if replay.decided_at[vertex] == NEVER:
            text = "That run is too long to retrace as well. The certificate still proves the win."
            return Reason([Remark(text)])
        winner, walk = Player(replay.winners[vertex]), list(self._attractor_path(vertex))
        root, opening = walk[-1], []
        if len(walk) > 1:
            text = (
                f"{game.label(vertex)} is in {winner}’s attractor: {winner} can force the play to "
                f"vertices that were won before. {winner.opponent} can delay that by "
                f"{path(game, walk)}."
            )
            opening.append(Remark(text, "batch", int(replay.decided_at[vertex]), vertex))
        number, label = int(replay.decided_at[root]), game.label(root)
        step, phase = replay.logged(number), replay.phase(number)
        if phase is None:
            members = step.details["vertex"].tolist()
            text = {
                log.SINKS: f"{label} has only a self-loop, and its colour is {parity(winner)}.",
                log.CYCLE: f"{label} lies on a cycle through {named(game, members, 4)}, where "
                f"{winner.opponent} has no choice left and the {top(game)} colour "
                f"is {parity(winner)}.",
                log.ONE_PARITY: f"{label} was among the last {counted(len(members), 'vertex')}, "
                f"whose colours are all {parity(winner)}.",
            }[step.kind]
            return Reason([*opening, Remark(text, "batch", number, root)], walk=walk)

        measure = phase.measure
        dual = " on the dual game" if winner == Player.EVEN else ""
        text = (
            f"Phase {replay.phase_number(number):,}{dual}, with bound {measure.space.bound}, left "
            f"{label} with the witness {measure[root]}, which cannot be lifted:"
        )
        reason = self._stuck(root, measure, "over")
        swap = " (The dual game swaps the players’ roles, and the parities.)" if dual else ""
        pairs = {
            (game.colours[v], measure.colours[v]) for v in reason.witnesses if v in phase.members
        }
        mapping = listed([f"{colour} as {in_phase}" for colour, in_phase in sorted(pairs)])
        reason.opening = [*opening, Remark(text, "batch", number, root), *reason.opening]
        reason.closing = [
            Remark(f"A witness that stays within the bound proves that {winner} wins.{swap}"),
            Remark(f"This phase has simplified the colours: here it reads {mapping}."),
        ]
        reason.walk = walk + reason.walk[1:]
        return reason

    def _attractor_path(self, vertex: int) -> Iterator[int]:
        """Yield the loser's slowest path through attractors, to a vertex decided in another way."""
        replay = self._replay
        ranks = replay.order_of_deciding()
        yield vertex
        while replay.logged(int(replay.decided_at[vertex])).kind == log.ATTRACTOR:
            successors = np.array(self.game.successors.of(vertex))
            latest = int(successors[ranks[successors].argmax()])
            yield (vertex := int(replay.moves[vertex]) if replay.moves[vertex] >= 0 else latest)

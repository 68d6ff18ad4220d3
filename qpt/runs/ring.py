"""A play on the lower-bound ring, as a run."""

from collections.abc import Iterator, Sequence

from qpt.errors import InputError
from qpt.games.generators.constructions import ring as ring_game
from qpt.runs.interface import events
from qpt.runs.interface.choices import Choice, Pick
from qpt.runs.interface.lift_context import LiftContext
from qpt.runs.interface.run import Origin, Run, Step, VertexState
from qpt.witnesses.ring import Ring
from qpt.witnesses.witness import Update


class RingRun(Run):
    """A RingRun is one play: step k has read k vertices, and the last of them holds the witness.

    After the `opening`, Odd stalls for as long as he can. The vertex of colour c has index c − 1.
    """

    measure_name = "witness"
    takes_choices = True

    def __init__(self, ring: Ring, opening: Sequence[Update] = ()) -> None:
        self.ring, self.game = ring, ring_game(ring.n)
        self.measure_width = ring.space.length * (len(str(2 * ring.n)) + 1) - 1
        self._play = [ring.start, *opening]
        self._length = len(opening) + ring.moves_left(self._play[-1])
        self.context = LiftContext(ring.space)

    @property
    def known_steps(self) -> int:
        return self._length

    def play(self, step: int) -> list[Update]:
        """Return the update of each step up to this one. That of step 0 reads nothing."""
        while len(self._play) <= step:
            self._play.append(self.ring.best_move(self._play[-1]))
        return self._play[: step + 1]

    def steps(self, first: int, last: int, vertices: Sequence[int]) -> Iterator[Step]:
        play = self.play(last)
        for number in range(first, last + 1):
            update, event = play[number], self._event(play, number)
            token = VertexState(self.context.measure(update.result))
            states = [token if v == update.colour - 1 else VertexState() for v in vertices]
            yield Step(number, (event,), states, self.context)

    def origin(self, step: int, vertex: int) -> Origin:
        updates = self.play(step)[1:]
        return Origin([update.colour - 1 for update in updates], updates, False)

    def choosing(self, choice: Choice) -> "RingRun":
        if not isinstance(choice, Pick) or len(choice.vertices) != 1:
            raise InputError("the token moves to one vertex at a time")
        play, colour = self.play(self.step(choice.step).number), choice.vertices[0] + 1
        moves = [update for update, _ in self.ring.options(play[-1]) if update.colour == colour]
        if not moves:
            raise InputError(f"the token cannot move to {colour} now")
        branch = RingRun(self.ring, [*play[1:], *moves])
        branch.choices = (
            *(earlier for earlier in self.choices if earlier.step < choice.step),
            choice,
        )
        return branch

    def _event(self, play: list[Update], number: int) -> events.Event:
        if number == 0:
            return events.PlayBegun(self.context)
        source, target = play[number - 1].colour - 1, play[number].colour - 1
        edges = [(source, target)] if number > 1 else []
        return events.Moved(self.context, play[number], vertices=[target], edges=edges)

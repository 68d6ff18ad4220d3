"""What a witness stands for: its i-witnesses, and the even chain that its value counts."""

from collections.abc import Iterable

from qpt.errors import InputError
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Rule, Update


class Evidence:
    """The witness of a sequence of colours under `up`, with the positions that justify it.

    Positions count from 0. Reading stops at `won`. The constructions are those in the proofs of
    the paper's overflow and local lemmas.

    >>> evidence = Evidence(WitnessSpace([1, 2, 4], 6), [2, 2, 4, 1, 2])
    >>> evidence.witness, evidence.i_witnesses, evidence.even_chain
    (<Witness _,4,2>, {1: [0, 2], 0: [4]}, [0, 2, 4])
    """

    def __init__(self, space: WitnessSpace, colours: Iterable[int]) -> None:
        if space.reduced:
            raise InputError("i-witnesses are defined for the full space")
        self.witness = space.blank
        self.updates: list[Update] = []
        self.i_witnesses: dict[int, list[int]] = {}
        """For each entry b_i that is not blank, its 2^i positions, from the highest i down."""
        for position, colour in enumerate(colours):
            update = space.update(self.witness, colour)
            self.updates.append(update)
            self.witness = update.result
            if update.position is not None:
                self._record(update.rule, update.position, position)
            if self.witness.won:
                break

    @property
    def even_chain(self) -> list[int]:
        """Positions of even colours, with no colour between two neighbours higher than both."""
        even = (own for own in self.i_witnesses.values() if self.updates[own[-1]].colour % 2 == 0)
        return [position for own in even for position in own]

    def _record(self, rule: Rule, written: int, position: int) -> None:
        former = self.i_witnesses
        if rule == Rule.LOCAL:
            own = former[written]
            own.pop()
        else:
            own = [p for i, lower in former.items() if i < written for p in lower]
        own.append(position)
        self.i_witnesses = {i: kept for i, kept in former.items() if i > written} | {written: own}

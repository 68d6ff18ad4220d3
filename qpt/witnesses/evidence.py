"""What a witness stands for: its i-witnesses, and the even chain that its value counts."""

from collections.abc import Iterable

from qpt.errors import InputError
from qpt.witnesses.groups import groups_after
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Update


class Evidence:
    """Evidence is the witness of some colours under `up`, with the positions that justify it.

    Positions count from 0. Reading stops at `won`.

    >>> evidence = Evidence(WitnessSpace([1, 2, 4], 6), [2, 2, 4, 1, 2])
    >>> evidence.witness, evidence.i_witnesses, evidence.even_chain
    (<Witness _,4,2>, {1: [0, 2], 0: [4]}, [0, 2, 4])
    """

    def __init__(self, space: WitnessSpace, colours: Iterable[int]) -> None:
        if space.reduced:
            raise InputError("i-witnesses are defined for the full space")
        self.witness = space.blank
        self.updates: list[Update] = []
        for colour in colours:
            self.updates.append(space.update(self.witness, colour))
            self.witness = self.updates[-1].result
            if self.witness.won:
                break
        groups = groups_after(self.updates)
        self.i_witnesses = {i: list(group.visits) for i, group in groups.items()}
        """For each entry b_i that is not blank, its 2^i positions, from the highest i down."""

    @property
    def even_chain(self) -> list[int]:
        """Positions of even colours, with no colour between two neighbours higher than both."""
        return [
            position
            for i_witness in self.i_witnesses.values()
            if self.updates[i_witness[-1]].colour % 2 == 0
            for position in i_witness
        ]

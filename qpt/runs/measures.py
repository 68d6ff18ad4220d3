"""What a solver keeps at a vertex, in a form that says nothing of the solver."""

import functools
from typing import NamedTuple

from qpt.games.vertex import Player
from qpt.witnesses.space import WitnessSpace
from qpt.witnesses.witness import Witness, sort_key


class Measure(NamedTuple):
    """Measures of one step compare as tuples, and are equal when their texts are."""

    key: tuple[float, ...]
    text: str
    proves: Player | None = None
    """Who wins a vertex that has reached it, if that follows."""


class Setting(NamedTuple):
    """Where witnesses are lifted: in the paper's algorithm, or in a phase of the batch run."""

    space: WitnessSpace
    antagonist: Player = Player.ODD
    phase: int | None = None

    @property
    def top_text(self) -> str:
        """Passing the small bound of a phase is no win."""
        return "won" if self.phase is None else "over"

    def measure(self, witness: Witness) -> Measure:
        if not witness.won:
            return _below_the_top(witness)
        proves = Player.EVEN if self.phase is None else None
        return Measure(sort_key(witness), self.top_text, proves)


@functools.lru_cache(20_000)
def _below_the_top(witness: Witness) -> Measure:
    return Measure(sort_key(witness), str(witness))

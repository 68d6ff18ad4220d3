"""The small W that the lessons on the order and on the raise play in: that of *Two regions*."""

from explorer.lessons.lesson import Part
from explorer.web.visit import Visit
from qpt import WitnessSpace
from qpt.runs import LiftContext


class SmallSpacePart(Part):
    """A SmallSpacePart works with the witnesses for the colours 1 to 4 and e = 2."""

    context: LiftContext

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.space = WitnessSpace((1, 2, 3, 4), 2)
        self.context, self.witnesses = LiftContext(self.space), list(self.space)

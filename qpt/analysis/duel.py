"""A play against the computer, until a cycle closes. Vertices are indices."""

from qpt.analysis.plays import Lasso, Strategies
from qpt.errors import InputError
from qpt.games.vertex import Player


class Duel:
    """In a Duel the user moves wherever `user` has a choice. All other moves follow at once."""

    def __init__(self, strategies: Strategies, start: int, user: Player) -> None:
        self.strategies, self.game, self.user = strategies, strategies.game, user
        self.walk = [start]
        self._visited: set[int] = set()
        self._make_automatic_moves()
        self.has_any_choice = bool(self.choices)

    @property
    def choices(self) -> list[int]:
        return [] if self.walk[-1] in self._visited else self.game.successors.of(self.walk[-1])

    @property
    def outcome(self) -> Lasso | None:
        """Return the play once its cycle has closed, and None until then."""
        if self.choices:
            return None
        joint = self.walk.index(self.walk[-1])
        cycle = self.walk[joint:-1]
        return Lasso(self.walk[:joint], cycle, self.game.top_of(cycle))

    def move(self, vertex: int) -> None:
        if not self.choices:
            raise InputError("the cycle has closed; start again for another try")
        if vertex not in self.choices:
            here, there = map(self.game.label, (self.walk[-1], vertex))
            raise InputError(f"there is no edge from {here} to {there}")
        self._go(vertex)
        self._make_automatic_moves()

    def _go(self, vertex: int) -> None:
        self._visited.add(self.walk[-1])
        self.walk.append(vertex)

    def _make_automatic_moves(self) -> None:
        while (choices := self.choices) and (
            len(choices) == 1 or self.game.owner(self.walk[-1]) != self.user
        ):
            move = self.strategies.move(self.walk[-1])
            # With no winning move, the computer keeps the play going.
            fresh = (choice for choice in choices if choice not in self._visited)
            self._go(next(fresh, choices[0]) if move is None else move)

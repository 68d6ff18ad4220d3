"""A play against the computer, until a cycle closes. Vertices are indices."""

from explorer.boards.board import View
from explorer.canvas import blocks
from explorer.canvas.blocks import Block
from qpt import InputError, Player
from qpt.analysis.explanation.strategies import Strategies
from qpt.games.phrases import parity, path, top
from qpt.games.solution import NO_MOVE

_MOST_BUTTONS = 12


class Duel:
    """The user chooses wherever `user` has a choice. All other moves follow at once."""

    def __init__(self, strategies: Strategies, start: int, user: Player) -> None:
        self.strategies, self.game, self.user = strategies, strategies.game, user
        self.walk = [start]
        self._seen: set[int] = set()
        self._answer()
        self._has_any_choice = bool(self.choices)

    @property
    def cycle(self) -> list[int]:
        """With its first vertex again at the end. Empty while the play goes on."""
        return self.walk[self.walk.index(self.walk[-1]) :] if self.walk[-1] in self._seen else []

    @property
    def choices(self) -> list[int]:
        return [] if self.walk[-1] in self._seen else self.game.successors.of(self.walk[-1])

    def move(self, vertex: int) -> None:
        if not self.choices:
            raise InputError("the cycle has closed; start again for another try")
        if vertex not in self.choices:
            here, there = map(self.game.label, (self.walk[-1], vertex))
            raise InputError(f"there is no edge from {here} to {there}")
        self._go(vertex)
        self._answer()

    def mark(self, view: View) -> None:
        view.mark_path(self.walk, "current")
        view.mark(self.choices, ring="dashed", dim=False)
        view.mark(self.walk[-1:], ring="current", flag="token")
        if cycle := self.cycle:
            deciding = self._deciding(cycle)
            winner = Player(self.game.colours[deciding] % 2)
            view.mark_path(cycle, parity(winner))
            view.mark([deciding], verdict="decides", fill=parity(winner))

    def blocks(self) -> list[Block]:
        game, cycle = self.game, self.cycle
        so_far = blocks.text(blocks.strong("The play: "), path(game, self.walk, 14))
        if not cycle:
            moves = [
                blocks.button(f"→ {game.label(s)}", "vertex", vertex=s)
                for s in self.choices[:_MOST_BUTTONS]
            ]
            prompt = f"Your move at {game.label(self.walk[-1])}. Click a successor:"
            return [so_far, blocks.text(prompt), blocks.row(moves)]
        colour = game.colours[self._deciding(cycle)]
        winner = Player(colour % 2)
        outcome = blocks.callout(
            f"The cycle {path(game, cycle)} has closed. Its {top(game)} colour is {colour}, so ",
            blocks.strong(f"{winner} wins" + (": you!" if winner == self.user else ".")),
            tone="good" if winner == self.user else "bad",
        )
        if not self._has_any_choice:
            return [so_far, outcome, blocks.text(f"{self.user} never gets a choice from here.")]
        return [so_far, outcome, blocks.row([blocks.button("Play again", "again")])]

    def _deciding(self, cycle: list[int]) -> int:
        return max(cycle, key=lambda vertex: self.game.max_colours[vertex])

    def _go(self, vertex: int) -> None:
        self._seen.add(self.walk[-1])
        self.walk.append(vertex)

    def _answer(self) -> None:
        while (choices := self.choices) and (
            len(choices) == 1 or self.game.owners[self.walk[-1]] != self.user
        ):
            move = int(self.strategies.moves[self.walk[-1]])
            # With no winning move, the computer keeps the play going.
            fresh = (choice for choice in choices if choice not in self._seen)
            self._go(next(fresh, choices[0]) if move == NO_MOVE else move)

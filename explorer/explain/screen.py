"""The Explain page's screen: a tab for each question about one vertex."""

from explorer.explain import changes, signals, verdicts
from explorer.explain.solved_game import SolvedGame
from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.blocks import Json
from explorer.view.meaning import measure_meaning
from explorer.view.view import View
from explorer.web import budget
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from explorer.web.request import text, whole_number, within
from explorer.web.screen import SteppedScreen
from explorer.web.visit import Visit
from qpt import InputError, Solution
from qpt.analysis import Diagnosis, Duel, Plan, SignalDuel, diagnose
from qpt.games import IndexedGame
from qpt.names import check_choice
from qpt.runs import RUNS, Run, RunOptions, make_run

TABS = ("Why", "Algorithm", "What if", "Play", "Flip", "Check")
_MOST_UNDOS = 100


class ExplainScreen(SteppedScreen):
    """The screen answers questions about `vertex`, with a tab for each question."""

    follows_current_game = True
    address = "explain"
    top: int | None
    """The top of the cycle that the typical play ends in, if not the nearest."""
    cited: int | None
    """The vertex that a link has selected in Explore, which is no new question."""
    plan: Plan | None
    """The winner's plan, if the vertex is a specification's state, or the start of its parts."""
    chosen: int | None
    """The step of that plan whose play is shown, if not the typical one."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.solved = SolvedGame(visit.exploration.placed_game())
        self.changed: list[SolvedGame] = []
        """The game after each change on the Flip tab."""
        self.claim: Solution | None = None
        self.diagnosis: Diagnosis | None = None
        self.runs: dict[str, Run] = {}
        self.tab = TABS[0]
        self._ask_about(visit.game.start_index)

    def view(self) -> View:
        solved, vertex = self.solved, self.vertex
        if self.tab == "Why" and self.plan:
            view = signals.why(solved, vertex, self.plan, self.chosen, self.step)
        elif self.tab == "Play" and self.signal_duel:
            view = signals.play(solved, self.signal_duel, self.switched_on)
        elif self.tab == "Why":
            view = verdicts.verdict(solved, vertex, self.top, self.step)
        elif self.tab == "Algorithm":
            view = verdicts.algorithm(solved, vertex, self.page)
        elif self.tab == "What if":
            view = verdicts.alternatives(solved, vertex, self.page)
        elif self.tab == "Play":
            view = verdicts.duel(solved, self.duel)
        elif self.tab == "Flip":
            view = changes.flip(solved, self.changed[-1] if self.changed else solved, vertex)
        else:
            view = changes.check(solved, self.claim, self.diagnosis, vertex)
        tabs = (blocks.button(tab, "tab", tab=tab, is_on=tab == self.tab) for tab in TABS)
        view.head = [blocks.field("Vertex (id or name)", "Explain", "find"), blocks.row(tabs)]
        view.hint = view.hint or ("" if self.tab == "Play" else "Click a vertex to ask about it.")
        return view

    def meaning(self, text: str, vertex: int | None) -> Meaning:
        """Explain a witness by the run and the step that the Algorithm tab cites."""
        if self.tab != "Algorithm":
            return super().meaning(text, vertex)
        reason, name, step = self.solved.reason(self.vertex), "plain", 0
        for remark in reason.opening:
            if remark.run:
                name, step = remark.run, remark.step
        for lift, lifted in zip(reason.lifts, reason.walk, strict=False):
            if str(lift.new) == text:
                step, vertex = lift.step, lifted
        if name not in self.runs:
            self.runs[name] = make_run(self.game, RunOptions(name), budget.timed)
        holder = None if vertex is None else within(vertex, 0, len(self.game) - 1)
        return measure_meaning(self.game, self.runs[name], step, text, holder)

    def total(self) -> int:
        if self.plan:
            shown_step = self.plan.typical if self.chosen is None else self.chosen
            return len(self.plan.word(shown_step).rounds)
        return len(self.solved.strategies.lasso(self.vertex, self.top).walk) - 1

    def record(self, action: Json) -> None:
        """Log an action, unless it asks about another vertex: `_ask_about` has logged that."""
        is_move = self.tab == "Play" and action["do"] == "vertex"
        if is_move or action["do"] not in ("find", "why", "vertex"):
            super().record(action)

    def on_show(self, action: Json) -> None:
        """Catch up with a vertex selected on another page, or a newly opened solution."""
        visit = self.visit
        if visit.exploration.selected not in (None, self.vertex, self.cited):
            self.tab = TABS[0]
            self._ask_about(visit.exploration.selected or 0)
        if visit.details.claim is not self.claim and visit.details.claim is not None:
            solved = self.solved

            def solve(game: IndexedGame) -> Solution:
                return solved.strategies.solution if game is solved.game else budget.solve(game)

            self.diagnosis = diagnose(solved.game, visit.details.claim, solve)
            self.claim, self.tab = visit.details.claim, "Check"
            self.record({"do": "tab", "tab": self.tab})

    def on_tab(self, action: Json) -> None:
        check_choice(action.get("tab"), TABS, "a tab")
        self.tab, self.page = action["tab"], 0

    def on_find(self, action: Json) -> None:
        self._select(self.game.find(text(action)))

    def on_vertex(self, action: Json) -> None:
        vertex = self._vertex(action)
        if self.tab != "Play":
            self._select(vertex)
        elif not self.signal_duel:
            self.duel.move(vertex)

    def on_why(self, action: Json) -> None:
        self.tab = TABS[0]
        self._select(self._vertex(action))

    def on_cycle(self, action: Json) -> None:
        strategies, top = self.solved.strategies, self._vertex(action)
        if top in strategies.deciding_vertices(strategies.reach(self.vertex)):
            self.top, self.step = top, 0

    def on_page(self, action: Json) -> None:
        self.page = within(action.get("page"), 0, 2**31)
        if self.plan and self.tab == "Why":
            self.chosen, self.step = min(self.page, len(self.plan.steps) - 1), 0

    def on_signal(self, action: Json) -> None:
        self.switched_on ^= {within(action.get("signal"), 0, 2**31)}

    def on_round(self, action: Json) -> None:
        if self.signal_duel:
            self.signal_duel.play(self.switched_on)

    def on_take_back(self, action: Json) -> None:
        if self.signal_duel:
            self.signal_duel.undo()

    def on_again(self, action: Json) -> None:
        strategies = self.solved.strategies
        self.duel = Duel(strategies, self.vertex, strategies.winner(self.vertex).opponent)
        self.signal_duel = SignalDuel(self.plan) if self.plan else None
        self.switched_on: set[int] = set()

    def on_explore(self, action: Json) -> str:
        """Open Explore at a step that the Algorithm tab cites."""
        check_choice(action.get("run"), RUNS, "a run")
        step, self.cited = within(action.get("step"), 0, 2**53), self._vertex(action)
        cited = Bookmark(self.game, RunOptions(action["run"]), (), step, self.cited)
        self.visit.explore(Exploration.at(cited))
        return "explore"

    def on_certificate(self, action: Json) -> str:
        """Open the certificate on Explore, and keep the way back to the whole game."""
        self.visit.open_certificate(self.solved.certificate(self.vertex))
        return "explore"

    def on_colour(self, action: Json) -> None:
        self._change(colour=whole_number(text(action), "a colour"))

    def on_owner(self, action: Json) -> None:
        self._change(owner=self._latest().vertex(self.vertex).owner.opponent)

    def on_add_edge(self, action: Json) -> None:
        successors = self._latest().vertex(self.vertex).successors
        self._change(successors=(*successors, self.game.id(self.game.find(text(action)))))

    def on_remove_edge(self, action: Json) -> None:
        target = self.game.id(self._vertex(action))
        successors = self._latest().vertex(self.vertex).successors
        kept = tuple(successor for successor in successors if successor != target)
        if not kept:
            raise InputError("a vertex needs an edge out; add another before you remove this one")
        self._change(successors=kept)

    def on_undo(self, action: Json) -> None:
        del self.changed[-1:]

    def on_keep(self, action: Json) -> str:
        """Make the game that the Flip tab has changed the current game."""
        self.visit.open(self._latest())
        return "explore"

    def _latest(self) -> IndexedGame:
        """Return the game with all the changes made on the Flip tab."""
        return (self.changed[-1] if self.changed else self.solved).game

    def _change(self, **fields: object) -> None:
        """Replace these fields of the vertex, and solve the changed game."""
        game = self._latest()
        vertex = game.vertex(self.vertex)._replace(**fields)  # type: ignore[arg-type]
        kept = min(_MOST_UNDOS, budget.copies_allowed(game))
        self.changed = [*self.changed, SolvedGame(game.edited(self.vertex, vertex))][-kept:]

    def _vertex(self, action: Json) -> int:
        return within(action.get("vertex"), 0, len(self.game) - 1)

    def _select(self, vertex: int) -> None:
        self.visit.exploration.selected = vertex
        self._ask_about(vertex)

    def _ask_about(self, vertex: int) -> None:
        """Start every tab afresh for this vertex."""
        self.vertex, self.step, self.page = vertex, 0, 0
        self.top = self.cited = self.chosen = None
        self.solved.ask_about(vertex)
        # A link needs the earlier actions only to repeat the Flip tab's changes.
        earlier = self.log if self.changed else []
        self.log = [*earlier, {"do": "why", "vertex": vertex}]
        if self.tab != TABS[0]:
            self.log.append({"do": "tab", "tab": self.tab})
        self.plan = Plan.at(self.solved.rounds, self.solved.strategies, vertex)
        self.on_again({})

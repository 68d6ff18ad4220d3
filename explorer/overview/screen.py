"""The Overview page's screen: parts within parts, down to vertices. Vertices are indices."""

from collections.abc import Iterator

from explorer.view import blocks, parts
from explorer.view.blocks import Block, Json, Line, Span
from explorer.view.neighbourhoods import checked, neighbourhood
from explorer.view.regions import mark_regions
from explorer.view.scene import cut, scene_of
from explorer.view.view import REGIONS, View
from explorer.web import budget
from explorer.web.request import text, within
from explorer.web.screen import Screen
from explorer.web.visit import Visit
from qpt import Player
from qpt.analysis import Part, first_vertex_sentence, parts_sentence
from qpt.games import counted, top

_MOST_DRAWN = 24


class OverviewScreen(Screen):
    """The screen shows the last part of `trail`: as its `parts`, or else as its vertices."""

    follows_current_game = True
    address = "overview"
    vertex: int | None
    """The selected vertex, once the parts are small enough to show their vertices."""

    def __init__(self, visit: Visit) -> None:
        super().__init__(visit)
        self.overview = visit.overview(budget.SECONDS)
        self.by_layers = self.overview.prefers_layers
        self._enter([self.overview.whole])

    def view(self) -> View:
        view = View(self._drawn.scene)
        view.include(self._drawn, 0)
        view.legend, view.hint = self._drawn.legend, self._drawn.hint
        view.panel = [*self._breadcrumbs(), blocks.heading(self._heading())]
        if self.parts:
            view.panel += self._about_parts()
        elif self.vertex is not None:
            view.mark([self.vertex], is_selected=True)
            view.panel += self._about(self.vertex)
        view.head = [blocks.field("Vertex (id or name)", "Find", "find")]
        if self.overview.strategies:
            tabs = [
                blocks.button("Components", "split", is_on=not self.by_layers, on=False),
                blocks.button("Regions and layers", "split", is_on=self.by_layers, on=True),
            ]
            view.head.append(blocks.row(tabs))
        view.keys = {"Backspace": {"do": "up", "depth": max(len(self.trail) - 1, 1)}}
        view.key_help = [("Backspace", "leave this part")]
        return view

    def on_split(self, action: Json) -> None:
        self.log = []
        self.by_layers = bool(action.get("on"))
        self._enter(self.trail[:1])

    def on_up(self, action: Json) -> None:
        self._enter(self.trail[: within(action.get("depth"), 1, 2**31)])

    def on_vertex(self, action: Json) -> None:
        """Go inside the box that was clicked, or select the vertex."""
        if self.parts:
            index = within(action.get("vertex"), 0, len(self.parts) - 1)
            self._enter([*self.trail, self.parts[index]])
        else:
            self.vertex = self._vertex(action)

    def on_find(self, action: Json) -> None:
        vertex, trail = self.game.find(text(action)), self.trail[:1]
        while inner := self._split(trail):
            trail.append(next(part for part in inner if vertex in part.vertices))
        self._enter(trail, vertex)

    def on_why(self, action: Json) -> str:
        self.visit.exploration.selected = self._vertex(action)
        return "explain"

    def on_explore(self, action: Json) -> str:
        self.visit.exploration.selected = self._vertex(action)
        return "explore"

    def _split(self, trail: list[Part]) -> list[Part]:
        """Return the parts inside the trail's last part, or none if its vertices are drawn."""
        if len(trail) > 1 and len(trail[-1].vertices) <= _MOST_DRAWN:
            return []
        inner = self.overview.split(trail[-1], by_layers=self.by_layers)
        return inner if len(inner) > 1 or len(trail) == 1 else []

    def _enter(self, trail: list[Part], vertex: int | None = None) -> None:
        """Show the trail's last part. If its vertices are drawn, select `vertex` or the first."""
        self.trail, self.parts, self.vertex = trail, self._split(trail), vertex
        if self.parts:
            self._drawn = parts.parts_view(self.overview, self.parts)
            self._drawn.legend = REGIONS[:2] if self.overview.strategies else ()
            self._drawn.hint = (
                "Each box is a part, with its number of vertices. Click one to go inside."
            )
            return
        members = trail[-1].vertices
        self.vertex = int(members[0]) if vertex is None else vertex
        is_whole = len(members) <= _MOST_DRAWN
        vertices = (
            members.tolist() if is_whole else neighbourhood(self.game, [self.vertex], _MOST_DRAWN)
        )
        self._drawn = View(scene_of(self.game, checked(self.game, vertices), second_line=6))
        if self.overview.strategies:
            mark_regions(self._drawn, self.overview.strategies)
        share = "" if is_whole else "The part is large, so this is one vertex and its neighbours. "
        self._drawn.hint = f"{share}+k counts a vertex’s edges that leave the view."

    def _heading(self) -> str:
        if len(self.trail) == 1:
            return f"The whole game, {counted(len(self.game), 'vertex')}"
        title = parts.full_title(self.trail[-1])
        return title[0].upper() + title[1:]

    def _breadcrumbs(self) -> list[Block]:
        names = ["the whole game", *map(parts.title, self.trail[1:])][:-1]
        links = [blocks.link(name, "up", depth=depth) for depth, name in enumerate(names, 1)]
        return [blocks.row(span for link in links[-3:] for span in (link, "›"))] if links else []

    def _about_parts(self) -> list[Block]:
        if self.parts[0].layers:
            note = (
                f"Layer 0 holds the {top(self.game)} colours of the winner’s cycles. From layer k "
                "the winner can force the play there in k moves."
            )
        else:
            note = (
                "In a component every vertex can reach every other. Small components share a box."
            )
        if not self.overview.strategies:
            note += " The game was not solved in time, so there are no winners."
        head = ["part", "vertices"]
        if self.overview.strategies:
            head += ["Even wins", "Odd wins", ""]
        return [blocks.table(head, self._rows()), blocks.aside(note), *self._about_the_start()]

    def _about_the_start(self) -> list[Block]:
        """Return remarks for the whole game's picture, which marks where the start is."""
        if len(self.trail) > 1:
            return []
        game, strategies = self.game, self.overview.strategies
        solution = strategies.solution if strategies else None
        if solution and (sentence := parts_sentence(game, solution, game.start_index)):
            return [
                blocks.aside(sentence, " These are the parts p1, p2, … in the vertices’ names.")
            ]
        sentence = first_vertex_sentence(game, solution)
        return [blocks.aside(sentence)] if sentence else []

    def _rows(self) -> Iterator[list[Line]]:
        for place, part in enumerate(self.parts):
            row: list[Line] = [
                blocks.link(parts.title(part), "vertex", vertex=place),
                f"{len(part.vertices):,}",
            ]
            if part.won:
                row += [
                    blocks.player(who, f"{count:,}") if count else "–"
                    for who, count in zip(Player, part.won, strict=True)
                ]
                example = int(part.vertices[0])
                row.append(
                    blocks.link(f"why {cut(self.game.label(example), 7)}?", "why", vertex=example)
                )
            yield row

    def _about(self, vertex: int) -> list[Block]:
        game, strategies = self.game, self.overview.strategies
        sentences: list[Span] = [
            blocks.strong(f"Vertex {game.label(vertex)}"),
            f" is {game.owner(vertex)}’s, with colour {game.colours[vertex]}. ",
        ]
        if strategies:
            sentences += [blocks.player(strategies.winner(vertex)), " wins it."]
        buttons = [
            blocks.button("Why?", "why", vertex=vertex),
            blocks.button("Open in Explore", "explore", vertex=vertex),
        ]
        return [blocks.text(*sentences), blocks.row(buttons)]

    def _vertex(self, action: Json) -> int:
        return within(action.get("vertex"), 0, len(self.game) - 1)

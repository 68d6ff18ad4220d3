"""A drawing: a game that may still have vertices with no way out. See `Draft` in types.d.ts."""

import dataclasses
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from explorer.view.blocks import Json
from explorer.view.layout import completed, lay_out
from explorer.view.scene import MOST_EDGES, MOST_VERTICES, Node, Scene, boxed, shortened
from explorer.view.view import REGIONS, View
from explorer.web.request import typed, whole_number, within
from qpt import Player, Solution, Vertex
from qpt.formats import GameText, pgsolver_line, pgsolver_rows, writable_name
from qpt.games import IndexedGame, VertexRows, indexed_edges, valid_position, valid_text
from qpt.runtime import offsets
from qpt.solvers import change_of_solver

_COMMENT_LINE = re.compile(r"^[ \t]*(?:#|%|//).*", re.MULTILINE)


@dataclasses.dataclass
class Draft:
    vertices: list[Vertex]
    start: int | None

    @classmethod
    def from_json(cls, draft: Json) -> "Draft":
        def vertex(own: Json) -> Vertex:
            number = _number(own.get("id"), "an id")
            return Vertex(
                number,
                _number(own.get("colour"), "a colour"),
                Player(within(own.get("owner"), 0, 1)),
                tuple(_number(s, "an id") for s in typed(own.get("successors"), list)),
                valid_text(typed(own.get("name"), str)) or None,
                valid_position((own.get("x"), own.get("y")), number),
            )

        start = draft.get("start")
        vertices = [vertex(typed(own, dict)) for own in typed(draft.get("vertices"), list)]
        drawing = cls(vertices, None if start is None else _number(start, "the start"))
        indexed_edges(VertexRows.of(vertices, drawing.start))
        return drawing

    @classmethod
    def from_text(cls, text: str, former: Mapping[str, Any]) -> "Draft":
        """`former` has vertices by id, whose positions and exact names the text cannot hold."""
        rows = pgsolver_rows(GameText([text.encode("utf-8", "replace")], ""))
        indexed_edges(rows)
        cuts, vertices = offsets(rows.degrees).tolist(), []
        for row, number in enumerate(rows.ids.tolist()):
            name, position = rows.names[row] if rows.names else "", None
            if known := typed(former.get(str(number), {}), dict):
                position = valid_position((known.get("x"), known.get("y")), number)
                exact = valid_text(known.get("name"))
                name = exact if writable_name(exact) == name else name
            successors = tuple(dict.fromkeys(rows.targets[cuts[row] : cuts[row + 1]].tolist()))
            colour, owner = int(rows.colours[row]), Player(rows.owners[row])
            vertices.append(Vertex(number, colour, owner, successors, name or None, position))
        return cls(vertices, rows.start)

    @property
    def fits_canvas(self) -> bool:
        edges = sum(len(vertex.successors) for vertex in self.vertices)
        return len(self.vertices) <= MOST_VERTICES and edges <= MOST_EDGES

    def game(self) -> IndexedGame:
        return IndexedGame.from_rows(VertexRows.of(self.vertices, self.start))

    def labels(self) -> list[str]:
        """What every other page calls each vertex. Loops stand in for edges that may be missing."""
        if not self.vertices:
            return []
        looped = (vertex._replace(successors=(vertex.id,)) for vertex in self.vertices)
        game = IndexedGame.from_rows(VertexRows.of(looped))
        return [game.label(game.index(vertex.id)) for vertex in self.vertices]

    def unused_name(self, scene: Scene) -> str | None:
        """Why a name in the text is not on the canvas."""
        for vertex, node in zip(self.vertices, scene.nodes, strict=True):
            if vertex.name and node.name == str(vertex.id) != vertex.name:
                return (
                    f"the name “{shortened(vertex.name)}” is a number, "
                    f"so that vertex goes by its id, {vertex.id}"
                )
        return None

    def text(self, former_text: str = "") -> str:
        """With no header, which would go stale, and with the comment lines that were there."""
        comments = "".join(f"{line}\n" for line in _COMMENT_LINE.findall(former_text))
        start = "" if self.start is None else f"start {self.start};\n"
        return comments + start + "".join(map(pgsolver_line, self.vertices))

    def arrange(self, layout: str | None = None) -> Scene:
        """Give a position to each vertex that has none, or with a layout to all."""
        slots = {vertex.id: slot for slot, vertex in enumerate(self.vertices)}
        nodes = [
            Node(slot, label, v.colour, int(v.owner), v.id == self.start)
            for slot, (v, label) in enumerate(zip(self.vertices, self.labels(), strict=True))
        ]
        edges = [
            (slots[v.id], slots[s]) for v in self.vertices for s in dict.fromkeys(v.successors)
        ]
        points = np.array(
            [complex(*v.position or (np.nan, np.nan)) for v in self.vertices], complex
        )
        # Room for the witnesses that Explore will put in the vertices.
        roomy = boxed(nodes, second_line=7)[1]
        if layout and nodes:
            points = lay_out(len(nodes), edges, roomy, layout)
        elif np.isnan(points).any():
            points = completed(points, edges, roomy)
        self.vertices = [
            vertex._replace(position=(point.real, point.imag))
            for vertex, point in zip(self.vertices, points.tolist(), strict=True)
        ]
        nodes, box = boxed(nodes)
        return Scene(nodes, edges, points, box)

    def view(self, scene: Scene, solution: Solution | None) -> View:
        view = View(scene, legend=[("error", "no way out"), *REGIONS])
        view.hint = "".join(change_of_solver(solution)) if solution else ""
        slots = {vertex.id: slot for slot, vertex in enumerate(self.vertices)}
        for slot, vertex in enumerate(self.vertices):
            if scene.nodes[slot].name != str(vertex.id):
                view.mark([slot], remark=f"id {vertex.id}")
            if not vertex.successors:
                view.mark([slot], ring="error", verdict="no way out")
            if solution:
                move = solution.strategy.get(vertex.id)
                view.mark_winner(
                    slot, solution.winner(vertex.id), None if move is None else slots[move]
                )
        return view

    def as_json(self) -> Json:
        start = None if self.start is None else str(self.start)
        if not self.fits_canvas:
            return {"start": start, "vertices": None}
        vertices = [
            {
                "id": str(vertex.id),
                "colour": str(vertex.colour),
                "owner": int(vertex.owner),
                "name": vertex.name or "",
                "successors": list(map(str, vertex.successors)),
                **dict(zip("xy", vertex.position or (0, 0), strict=True)),
            }
            for vertex in self.vertices
        ]
        return {"start": start, "vertices": vertices}


def _number(value: object, what: str) -> int:
    return whole_number(typed(value, str), what)

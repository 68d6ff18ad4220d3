"""A drawing: a game that may still have vertices with no way out."""

import dataclasses
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from explorer.draw.messages import DraftVertex
from explorer.view.layout import completed, lay_out
from explorer.view.scene import MOST_EDGES, MOST_VERTICES, Node, Scene, boxed, shortened
from explorer.view.view import REGIONS, View
from explorer.web.request import typed, whole_number, within
from qpt import Player, Solution, Vertex
from qpt.analysis import change_of_solver
from qpt.formats import GameText, pgsolver_line, pgsolver_rows, writable_name
from qpt.games import IndexedGame, VertexRows, indexed_edges, valid_position, valid_text
from qpt.runtime import offsets

_COMMENT_LINE = re.compile(r"^[ \t]*(?:#|%|//).*", re.MULTILINE)


@dataclasses.dataclass
class Draft:
    """A Draft holds the vertices of a drawing, which may not be a game yet."""

    vertices: list[Vertex]
    start: int | None

    @classmethod
    def from_json(cls, message: Mapping[str, Any]) -> "Draft":
        """Read the vertices and the start that the editor has sent, and check the edges."""
        vertices = [_read_vertex(typed(v, dict)) for v in typed(message.get("vertices"), list)]
        start = message.get("start")
        draft = cls(vertices, None if start is None else _number(start, "the start"))
        indexed_edges(VertexRows.of(vertices, draft.start))
        return draft

    @classmethod
    def from_text(cls, text: str, former: Mapping[str, Any]) -> "Draft":
        """Read PGSolver's format.

        `former` has earlier vertices by id, which give what the text cannot hold: their positions
        and exact names.
        """
        rows = pgsolver_rows(GameText([text.encode("utf-8", "replace")], ""))
        indexed_edges(rows)
        edge_starts, vertices = offsets(rows.degrees).tolist(), []
        for row, vertex_id in enumerate(rows.ids.tolist()):
            name, position = rows.names[row] if rows.names else "", None
            if known := typed(former.get(str(vertex_id), {}), dict):
                position = valid_position((known.get("x"), known.get("y")), vertex_id)
                exact = valid_text(known.get("name"))
                name = exact if writable_name(exact) == name else name
            successors = tuple(
                dict.fromkeys(rows.targets[edge_starts[row] : edge_starts[row + 1]].tolist())
            )
            colour, owner = int(rows.colours[row]), Player(rows.owners[row])
            vertices.append(Vertex(vertex_id, colour, owner, successors, name or None, position))
        return cls(vertices, rows.start)

    @property
    def fits_canvas(self) -> bool:
        edges = sum(len(vertex.successors) for vertex in self.vertices)
        return len(self.vertices) <= MOST_VERTICES and edges <= MOST_EDGES

    def game(self) -> IndexedGame:
        return IndexedGame.from_rows(VertexRows.of(self.vertices, self.start))

    def labels(self) -> list[str]:
        """List what every other page calls each vertex. Loops stand in for missing edges."""
        if not self.vertices:
            return []
        looped = (vertex._replace(successors=(vertex.id,)) for vertex in self.vertices)
        game = IndexedGame.from_rows(VertexRows.of(looped))
        return [game.label(game.index(vertex.id)) for vertex in self.vertices]

    def unused_name(self, scene: Scene) -> str | None:
        """Say why a name in the text is not on the canvas, if there is such a name."""
        for vertex, node in zip(self.vertices, scene.nodes, strict=True):
            if vertex.name and node.name == str(vertex.id) != vertex.name:
                return (
                    f"the name “{shortened(vertex.name)}” is a number, "
                    f"so that vertex goes by its id, {vertex.id}"
                )
        return None

    def text(self, former_text: str = "") -> str:
        """Write PGSolver's format, with the former comment lines and no header to go stale."""
        comments = "".join(f"{line}\n" for line in _COMMENT_LINE.findall(former_text))
        start = "" if self.start is None else f"start {self.start};\n"
        return comments + start + "".join(map(pgsolver_line, self.vertices))

    def arrange(self, layout: str | None = None) -> Scene:
        """Place each vertex that has no position, or with a layout all, and return the scene."""
        slots = {vertex.id: slot for slot, vertex in enumerate(self.vertices)}
        nodes = [
            Node(slot, label, vertex.colour, int(vertex.owner), vertex.id == self.start)
            for slot, (vertex, label) in enumerate(zip(self.vertices, self.labels(), strict=True))
        ]
        edges = [
            (slots[vertex.id], slots[target])
            for vertex in self.vertices
            for target in dict.fromkeys(vertex.successors)
        ]
        points = np.array(
            [complex(*vertex.position or (np.nan, np.nan)) for vertex in self.vertices], complex
        )
        # Room for the witnesses that Explore will put in the vertices.
        roomy_box = boxed(nodes, second_line=7)[1]
        if layout and nodes:
            points = lay_out(len(nodes), edges, roomy_box, layout)
        elif np.isnan(points).any():
            points = completed(points, edges, roomy_box)
        self.vertices = [
            vertex._replace(position=(point.real, point.imag))
            for vertex, point in zip(self.vertices, points.tolist(), strict=True)
        ]
        nodes, box = boxed(nodes)
        return Scene(nodes, edges, points, box)

    def view(self, scene: Scene, solution: Solution | None) -> View:
        """Return the view of the drawing, with its dead ends and any winners marked."""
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

    def start_json(self) -> str | None:
        return None if self.start is None else str(self.start)

    def vertices_json(self) -> list[DraftVertex] | None:
        """Return the vertices for the editor, or None if they are too many for the canvas."""
        return [_vertex_json(vertex) for vertex in self.vertices] if self.fits_canvas else None


def _vertex_json(vertex: Vertex) -> DraftVertex:
    x, y = vertex.position or (0, 0)
    return {
        "id": str(vertex.id),
        "colour": str(vertex.colour),
        "owner": int(vertex.owner),
        "name": vertex.name or "",
        "successors": [str(target) for target in vertex.successors],
        "x": x,
        "y": y,
    }


def _read_vertex(message: Mapping[str, Any]) -> Vertex:
    vertex_id = _number(message.get("id"), "an id")
    return Vertex(
        vertex_id,
        _number(message.get("colour"), "a colour"),
        Player(within(message.get("owner"), 0, 1)),
        tuple(_number(target, "an id") for target in typed(message.get("successors"), list)),
        valid_text(typed(message.get("name"), str)) or None,
        valid_position((message.get("x"), message.get("y")), vertex_id),
    )


def _number(value: object, what: str) -> int:
    return whole_number(typed(value, str), what)

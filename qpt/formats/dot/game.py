"""From a drawing to its game."""

import re
from typing import Any

from qpt.errors import InputError, LimitError, warn
from qpt.formats.dot.drawing import Drawing, Node
from qpt.formats.dot.export import check_export_holds_game
from qpt.formats.dot.limits import MAX_DOT_TEXT
from qpt.formats.dot.strings import label_text, plain_text, quoted
from qpt.formats.dot.vertices import Dialect, bounded_number, vertex_attributes
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.keys import START_KEYS
from qpt.games.statements import stated_min_parity, stated_start

_NEATO_START = re.compile("(regular|self|random)?[0-9]*")


def game_of(drawing: Drawing, dead_ends_lose: bool) -> IndexedGame:
    check_export_holds_game(drawing)
    if not drawing.nodes:
        raise drawing.error("this DOT drawing is not a parity game: it has no nodes")
    _check_text_size(drawing)
    numbers = _numbers_in_names(drawing.nodes)
    ids, dialect = numbers or list(range(len(drawing.nodes))), Dialect.of(drawing)
    nodes = [
        (vertex, vertex_attributes(node, dialect, "" if numbers else plain_text(node.name)))
        for vertex, node in zip(ids, drawing.nodes, strict=True)
    ]
    _check_edges_are_moves(drawing)
    min_parity = _min_parity(drawing)
    attributes: dict[str, Any] = {
        "parity": {True: "min", False: "max", None: None}[min_parity],
        "start": _start(drawing, ids, states_parity=min_parity is not None),
        "title": plain_text(drawing.get("title")) or label_text(drawing.get("label"), ""),
        "note": plain_text(drawing.get("note")),
    }
    if numbers:
        attributes["specification"] = plain_text(drawing.get("specification"))
    edges = ((ids[source], ids[target]) for source, target in drawing.edges)
    lines = attributed.Lines(
        [node.line for node in drawing.nodes], names=[quoted(node.name) for node in drawing.nodes]
    )
    try:
        return attributed.assemble(nodes, edges, attributes, dead_ends_lose, lines=lines)
    except InputError as error:
        # All else has been checked, or has its line.
        line = error.line or drawing.line_of("specification")
        raise type(error)(error.cause, line=line) from None


def _check_text_size(drawing: Drawing) -> None:
    size = 0
    for node in drawing.nodes:
        size += sum(len(attribute.value) for attribute in node.attributes.values())
        size += node.get("label").count("\\N") * len(node.name)
        if size > MAX_DOT_TEXT:
            cause = f"the nodes' attributes are past the limit of {MAX_DOT_TEXT // 10**6} MB"
            raise LimitError(cause, line=node.line)


def _numbers_in_names(nodes: list[Node]) -> list[int] | None:
    """Return the number in each node's name, or None unless all have different ones.

    PGSolver calls its nodes N0, N1, …, and Oink 0, 1, …. To DOT, 7 and 07 are two nodes.
    """
    prefix = "N" if nodes[0].name.startswith("N") else ""
    numbered = re.compile(f"{prefix}[0-9]+")
    if not all(numbered.fullmatch(node.name) for node in nodes):
        return None
    numbers = [bounded_number(node.name.removeprefix(prefix), node) for node in nodes]
    return numbers if len(set(numbers)) == len(numbers) else None


def _check_edges_are_moves(drawing: Drawing) -> None:
    if drawing.unclear_edge:
        key, (value, line) = drawing.unclear_edge
        raise InputError(
            f"with {key}={quoted(value)} it is unclear which moves an edge stands for; "
            "write each move as a plain edge, and no others",
            line=line,
        )


def _min_parity(drawing: Drawing) -> bool | None:
    min_parity = stated_min_parity(drawing.statements)
    for statement in drawing.inner_statements:
        if stated_min_parity([statement]) not in (None, bool(min_parity)):
            cause = f'"{statement.key}" belongs to the whole graph, not to a subgraph'
            raise InputError(cause, line=statement.line)
    return min_parity


def _start(drawing: Drawing, ids: list[int], states_parity: bool) -> int | None:
    """Return the id of the start vertex, if the drawing names one.

    To neato, `start` is a random seed. Beside `parity`, it is surely a vertex.
    """
    vertices = {node.name: vertex for vertex, node in zip(ids, drawing.nodes, strict=True)}
    if drawing.nodes[0].name == f"N{ids[0]}":
        vertices = {str(vertex): vertex for vertex in ids} | vertices
    statements = []
    for statement in drawing.statements:
        key, start, line = statement
        may_be_seed = key == "start" and _NEATO_START.fullmatch(start)
        if may_be_seed and not states_parity:
            if start in vertices:
                warn(
                    f"start={start} is ignored, as it may be neato's random seed; "
                    "add parity=max or parity=min to make it the start vertex"
                )
        elif key != "start" or start in vertices:
            statements.append(statement)
        elif start.isdigit() or not may_be_seed:
            raise InputError(f"the start vertex {quoted(start)} is never defined", line=line)
    for key, start, line in drawing.inner_statements:
        if key in START_KEYS and start in vertices and start != drawing.get(key):
            warn(f"{key}={quoted(start)} on line {line} is ignored, as it is in a subgraph")
    return stated_start(statements, vertices.get)

"""From a drawing to its game."""

import re
from typing import Any

from qpt.errors import InputError, LimitError, warn
from qpt.formats.dot.drawing import Drawing, Node
from qpt.formats.dot.export import check_export_holds_game
from qpt.formats.dot.limits import MAX_DOT_TEXT
from qpt.formats.dot.strings import label_text, plain_text, shown
from qpt.formats.dot.vertices import Dialect, bounded_number, vertex_attributes
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.indexing import dead_end_error

_NEATO_START = re.compile("(regular|self|random)?[0-9]*")


def game_of(drawing: Drawing, dead_ends_lose: bool) -> IndexedGame:
    check_export_holds_game(drawing)
    if not drawing.nodes:
        raise drawing.error("this DOT drawing is not a parity game: it has no nodes")
    _check_text_size(drawing)
    numbers = _own_numbers(drawing.nodes)
    ids, dialect = numbers or list(range(len(drawing.nodes))), Dialect.of(drawing)
    nodes = [
        (own_id, vertex_attributes(node, dialect, "" if numbers else plain_text(node.name)))
        for own_id, node in zip(ids, drawing.nodes, strict=True)
    ]
    _check_edges_are_moves(drawing)
    if not dead_ends_lose:
        _check_no_dead_end(drawing)
    attributes: dict[str, Any] = {
        "parity": _parity(drawing),
        "start": _start(drawing, ids),
        "title": plain_text(drawing.get("title")) or label_text(drawing.get("label"), ""),
        "note": plain_text(drawing.get("note")),
    }
    if numbers:
        attributes["specification"] = plain_text(drawing.get("specification"))
    edges = ((ids[source], ids[target]) for source, target in drawing.edges)
    try:
        game = attributed.assemble(nodes, edges, attributes, dead_ends_lose)
    except InputError as error:
        # All else has been checked.
        raise type(error)(error.cause, line=drawing.line_of("specification")) from None
    return game.replace(is_parity_assumed=not drawing.get("parity"))


def _check_text_size(drawing: Drawing) -> None:
    size = 0
    for node in drawing.nodes:
        size += sum(len(setting.value) for setting in node.settings.values())
        size += node.get("label").count("\\N") * len(node.name)
        if size > MAX_DOT_TEXT:
            cause = f"the nodes' attributes are past the limit of {MAX_DOT_TEXT // 10**6} MB"
            raise LimitError(cause, line=node.line)


def _own_numbers(nodes: list[Node]) -> list[int] | None:
    """PGSolver calls its nodes N0, N1, …, and Oink 0, 1, …. To DOT, 7 and 07 are two nodes."""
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
            f"with {key}={shown(value)} it is unclear which moves an edge stands for; "
            "write each move as a plain edge, and no others",
            line=line,
        )


def _check_no_dead_end(drawing: Drawing) -> None:
    sources = {source for source, _ in drawing.edges}
    for place, node in enumerate(drawing.nodes):
        if place not in sources:
            raise dead_end_error(shown(node.name), line=node.line)


def _parity(drawing: Drawing) -> str:
    parity = (drawing.get("parity") or "max").strip().lower()
    if parity not in ("max", "min"):
        raise drawing.error(f'"parity" must be "max" or "min", not {shown(parity)}', "parity")
    for value, line in drawing.inner_parities:
        if value and value.strip().lower() != parity:
            raise InputError('"parity" belongs to the whole graph, not to a subgraph', line=line)
    return parity


def _start(drawing: Drawing, ids: list[int]) -> int | None:
    """To neato, `start` is a random seed. Beside `parity`, it is surely a vertex."""
    if not (start := drawing.get("start")):
        return None
    named = (own for own, node in zip(ids, drawing.nodes, strict=True) if node.name == start)
    vertex = next(named, None)
    if vertex is None and drawing.nodes[0].name == f"N{ids[0]}":
        vertex = next((own for own in ids if str(own) == start), None)
    if _NEATO_START.fullmatch(start) and not drawing.get("parity"):
        if vertex is not None:
            warn(
                f"start={start} is ignored, as it may be neato's random seed; "
                "add parity=max or parity=min to make it the start vertex"
            )
        return None
    if vertex is None and (start.isdigit() or not _NEATO_START.fullmatch(start)):
        raise drawing.error(f"the start vertex {shown(start)} is never defined", "start")
    return vertex

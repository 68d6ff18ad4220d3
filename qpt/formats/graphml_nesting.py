"""A GraphML graph without its nesting. A node that holds a graph is a group, and no vertex."""

import reprlib
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from qpt.formats.xml_tree import error_at, required

_IS_DIRECTED = {
    **dict.fromkeys(("directed", "true", "1", "yes"), True),
    **dict.fromkeys(("undirected", "false", "0", "no"), False),
}
_REFUSALS = {
    "hyperedge": "this is a hyperedge; an edge of a parity game has one source and one target",
    "locator": "a <locator> puts part of the graph in another file; a game must be in one",
}


class FlatGraph(NamedTuple):
    """A FlatGraph lists a graph's elements at all depths, in the order of the file."""

    vertices: list[Element]
    edges: list[Element]
    nested_graphs: list[Element]


def flatten(graph: Element) -> FlatGraph:
    found: dict[str, list[Element]] = {"node": [], "edge": [], "graph": []}
    for element, direction in _descendants(graph):
        if element.tag == "edge":
            _check_edge(element, direction)
        found[element.tag].append(element)
    return FlatGraph(_without_groups(found["node"], found["edge"]), found["edge"], found["graph"])


def ends(edge: Element) -> tuple[str, str]:
    return required(edge, "source"), required(edge, "target")


def _descendants(graph: Element) -> Iterator[tuple[Element, str]]:
    """Yield each node, edge and graph with its graph's `edgedefault`.

    It keeps a stack, as groups may nest deeper than Python can recurse.
    """
    stack = [(iter(graph), graph.get("edgedefault") or "directed")]
    while stack:
        children, direction = stack[-1]
        element = next(children, None)
        if element is None:
            stack.pop()
        elif element.tag in _REFUSALS:
            raise error_at(element, _REFUSALS[element.tag])
        elif element.tag in ("node", "edge", "graph"):
            yield element, direction
            stack.append((iter(element), element.get("edgedefault") or direction))


def _check_edge(edge: Element, default_direction: str) -> None:
    direction = edge.get("directed") or default_direction
    is_directed = _IS_DIRECTED.get(direction.strip().lower())
    if not is_directed:
        name = "the edge {} → {}".format(*ends(edge))
        if is_directed is None:
            raise error_at(edge, f"{reprlib.repr(direction)} does not say if {name} is directed")
        what = name if edge.get("directed") else f"the graph of {name}"
        raise error_at(edge, f"{what} is undirected; a parity game needs directed edges")
    if edge.find("graph") is not None and edge.find("graph/node") is not None:
        raise error_at(edge, "this edge holds a graph, which has no meaning in a parity game")


def _without_groups(nodes: list[Element], edges: list[Element]) -> list[Element]:
    first_edge_at = {end: edge for edge in reversed(edges) for end in ends(edge)}
    vertices = []
    for node in nodes:
        name = node.get("id", "")
        edge = first_edge_at.get(name)
        if not _is_group(node, has_edge=edge is not None):
            vertices.append(node)
        elif edge is not None:
            source, target = ends(edge)
            raise error_at(
                edge,
                f"the edge {source} → {target} names {name}, which is a group; "
                "join it to a vertex in the group",
            )
    return vertices


def _is_group(node: Element, has_edge: bool) -> bool:
    if node.get("yfiles.foldertype") in ("group", "folder"):
        return True
    # Some writers give every node a graph, and leave it empty in a leaf.
    graphs = node.findall("graph")
    return bool(graphs) and (not has_edge or any(graph.findall("node") for graph in graphs))

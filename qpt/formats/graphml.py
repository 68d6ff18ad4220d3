"""GraphML. NetworkX writes it; its reader would invent undefined vertices and expand entities."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from qpt.errors import warn
from qpt.formats import xml_tree, yed
from qpt.formats.graphml_keys import Keys
from qpt.formats.graphml_nesting import FlatGraph, ends, flatten
from qpt.formats.text import GameText
from qpt.formats.xml_tree import error_at, line_of, required
from qpt.games import attributed
from qpt.games.indexed import IndexedGame
from qpt.games.keys import PARITY_KEYS, START_KEYS
from qpt.games.statements import names_convention, stated_min_parity, statements_in

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def read(text: GameText) -> IndexedGame:
    root = xml_tree.parse(text.whole())
    graph, keys = _only_graph(root), Keys(root)
    flat = flatten(graph)
    node_defaults = _node_defaults(keys, flat)
    nodes = [
        (required(node, "id"), yed.with_drawing(node, node_defaults | keys.data(node)))
        for node in flat.vertices
    ]
    of_root, of_graph = keys.data(root), keys.data(graph)
    attributes = _graph_defaults(keys, flat) | of_root | of_graph
    # The graph's data hides the root's in `attributes`, but the two must agree.
    hidden = {name: value for name, value in of_root.items() if name in of_graph}
    yed.warn_of_backward_arrows(flat.edges)
    game = attributed.assemble(
        nodes,
        map(ends, flat.edges),
        attributes,
        text.dead_ends_lose,
        lines=attributed.Lines(
            list(map(line_of, flat.vertices)), list(map(line_of, flat.edges)), line_of(graph)
        ),
        statements=[
            *statements_in(hidden, line_of(root)),
            *statements_in(root.attrib, line_of(root)),
            *statements_in(graph.attrib, line_of(graph)),
        ],
    )
    _check_nested_graphs(game, keys, flat)
    return game


def write(game: IndexedGame) -> Iterator[str]:
    import networkx as nx

    # The generator splits its output at every line break, those inside names too.
    marker = "\x00"
    graph = attributed.to_networkx(game)
    for attributes in (graph.graph, *(data for _, data in graph.nodes(data=True))):
        for key, value in attributes.items():
            if isinstance(value, str):
                attributes[key] = re.sub(
                    "[\r\n\x85\u2028\u2029]", lambda m: f"{marker}{ord(m[0])};", xml_text(value)
                )
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    for line in nx.generate_graphml(graph, named_key_ids=True):
        yield line.replace(marker, "&#") + "\n"


def xml_text(text: str) -> str:
    """Return the text with U+FFFD for each character that XML cannot hold, and warn of any."""
    if _NOT_IN_XML.search(text):
        message = "XML cannot hold control characters: wrote \ufffd in their place"
        warn(message)
    return _NOT_IN_XML.sub("\ufffd", text)


def _only_graph(root: Element) -> Element:
    found = root.findall("graph")
    if root.tag != "graphml" or not found:
        raise error_at(root, "this is not a parity game: the XML holds no GraphML graph")
    if len(found) > 1:
        raise error_at(found[1], f"the file holds {len(found)} graphs, and a file holds one game")
    for stray in root:
        if stray.tag in ("node", "edge", "hyperedge"):
            raise error_at(stray, f"this <{stray.tag}> is outside the <graph>")
    return found[0]


def _node_defaults(keys: Keys, flat: FlatGraph) -> dict[str, str]:
    of_graph = _shared_defaults_of_graph(keys, flat).keys() & (PARITY_KEYS | START_KEYS)
    shared = {name: value for name, value in keys.defaults("all").items() if name not in of_graph}
    return shared | keys.defaults("node")


def _graph_defaults(keys: Keys, flat: FlatGraph) -> dict[str, str]:
    shared = _shared_defaults_of_graph(keys, flat)
    return shared | keys.defaults("graphml") | keys.defaults("graph")


def _shared_defaults_of_graph(keys: Keys, flat: FlatGraph) -> dict[str, str]:
    """Return the defaults of the keys without a domain that are about the whole graph.

    A key that some vertex sets, such as a flag "start", is about vertices.
    """
    shared = keys.defaults("all")
    if not shared:
        return {}
    of_vertices = {name for node in flat.vertices for name in keys.data(node)}
    return {
        name: value
        for name, value in shared.items()
        if name not in of_vertices or names_convention(value)
    }


def _check_nested_graphs(game: IndexedGame, keys: Keys, flat: FlatGraph) -> None:
    for graph in flat.nested_graphs:
        data = keys.data(graph)
        if stated_min_parity(statements_in(data, line_of(graph))) not in (None, game.min_parity):
            raise error_at(graph, 'this nested graph has another "parity" than the game')
        for name in START_KEYS.intersection(data):
            if data[name].strip():
                warn(f'"{name}" in the nested graph on line {line_of(graph)} is ignored')

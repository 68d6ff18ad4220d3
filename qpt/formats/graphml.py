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

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def read(text: GameText) -> IndexedGame:
    root = xml_tree.parse(text.whole())
    graph, keys = _only_graph(root), Keys(root)
    flat = flatten(graph)
    defaults = keys.defaults("all") | keys.defaults("node")
    nodes = [
        (required(node, "id"), yed.with_drawing(node, defaults | keys.data(node)))
        for node in flat.vertices
    ]
    attributes = _graph_defaults(keys, flat) | keys.data(root) | keys.data(graph)
    _check_one_parity(attributes.get("parity", "max"), keys, flat)
    yed.warn_of_backward_arrows(flat.edges)
    return attributed.assemble(
        nodes,
        map(ends, flat.edges),
        attributes,
        text.dead_ends_lose,
        lines=attributed.Lines(
            list(map(line_of, flat.vertices)), list(map(line_of, flat.edges)), line_of(graph)
        ),
    )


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


def _graph_defaults(keys: Keys, flat: FlatGraph) -> dict[str, str]:
    shared = keys.defaults("all")
    if shared:
        # A key without a domain that vertices set, such as a flag "start", is about vertices.
        of_vertices = {name for node in flat.vertices for name in keys.data(node)}
        if _plain(shared.get("parity", "")) == "min":
            of_vertices.discard("parity")
        shared = {name: value for name, value in shared.items() if name not in of_vertices}
    return shared | keys.defaults("graphml") | keys.defaults("graph")


def _check_one_parity(parity: str, keys: Keys, flat: FlatGraph) -> None:
    for graph in flat.nested_graphs:
        if _plain(keys.data(graph).get("parity", "")) not in ("", _plain(parity)):
            raise error_at(graph, 'this nested graph has another "parity" than the game')


def _plain(word: str) -> str:
    return word.strip().lower()

"""GraphML. NetworkX writes it; its reader would invent undefined vertices and expand entities."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from qpt.errors import InputError, warn
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games import attributed
from qpt.games.indexed import IndexedGame

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def read(text: GameText) -> IndexedGame:
    root = _parse(text.whole())
    found = root.findall("{*}graph")
    if root.tag.rpartition("}")[2] != "graphml" or not found:
        raise InputError("this is not a parity game: the XML holds no GraphML graph")
    if len(found) > 1:
        raise InputError(f"the file holds {len(found)} graphs, and a file holds one game")
    graph, keys = found[0], root.findall("{*}key")
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}
    defaults = {
        names[key.get("id")]: key.findtext("{*}default")
        for key in keys
        if key.get("for", "all") in ("node", "all") and key.find("{*}default") is not None
    }

    def data(element: Element) -> dict[str, str]:
        items = element.iterfind("{*}data")
        return {names.get(item.get("key"), item.get("key", "")): item.text or "" for item in items}

    edges = graph.findall("{*}edge")
    directed = "false" if graph.get("edgedefault") == "undirected" else "true"
    if any(edge.get("directed", directed) == "false" for edge in edges):
        raise InputError("the graph is undirected; a parity game needs directed edges")
    return attributed.assemble(
        ((_attribute(node, "id"), defaults | data(node)) for node in graph.iterfind("{*}node")),
        ((_attribute(edge, "source"), _attribute(edge, "target")) for edge in edges),
        data(graph),
        text.dead_ends_lose,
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


def _parse(text: bytes) -> Element:
    declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", text)
    try:
        # UTF-16 has become UTF-8 by now, whatever the declaration says.
        is_legacy = declared and not declared[1].lower().startswith(b"utf")
        document = (
            text.decode(declared[1].decode()) if declared and is_legacy else decode_names(text)
        )
    except (LookupError, ValueError):
        raise InputError("the file is not in the encoding that it declares", line=1) from None
    try:
        root: Element = ElementTree.fromstring(document.lstrip())
    except ParseError as error:
        cause = f"not valid XML: {str(error).partition(':')[0]}"
        raise InputError(cause, line=error.position[0]) from None
    except DefusedXmlException:
        raise InputError("XML entities are not allowed in GraphML") from None
    except ValueError as error:
        raise InputError(f"not valid XML: {error}") from None
    return root


def _attribute(element: Element, name: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f'a <{element.tag.rpartition("}")[2]}> has no "{name}"')
    return value

"""XML as a tree whose elements know their lines, and whose tags have no namespaces."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from qpt.errors import InputError
from qpt.formats.stream import decode_names

_GRAPHML_TAGS = frozenset(("graphml", "graph", "key", "default", "node", "edge", "data"))
"""These and their attributes are read in any letter case."""


class _PlacedElement(Element):
    __slots__ = ("line",)
    line: int


def parse(text: bytes) -> Element:
    document = _decoded(text)
    # A declaration must come first, but people paste one after blank lines.
    stripped = document.lstrip()
    skipped = len(re.findall(r"\r\n?|\n", document[: len(document) - len(stripped)]))

    def placed(tag: str, attributes: dict[str, str]) -> Element:
        tag = tag.rpartition("}")[2]
        if tag.lower() in _GRAPHML_TAGS:
            tag = tag.lower()
            attributes = {name.lower(): value for name, value in attributes.items()}
        element = _PlacedElement(tag, attributes)
        element.line = expat.CurrentLineNumber + skipped
        return element

    parser = DefusedXMLParser(target=TreeBuilder(element_factory=placed))
    expat = parser.parser
    try:
        parser.feed(stripped)
        root: Element = parser.close()
    except ParseError as error:
        cause = f"not valid XML: {str(error).partition(':')[0]}"
        raise InputError(cause, line=error.position[0] + skipped) from None
    except DefusedXmlException:
        cause = "XML entities are not allowed in GraphML"
        raise InputError(cause, line=expat.CurrentLineNumber + skipped) from None
    except ValueError as error:
        raise InputError(f"not valid XML: {error}") from None
    return root


def line_of(element: Element) -> int | None:
    return element.line if isinstance(element, _PlacedElement) else None


def error_at(element: Element, cause: str) -> InputError:
    return InputError(cause, line=line_of(element))


def required(element: Element, attribute: str) -> str:
    value = element.get(attribute)
    if value is None:
        raise error_at(element, f'a <{element.tag}> has no "{attribute}"')
    return value


def _decoded(text: bytes) -> str:
    declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", text)
    try:
        # UTF-16 has become UTF-8 by now, whatever the declaration says.
        is_legacy = declared and not declared[1].lower().startswith(b"utf")
        return text.decode(declared[1].decode()) if declared and is_legacy else decode_names(text)
    except (LookupError, ValueError):
        raise InputError("the file is not in the encoding that it declares", line=1) from None

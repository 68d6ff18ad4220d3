"""GraphML's keys: what a <data> is called, and what holds where there is none."""

from collections import defaultdict
from xml.etree.ElementTree import Element

from qpt.formats.xml_tree import line_of
from qpt.games.keys import DECISIVE_KEYS, agreed, plain_key


class Keys:
    """Keys holds a file's <key> elements.

    A key's domain is the tag of the elements that it is for, or "all".
    """

    def __init__(self, root: Element) -> None:
        self._names: dict[tuple[str | None, str | None], str] = {}
        self._defaults: dict[str, dict[str, str]] = defaultdict(dict)
        for key in root.findall("key"):
            domain = key.get("for", "").strip().lower() or "all"
            name = plain_key(key.get("attr.name") or key.get("id", ""))
            # Some writers number the keys of each domain apart, and some use a key outside its own.
            self._names[domain, key.get("id")] = self._names[None, key.get("id")] = name
            # yEd gives an empty default to a key that has none.
            if (default := key.findtext("default", "")).strip():
                _put(self._defaults[domain], name, default, key)

    def defaults(self, domain: str) -> dict[str, str]:
        return self._defaults[domain]

    def name(self, data: Element, domain: str) -> str:
        """Return the name of the attribute that a <data> element sets."""
        key = data.get("key", "")
        names = self._names
        return (
            names.get((domain, key))
            or names.get(("all", key))
            or names.get((None, key), plain_key(key))
        )

    def data(self, element: Element) -> dict[str, str]:
        """Return the attributes that an element itself sets, without defaults."""
        values: dict[str, str] = {}
        for child in element.findall("data"):
            _put(values, self.name(child, element.tag), child.text or "", child)
        return values


def _put(values: dict[str, str], name: str, value: str, element: Element) -> None:
    if name in DECISIVE_KEYS and name in values:
        value = agreed(name, values[name], value, line_of(element))
    # yEd writes an empty <data> for every key, which must not hide another spelling's value.
    if value or name not in values:
        values[name] = value

"""What a node says of its vertex, by attributes or by its shape and label."""

import re
from typing import Any, NamedTuple

from qpt.errors import InputError, LimitError
from qpt.formats.dot.drawing import Drawing, Node
from qpt.formats.dot.export import is_export
from qpt.formats.dot.strings import label_text, plain_text, quoted
from qpt.games.keys import COLOUR_KEYS, OWNER_KEYS, OWNERS, WHOLE_GAME_KEYS
from qpt.games.limits import NUMBER_LIMIT
from qpt.games.values import valid_position

_OWNERS = OWNERS | {"0.0": 0, "1.0": 1}
_SHAPE_OWNERS = {"diamond": 0, "box": 1, "rect": 1, "rectangle": 1, "square": 1}
_NATURAL = re.compile(r"\s*+([0-9]++)(?:\.0*+)?\s*+")
_MOST_DIGITS = 40
_NO_GAME = "this DOT drawing is not a parity game"


class Dialect(NamedTuple):
    """A Dialect says where a file gives owners and colours: in attributes, or in the picture.

    It holds for the whole file, so that a forgotten attribute is an error and not a guess.
    """

    has_owners: bool
    has_colours: bool
    is_export: bool
    """In our export, labels and `pos` belong to the picture, and not to the game."""

    @classmethod
    def of(cls, drawing: Drawing) -> "Dialect":
        def uses(keys: tuple[str, ...]) -> bool:
            return any(node.get(key) for node in drawing.nodes for key in keys)

        return cls(uses(OWNER_KEYS), uses(COLOUR_KEYS), is_export(drawing))


def vertex_attributes(node: Node, dialect: Dialect, default_name: str) -> dict[str, Any]:
    """Return a node's attributes as `attributed.assemble` takes them.

    They are checked here, where the line is known.
    """
    owner = _stated_owner(node) if dialect.has_owners else _owner_by_shape(node)
    if dialect.has_colours or dialect.has_owners:
        colour = _stated_colour(node)
        name = "" if dialect.is_export else label_text(_label(node), node.name)
    else:
        name, colour = _name_and_colour_by_label(node)
    name = plain_text(node.get("name")) or name or default_name
    attributes: dict[str, Any] = {"owner": owner, "colour": colour, "name": name}
    if position := _position(node, dialect):
        attributes["x"], attributes["y"] = position
    if state := node.get("state"):
        attributes["state"] = state
    for key in WHOLE_GAME_KEYS.intersection(node.attributes):
        attributes[key] = node.get(key)
    return attributes


def bounded_number(digits: str, node: Node, key: str = "") -> int:
    if len(digits) > _MOST_DIGITS or int(digits) >= NUMBER_LIMIT:
        raise node.error("is past the limit: ids and colours stay below 2^62", key, LimitError)
    return int(digits)


def _stated_owner(node: Node) -> int:
    owners = set()
    for key in filter(node.get, OWNER_KEYS):
        if (owner := _OWNERS.get(node.get(key).strip().lower())) is None:
            cause = f"has the {key} {quoted(node.get(key))}; it must be 0 (Even) or 1 (Odd)"
            raise node.error(cause, key)
        owners.add(owner)
    return _only(owners, node, OWNER_KEYS)


def _stated_colour(node: Node) -> int:
    colours = set()
    for key in filter(node.get, COLOUR_KEYS):
        if not (number := _NATURAL.fullmatch(node.get(key))):
            cause = f"has the {key} {quoted(node.get(key))}; it must be a whole number from 0"
            raise node.error(cause, key)
        colours.add(bounded_number(number[1], node, key))
    if not colours and _NATURAL.fullmatch(node.get("color")):
        raise node.error('has no "colour" (or "priority"); in DOT, "color" is the pen\'s', "color")
    return _only(colours, node, COLOUR_KEYS)


def _only(values: set[int], node: Node, keys: tuple[str, str]) -> int:
    if not values:
        raise node.error(f'has no "{keys[0]}" (or "{keys[1]}") attribute')
    if len(values) > 1:
        raise node.error(f'has different values for "{keys[0]}" and "{keys[1]}"', keys[1])
    return values.pop()


def _owner_by_shape(node: Node) -> int:
    """Return Even for a diamond and Odd for a box. Books disagree on who owns a circle."""
    if (owner := _SHAPE_OWNERS.get(node.get("shape").lower())) is None:
        raise _no_game(
            node.error(
                "has no \"player\" attribute, and is neither a diamond (Even's) nor a box (Odd's)",
                "shape",
            )
        )
    return owner


def _name_and_colour_by_label(node: Node) -> tuple[str, int]:
    name, _, colour = label_text(_label(node), node.name).rpartition(":")
    if not re.fullmatch("[0-9]+", colour := colour.strip()):
        raise _no_game(
            node.error(
                'has no "priority" attribute, and no label such as "3" or "name: 3"', "label"
            )
        )
    return name.strip(), bounded_number(colour, node, "label")


def _label(node: Node) -> str:
    """Return a node's label, or "" for the default, which Graphviz writes into every file."""
    return "" if node.get("label") == "\\N" else node.get("label")


def _no_game(error: InputError) -> InputError:
    return InputError(f"{_NO_GAME}: {error.cause}", line=error.line)


def _position(node: Node, dialect: Dialect) -> tuple[float, float] | None:
    try:
        if node.get("x") and node.get("y"):
            return valid_position((node.get("x"), node.get("y")), 0)
        if node.get("pos") and not dialect.is_export:
            x, y = valid_position(node.get("pos").strip().rstrip("!").split(",")[:2], 0)
            return x, 0 - y  # Graphviz's y points up.
    except InputError:
        key = "x" if node.get("x") and node.get("y") else "pos"
        raise node.error("has a position that is not two numbers within ±10^9", key) from None
    return None

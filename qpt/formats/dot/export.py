"""The attributes that carry a game in our DOT pictures. Graphviz draws none of them."""

import json
from collections.abc import Mapping

from qpt.formats.dot.drawing import Drawing
from qpt.formats.dot.strings import dot_string
from qpt.games import attributed
from qpt.games.indexed import IndexedGame

_WHOLE, _PART = "qpt-game", "qpt-part"
_VERSION = 1


def dot_graph_attributes(game: IndexedGame, *, is_whole: bool) -> str:
    if not is_whole:
        return _listed({"format": _PART, "version": _VERSION})
    attributes = attributed.graph_attributes(game)
    if game.specification:
        attributes["specification"] = json.dumps(attributes["specification"])
    return _listed({"format": _WHOLE, "version": _VERSION, **attributes})


def dot_node_attributes(game: IndexedGame, index: int) -> str:
    return _listed(attributed.node_attributes(game, game.vertex(index)))


def is_export(drawing: Drawing) -> bool:
    return drawing.get("format") == _WHOLE


def check_export_holds_game(drawing: Drawing) -> None:
    """Refuse one of our pictures that lacks a whole game. Other tools' drawings pass."""
    advice = "export the game itself as .json"
    if drawing.get("format") == _PART:
        cause = f"this picture shows only a part of a large game; {advice}"
        raise drawing.error(cause, "format")
    if is_export(drawing) and drawing.get("version") != str(_VERSION):
        raise drawing.error("this file is from a newer release of qpt-explorer", "version")
    if _is_unmarked_picture(drawing):
        raise drawing.error(
            "this picture is from an earlier release of qpt-explorer, and lacks the game's ids "
            f"and whether it is min-parity; {advice}, or export the picture again"
        )


def _is_unmarked_picture(drawing: Drawing) -> bool:
    return (
        drawing.name == "game"
        and bool(drawing.nodes)
        and all(
            node.name == f"v{place}"
            and node.attributes.keys() == {"label", "xlabel", "shape", "style", "color", "pos"}
            for place, node in enumerate(drawing.nodes)
        )
    )


def _listed(attributes: Mapping[str, object]) -> str:
    """Return attributes as "a=1, b=2". Floats are quoted, as DOT's numerals have no exponent."""
    return ", ".join(
        f"{key}={value if isinstance(value, int) else dot_string(str(value))}"
        for key, value in attributes.items()
    )

"""Compare's settings as the page's place, in which they outlast the page and go into links."""

from explorer.view.blocks import Json
from explorer.web import budget
from qpt.names import FAMILIES, SOLVERS, STEPPED_SOLVERS

ADDRESS = "compare"
SOURCES = ("A family", "The current game", "Uploaded files", "Lift orders on the current game")
_SIZES = {
    "ring": "2 4 8 16 24 32",
    "trap": "1 2 3 4 5 6 7 8 9",
    "ladder": "2 4 8 12 16 20 24 28",
    "steady": "10 30 100 300 1000 3000",
    "random": "10 100 1000 10000",
}
_DEFAULTS: Json = {
    "source": SOURCES[0],
    "compared": "ladder",
    "solvers": list(STEPPED_SOLVERS),
    "preprocess": False,
    "seconds": 1.0,
    "files are min": False,
    "stuck loses": False,
    **{f"sizes of {family}": sizes.replace(" ", ", ") for family, sizes in _SIZES.items()},
}
"""The settings, by the names under which links store them."""


def from_place(place: list[Json]) -> Json:
    """Return all settings: those that a place holds, and the defaults for the rest."""
    saved = place[0] if place else {}
    return _DEFAULTS | {key: saved[key] for key in _DEFAULTS if _is_allowed(key, saved.get(key))}


def to_place(settings: Json) -> list[Json]:
    """Return the page's place, which holds the settings that are not the defaults."""
    changed = {key: value for key, value in settings.items() if value != _DEFAULTS[key]}
    return [changed] if changed else []


def _is_allowed(key: str, value: object) -> bool:
    """Tell whether a value from a link is one that the setting's widget can take."""
    if type(value) is not type(_DEFAULTS[key]):
        return False
    if isinstance(value, list):
        return all(name in list(SOLVERS) for name in value)
    if isinstance(value, float):
        return 0.1 <= value <= budget.SECONDS
    if key == "source":
        return value in SOURCES
    if key == "compared":
        return value in FAMILIES
    return True

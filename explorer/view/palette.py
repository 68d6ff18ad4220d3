"""Every colour that is drawn, by name. None carries a meaning alone: a word or a line does too.

Each has one meaning. `even` and `odd` are the players: their wins and their moves. `even-colour`
and `odd-colour` are parities. `high` is progress, and `current` is what is happening now.
"""

from typing import NamedTuple


class Colour(NamedTuple):
    light: str
    dark: str


PALETTE = {
    "text": Colour("#1b2028", "#eef1f5"),
    "muted": Colour("#59626f", "#a5aebb"),
    "paper": Colour("#ffffff", "#0e1117"),
    "card": Colour("#f5f6f8", "#181d26"),
    "rule": Colour("#d5d9df", "#333a46"),
    "edge": Colour("#67707c", "#939dab"),
    "low": Colour("#f7f8f9", "#1f2530"),
    "high": Colour("#86d3b4", "#16694f"),
    "current": Colour("#b81d78", "#ff7ac2"),
    "error": Colour("#c21f2b", "#ff7b7b"),
    "selected": Colour("#ffe38f", "#6b5814"),
    "even": Colour("#0b62b0", "#6db6ff"),
    "odd": Colour("#a84e00", "#ffab5c"),
    "even-fill": Colour("#c5e0fa", "#16426e"),
    "even-colour": Colour("#dccdf7", "#4d3a80"),
    "odd-colour": Colour("#dfe2e7", "#3a414d"),
    "odd-fill": Colour("#ffdcb5", "#63380e"),
}

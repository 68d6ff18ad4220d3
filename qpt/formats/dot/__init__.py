"""Games in Graphviz's DOT: Game Graph Gym's, PGSolver's, Oink's, and our export."""

from qpt.formats.dot.game import game_of
from qpt.formats.dot.grammar import read_drawing
from qpt.formats.dot.limits import MAX_DOT_BYTES
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games.indexed import IndexedGame


def read(text: GameText) -> IndexedGame:
    script = decode_names(text.whole_script("DOT", MAX_DOT_BYTES))
    drawing = read_drawing(script, lambda nodes, edges: text.size_check(nodes, edges, text.source))
    return game_of(drawing, text.dead_ends_lose)

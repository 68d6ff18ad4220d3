"""The sizes past which input is refused."""

from collections.abc import Callable

from qpt.errors import LimitError

MAX_VERTICES = 20_000_000
MAX_EDGES = 200_000_000
NUMBER_LIMIT = 2**62
MAX_BYTES = 4 * 10**9
MAX_FILLER_BYTES = 16 * 10**6
"""The longest name, comment or stretch of white space."""
MAX_TREE_BYTES = 500 * 10**6
"""For JSON and GraphML, whose parsers need many times the size of the file."""
MAX_LISTING_BYTES = 10 * 10**6
"""For tables and handwritten files, which take about a hundred times their size to read."""

MAX_HOA_BYTES = 50 * 10**6
MAX_HOA_EDGES = 1_000_000
"""Of the game, which can be exponentially larger than the automaton."""
MAX_INPUT_CLASSES = 50_000
"""At one state."""
MAX_SIGNALS = 1000
MAX_PARTS = 1000
MAX_ACCEPTANCE_SETS = 20_000
MAX_BDD_NODES = 1_000_000

SizeCheck = Callable[[int, int, str | None], None]


def check_size(vertices: int, edges: int, source: str | None = None) -> None:
    if vertices > MAX_VERTICES:
        raise LimitError(f"{vertices:,} vertices are past the limit of 20 million vertices", source)
    if edges > MAX_EDGES:
        raise LimitError(f"{edges:,} edges are past the limit of 200 million edges", source)

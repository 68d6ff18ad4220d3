"""Generated games to compare solvers on."""

import functools
from collections.abc import Iterable, Iterator

from qpt.analysis.comparison import Case
from qpt.games.generators import generate

PAPERS_SOLVERS = ("qpt-plain-reduced", "spm", "zielonka", "strategy-improvement", "succinct", "qpt")
PAPERS_ROWS = {
    "steady": (100, 200, 1000, 5000, 10000),
    "trap": (3, 6, 8),
    "ladder": (50, 200, 5000),
}


def family_cases(family: str, sizes: Iterable[int], seeds: int = 1) -> Iterator[Case]:
    """Yield a family's games, smallest first, with `seeds` of each size if they are random."""
    is_seeded = family in ("steady", "random")
    for size in sorted(sizes):
        for seed in range(seeds if is_seeded else 1):
            name = f"{family} {size}" + (f", seed {seed}" if is_seeded and seeds > 1 else "")
            yield Case(name, functools.partial(generate, family, size, seed=seed), family)


def papers_cases(seeds: int) -> Iterator[Case]:
    """Yield the games of the paper's table."""
    for family, sizes in PAPERS_ROWS.items():
        yield from family_cases(family, sizes, seeds)

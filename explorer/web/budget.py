"""What one visitor's computation may cost, so that a huge game stalls no one else."""

import contextlib
from collections.abc import Iterator
from typing import IO

import qpt
from explorer.web import capacity
from qpt.analysis import solve_promptly
from qpt.errors import DeadEndError
from qpt.formats import DEAD_END_ADVICE, read_stream
from qpt.games import IndexedGame, as_arrays, as_game, as_indexed, vertex_count
from qpt.runtime import Watch

SECONDS = 20
UPLOAD_MEGABYTES = 200
MEMORY_BYTES = 10**9
SOLUTION_BYTES = 30 * 10**6

# Peaks of reading, solving and stepping a random game, rounded up.
_BYTES_A_VERTEX, _BYTES_AN_EDGE = 500, 60
# A game that is only kept, with no run.
_KEPT_BYTES_A_VERTEX, _KEPT_BYTES_AN_EDGE = 130, 8
_CHECKPOINT_BYTES_A_VERTEX, _MOST_CHECKPOINT_BYTES = 7000, 32 * 2**20
_BYTES_A_VISIT = 10**6
_BYTES_A_BDD_MANAGER = 10 * 10**6
_LARGE_GAME_EDGES = 500_000


def game_bytes(game: IndexedGame) -> int:
    """Estimate the memory that a current game takes, with its run."""
    manager = _BYTES_A_BDD_MANAGER if game.specification else 0
    return _bytes_needed(len(game), game.edge_count) + manager


def kept_bytes(game: IndexedGame, claim: qpt.Solution | None) -> int:
    """Estimate the memory of a game that is only kept, with no run."""
    manager = _BYTES_A_BDD_MANAGER if game.specification else 0
    vertices = len(game) + (len(as_arrays(claim).ids) if claim else 0)
    return vertices * _KEPT_BYTES_A_VERTEX + game.edge_count * _KEPT_BYTES_AN_EDGE + manager


def history_bytes(history: object) -> int:
    """Say how much memory one visitor's replaced games may take."""
    return max(_BYTES_A_VISIT, min(MEMORY_BYTES, capacity.room(history) // 4))


def _bytes_needed(vertices: int, edges: int) -> int:
    checkpoints = min(vertices * _CHECKPOINT_BYTES_A_VERTEX, _MOST_CHECKPOINT_BYTES)
    return _BYTES_A_VISIT + checkpoints + vertices * _BYTES_A_VERTEX + edges * _BYTES_AN_EDGE


def check_memory(vertices: int, edges: int, source: str | None = None) -> None:
    """Raise a LimitError if such a game is too large for one visitor or for the server."""
    if vertices * _BYTES_A_VERTEX + edges * _BYTES_AN_EDGE > MEMORY_BYTES:
        raise qpt.LimitError(
            "this game is past the explorer's memory budget of 1 GB (about 1.2 million vertices "
            "with 5 edges each); the command line takes larger ones",
            source,
        )
    capacity.check_room(_bytes_needed(vertices, edges))


def copies_allowed(game: IndexedGame) -> int:
    """Say how many versions of a game may be kept to undo."""
    size = len(game) * _BYTES_A_VERTEX + game.edge_count * _BYTES_AN_EDGE
    return max(1, min(MEMORY_BYTES, capacity.room() // 4) // size)


def read(
    stream: IO[bytes], source: str, *, min_parity: bool, dead_ends: str = "refuse"
) -> IndexedGame:
    """Read an uploaded or pasted game, within the budget."""
    limit = UPLOAD_MEGABYTES * 10**6
    try:
        with _large_job():
            return read_stream(
                stream,
                source,
                min_parity=min_parity,
                dead_ends=dead_ends,
                max_bytes=limit,
                size_check=check_memory,
            )
    except DeadEndError as error:
        # A page has its own control for that option.
        raise DeadEndError(error.cause.removesuffix(DEAD_END_ADVICE), source, error.line) from None


def generate(family: str, n: int, seed: int) -> IndexedGame:
    """Generate a game of a family, within the budget."""
    vertices = vertex_count(family, n)
    check_memory(vertices, 5 * vertices)
    with _large_job():
        return as_indexed(qpt.generate(family, n, seed=seed))


def solve(game: IndexedGame, seconds: float = SECONDS) -> qpt.Solution:
    """Solve a game, or raise an OutOfTimeError that names the budget."""
    with timed(game, seconds):
        return solve_promptly(as_game(game), seconds)


@contextlib.contextmanager
def timed(game: IndexedGame, seconds: float = SECONDS) -> Iterator[Watch]:
    """Wait for a free slot to compute on a game, and yield a Watch with this time limit."""
    try:
        is_large = game.edge_count > _LARGE_GAME_EDGES
        with capacity.one_of(capacity.LARGE_JOBS if is_large else capacity.SOLVING_JOBS, SECONDS):
            yield Watch(seconds)
    except qpt.OutOfTimeError:
        raise qpt.OutOfTimeError(
            f"this game needs more than the explorer's time budget of {seconds:g} s; "
            "qpt solve on the command line has no such limit"
        ) from None


def _large_job() -> contextlib.AbstractContextManager[None]:
    return capacity.one_of(capacity.LARGE_JOBS, SECONDS)

"""Everything that can be taken away, by file extension."""

import importlib
import itertools
from collections.abc import Iterable

import qpt
from explorer import budget
from explorer.desk import Desk
from explorer.render.html import MOST_STEPS as MOST_HTML_STEPS
from explorer.render.html import standalone_page
from explorer.render.picture import picture_of
from qpt.formats.game_files import game_text
from qpt.formats.solutions import solution_text
from qpt.formats.table import FORMAT_BY_EXTENSION
from qpt.games.game import as_game
from qpt.runs import lift_lines

__all__ = ["EXTENSIONS", "MOST_HTML_STEPS", "MOST_PAGE_LIFTS", "content"]

MOST_PAGE_LIFTS = 100_000

_TRACES = {".jsonl": lift_lines.as_json_lines, ".csv": lift_lines.as_csv}
_PICTURES = {
    ".svg": ("svg", "svg"),
    ".png": ("png", "png"),
    ".dot": ("dot", "dot"),
    ".gv": ("dot", "dot"),
    ".tex": ("tikz", "document"),
    ".tikz": ("tikz", "tikz"),
}
EXTENSIONS = (*FORMAT_BY_EXTENSION, ".sol", *_TRACES, *_PICTURES, ".html")


def content(desk: Desk, extension: str, *, is_budgeted: bool) -> Iterable[bytes]:
    chunks: Iterable[str]
    if extension in FORMAT_BY_EXTENSION:
        chunks = game_text(desk.placed_game() if is_budgeted else desk.game, extension)
    elif extension == ".sol":
        chunks = solution_text(
            budget.solve(desk.game) if is_budgeted else qpt.solve(as_game(desk.game))
        )
    elif extension in _TRACES:
        run = itertools.islice(desk.plain_run.trace, MOST_PAGE_LIFTS if is_budgeted else None)
        chunks = _TRACES[extension](desk.game, run)
    elif extension == ".html":
        chunks = [standalone_page(desk)]
    else:
        module, function = _PICTURES[extension]
        drawn = getattr(importlib.import_module(f"explorer.render.{module}"), function)(
            picture_of(desk)
        )
        if isinstance(drawn, bytes):
            return [drawn]
        chunks = [drawn]
    return (chunk.encode() for chunk in chunks)

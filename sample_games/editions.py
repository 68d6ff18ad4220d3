"""Every form that a sample has had, so that a short link opens the game as it was when shared.

editions.jsonl has a line for each. Lines are only ever added: `python -m sample_games.editions`.
"""

import functools
import json
from pathlib import Path
from typing import Any

import sample_games
from qpt.formats import to_document
from qpt.games import as_indexed

FILE = Path(__file__).with_suffix(".jsonl")


@functools.cache
def editions() -> dict[str, dict[str, Any]]:
    """Return the JSON data of each edition, by a name such as two_regions.1."""
    return dict(map(json.loads, FILE.read_text("utf-8").splitlines()))


def edition_of(document: dict[str, Any]) -> str | None:
    """Return the name of the edition that equals this JSON data, if any does."""
    wanted = json.loads(json.dumps(document)) if len(document["nodes"]) < 100 else None
    return next((name for name, edition in editions().items() if edition == wanted), None)


def add_new_editions() -> None:
    with FILE.open("a", encoding="utf-8") as file:
        for name in sample_games.NAMES:
            document = to_document(as_indexed(sample_games.load(name)), has_labels=False)
            if not edition_of(document):
                number = 1 + sum(edition.startswith(f"{name}.") for edition in editions())
                print(json.dumps([f"{name}.{number}", document], separators=(",", ":")), file=file)


if __name__ == "__main__":
    add_new_editions()

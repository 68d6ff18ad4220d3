"""What `qpt.show` puts in a notebook's cell: the offline player, over a picture."""

import base64
import html
from collections.abc import Sequence
from typing import Any

from explorer.explain.screen import ExplainScreen
from explorer.render.canvas import ViewJson, view_json
from explorer.render.html import page_of, standalone_page
from explorer.render.subject import Subject
from explorer.render.svg import svg
from explorer.view.blocks import Block, Span
from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit
from qpt.errors import collected_warnings
from qpt.games import IndexedGame
from qpt.runs import RunOptions, make_run

_HEIGHT = 620
_MOST_SLIDES = 200


class Cell:
    """A Cell draws itself in a notebook, as a player if scripts may run and else as a picture."""

    def __init__(self, description: str, page: str, picture: str) -> None:
        self._description, self._page, self._picture = description, page, picture

    def __repr__(self) -> str:
        return f"<{self._description}>"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, str]:
        bundle = {"text/html": self._html(), "image/svg+xml": self._picture}
        return {
            kind: content
            for kind, content in bundle.items()
            if (include is None or kind in include) and kind not in (exclude or ())
        }

    def _html(self) -> str:
        """Put the player in a frame, which keeps players apart, over the picture."""
        description = html.escape(self._description)
        source = base64.b64encode(self._picture.encode()).decode()
        filling = "position:absolute;inset:0;width:100%;height:100%;margin:0"
        return (
            f'<div style="position:relative;height:{_HEIGHT}px;border:1px solid #8884">'
            f'<img alt="{description}" src="data:image/svg+xml;base64,{source}" '
            f'style="{filling};object-fit:scale-down">'
            f'<iframe title="{description}" sandbox="allow-scripts" allow="fullscreen" '
            f'style="{filling};border:0" srcdoc="{html.escape(self._page)}"></iframe></div>'
        )


def run_cell(game: IndexedGame, options: RunOptions, step: int, steps: int) -> Cell:
    """Make a cell that steps through a run, starting at `step`."""
    subject = Subject(game, make_run(game, options), step)
    with collected_warnings():  # The player itself says what it leaves out.
        picture, page = svg(subject), standalone_page(subject, max(step, steps))
    return Cell(f"The run on {game.title or 'a parity game'}, at step {step}", page, picture)


def explanation_cell(game: IndexedGame, vertex: int) -> Cell:
    """Make a cell that steps through the explanation of why a vertex is won."""
    visit = Visit(Bookmark(game))
    screen = ExplainScreen(visit)
    screen.on_why({"vertex": vertex})
    first, last = screen.view(), min(screen.total(), _MOST_SLIDES)
    slides: list[ViewJson] = []
    for screen.step in range(last + 1):
        view = screen.view()
        view.head, view.panel = [], _without_actions(view.panel)
        view.hint = view.hint if len(view.scene.nodes) < len(game) else ""
        view.set_steps(screen.step, last)
        slides.append(view_json(view, first.scene.key if slides else None))
    picture = svg(Subject(game, visit.exploration.run, view=first))
    description = f"Why {screen.solved.strategies.winner(vertex)} wins {game.label(vertex)}"
    return Cell(description, page_of(game.title, {"views": slides}), picture)


def _without_actions(panel: list[Block]) -> list[Block]:
    """Remove the controls, as nothing would answer a click. In a table a link stays as text."""

    def kept(block: Block) -> Block:
        if block["kind"] == "table":
            return block | {"rows": [[_plain(cell, True) for cell in row] for row in block["rows"]]}
        if block["kind"] == "callout":
            return block | {"spans": _plain(block["spans"], False)}
        if block["kind"] in ("heading", "text", "aside", "large"):
            return {"kind": block["kind"], "spans": _plain(block["spans"], False)}
        return block

    return [kept(block) for block in panel if block["kind"] != "row"]


def _plain(spans: Sequence[Span], keeps_text: bool) -> list[Span]:
    def without_action(span: Span) -> Span:
        if isinstance(span, str) or "action" not in span:
            return span
        return str(span.get("text", "")) if keeps_text else ""

    return [without_action(span) for span in spans]

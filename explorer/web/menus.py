"""The items of a menu bar that several pages share, and their calls.

A page's call `menu_bar` lists its items. The action of a control in a menu names another call.
"""

import itertools
import re
from collections.abc import Sequence

from explorer.render import exports
from explorer.render.exports import EXPORT_BY_EXTENSION, EXPORTS, MOST_HTML_STEPS
from explorer.render.subject import Subject
from explorer.view import blocks
from explorer.view.blocks import Block, Json
from explorer.web import budget
from explorer.web.page import Download
from explorer.web.request import typed
from explorer.web.visit import Visit
from qpt.formats import FORMAT_BY_EXTENSION
from qpt.games import counted
from qpt.names import check_choice
from qpt.runs import Run

MOST_LIFTS = 100_000

_GROUPS = {
    exports.GAME: "The game",
    exports.SOLUTION: "The game",
    exports.TRACE: f"The trace, up to {MOST_LIFTS:,} lines",
    exports.PICTURE: "The picture at this step",
    exports.RUN: f"The run, up to {MOST_HTML_STEPS:,} steps, to step offline",
}


def menu(label: str, panel: Sequence[Block], *, is_disabled: bool = False) -> Json:
    return {"label": label, "panel": panel, "isDisabled": is_disabled}


def game_title(visit: Visit) -> Json:
    game = visit.game
    size = f"{counted(len(game), 'vertex')} · {'min' if game.min_parity else 'max'}-parity"
    return {"text": f"{game.title or 'Untitled game'} · {size}"}


def parity_switch(visit: Visit) -> Block:
    if visit.game.specification:
        return blocks.aside(
            "A specification states its own acceptance, which is read as max-parity."
        )
    is_on = visit.game.min_parity
    return blocks.switch("Min-parity: the lowest colour decides", "set_parity", is_on)


def set_parity(visit: Visit, request: Json) -> Json:
    visit.open(visit.game.with_parity(typed(request.get("on"), bool)))
    return {}


def export_menu(run: Run | None = None) -> Json:
    """`run` is the one in view."""
    panel: list[Block] = []
    offered = (own for own in EXPORTS if own.title != "CSV" or run is None or run.has_trace)
    for title, own in itertools.groupby(offered, lambda export: _GROUPS[export.group]):
        buttons = [
            blocks.button(e.title, "export", extension=e.extensions[0]) for e in own if e.title
        ]
        panel += [blocks.text(blocks.strong(title)), blocks.row(buttons)]
        if title == _GROUPS[exports.PICTURE]:
            parts = [
                blocks.button(b["text"], "export", extension=b["action"]["extension"], part=True)
                for b in buttons
            ]
            panel += [blocks.row(["Just what is in view:", *parts])] * (run is not None)
            if run is None or run.measure_name:
                panel.append(blocks.row(map(_scale_button, exports.SCALE_EXTENSIONS)))
    losses = blocks.aside(
        "PGSolver’s format holds no positions or signals, does not say that a game is min-parity, "
        "and writes ' for \" in names. JSON keeps everything."
    )
    return menu("Export", [*panel, losses])


def _scale_button(extension: str) -> blocks.Span:
    title = f"The scale as {EXPORT_BY_EXTENSION[extension].title}"
    return blocks.button(title, "export", extension=extension, scale=True)


def export(visit: Visit, request: Json) -> Download:
    check_choice(request.get("extension"), EXPORT_BY_EXTENSION, "an export")
    extension, own = request["extension"], visit.exploration
    is_scale = typed(request.get("scale", False), bool)
    subject = Subject(
        own.placed_game(), own.run, own.step, own.selected, budget.timed, MOST_LIFTS, is_scale
    )
    subject = subject._replace(part=own.scene_in_view()) if request.get("part") else subject
    name = file_name(visit, "_scale" * is_scale + extension)
    return Download(name, b"".join(exports.content(subject, extension)))


def file_name(visit: Visit, ending: str) -> str:
    extensions = "|".join(map(re.escape, [*FORMAT_BY_EXTENSION, ".gz", ".bz2", ".xz"]))
    stem = re.sub(f"({extensions})+$", "", visit.game.title)
    return (re.sub(r"\W+", "_", stem).strip("_").lower()[:60] or "game") + ending

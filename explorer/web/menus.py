"""The items of a menu bar that several pages share, and their calls.

A page's call `menu_bar` lists its items. The action of a control in a menu names another call.
"""

import itertools
import re
from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict

from explorer.render import exports
from explorer.render.exports import EXPORT_BY_EXTENSION, EXPORTS, MOST_HTML_STEPS
from explorer.render.subject import Subject
from explorer.view import blocks
from explorer.view.blocks import Block
from explorer.web import budget
from explorer.web.messages import MenuItem, TextItem
from explorer.web.page import Download, Empty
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


def menu(label: str, panel: Sequence[Block], *, is_disabled: bool = False) -> MenuItem:
    return {"label": label, "panel": panel, "isDisabled": is_disabled}


def game_title(visit: Visit) -> TextItem:
    """Make the item that names the current game, its size and its convention."""
    game = visit.game
    size = f"{counted(len(game), 'vertex')} · {'min' if game.min_parity else 'max'}-parity"
    return {"text": f"{game.title or 'Untitled game'} · {size}"}


def parity_switch(visit: Visit) -> Block:
    """Make the switch for min-parity. A page that shows it must list the call `set_parity`."""
    if visit.game.specification:
        return blocks.aside(
            "A specification states its own acceptance, which is read as max-parity."
        )
    is_on = visit.game.min_parity
    return blocks.switch("Min-parity: the lowest colour decides", "set_parity", is_on)


class ParityRequest(TypedDict):
    on: bool


def set_parity(visit: Visit, request: ParityRequest) -> Empty:
    """Open the current game as min-parity, or as max-parity."""
    visit.open(visit.game.with_parity(typed(request.get("on"), bool)))
    return {}


def export_menu(run: Run | None = None) -> MenuItem:
    """Make the Export menu, for the run that the page shows, if it shows one."""
    has_trace = run is None or run.has_trace
    offered = [kind for kind in EXPORTS if kind.title and (has_trace or kind.title != "CSV")]
    panel: list[Block] = []
    for heading, group in itertools.groupby(offered, lambda kind: _GROUPS[kind.group]):
        extensions = {kind.title: kind.extensions[0] for kind in group}
        panel += [blocks.text(blocks.strong(heading)), blocks.row(_export_buttons(extensions))]
        if heading != _GROUPS[exports.PICTURE]:
            continue
        if run is not None:
            buttons = _export_buttons(extensions, part=True)
            panel.append(blocks.row(["Just what is in view:", *buttons]))
        if run is None or run.measure_name:
            scales = {
                f"The scale as {EXPORT_BY_EXTENSION[extension].title}": extension
                for extension in exports.SCALE_EXTENSIONS
            }
            panel.append(blocks.row(_export_buttons(scales, scale=True)))
    losses = blocks.aside(
        "PGSolver’s format holds no positions or signals, does not say that a game is min-parity, "
        "and writes ' for \" in names. JSON keeps everything."
    )
    return menu("Export", [*panel, losses])


def _export_buttons(extensions: dict[str, str], **options: Any) -> list[blocks.Span]:
    """Make a button for each pair of a title and an extension."""
    return [
        blocks.button(title, "export", extension=extension, **options)
        for title, extension in extensions.items()
    ]


class ExportRequest(TypedDict):
    extension: str
    part: NotRequired[bool]
    """Whether to picture only what is in view."""
    scale: NotRequired[bool]
    """Whether to picture the scale in place of the graph."""


def export(visit: Visit, request: ExportRequest) -> Download:
    """Write the current game, or its run at the current step, as a file."""
    check_choice(request.get("extension"), EXPORT_BY_EXTENSION, "an export")
    extension, exploration = request["extension"], visit.exploration
    is_scale = typed(request.get("scale", False), bool)
    subject = Subject(
        exploration.placed_game(),
        exploration.run,
        exploration.step,
        exploration.selected,
        budget.timed,
        MOST_LIFTS,
        is_scale,
    )
    if request.get("part"):
        subject = subject._replace(part=exploration.scene_in_view())
    name = file_name(visit, f"_scale{extension}" if is_scale else extension)
    return Download(name, b"".join(exports.content(subject, extension)))


def file_name(visit: Visit, ending: str) -> str:
    """Make a download's name from the game's title and an ending."""
    extensions = "|".join(map(re.escape, [*FORMAT_BY_EXTENSION, ".gz", ".bz2", ".xz"]))
    stem = re.sub(f"({extensions})+$", "", visit.game.title)
    return (re.sub(r"\W+", "_", stem).strip("_").lower()[:60] or "game") + ending

"""The whole run as one file: the same stepper, with all its frames, and no server."""

import base64
import html
import json
import re
from collections.abc import Sequence

from explorer.render.assets import STATIC, palette_css, vis_network_file
from explorer.render.canvas import legend_json, scene_json
from explorer.render.exports import MOST_HTML_STEPS
from explorer.render.run_data import KnownMeanings, RunData
from explorer.render.subject import Subject
from explorer.render.window import window
from explorer.view.blocks import witnesses_in
from explorer.view.glossary import GLOSSARY
from explorer.view.meaning import measure_meaning
from explorer.view.messages import Message
from explorer.view.run_chart import run_chart
from explorer.view.steps import StepView, step_views
from explorer.view.words import legend, measure_blocks
from qpt.errors import warn

_NEIGHBOURHOOD_SIZE = 40
_SECONDS_TO_COMPUTE = 10
_STYLES = ("style.css", "figures.css", "searching.css", "narrow.css")
_LAST_STEP_WITH_PLAYS = 300
"""Later steps have the meanings of their witnesses, but not the plays behind them."""
_IMPORT = re.compile(r'from "\./([\w-]+\.js)"')


def standalone_page(subject: Subject, most_steps: int = MOST_HTML_STEPS) -> str:
    """Return a page that steps through the first `most_steps` steps of a run."""
    run, game = subject.run, subject.game
    run.extend(most_steps, _SECONDS_TO_COMPUTE)
    scene = subject.scene(_NEIGHBOURHOOD_SIZE)
    steps = list(step_views(game, run, scene, 0, min(run.known_steps, most_steps)))
    frames = window(0, steps)
    total = len(steps) - 1
    hints = [game.note]
    if total < run.known_steps or not run.is_complete:
        hints.append(f"The run goes on: this file holds its first {total:,} steps.")
        warn(f"the run is long, so the file holds only its first {total:,} steps")
    if len(scene.nodes) < len(game):
        hints.append(f"It shows {len(scene.nodes)} of {len(game):,} vertices.")
    data: RunData = {
        "opening": 0,
        "step": subject.step if subject.step <= total else 0,
        "selected": None,
        "hint": " ".join(hints).strip(),
        "legend": legend_json(legend(run)),
        "measureName": run.measure_name,
        "glossary": GLOSSARY,
        "meanings": _meanings(subject, steps),
        "takesChoices": False,
        "vertexCount": len(game),
        "isPartial": False,
        "chart": run_chart(run, total),
        "window": {**frames, "total": total, "complete": True, "scene": scene_json(scene)},
    }
    return page_of(game.title, data)


def page_of(title: str, data: Message) -> str:
    """Return the page for static/standalone.js. `data` is a RunData, or has a list of `views`."""
    embedded = json.dumps(data, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{html.escape(title or "A parity game")}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0; }}
{palette_css()}
{"".join((STATIC / name).read_text("utf-8") for name in _STYLES)}</style>
<script>{(STATIC / "browser-check.js").read_text("utf-8")}</script>
<script>{vis_network_file().read_text("utf-8")}</script>
<script type="importmap">{json.dumps({"imports": _import_map("standalone.js")})}</script>
<body>
<script type="application/json" id="run">{embedded}</script>
<script type="module">import "standalone.js";</script>
</body>
</html>
"""


def _meanings(subject: Subject, steps: Sequence[StepView]) -> list[KnownMeanings]:
    """Return the meaning of every measure that the steps show, since no server will answer."""
    by_space: list[KnownMeanings] = []
    for number, step in enumerate(steps):
        if not by_space or step.is_fresh:
            by_space.append({"first": number, "answers": {}})
        answers = by_space[-1]["answers"]
        at_vertices = (measure.text for measure in step.measures if measure)
        for text in [*step.scale.columns, *at_vertices, *witnesses_in(step.view.panel)]:
            if text and text not in answers:
                answers[text] = {"panel": measure_blocks(step.space, text)}
        if number > _LAST_STEP_WITH_PLAYS:
            continue
        for slot in step.changed:
            if measure := step.measures[slot]:
                vertex = step.view.scene.vertices[slot]
                answers[f"{measure.text} {vertex}"] = measure_meaning(
                    subject.game, subject.run, number, measure.text, vertex
                )
    return by_space


def _import_map(entry: str) -> dict[str, str]:
    """Return data URLs for a module and all it imports, since a file:// page may import no file."""
    modules, needed = {}, [entry]
    for name in needed:
        source = (STATIC / name).read_text("utf-8")
        needed += [imported for imported in _IMPORT.findall(source) if imported not in needed]
        encoded = base64.b64encode(_IMPORT.sub(r'from "\1"', source).encode()).decode()
        modules[name] = f"data:text/javascript;charset=utf-8;base64,{encoded}"
    return modules

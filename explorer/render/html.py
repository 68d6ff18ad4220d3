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

_VIEW_SIZE = 40
_SECONDS = 10
_STYLES = ("style.css", "figures.css", "searching.css", "narrow.css")
_MOST_PLAYS = 300
_IMPORT = re.compile(r'from "\./([\w-]+\.js)"')


def standalone_page(subject: Subject, most_steps: int = MOST_HTML_STEPS) -> str:
    run, game = subject.run, subject.game
    run.extend(most_steps, _SECONDS)
    scene = subject.scene(_VIEW_SIZE)
    steps = list(step_views(game, run, scene, 0, min(run.known_steps, most_steps)))
    recording = window(0, steps)
    total, hints = len(recording["frames"]) - 1, [game.note]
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
        "window": {**recording, "total": total, "complete": True, "scene": scene_json(scene)},
    }
    return page_of(game.title, data)


def page_of(title: str, data: Message) -> str:
    """`data` is a run, or has `views`."""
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
<script type="importmap">{json.dumps({"imports": _modules("standalone.js")})}</script>
<body>
<script type="application/json" id="run">{embedded}</script>
<script type="module">import "standalone.js";</script>
</body>
</html>
"""


def _meanings(subject: Subject, steps: Sequence[StepView]) -> list[KnownMeanings]:
    """For each space, those of every witness in its scales and panels; and the first plays."""
    known: list[KnownMeanings] = []
    for number, step in enumerate(steps):
        if not known or step.is_fresh:
            known.append({"first": number, "answers": {}})
        answers = known[-1]["answers"]
        held = (own.text for own in step.measures if own)
        for text in dict.fromkeys([*step.scale.columns, *held, *witnesses_in(step.view.panel)]):
            if text and text not in answers:
                answers[text] = {"panel": measure_blocks(step.space, text)}
        for slot in step.changed if number <= _MOST_PLAYS else ():
            if measure := step.measures[slot]:
                vertex = step.view.scene.vertices[slot]
                answers[f"{measure.text} {vertex}"] = measure_meaning(
                    subject.game, subject.run, number, measure.text, vertex
                )
    return known


def _modules(entry: str) -> dict[str, str]:
    """An import map of data addresses, as a file:// page may not import other files."""
    modules, needed = {}, [entry]
    for name in needed:
        source = (STATIC / name).read_text("utf-8")
        needed += [own for own in _IMPORT.findall(source) if own not in needed]
        encoded = base64.b64encode(_IMPORT.sub(r'from "\1"', source).encode()).decode()
        modules[name] = f"data:text/javascript;charset=utf-8;base64,{encoded}"
    return modules

"""The whole run as one file: the same stepper, with all its frames, and no server."""

import base64
import html
import json
import re

from explorer.render.assets import STATIC, palette_css, vis_network_file
from explorer.render.canvas import scene_json
from explorer.render.exports import MOST_HTML_STEPS
from explorer.render.subject import Subject
from explorer.render.window import window
from explorer.view.steps import LEGEND, step_views
from qpt.errors import warn

_VIEW_SIZE = 40
_SECONDS = 10
_IMPORT = re.compile(r'from "\./([\w-]+\.js)"')


def standalone_page(subject: Subject) -> str:
    run, game = subject.run, subject.game
    run.extend(MOST_HTML_STEPS, _SECONDS)
    scene = subject.scene(_VIEW_SIZE)
    recording = window(0, step_views(game, run, scene, 0, min(run.known_steps, MOST_HTML_STEPS)))
    total, hints = len(recording["frames"]) - 1, [game.note]
    if total < run.known_steps or not run.is_complete:
        hints.append(f"The run goes on: this file holds its first {total:,} steps.")
        warn(f"the run is long, so the file holds only its first {total:,} steps")
    if len(scene.nodes) < len(game):
        hints.append(f"It shows {len(scene.nodes)} of {len(game):,} vertices.")
    data = {
        "opening": 0,
        "step": 0,
        "selected": None,
        "hint": " ".join(hints).strip(),
        "legend": LEGEND,
        "takesChoices": False,
        "vertexCount": len(game),
        "viewSize": None,
        "window": recording | {"total": total, "complete": True, "scene": scene_json(scene)},
    }
    embedded = json.dumps(data, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{html.escape(game.title or "A parity game")}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0; }}
{palette_css()}
{(STATIC / "style.css").read_text("utf-8")}</style>
<script>{vis_network_file().read_text("utf-8")}</script>
<script type="importmap">{json.dumps({"imports": _modules("standalone.js")})}</script>
<body>
<script type="application/json" id="run">{embedded}</script>
<script type="module">import "standalone.js";</script>
</body>
</html>
"""


def _modules(entry: str) -> dict[str, str]:
    """An import map of data addresses, as a file:// page may not import other files."""
    modules, needed = {}, [entry]
    for name in needed:
        source = (STATIC / name).read_text("utf-8")
        needed += [own for own in _IMPORT.findall(source) if own not in needed]
        encoded = base64.b64encode(_IMPORT.sub(r'from "\1"', source).encode()).decode()
        modules[name] = f"data:text/javascript;charset=utf-8;base64,{encoded}"
    return modules

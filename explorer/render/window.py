"""A window of frames for the browser, which steps within it and asks ahead for the next."""

from collections.abc import Sequence

import numpy as np

from explorer.player.frame import Run
from explorer.view.blocks import Json
from explorer.view.scene import Scene
from qpt import Witness


def window(run: Run, scene: Scene, first: int, last: int) -> Json:
    """Each frame lists only the cells that changed; see `Window` in static/types.d.ts.

    A witness is its place in a list sorted by ⊑, so the browser compares only small integers.
    """
    frames = list(run.frames(first, last, np.array(scene.vertices)))
    distinct = {id(w): w for frame in frames for w in frame.witnesses if w is not None}
    ordered: list[Witness] = sorted(set(distinct.values()))
    by_value = {witness: place for place, witness in enumerate(ordered)}
    places = {identity: by_value[witness] for identity, witness in distinct.items()}
    slots, encoded = scene.slots, []
    previous: Sequence[object] = [None] * len(slots)
    for frame in frames:
        cells = list(
            zip(
                [places.get(id(witness), -1) for witness in frame.witnesses],
                frame.liftable,
                frame.winners,
                [slots.get(move, -1) for move in frame.moves],
                frame.phase_colours or [""] * len(slots),
                strict=True,
            )
        )
        encoded.append(
            {
                "changes": [(s, *cell) for s, cell in enumerate(cells) if cell != previous[s]],
                "lifted": [slots[vertex] for vertex in frame.lifted if vertex in slots],
                "causes": [
                    f"{slots[a]}>{slots[b]}" for a, b in frame.causes if a in slots and b in slots
                ],
                "panel": frame.panel,
            }
        )
        previous = cells
    return {
        "first": first,
        "witnesses": [run.won_text if witness.won else str(witness) for witness in ordered],
        "frames": encoded,
        **progress(run),
    }


def progress(run: Run) -> Json:
    return {"total": run.known_steps, "complete": run.is_complete}

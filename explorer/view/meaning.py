"""The answer when someone asks what a measure means."""

from explorer.view import blocks
from explorer.view.block_types import Meaning
from explorer.view.scene import shortened
from explorer.view.words import measure_blocks
from explorer.view.words.meanings import dots, raise_note
from qpt.games import IndexedGame, path
from qpt.runs import LiftContext, Origin, Run
from qpt.witnesses import groups_after

_MOST_VISITS_SHOWN = 8


def measure_meaning(
    game: IndexedGame, run: Run, step: int, text: str, holder: int | None
) -> Meaning:
    """Return a panel that explains the measure with this text.

    If the vertex `holder` holds that witness at this step, the answer also has the play that the
    witness came from, and the vertices that the graph should light up.
    """
    vertex = holder or 0
    state = run.step(step, [vertex])
    answer: Meaning = {"panel": measure_blocks(state.space, text)}
    measure = state.states[0].measure
    if (
        holder is None
        or measure is None
        or measure.text != text
        or not isinstance(state.space, LiftContext)
    ):
        return answer
    origin = run.origin(step, vertex)
    if origin is None or not origin.updates:
        return answer
    from_play = _origin_answer(game, state.space, origin)
    return from_play | {"panel": [*answer["panel"], *from_play["panel"]]}


def _origin_answer(game: IndexedGame, context: LiftContext, origin: Origin) -> Meaning:
    """Return the panel, the play and the counted vertices that show how a witness arose."""
    groups = groups_after(origin.updates)
    play = origin.vertices[::-1] if origin.is_backward else origin.vertices
    play_text = path(game, play, 8)
    if origin.updates[0].given != context.space.blank:
        # Only the colours that were read last are known.
        play_text = f"{play_text} → …" if origin.is_backward else f"… → {play_text}"
    name = shortened(game.label(origin.vertices[-1]))
    direction = ", read from its far end:" if origin.is_backward else ":"
    names = [game.label(vertex)[:5] for vertex in origin.vertices]
    return {
        "panel": [
            blocks.text(
                f"Vertex {name} got this witness from the play ",
                blocks.strong(play_text),
                direction,
            ),
            dots(origin.updates, groups, names, _MOST_VISITS_SHOWN),
            *raise_note(context, origin.updates, groups),
        ],
        "play": play,
        "dotted": [origin.vertices[visit] for group in groups.values() for visit in group.visits],
    }

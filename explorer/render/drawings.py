"""What SVG and PNG draw of a subject: its graph, or its scale."""

from explorer.render.picture import picture_of
from explorer.render.scale_shapes import scale_drawing
from explorer.render.shapes import Drawing, graph_drawing
from explorer.render.subject import Subject
from explorer.view.neighbourhoods import NEIGHBOURHOOD
from explorer.view.steps import step_view


def drawing_of(subject: Subject) -> Drawing:
    """Return the drawing of a subject's scale if it asks for that, and else of its graph."""
    if not subject.is_scale:
        return graph_drawing(picture_of(subject))
    scene = subject.scene(NEIGHBOURHOOD)
    scale = step_view(subject.game, subject.run, scene, subject.step).scale
    return scale_drawing(scale, f"The scale at step {subject.step}")

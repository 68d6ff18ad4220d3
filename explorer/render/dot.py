"""A picture for Graphviz. `dot` lays it out afresh; `neato -n` keeps the positions.

A picture of a whole game also carries the game, so it can be read back.
"""

from explorer.render.picture import Figure, Pen, picture_of
from explorer.render.subject import Subject
from qpt.formats import dot_escaped, dot_graph_attributes, dot_label, dot_node_attributes


def dot(subject: Subject) -> str:
    game, picture = subject.game, picture_of(subject)
    vertices = [figure.vertex for figure in picture.figures]
    is_whole = len(vertices) == len(game)
    lines = [
        "digraph game {",
        f"  graph [{dot_graph_attributes(game, is_whole=is_whole)}];",
        '  node [fontname="Helvetica"];',
        '  edge [fontname="Helvetica"];',
    ]
    for vertex, figure in zip(vertices, picture.figures, strict=True):
        game_attributes = f"{dot_node_attributes(game, vertex)}, " if is_whole else ""
        lines.append(f"  {game.id(vertex)} [{game_attributes}{_look_attributes(figure)}];")
    for arrow in picture.arrows:
        source, target = vertices[arrow.source], vertices[arrow.target]
        text = game.edge_label(source, target)
        label = f", label={dot_label(text)}" if text else ""
        lines.append(
            f"  {game.id(source)} -> {game.id(target)} [{_pen_attributes(arrow.pen)}{label}];"
        )
    return "\n".join([*lines, "}\n"])


def _look_attributes(figure: Figure) -> str:
    label = "\\n".join(map(dot_escaped, filter(None, (figure.caption, figure.text))))
    badges = " ".join(dot_escaped(text) for text, _ in figure.badges)
    style = "filled,dashed" if figure.is_dashed else "filled"
    return (
        f'label="{label}", xlabel="{badges}", fontcolor="{figure.ink}", '
        f"shape={'ellipse' if figure.is_round else 'box'}, "
        f'style="{style}", fillcolor="{figure.fill}", '
        f'{_pen_attributes(figure.pen)}, pos="{figure.centre.real:.0f},{-figure.centre.imag:.0f}"'
    )


def _pen_attributes(pen: Pen) -> str:
    return f'color="{pen.colour}", penwidth={3 if pen.is_thick else 1}'

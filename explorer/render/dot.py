"""A picture for Graphviz. `dot` lays it out afresh; `neato -n` keeps the positions."""

from explorer.render.picture import Pen, picture_of
from explorer.render.subject import Subject


def dot(subject: Subject) -> str:
    picture = picture_of(subject)
    lines = ["digraph game {", '  node [fontname="Helvetica"];']
    for slot, figure in enumerate(picture.figures):
        label = "\\n".join(map(_escaped, filter(None, (figure.caption, figure.text))))
        badges = " ".join(_escaped(text) for text, _ in figure.badges)
        lines.append(
            f'  v{slot} [label="{label}", xlabel="{badges}", fontcolor="{figure.ink}", '
            f"shape={'ellipse' if figure.is_round else 'box'}, "
            f'style="filled{",dashed" if figure.is_dashed else ""}", fillcolor="{figure.fill}", '
            f'{_pen(figure.pen)}, pos="{figure.centre.real:.0f},{-figure.centre.imag:.0f}"];'
        )
    lines += [f"  v{a.source} -> v{a.target} [{_pen(a.pen)}];" for a in picture.arrows]
    return "\n".join([*lines, "}\n"])


def _pen(pen: Pen) -> str:
    return f'color="{pen.colour}", penwidth={3 if pen.is_thick else 1}'


def _escaped(text: str) -> str:
    """Graphviz reads HTML's entities even in plain labels."""
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")

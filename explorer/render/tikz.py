"""A picture as TikZ nodes and edges. It needs no library, font or package but TikZ itself."""

import math
import unicodedata

import numpy as np

from explorer.render.picture import Pen, picture_of
from explorer.render.subject import Subject
from explorer.view.geometry import control_point

_POINTS_A_PIXEL = 0.5
_LARGEST_POINTS = 9000
_LONGEST_CURVE = 1200
"""In points. TeX overflows on far longer ones, and with "bend left" from about 1,000 pt."""
_CORNERS = (55, 125, -55, -125)
"""The directions in which a vertex has its badges, in degrees."""
_SPECIAL = set("\\{}$&#^_%~<>|\"'`")
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_SYMBOLS = {
    "ß": r"\ss",
    "æ": r"\ae",
    "Æ": r"\AE",
    "ø": r"\o",
    "Ø": r"\O",
    "ł": r"\l",
    "Ł": r"\L",
    "→": r"$\to$",
    "▲": r"$\uparrow$",
    "…": r"\dots",
    "“": "``",
    "”": "''",
    "’": "'",
    "¬": r"$\neg$",
    "μ": r"$\mu$",
    "ν": r"$\nu$",
    "∧": r"$\wedge$",
    "∨": r"$\vee$",
    "-": "-",
}


def tikz(subject: Subject) -> str:
    """Return a `tikzpicture` to put into a document."""
    picture = picture_of(subject)
    centres = np.array([figure.centre for figure in picture.figures])
    corner = complex(centres.real.min(), centres.imag.min())
    span = float(max(np.ptp(centres.real), np.ptp(centres.imag), 1))
    unit = min(_POINTS_A_PIXEL, _LARGEST_POINTS / span)

    def at(point: complex) -> str:
        offset = (point - corner) * unit
        return f"({offset.real:.1f},{offset.imag:.1f})"

    box = min(figure.box for figure in picture.figures)
    width, height = (round(side * unit, 1) for side in box)
    # Scaling the nodes instead would overflow TeX again, when it looks for their borders.
    font = r"\small" if unit > 0.7 * _POINTS_A_PIXEL else r"\tiny"
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=-1pt, >=latex,",
        rf"  odd/.style={{draw, align=center, inner sep=2pt, font={font}, minimum width={width}pt, "
        rf"minimum height={height}pt}},",
        rf"  even/.style={{odd, rounded corners={height / 2}pt}}]",
    ]
    for slot, figure in enumerate(picture.figures):
        measure = figure.text.replace("_", r"\char95{}")
        text = _escaped(figure.caption) + (rf"\\\texttt{{{measure}}}" if measure else "")
        badges = "".join(
            rf", label={{[font=\tiny, inner sep=1pt]{angle}:{_escaped(badge)}}}"
            for angle, (badge, _) in zip(_CORNERS, figure.badges, strict=False)
        )
        lines.append(
            rf"  \node[{'even' if figure.is_round else 'odd'}, {_pen(figure.pen)}, "
            f"fill={_colour(figure.fill)}, text={_colour(figure.ink)}"
            f"{', dashed' if figure.is_dashed else ''}"
            f"{badges}] (v{slot}) "
            f"at {at(figure.centre)} {{{text}}};"
        )
    for source, target, shape, pen, condition, along in picture.arrows:
        start, end = centres[source], centres[target]
        if source == target:
            angle = round(-math.degrees(shape))
            route = f"to[out={angle + 20}, in={angle - 20}, loop, distance=22pt]"
        elif shape and abs(end - start) * unit < _LONGEST_CURVE:
            middle = control_point(start, end, shape)
            route = (
                f".. controls {at((start + 2 * middle) / 3)} and {at((end + 2 * middle) / 3)} .."
            )
        else:
            route = "--"
        style = rf"pos={along}, fill=white, inner sep=1pt, font=\scriptsize"
        label = f" node[{style}] {{{_escaped(condition)}}}" if condition else ""
        lines.append(rf"  \draw[->, {_pen(pen)}] (v{source}) {route}{label} (v{target});")
    return "\n".join([*lines, "\\end{tikzpicture}\n"])


def document(subject: Subject) -> str:
    """Return a LaTeX document with one page, which has the size of the picture."""
    return (
        "\\documentclass{article}\n\\usepackage{tikz}\n\\newsavebox{\\game}\n\\begin{document}\n"
        f"\\begin{{lrbox}}{{\\game}}\n{tikz(subject)}\\end{{lrbox}}\n"
        "\\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight\\fi\n"
        "\\pdfpagewidth=\\dimexpr\\wd\\game+20pt\\relax\n"
        "\\pdfpageheight=\\dimexpr\\ht\\game+\\dp\\game+20pt\\relax\n"
        "\\hoffset=\\dimexpr10pt-1in\\relax\\voffset=\\hoffset\n"
        "\\shipout\\box\\game\n\\end{document}\n"
    )


def _pen(pen: Pen) -> str:
    return f"draw={_colour(pen.colour)}, line width={2 if pen.is_thick else 0.7}pt"


def _colour(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _escaped(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    """Return a character in plain LaTeX, or its code point if LaTeX lacks it."""
    base, *marks = list(unicodedata.normalize("NFD", character))
    if character in _SPECIAL:
        # The typewriter font has every ASCII character at its own code.
        return rf"\texttt{{\char{ord(character)}}}"
    if character in _SYMBOLS:
        return f"{{{_SYMBOLS[character]}}}"
    if character.isascii():
        return character
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[U+{ord(character):04X}]}}"

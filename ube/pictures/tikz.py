"""A scene as TikZ, for plain pdfLaTeX with no package but tikz."""

import unicodedata
from collections.abc import Iterator

from ube.graph.drawing import Point
from ube.pictures.scene import FONT_SIZE, INK, Label, Line, Pen, Scene

_POINTS_PER_PIXEL = 0.75
_LONGEST_SIDE = 14_000  # TeX cannot measure more than 16,383 points.

_SPECIAL = {
    **{letter: rf"\{letter}" for letter in "#$%&_{}"},
    **{letter: rf"\texttt{{\char{ord(letter)}}}" for letter in '\\"^~`<>|'},
    "-": "-{}",
    "…": r"\ldots{}",
}
_GREEK = {
    letter: rf"$\{unicodedata.name(letter).split()[-1].lower().replace('lamda', 'lambda')}$"
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327"

_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
\begin{document}
\setbox0=\hbox{%
PICTURE}
\hoffset=-1in \voffset=-1in
\ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0
\else \pagewidth=\wd0 \pageheight=\ht0 \fi
\shipout\box0
\end{document}
"""


def typesettable(text: str) -> str:
    """The text with each letter that pdfLaTeX has no glyph for spelled as its code point."""

    def is_known(letter: str) -> bool:
        base, *marks = list(unicodedata.normalize("NFD", letter))
        is_accented = base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS and letter < "ƀ"
        return letter.isascii() or is_accented or letter in _GREEK or letter in "…ßæÆøØœŒłŁ"

    return "".join(letter if is_known(letter) else f"[U+{ord(letter):04X}]" for letter in text)


def as_latex(scene: Scene) -> str:
    """A whole document, whose one page is the size of the picture."""
    return _DOCUMENT.replace("PICTURE", as_tikz(scene).rstrip())


def as_tikz(scene: Scene) -> str:
    left, top, right, bottom = scene.bounds(margin=10)
    unit = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(right - left, bottom - top))

    def at(point: Point) -> str:
        return f"({(point[0] - left) * unit:.2f},{(bottom - point[1]) * unit:.2f})"

    def pen(pen: Pen) -> str:
        lengths = (f"{'off' if i % 2 else 'on'} {n * unit:.2f}pt" for i, n in enumerate(pen.dashes))
        dashes = f", dash pattern={' '.join(lengths)}" if pen.dashes else ""
        return f"ube{pen.colour}, line width={pen.width * unit:.2f}pt{dashes}"

    def label(label: Label) -> Iterator[str]:
        (x, y), (width, height) = label.centre, label.size
        place = f"[name tag, anchor=west] at {at((x - width / 2, y))}"
        if label.outline:
            corners = " rectangle ".join(at((x + k * width, y + k * height)) for k in (-0.5, 0.5))
            yield rf"\draw[box, draw=ube{label.outline}] {corners};"
            place = f"[name tag{', rotate=90' * label.turned}] at {at(label.centre)}"
        text = "".join(_SPECIAL.get(letter) or _GREEK.get(letter, letter) for letter in label.text)
        yield rf"\node{place} {{\strut {text}}};"

    colours = {
        INK,
        *(s.pen.colour for s in scene.strokes),
        *(b.outline or INK for b in scene.labels),
    }
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=1pt, line join=round,",
        rf"  box/.style={{fill=white, rounded corners={5 * unit:.2f}pt}},",
        r"  name tag/.style={font=\sffamily\fontsize{10}{12}\selectfont, inner sep=0pt, "
        f"text=ube{INK}, scale={FONT_SIZE * unit / 10:.3f}}}]",
        *(rf"\definecolor{{ube{colour}}}{{HTML}}{{{colour}}}" for colour in sorted(colours)),
        rf"\useasboundingbox {at((left, bottom))} rectangle {at((right, top))};",
    ]
    for stroke in scene.strokes:
        if isinstance(stroke, Line):
            path = " -- ".join(map(at, stroke.points))
        else:
            curves = (f" .. controls {at(a)} and {at(b)} .. {at(c)}" for a, b, c in stroke.curves())
            path = at(stroke.start) + "".join(curves)
        lines.append(rf"\draw[{pen(stroke.pen)}] {path};")
    lines += (line for each in scene.labels for line in label(each))
    return "\n".join([*lines, r"\end{tikzpicture}", ""])
